import { conditionInWords, conditionsOf, rowInWords } from './row-conditions.js';
import { isComparison, isList, isRecord } from './json.js';

const MAX_LENGTH = 200;
/** What was added has no earlier value to compare with, so more of it is shown. */
export const MAX_ADDED_LENGTH = 1000;
const CONTEXT_LENGTH = 40;
const NAME_MEMBERS = ['id', 'fact', 'field', 'name'];

function inWords(value: unknown): string {
  if (isComparison(value) || (isRecord(value) && ['all', 'any', 'not'].some((group) => group in value))) {
    return conditionInWords(value);
  }
  if (!isRecord(value) || conditionsOf(value) === undefined || 'id' in value || 'fact' in value) {
    return JSON.stringify(value) ?? '';
  }
  return `${JSON.stringify(value.result ?? value.value ?? value.expression ?? null)} ${rowInWords(value)}`;
}

const truncate = (text: string, from: number, length = MAX_LENGTH): string =>
  (from > 0 ? '…' : '') + text.slice(from, from + length) + (text.length > from + length ? '…' : '');

export const showValue = (value: unknown): string => truncate(inWords(value), 0);

export const showAdded = (value: unknown): string => truncate(inWords(value), 0, MAX_ADDED_LENGTH);

/** The members of a rule, a product or a file, such as `series "plated", like "CHE40"`, without its own `name`. */
export function showMembers(entry: unknown, name: unknown): string {
  const members = Object.entries(isRecord(entry) ? entry : {});
  const isName = ([member, value]: [string, unknown]): boolean => NAME_MEMBERS.includes(member) && value === name;
  // Figures come first, so that a long message or source cannot push them past the cut.
  const isProse = ([member, value]: [string, unknown]): number =>
    Number(member.startsWith('source') || (typeof value === 'string' && value.includes(' ')));
  const shown = members
    .filter((member) => !isName(member))
    .toSorted((a, b) => isProse(a) - isProse(b))
    .map(([member, value]) => `${member} ${isList(value) ? JSON.stringify(value) : inWords(value)}`);
  return truncate(shown.join(', '), 0, MAX_ADDED_LENGTH);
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
