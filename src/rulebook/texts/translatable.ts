/** What there is to translate in a rulebook, and how much of it each language lacks. */
import { memoizeByRevision } from '../memoize-by-revision.js';
import { translationFile } from '../editing/paths.js';
import { isWanted, matchTranslations, type TranslatableTexts } from '../editing/translations.js';
import type { Rulebook } from '../rulebook.js';
import { languagesOf, LOCALES } from './renderers.js';
import { textsToTranslate } from './rule-texts.js';

export const translatableTextsOf = memoizeByRevision((rulebook: Rulebook): TranslatableTexts => ({
  rules: textsToTranslate(rulebook.document.files, rulebook.catalog, rulebook),
  program: Object.entries(LOCALES.textsOf('en')).map(([code, english]) => ({ code, english })),
  programLanguages: LOCALES.languages,
}));

export interface Coverage {
  readonly language: string;
  /** How many texts are shown in English, because their translation is missing or outdated. */
  readonly lacking: Readonly<Record<'rules' | 'program', number>>;
}

/** For each language but English. */
export function coverageOf(rulebook: Rulebook): Coverage[] {
  const texts = translatableTextsOf(rulebook);
  return languagesOf(rulebook)
    .filter((language) => language !== 'en')
    .map((language) => {
      const lacking = matchTranslations(rulebook.document.files, translationFile(language), texts).filter(
        (match) => isWanted(match, language, texts) && (match.state === 'missing' || match.state === 'outdated'),
      );
      const program = lacking.filter(({ isProgram }) => isProgram).length;
      return { language, lacking: { rules: lacking.length - program, program } };
    });
}
