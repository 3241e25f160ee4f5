/** Finds the fewest choices that a customer must give up, so that the rest are possible. */
import type { RequestReading } from '../read-request.js';
import { without } from './search-request.js';
import { FeasibilityTester } from './feasibility-tester.js';

/** Bounds the work where very many choices conflict. Past it, the answer has no needless choice, but may be longer. */
const MAX_SETS_TRIED = 300;

function* subsetsOf(fields: readonly string[], size: number): Generator<string[]> {
  if (size === 0) yield [];
  else
    for (const [index, field] of fields.entries())
      for (const rest of subsetsOf(fields.slice(index + 1), size - 1)) yield [field, ...rest];
}

/** The smallest set of these fields that helps, and of two as small the one with the earlier fields. */
function smallestSet(fields: readonly string[], helps: (set: readonly string[]) => boolean): string[] | undefined {
  let tried = 0;
  for (let size = 1; size <= fields.length; size += 1) {
    for (const set of subsetsOf(fields, size)) {
      if (helps(set)) return set;
      if (++tried < MAX_SETS_TRIED) continue;
      if (!helps(fields)) return undefined;
      return fields.reduceRight(
        (kept, field) => {
          const fewer = kept.filter((other) => other !== field);
          return helps(fewer) ? fewer : kept;
        },
        [...fields],
      );
    }
  }
  return undefined;
}

/**
 * A choice that describes the duty, such as a heavy load, is a fact of the machine, and leaving it out would give a
 * weaker chain. So it is named only where such choices contradict each other, whatever the products and the figures.
 */
export function choicesToRelease(
  tester: FeasibilityTester,
  reading: RequestReading,
  chosen: readonly string[],
): string[] {
  const { space } = tester;
  const { given } = reading;
  const productFields = space.productChoices(given).map(({ field }) => field);
  const wishes = chosen.filter((field) => productFields.includes(field));
  const helps = (fields: readonly string[]): boolean => tester.feasibilityOf(without(reading, fields)).possible;
  const found = smallestSet(wishes, helps);
  if (found) return found;
  const others = Object.keys(given).filter((field) => !chosen.includes(field) || wishes.includes(field));
  const areCompatible = new FeasibilityTester(space, false).feasibilityOf(without(reading, others)).possible;
  return (areCompatible ? undefined : smallestSet(chosen, helps)) ?? [];
}
