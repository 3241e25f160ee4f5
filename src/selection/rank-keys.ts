/** Turns the rulebook's ranking criteria into numeric sort keys for an evaluator's rows. A lower key ranks first. */
import type { Evaluator } from '../engine/evaluator.js';
import { lowestBit, nextRow, WORDS, type RowSet } from '../engine/row-sets.js';
import type { RankedCriterion } from '../rulebook/catalog/inheritance.js';
import type { FindingCounter } from './finding-counter.js';

export interface CompiledCriterion {
  /** The slot of its fact, or -1 where it counts findings. */
  readonly slot: number;
  readonly counts: 'warnings' | 'rejections' | 'practicalLimits';
  readonly sign: number;
  /** Encoded values, best first. */
  readonly order: readonly number[] | undefined;
  readonly ranks?: readonly number[];
}

export function compileCriterion(
  { fact, prefer, order, ranks }: RankedCriterion,
  evaluator: Evaluator,
): CompiledCriterion {
  return {
    slot: evaluator.slots.byName.get(fact) ?? -1,
    counts: fact === 'warnings' ? fact : 'rejections',
    sign: prefer === 'higher' ? -1 : 1,
    order: order?.map((value) => evaluator.encode(value)),
    ranks,
  };
}

/** Ranks the candidates that a check with `practicalLimit` rejects below all others. */
export const PRACTICAL_FIRST: CompiledCriterion = { slot: -1, counts: 'practicalLimits', sign: 1, order: [0] };

/** A missing value ranks last. With no criterion, the lower number ranks first. */
export function keyOfValue(number: number, criterion?: CompiledCriterion): number {
  if (criterion?.order === undefined) return Number.isNaN(number) ? Infinity : (criterion?.sign ?? 1) * number;
  const position = criterion.order.indexOf(number);
  return position < 0 ? Infinity : (criterion.ranks?.[position] ?? position);
}

/** A candidate with several operating points has the key of its worst. */
export function rankKey(
  criterion: CompiledCriterion,
  evaluator: Evaluator,
  counter: FindingCounter,
  row: number,
): number {
  const { slot, counts } = criterion;
  if (slot < 0) {
    const count =
      counts === 'warnings' ? counter.warningsIn(row) : counter.rejectionCountIn(row, counts === 'practicalLimits');
    return keyOfValue(count, criterion);
  }
  const { columns } = evaluator;
  let key = keyOfValue(columns.at(slot, row), criterion);
  for (let other = row + counter.variants; other < columns.rows; other += counter.variants)
    key = Math.max(key, keyOfValue(columns.at(slot, other), criterion));
  return key;
}

/** A lower bound on the key that a row's candidate could reach with another option or variant. */
export function bestPossibleKey(
  criterion: CompiledCriterion,
  evaluator: Evaluator,
  counter: FindingCounter,
  row: number,
): number {
  const { slot, counts, sign, order } = criterion;
  if (slot >= 0 && !counter.varyingSlots.has(slot)) return rankKey(criterion, evaluator, counter, row);
  if (order !== undefined) return 0;
  return counts === 'warnings' && sign > 0 ? counter.invariantWarningsIn(row) : -Infinity;
}

/** Narrows `rows` in place to those that rank best, and gives the first of them, or -1 for an empty set. */
export function bestRow(
  rows: RowSet,
  criteria: readonly CompiledCriterion[],
  evaluator: Evaluator,
  counter: FindingCounter,
): number {
  for (const criterion of criteria) {
    if (criterion.slot >= 0 && !evaluator.columns.isColumn[criterion.slot]) continue;
    let bestKey = Infinity;
    let ties = 0;
    for (let word = 0; word < WORDS; word += 1) {
      let best = 0;
      for (let bits = rows[word] as number; bits !== 0; bits &= bits - 1) {
        const key = rankKey(criterion, evaluator, counter, 32 * word + lowestBit(bits));
        if (key > bestKey) continue;
        if (key < bestKey) {
          for (let earlier = 0; earlier < word; earlier += 1) rows[earlier] = 0;
          best = ties = 0;
          bestKey = key;
        }
        best |= bits & -bits;
        ties += 1;
      }
      rows[word] = best;
    }
    if (ties <= 1) break;
  }
  return nextRow(rows, 0);
}
