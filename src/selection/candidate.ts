import type { Facts } from '../engine/operators.js';
import { lowestBit, nextRow, WORDS, type RowSet } from '../engine/row-sets.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Check, Criterion } from '../rulebook/schemas/topic.js';
import type { Family, Trial } from './subject.js';
import type { Rejections, Tally } from './finding-counter.js';

export class Candidate implements Trial {
  readonly rejecting: readonly Check[];
  /** Checks that reject it whatever it tries. */
  rejectingAlways: readonly Check[];

  /** `places` has its place by each criterion for accepted candidates, or for nearest misses. */
  constructor(
    readonly family: Family,
    readonly variantAt: number,
    readonly member: Facts,
    { rejecting, lasting }: Rejections,
    readonly warnings: number,
    readonly places: readonly number[],
  ) {
    this.rejecting = rejecting;
    this.rejectingAlways = lasting.length > 0 ? lasting : rejecting;
  }

  /** Takes note of what rejected something else that it tried. */
  alsoRejectedBy(rejecting: readonly Check[]): void {
    const always = this.rejectingAlways;
    if (always === rejecting || always.every((check) => rejecting.includes(check))) return;
    this.rejectingAlways = always.filter((check) => rejecting.includes(check));
  }

  get variant(): Facts {
    return this.family.variants[this.variantAt] ?? {};
  }
}

export const isAccepted = ({ rejecting }: Pick<Candidate, 'rejecting'>): boolean => rejecting.length === 0;

/** A criterion as a worksheet holds its fact. */
export interface Placing {
  /** -1 for a tally. */
  readonly slot: number;
  readonly countsWarnings: boolean;
  readonly sign: number;
  readonly order: readonly number[] | undefined;
}

export function placingBy({ fact, prefer, order }: Criterion, sheet: Evaluator): Placing {
  return {
    slot: sheet.slots.byName.get(fact) ?? -1,
    countsWarnings: fact === 'warnings',
    sign: prefer === 'higher' ? -1 : 1,
    order: order?.map((value) => sheet.encode(value)),
  };
}

/** The lower comes first, and a missing value last. */
export function placeOf(
  { slot, countsWarnings, sign, order }: Placing,
  sheet: Evaluator,
  tally: Tally,
  row: number,
): number {
  const number =
    slot >= 0 ? sheet.columns.at(slot, row) : countsWarnings ? tally.warningsIn(row) : tally.rejectionCountIn(row);
  if (order === undefined) return Number.isNaN(number) ? Infinity : sign * number;
  for (let place = 0; place < order.length; place += 1) if (order[place] === number) return place;
  return Infinity;
}

/** The best place that a row's candidate could reach with anything else that it tries. */
export function hopeOf(placing: Placing, sheet: Evaluator, tally: Tally, row: number): number {
  const { slot, countsWarnings, sign, order } = placing;
  if (slot >= 0 && !tally.moved.slots.has(slot)) return placeOf(placing, sheet, tally, row);
  if (order !== undefined) return 0;
  return countsWarnings && sign > 0 ? tally.lastingWarningsIn(row) : -Infinity;
}

/** Narrows the rows down to those that rank best, and gives the first of them, or -1 where there are none. */
export function bestRow(rows: RowSet, placings: readonly Placing[], sheet: Evaluator, tally: Tally): number {
  for (const placing of placings) {
    if (placing.slot >= 0 && !sheet.columns.isColumn[placing.slot]) continue;
    let best = Infinity;
    let count = 0;
    for (let word = 0; word < WORDS; word += 1) {
      let kept = 0;
      for (let bits = rows[word] as number; bits !== 0; bits &= bits - 1) {
        const place = placeOf(placing, sheet, tally, 32 * word + lowestBit(bits));
        if (place > best) continue;
        if (place < best) {
          for (let earlier = 0; earlier < word; earlier += 1) rows[earlier] = 0;
          kept = count = 0;
          best = place;
        }
        kept |= bits & -bits;
        count += 1;
      }
      rows[word] = kept;
    }
    if (count <= 1) break;
  }
  return nextRow(rows, 0);
}
