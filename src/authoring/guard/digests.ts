/** Identifies questions by what they are about, so that an acceptance does not depend on how they are worded. */
import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { isList, isRecord } from '../../rulebook/merging/json.js';

/**
 * The kind of a question, the names of its rules and products, and its figures. It holds no label and no position in a
 * file. Drafts store its hash, so a change of these members or codes asks their questions again.
 */
export interface Substance {
  readonly code: string;
  readonly [member: string]: unknown;
}

/** Computed figures may differ in their last digits from one machine to another. */
const SIGNIFICANT_DIGITS = 10;
const DIGEST_LENGTH = 16;

const PROSE_MEMBERS = new Set([
  ...['label', 'title', 'description', 'group', 'message', 'advice', 'text', 'english'],
  ...['whenMissing', 'whenLeftOut', 'reason', 'why', 'note', 'short', 'source', 'sources'],
]);

/** A part of a rulebook, or the values of a message, without the members that only describe it. */
export function withoutProse(value: unknown): unknown {
  if (isList(value)) return value.map(withoutProse);
  if (!isRecord(value)) return value;
  const members = Object.entries(value).filter(
    ([name, member]) => !PROSE_MEMBERS.has(name) || typeof member === 'number',
  );
  return Object.fromEntries(members.map(([name, member]) => [name, withoutProse(member)]));
}

const shortHash = (text: string): string => hash('sha256', text).slice(0, DIGEST_LENGTH);

export function keyOfSubstance(substance: Substance): string {
  const rounded = (_name: string, value: unknown): unknown =>
    typeof value === 'number' ? value.toPrecision(SIGNIFICANT_DIGITS) : value;
  return shortHash(stringify(substance, rounded) ?? '');
}

/** The digest that accepts exactly these questions, in any order. It is empty if there are none. */
export function digestOfAll(questions: readonly { readonly key: string }[]): string {
  return questions.length === 0 ? '' : shortHash([...new Set(questions.map(({ key }) => key))].sort().join());
}
