import { conditionInWords, conditionsOf, rowInWords } from './grids.js';
import { isRecord } from './json.js';
import { isComparison } from './parts.js';

const LONGEST = 200;
const LEAD = 40;

function inWords(value: unknown): string {
  if (isComparison(value) || (isRecord(value) && ['all', 'any', 'not'].some((group) => group in value))) {
    return conditionInWords(value);
  }
  if (!isRecord(value) || conditionsOf(value) === undefined || 'id' in value || 'fact' in value) {
    return JSON.stringify(value) ?? '';
  }
  return `${JSON.stringify(value.result ?? value.value ?? value.expression ?? null)} ${rowInWords(value)}`;
}

const cut = (text: string, from: number): string =>
  (from > 0 ? '…' : '') + text.slice(from, from + LONGEST) + (text.length > from + LONGEST ? '…' : '');

export const show = (value: unknown): string => cut(inWords(value), 0);

/** Two values, cut so that the place where they differ is always seen. */
export function showPair(a: unknown, b: unknown): [string, string] {
  let [first, second] = [inWords(a), inWords(b)];
  if (first === second) [first, second] = [JSON.stringify(a), JSON.stringify(b)];
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const from = same + LEAD < LONGEST ? 0 : same - LEAD;
  return [cut(first, from), cut(second, from)];
}
