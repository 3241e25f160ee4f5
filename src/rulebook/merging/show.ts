import { conditionInWords, conditionsOf, rowInWords } from './row-conditions.js';
import { isComparison, isList, isRecord } from './json.js';

const MAX_LENGTH = 200;
const MAX_ENTRY_LENGTH = 1000;
const CONTEXT_LENGTH = 40;

function inWords(value: unknown): string {
  if (isComparison(value) || (isRecord(value) && ['all', 'any', 'not'].some((group) => group in value))) {
    return conditionInWords(value);
  }
  if (!isRecord(value) || conditionsOf(value) === undefined || 'id' in value || 'fact' in value) {
    return JSON.stringify(value) ?? '';
  }
  return `${JSON.stringify(value.result ?? value.value ?? value.expression ?? null)} ${rowInWords(value)}`;
}

const truncate = (text: string, from: number): string =>
  (from > 0 ? '…' : '') + text.slice(from, from + MAX_LENGTH) + (text.length > from + MAX_LENGTH ? '…' : '');

export const showValue = (value: unknown): string => truncate(inWords(value), 0);

/** The members of a rule, a product or a file, such as `series "plated", like "CHE40"`. It leaves out the id. */
export function showMembers(entry: unknown): string {
  const members = Object.entries(isRecord(entry) ? entry : {}).filter(([name]) => name !== 'id');
  // Figures come first, so that a long message cannot push them past the cut.
  const isProse = ([, value]: [string, unknown]): number => Number(typeof value === 'string' && value.includes(' '));
  const text = members
    .toSorted((a, b) => isProse(a) - isProse(b))
    .map(([name, value]) => `${name} ${isList(value) ? JSON.stringify(value) : inWords(value)}`)
    .join(', ');
  return text.length > MAX_ENTRY_LENGTH ? `${text.slice(0, MAX_ENTRY_LENGTH)}…` : text;
}

/** Formats two values, truncated so that their first difference is always visible. */
export function showPair(a: unknown, b: unknown): [string, string] {
  let [first, second] = [inWords(a), inWords(b)];
  if (first === second) [first, second] = [JSON.stringify(a), JSON.stringify(b)];
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const from = same + CONTEXT_LENGTH < MAX_LENGTH ? 0 : same - CONTEXT_LENGTH;
  return [truncate(first, from), truncate(second, from)];
}
