/** Lists, for a request that a customer is still filling in, the values that can still lead to a product. */
import { invalid } from '../../common/refusal.js';
import { nextTurn } from '../../common/turns.js';
import type { Literal } from '../../engine/operators.js';
import { appliesTo } from '../duty.js';
import { readRequest, type RequestReading } from '../read-request.js';
import type { Choice, ChoiceSpace } from './choice-space.js';
import { prepareComplete, fieldWantedBy, preparePartial, without } from './search-request.js';
import { FeasibilityTester } from './feasibility-tester.js';
import { choicesToRelease } from './release.js';
import type { Option, RemainingOptions, Feasibility } from './schemas.js';

/** Judges many values of a choice at once. A value that it leaves out is searched by itself. */
export type Shortcut = (choice: Choice) => ReadonlyMap<Literal, Feasibility> | undefined;

/** The choices of products, then every other input that has a list of values, as far as the request has its group. */
function choicesOf(space: ChoiceSpace, reading: RequestReading): Choice[] {
  const ofProducts = space.productChoices(reading.given);
  const others = space.rules.inputs.flatMap(({ field, type, values = [] }): Choice[] => {
    if (!appliesTo(reading, field) || ofProducts.some((choice) => choice.field === field)) return [];
    return type === 'choice' ? [{ field, values }] : type === 'boolean' ? [{ field, values: [true, false] }] : [];
  });
  return [...ofProducts, ...others];
}

/** Choices that contradict each other are part of the answer. Any other error is refused, as by a selection. */
function requireValid(space: ChoiceSpace, reading: RequestReading, chosen: readonly string[]): void {
  if (!Array.isArray(preparePartial(space, reading))) return;
  for (const kept of [undefined, ...chosen]) {
    const others = chosen.filter((field) => field !== kept);
    const errors = preparePartial(space, without(reading, others));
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
  shortcutFor?: (tester: FeasibilityTester, reading: RequestReading) => Shortcut,
): Promise<RemainingOptions> {
  const reading = readRequest(request, space.fields);
  const unreadable = reading.errors.filter(({ code }) => code !== 'field.missing');
  if (unreadable.length > 0) throw invalid(unreadable);
  const complete = prepareComplete(space, reading);
  const errors = Array.isArray(complete) ? complete : [];
  const missing = [...new Set(errors.flatMap((error) => fieldWantedBy(error, reading.given) ?? []))];
  const choices = choicesOf(space, reading);
  const chosen = choices.map(({ field }) => field).filter((field) => field in reading.given);
  if (errors.length > 0) requireValid(space, reading, chosen);

  const tester = new FeasibilityTester(space, missing.length === 0);
  const result = tester.feasibilityOf(reading);
  const shortcut = shortcutFor?.(tester, reading);
  const options: [string, Option[]][] = [];
  for (const { field, values } of choices) {
    await nextTurn();
    const judged = shortcut?.({ field, values });
    const searchWith = tester.forValuesOf(reading, field);
    const optionOf = (value: Literal): Option => ({
      value,
      ...titleOf(space, field, value),
      ...(judged?.get(value) ?? searchWith(value)),
    });
    options.push([field, values.map(optionOf)]);
  }
  const release = result.possible ? [] : choicesToRelease(tester, reading, chosen);
  return { revision: space.rulebook.revision, missing, ...result, release, options: Object.fromEntries(options) };
}
