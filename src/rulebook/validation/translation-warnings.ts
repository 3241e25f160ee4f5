/** What a maintainer should know about translations. None of it keeps a rulebook from being published. */
import { memoize } from '../../common/memoize.js';
import { inchSentence } from '../../common/quantities/inch-sentence.js';
import { countText } from '../../common/quantities/quote.js';
import { matchTranslations, type TranslationEntry, type TranslationMatch } from '../editing/translations.js';
import { inFile, problem, type Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';
import { filesIn } from '../schemas/files.js';
import { translatableTextsOf } from '../texts/translatable.js';

type Found = TranslationMatch & { readonly file: string; readonly language: string };

const MAX_CODES_NAMED = 3;

/** Like the rules about a series, its translations may stay when the catalog drops it. */
const ABOUT_SERIES = /^(catalog|rule\.\w+\.value)\.series\./;

/** By value. English spells these out where other languages write a digit. */
const NUMBER_WORDS = [
  /\bzero/,
  /\b(one|once|single|first|simplex)/,
  /\b(two|twice|double|second|both|duplex)/,
  /\b(three|triple|third|triplex)/,
  ...'four fi(ve|fth) six seven eight nin ten eleven twel'.split(' ').map((word) => new RegExp(`\\b${word}`)),
];

/** Placeholders, and the `=1` of an ICU plural, are no figures. */
const SYNTAX = /\{\w+[,}]|=\d+\s*\{/g;
const FIGURE = /[1-9]\d{0,2}(?:[.,'\u00a0\u202f]\d{3})+(?![.,]?\d)|\d+(?:[.,]\d+)?/g;

/** "1,500" and "1.500" may each be either number, by language, so a figure has one or two readings. */
function figuresIn(text: string): { typed: string; readings: number[] }[] {
  const figures =
    text
      .replace(SYNTAX, ' ')
      .replace(/[０-９．]/g, (digit) => digit.normalize('NFKC'))
      .match(FIGURE) ?? [];
  return figures.map((typed) => {
    const isGrouped = /^[1-9]\d{0,2}(\D\d{3})+$/.test(typed);
    return {
      typed,
      readings: [Number(typed.replace(',', '.')), ...(isGrouped ? [Number(typed.replace(/\D/g, ''))] : [])],
    };
  });
}

/** Such as "has 150 and lacks 120". Undefined if both texts have the same figures. */
function figureDifference(english: string, text: string): string | undefined {
  const [ofEnglish, ofText] = [figuresIn(english), figuresIn(text)];
  const onlyIn = (these: typeof ofText, those: typeof ofText): string[] =>
    these
      .filter(({ readings }) => !those.some((other) => other.readings.some((value) => readings.includes(value))))
      .map(({ typed }) => typed);
  const added = onlyIn(ofText, ofEnglish).filter((typed) => !NUMBER_WORDS[Number(typed)]?.test(english.toLowerCase()));
  const parts = Object.entries({ has: added, lacks: onlyIn(ofEnglish, ofText) }).filter(([, list]) => list.length > 0);
  return parts.map(([verb, list]) => `${verb} ${[...new Set(list)].join(', ')}`).join(' and ') || undefined;
}

function figureWarning({ code, english, text }: TranslationEntry, isProgram: boolean): string | undefined {
  if (!/[\d０-９]/.test(english + text)) return undefined;
  const difference = figureDifference(english, text);
  if (difference) return `The figures in the translation of ${code} are not those of its English: it ${difference}.`;
  const inInches = isProgram ? undefined : figureDifference(inchSentence(english), inchSentence(text));
  const advice = 'Write each figure with a decimal point and its unit symbol, with a space before, between and after.';
  return (
    inInches &&
    `In inch units, the translation of ${code} is not converted as its English is: it ${inInches}. ${advice}`
  );
}

function describeGroup(found: readonly Found[]): { count: number; codes: string; languages: string } {
  const codes = [...new Set(found.map(({ code }) => code))];
  const more = codes.length > MAX_CODES_NAMED ? ` and ${codes.length - MAX_CODES_NAMED} more` : '';
  const languages = [...new Set(found.map(({ language }) => language))].join(', ');
  return { count: codes.length, codes: codes.slice(0, MAX_CODES_NAMED).join(', ') + more, languages };
}

/** One warning for all languages, so that an edit of a rule gives no more than that. */
function leftBehindWarning(found: readonly Found[]): Problem[] {
  const inState = (wanted: Found['state']): Found[] => found.filter(({ state }) => state === wanted);
  const [first] = [...inState('outdated'), ...inState('unused')];
  if (first === undefined) return [];
  const [outdated, unused] = [describeGroup(inState('outdated')), describeGroup(inState('unused'))];
  const sentences = [
    outdated.count > 0 &&
      `The English of ${outdated.codes} has changed since it was translated, so readers of ${outdated.languages} get the English. Translate it again, or confirm the translation.`,
    unused.count > 0 &&
      `${countText(unused.count, 'translated text')} in ${unused.languages} ${unused.count === 1 ? 'is' : 'are'} no longer in use, and can be removed: ${unused.codes}.`,
  ];
  return [problem(inFile(first.file, 'texts', first.index ?? 0), sentences.filter(Boolean).join(' '))];
}

export const findTranslationWarnings = memoize((rulebook: Rulebook): Problem[] => {
  const { files } = rulebook.document;
  const found = filesIn(files, 'rules/translations/').flatMap(({ path: file, name: language }) =>
    matchTranslations(files, file, translatableTextsOf(rulebook))
      .filter(({ entry, state, code }) => entry !== undefined && !(state === 'unused' && ABOUT_SERIES.test(code)))
      .map((match): Found => ({ ...match, file, language })),
  );
  const figures = found.flatMap(({ state, entry, isProgram, file, index = 0 }) => {
    const message = state === 'translated' && entry && figureWarning(entry, isProgram);
    return message ? [problem(inFile(file, 'texts', index, 'text'), message)] : [];
  });
  return [...leftBehindWarning(found), ...figures];
});
