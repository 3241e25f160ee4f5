import { didYouMean, foldName } from './names.js';
import { joinWithOr, describeValue } from './quote.js';
import type { Reading } from './reading.js';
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

const BOOLEANS = new Map<string, boolean>();
for (const word of YES.split(' ')) BOOLEANS.set(word, true);
for (const word of NO.split(' ')) BOOLEANS.set(word, false);

function matchingChoices(typed: string, choices: readonly string[], aliases: Aliases): string[] {
  if (choices.includes(typed)) return [typed];
  const folded = foldName(typed);
  const named = choices.filter((choice) => foldName(choice) === folded);
  if (named.length > 0) return named;
  const aliased = Object.entries(aliases).filter(([alias]) => foldName(alias) === folded);
  return [...new Set(aliased.map(([, choice]) => choice))];
}

export function offerChoices(choices: readonly string[]): string {
  return choices.length > 0 && choices.length <= MAX_CHOICES_LISTED
    ? `Use ${joinWithOr(choices)}.`
    : `Use one of the ${choices.length} known names${choices[0] === undefined ? '' : `, such as "${choices[0]}"`}.`;
}

/** Reads one of `choices` in any case or spacing. */
export function readChoice(typed: unknown, choices: readonly string[], aliases: Aliases = {}): Reading<string> {
  const text = typeof typed === 'string' ? typed : undefined;
  const matches = text === undefined ? [] : matchingChoices(text, choices, aliases);
  if (matches.length > 1)
    return { error: `${describeValue(typed)} could mean ${joinWithOr(matches)}. Write the one you mean.` };
  if (matches[0] !== undefined) return { value: matches[0] };

  const suggestion = text === undefined ? '' : didYouMean(text, [...choices, ...Object.keys(aliases)]);
  return { error: `${describeValue(typed)} is not one of the choices.${suggestion} ${offerChoices(choices)}` };
}

/** Reads yes or no from a JSON boolean, the numbers 1 and 0, or a word. */
export function readBoolean(typed: unknown): Reading<boolean> {
  if (typeof typed === 'boolean') return { value: typed };
  // `foldName` is not used, because it would turn -1 and .1 into 1.
  const word = typeof typed === 'string' || typeof typed === 'number' ? plainText(String(typed)) : undefined;
  const value = BOOLEANS.get(word?.normalize('NFC').toLowerCase() ?? '');
  return value === undefined
    ? { error: `${describeValue(typed)} is neither yes nor no. Write true or false.` }
    : { value };
}
