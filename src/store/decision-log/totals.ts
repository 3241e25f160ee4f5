import { splitList } from './stored-text.js';

/** For each rule id, in escaped form, the number of decisions in which it rejected something. */
export type Totals = Map<string, number>;

/** Returns undefined for damaged text. The totals can be recounted, so the log works without them. */
export function parseTotals(stored: string): Totals | undefined {
  try {
    return new Map(JSON.parse(stored) as [string, number][]);
  } catch {
    return undefined;
  }
}

/** Sorted, so that equal totals are equal text. */
export function serializeTotals(totals: Totals): string {
  return JSON.stringify([...totals].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function addToTotals(totals: Totals, rules: string, decisions = 1): void {
  for (const rule of splitList(rules)) totals.set(rule, (totals.get(rule) ?? 0) + decisions);
}
