import { splitList } from './rows.js';

/** Decisions by escaped rule. */
export type Totals = Map<string, number>;

/** Undefined where the text is damaged. The totals only save counting, so the log goes on without them. */
export function parseTotals(stored: string): Totals | undefined {
  try {
    return new Map(JSON.parse(stored) as [string, number][]);
  } catch {
    return undefined;
  }
}

/** Sorted, so that equal totals are equal text. */
export function printTotals(totals: Totals): string {
  return JSON.stringify([...totals].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function addToTotals(totals: Totals, rules: string, decisions = 1): void {
  for (const rule of splitList(rules)) totals.set(rule, (totals.get(rule) ?? 0) + decisions);
}
