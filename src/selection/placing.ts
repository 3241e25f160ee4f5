import type { Worksheet } from '../engine/worksheet.js';
import type { Criterion } from '../rulebook/schemas/topic.js';
import type { Tally } from './tally.js';

/** A criterion as a worksheet holds its fact. */
export interface Placing {
  /** -1 for a tally. */
  readonly slot: number;
  readonly countsWarnings: boolean;
  readonly sign: number;
  readonly order: readonly number[] | undefined;
}

export function placingBy({ fact, prefer, order }: Criterion, sheet: Worksheet): Placing {
  return {
    slot: sheet.layout.slots.get(fact) ?? -1,
    countsWarnings: fact === 'warnings',
    sign: prefer === 'higher' ? -1 : 1,
    order: order?.map((value) => sheet.encode(value)),
  };
}

/** The lower comes first, and a missing value last. */
export function placeOf(
  { slot, countsWarnings, sign, order }: Placing,
  sheet: Worksheet,
  row: number,
  tally: Tally,
): number {
  const number = slot >= 0 ? sheet.columns.at(slot, row) : countsWarnings ? tally.warnings : tally.rejecting.length;
  if (order === undefined) return Number.isNaN(number) ? Infinity : sign * number;
  for (let place = 0; place < order.length; place += 1) if (order[place] === number) return place;
  return Infinity;
}
