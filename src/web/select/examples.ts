/** The examples of a task, in the reader's language and units. */
import { formatNumber } from '../../common/quantities/format.js';
import { SYSTEMS, unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { t } from '../language/text.js';
import type { FormValues } from '../state/route.js';
import { lacksUnit } from '../units/typed-unit.js';
import { LABEL_FIELD, parseEntryName } from './list-values.js';
import type { ExampleId, Task } from './tasks.js';

export interface Example {
  readonly id: string;
  readonly name: string;
  readonly values: FormValues;
}

const FIGURE = /^([\d.]+)(?: (\S+))?$/;

/** A figure below ten keeps two decimals, since three could be read as thousands. */
const digitsFor = (value: number): number => (value < 10 ? 3 : 4);

function textIn(system: System, text: string, defaultUnit: string): string {
  const [, figure, unit = defaultUnit] = FIGURE.exec(text) ?? [];
  if (figure === undefined || unitIn(system, unit) === unit) return text;
  const value = valueIn(system, Number(figure), unit);
  return `${formatNumber(value, digitsFor(value))} ${unitIn(system, unit)}`;
}

const unitOf = (name: string, inputs: readonly Input[]): string =>
  inputs.find(({ field }) => field === (parseEntryName(name)?.member ?? name))?.unit ?? '';

/** An example's values as a user of the unit system would type them. They are rounded, so never pass a real duty. */
export const exampleValues = (metric: FormValues, inputs: readonly Input[], system: System): FormValues =>
  Object.fromEntries(Object.entries(metric).map(([name, text]) => [name, textIn(system, text, unitOf(name, inputs))]));

/** The catalog's first chain of an ANSI size, which is ten times its pitch in eighths of an inch. */
export const chainOfSize = ({ chains }: Vocabulary, size: number): string | undefined =>
  chains.find(({ pitchMm }) => Math.round((80 * pitchMm) / 25.4) === size)?.id;

/** The task with the catalog's own chains in its examples, and without those that name a product which it lacks. */
export function withCatalogExamples(task: Task, vocabulary: Vocabulary): Task {
  const seriesNames = vocabulary.drive.inputs.find(({ field }) => field === 'series')?.values ?? [];
  const examples = Object.entries(task.examples).flatMap(([id, values]) => {
    const { chain: size, series, coupling } = values;
    const chain = size && chainOfSize(vocabulary, Number(size));
    const lacksProduct =
      (size && !chain) ||
      (series && !seriesNames.includes(series)) ||
      (coupling && !vocabulary.couplings.includes(coupling));
    return lacksProduct ? [] : [[id, { ...values, ...(chain && { chain }) }] as const];
  });
  return { ...task, examples: Object.fromEntries(examples) };
}

/** An example's name may give any of its values, by the name of the field. */
export function examplesOf(task: Task, inputs: readonly Input[], system: System): Example[] {
  return Object.entries(task.examples).map(([id, metric]) => {
    const values = exampleValues(metric, inputs, system);
    const figures = Object.entries(values).map(
      ([name, text]) => [name, lacksUnit(text) ? `${text} ${unitOf(name, inputs)}` : text] as const,
    );
    return { id, name: t(`web.example.${id as ExampleId}`, Object.fromEntries(figures)), values };
  });
}

const isLabel = ([name]: [string, string]): boolean => parseEntryName(name)?.member === LABEL_FIELD;

/** The labels of cases are left out, because they are in the language in which the example was opened. */
const dutyKey = (values: FormValues): string =>
  JSON.stringify(Object.entries(values).filter((entry) => !isLabel(entry)));

/** The example that a form holds in either unit system, given in `system` and with the form's own labels. */
export function exampleIn(form: FormValues, task: Task, inputs: readonly Input[], system: System): Example | undefined {
  const held = SYSTEMS.flatMap((any) => examplesOf(task, inputs, any)).find(
    ({ values }) => dutyKey(values) === dutyKey(form),
  );
  const example = examplesOf(task, inputs, system).find(({ id }) => id === held?.id);
  const labels = Object.fromEntries(Object.entries(form).filter(isLabel));
  return example && { ...example, values: { ...example.values, ...labels } };
}
