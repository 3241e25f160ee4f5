/** Matches a language's translations with the texts that there are to translate. */
import { isRecord } from '../merging/json.js';
import type { Translation } from '../schemas/translation.js';
import type { RuleText } from '../texts/rule-texts.js';
import { listAt, type Files } from './paths.js';

export type TranslationEntry = Translation['texts'][number];

/** All that a rulebook's translation files may translate. */
export interface TranslatableTexts {
  readonly rules: readonly RuleText[];
  readonly program: readonly RuleText[];
  /** The languages into which the program's own text is translated already. */
  readonly programLanguages: readonly string[];
}

export interface TranslationMatch {
  /** `outdated`: the English has changed since. `unused`: the text is gone, or a later entry translates it too. */
  readonly state: 'translated' | 'missing' | 'outdated' | 'unused';
  readonly code: string;
  /** The present English. It is empty for an unused translation. */
  readonly english: string;
  readonly isProgram: boolean;
  /** The outdated entry is still the translation of another text, which has the earlier English. */
  readonly isShared?: boolean;
  /** The entry of the file, and its position there. */
  readonly entry?: TranslationEntry;
  readonly index?: number;
}

/** A draft may be in any shape, so a member that is not text counts as empty. */
export function translationsIn(files: Files, file: string): TranslationEntry[] {
  const asText = (value: unknown): string => (typeof value === 'string' ? value : '');
  return listAt(files, [file, 'texts']).map((entry) => {
    const { code, english, text } = isRecord(entry) ? entry : {};
    return { code: asText(code), english: asText(english), text: asText(text) };
  });
}

/** One match for each text, in their order, and then one for each unused entry. */
export function matchTranslations(files: Files, file: string, texts: TranslatableTexts): TranslationMatch[] {
  const programCodes = new Set(texts.program.map(({ code }) => code));
  // As in the renderer, rule text is found by its English alone, and program text by its code too.
  const keyOf = ({ code, english }: RuleText): string => `${programCodes.has(code) ? code : ''} ${english}`;
  const all = [...texts.rules, ...texts.program];
  const keys = new Set(all.map(keyOf));
  const entries = translationsIn(files, file).map((entry, index) => ({ entry, index }));
  const byKey = new Map(entries.map((found) => [keyOf(found.entry), found]));
  const isInUse = ({ entry }: (typeof entries)[number]): boolean => keys.has(keyOf(entry));
  // Of several entries with one code, one that no other text uses comes last, and so wins.
  const byCode = new Map(
    [...entries.filter(isInUse), ...entries.filter((found) => !isInUse(found))].map((found) => [
      found.entry.code,
      found,
    ]),
  );
  const matches = all.map(({ code, english }): TranslationMatch => {
    const [current, outdated] = [byKey.get(keyOf({ code, english })), byCode.get(code)];
    const state = current ? 'translated' : outdated ? 'outdated' : 'missing';
    const isShared = !current && outdated !== undefined && isInUse(outdated);
    return { state, code, english, isProgram: programCodes.has(code), isShared, ...(current ?? outdated) };
  });
  const used = new Set(matches.map(({ index }) => index));
  const unused = entries
    .filter(({ index }) => !used.has(index))
    .map((found): TranslationMatch => {
      const { code } = found.entry;
      return { state: 'unused', code, english: '', isProgram: programCodes.has(code), ...found };
    });
  return [...matches, ...unused];
}

/** Program text that the program itself has in this language is neither missing nor offered for translation. */
export const isWanted = ({ isProgram, state }: TranslationMatch, language: string, texts: TranslatableTexts): boolean =>
  !(isProgram && state === 'missing' && texts.programLanguages.includes(language));

/** Why a name cannot be that of a translation file. Undefined if it can. */
export function languageTagFault(name: string): string | undefined {
  const advice = 'Name the language by its BCP 47 tag, such as "de" or "pt-BR".';
  let canonical: string;
  try {
    canonical = new Intl.Locale(name.replaceAll('_', '-')).baseName;
  } catch {
    return `"${name}" is not a language tag. ${advice}`;
  }
  // The standard reserves longer words, so that "german" is well-formed but names no language.
  if (!/^[a-z]{2,3}(-|$)/.test(canonical) || canonical === 'und') return `"${name}" names no language. ${advice}`;
  if (canonical === 'en') return 'English is written in the rules themselves, and has no translation.';
  return canonical === name ? undefined : `Write the language tag "${name}" as "${canonical}".`;
}
