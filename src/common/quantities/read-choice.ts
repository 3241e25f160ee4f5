import { choice, listOf, sentences, type Message, type ValueList } from '../messages/message.js';
import { say } from '../messages/say.js';
import { foldName, nearestName } from './names.js';
import { describeValue, failure, withChoices, type ReadError, type Reading } from './reading.js';
import { plainText } from './typography.js';

/** Other names, each with the choice that it stands for. */
type Aliases = Readonly<Record<string, string>>;

const MAX_CHOICES_LISTED = 10;

// Yes and no, and what spreadsheets write for TRUE and FALSE in their own language.
const YES =
  'true yes y 1 wahr ja vrai oui verdadero verdadeiro vero sí si sim waar sant sann sand tosi prawda pravda igaz doğru ' +
  'истина да 是 真 はい 참 จริง ใช่';
// Lower-casing YANLIŞ outside a Turkish locale dots the i.
const NO =
  'false no n 0 falsch nein faux non falso não onwaar falskt usann falsk epätosi fałsz nepravda hamis yanlış yanliş ' +
  'ложь нет 否 假 偽 いいえ 거짓 เท็จ ไม่ใช่';

export const YES_OR_NO = ['true', 'false'];

const BOOLEANS = new Map<string, boolean>();
for (const word of YES.split(' ')) BOOLEANS.set(word, true);
for (const word of NO.split(' ')) BOOLEANS.set(word, false);

function matchingChoices(typed: string, choices: readonly string[], aliases: Aliases): string[] {
  if (choices.includes(typed)) return [typed];
  const folded = foldName(typed);
  const named = choices.filter((name) => foldName(name) === folded);
  if (named.length > 0) return named;
  const aliased = Object.entries(aliases).filter(([alias]) => foldName(alias) === folded);
  return [...new Set(aliased.map(([, name]) => name))];
}

export const anyOf = (choices: readonly string[]): ValueList => listOf('or', choices.map(choice));

export const suggestChoice = (name: string | undefined): Message | undefined =>
  name === undefined ? undefined : say('name.did-you-mean', { name: choice(name) });

function offerChoices(choices: readonly string[]): Message {
  if (choices.length === 0) return say('choice.none');
  return choices.length <= MAX_CHOICES_LISTED
    ? say('choice.use', { choices: anyOf(choices) })
    : say('choice.use-one-of-many', { count: choices.length, example: choice(choices[0] ?? '') });
}

export const ambiguousChoice = (typed: unknown, choices: readonly string[]): ReadError =>
  withChoices(say('choice.ambiguous', { typed: describeValue(typed), choices: anyOf(choices) }), choices);

export function unknownChoice(typed: unknown, choices: readonly string[], intended: string | undefined): ReadError {
  const advice = sentences(suggestChoice(intended), offerChoices(choices));
  return withChoices(say('choice.unknown', { typed: describeValue(typed), advice }), choices);
}

/** Reads one of `choices` in any case or spacing. */
export function readChoice(typed: unknown, choices: readonly string[], aliases: Aliases = {}): Reading<string> {
  const text = typeof typed === 'string' ? typed : undefined;
  const matches = text === undefined ? [] : matchingChoices(text, choices, aliases);
  if (matches.length > 1) return { error: ambiguousChoice(typed, matches) };
  if (matches[0] !== undefined) return { value: matches[0] };
  const nearest = text === undefined ? undefined : nearestName(text, [...choices, ...Object.keys(aliases)]);
  return { error: unknownChoice(typed, choices, nearest) };
}

/** Reads yes or no from a JSON boolean, the numbers 1 and 0, or a word. */
export function readBoolean(typed: unknown): Reading<boolean> {
  if (typeof typed === 'boolean') return { value: typed };
  // `foldName` is not used, because it would turn -1 and .1 into 1.
  const word = typeof typed === 'string' || typeof typed === 'number' ? plainText(String(typed)) : undefined;
  const value = BOOLEANS.get(word?.normalize('NFC').toLowerCase() ?? '');
  return value === undefined
    ? failure(() => withChoices(say('choice.not-yes-or-no', { typed: describeValue(typed) }), YES_OR_NO))
    : { value };
}
