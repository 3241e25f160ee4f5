/** Lists, for a request that a customer is still filling in, the values that can still lead to a product. */
import { invalid } from '../../common/refusal.js';
import { nextTurn } from '../../common/turns.js';
import type { Literal } from '../../engine/operators.js';
import { readRequest, type RequestReading } from '../read-request.js';
import type { Choice, ChoiceSpace } from './choice-space.js';
import { completeProbe, fieldWantedBy, partialProbe, without } from './probe.js';
import { Prober } from './prober.js';
import { choicesToRelease } from './release.js';
import type { Option, RemainingOptions, Verdict } from './schemas.js';

/** Judges many values of a choice at once. A value that it leaves out is searched by itself. */
export type Shortcut = (choice: Choice) => ReadonlyMap<Literal, Verdict> | undefined;

/** The choices of products, then every other input that has a list of values, as far as the request has its group. */
function choicesOf(space: ChoiceSpace, { given, groups }: RequestReading): Choice[] {
  const ofProducts = space.productChoices(given);
  const others = space.rules.inputs.flatMap(({ field, type, values = [] }): Choice[] => {
    const isInPlay = !field.includes('.') || groups.includes(field.slice(0, field.indexOf('.')));
    if (!isInPlay || ofProducts.some((choice) => choice.field === field)) return [];
    return type === 'choice' ? [{ field, values }] : type === 'boolean' ? [{ field, values: [true, false] }] : [];
  });
  return [...ofProducts, ...others];
}

/** Choices that contradict each other are part of the answer. Any other error is refused, as by a selection. */
function requireValid(space: ChoiceSpace, reading: RequestReading, choices: readonly Choice[]): void {
  if (!Array.isArray(partialProbe(space, reading))) return;
  const chosen = choices.map(({ field }) => field).filter((field) => field in reading.given);
  for (const kept of [undefined, ...chosen]) {
    const others = chosen.filter((field) => field !== kept);
    const errors = partialProbe(space, without(reading, others));
    if (Array.isArray(errors)) throw invalid(errors);
  }
}

function titleOf({ rulebook, fields }: ChoiceSpace, field: string, value: Literal): Pick<Option, 'title'> {
  const { type, valuesFrom } = fields.find((input) => input.field === field) ?? {};
  if (type !== 'choice' || valuesFrom === 'makers') return {};
  const series = valuesFrom === 'series' ? rulebook.catalog.series.find(({ id }) => id === value) : undefined;
  return { title: series?.title ?? String(value) };
}

export async function listOptions(
  space: ChoiceSpace,
  request: unknown,
  shortcutFor?: (prober: Prober, reading: RequestReading) => Shortcut,
): Promise<RemainingOptions> {
  const reading = readRequest(request, space.fields);
  const unreadable = reading.errors.filter(({ code }) => code !== 'field.missing');
  if (unreadable.length > 0) throw invalid(unreadable);
  const complete = completeProbe(space, reading);
  const errors = Array.isArray(complete) ? complete : [];
  const missing = [...new Set(errors.flatMap((error) => fieldWantedBy(error, reading.given) ?? []))];
  const choices = choicesOf(space, reading);
  if (errors.length > 0) requireValid(space, reading, choices);

  const prober = new Prober(space, missing.length === 0);
  const verdict = prober.verdictOn(reading);
  const shortcut = shortcutFor?.(prober, reading);
  const options: [string, Option[]][] = [];
  for (const { field, values } of choices) {
    await nextTurn();
    const judged = shortcut?.({ field, values }) ?? new Map<Literal, Verdict>();
    const others = values.filter((value) => !judged.has(value));
    const searched = prober.verdictsWith(reading, field, others);
    const optionOf = (value: Literal): Option => ({
      value,
      ...titleOf(space, field, value),
      ...(judged.get(value) ?? (searched[others.indexOf(value)] as Verdict)),
    });
    options.push([field, values.map(optionOf)]);
  }
  const release = verdict.possible ? [] : choicesToRelease(prober, reading, choices);
  return { revision: space.rulebook.revision, missing, ...verdict, release, options: Object.fromEntries(options) };
}
