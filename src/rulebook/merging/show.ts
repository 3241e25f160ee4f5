import { conditionInWords, conditionsOf, rowInWords } from './row-conditions.js';
import { isComparison, isRecord } from './json.js';

const MAX_LENGTH = 200;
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

/** Formats two values, truncated so that their first difference is always visible. */
export function showPair(a: unknown, b: unknown): [string, string] {
  let [first, second] = [inWords(a), inWords(b)];
  if (first === second) [first, second] = [JSON.stringify(a), JSON.stringify(b)];
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const from = same + CONTEXT_LENGTH < MAX_LENGTH ? 0 : same - CONTEXT_LENGTH;
  return [truncate(first, from), truncate(second, from)];
}
