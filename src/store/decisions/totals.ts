import { splitList } from './rows.js';

/** Decisions by escaped rule. */
export type Totals = Map<string, number>;

export function parseTotals(stored: string): Totals {
  return new Map(JSON.parse(stored) as [string, number][]);
}

/** Sorted, so that equal totals are equal text. */
export function printTotals(totals: Totals): string {
  return JSON.stringify([...totals].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function addToTotals(totals: Totals, rules: string, decisions = 1): void {
  for (const rule of splitList(rules)) totals.set(rule, (totals.get(rule) ?? 0) + decisions);
}
