/** Words the results of library functions in the caller's language and units. */
import { present } from '../../common/messages/present.js';
import { SYSTEMS, type System } from '../../common/quantities/systems.js';
import { presentRefusal, Refusal } from '../../common/refusal.js';
import { presentLogged, type ReadingParts } from '../../decisions/present-logged.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readLanguage } from '../../rulebook/texts/read-language.js';
import { languagesOf, rendererFor, type Reader } from '../../rulebook/texts/renderers.js';

export interface UnitsOption {
  /** The units of sentences and result files. Facts keep their names and units. */
  readonly units?: System;
  /** Their language: en (the default), zh-Hant, zh-Hans, th, one that the rulebook adds, or auto for the system's. */
  readonly lang?: string;
}

/** The language that `lang` asks for, among `languages`. */
export const languageOf = (lang: string | undefined, languages: readonly string[]): string =>
  readLanguage(lang, languages, lang === 'auto' ? [Intl.DateTimeFormat().resolvedOptions().locale] : []);

export function readerOf(rulebook: Rulebook, { units = 'metric', lang }: UnitsOption = {}): Required<Reader> {
  if (!SYSTEMS.includes(units)) {
    throw new Refusal('invalid', 'One option is wrong.', [
      { field: 'units', message: 'Use metric or inch.', choices: SYSTEMS },
    ]);
  }
  return { units, lang: lang === undefined ? 'en' : languageOf(lang, languagesOf(rulebook)) };
}

/** Runs `work`, and words its result, or its refusal, by a rulebook's texts. */
export async function forReader<T>(
  rulebook: Rulebook,
  options: UnitsOption | undefined,
  work: (reader: Required<Reader>) => T | Promise<T>,
): Promise<T> {
  const reader = readerOf(rulebook, options);
  const renderer = rendererFor(rulebook, reader);
  try {
    return present(renderer, await work(reader));
  } catch (error) {
    throw error instanceof Refusal ? presentRefusal(renderer, error) : error;
  }
}

/** As `forReader`, for an answer about a logged decision, which is worded by the revision that made it. */
export async function forReaderOfLogged<T>(
  pitchline: ReadingParts,
  id: string,
  options: UnitsOption | undefined,
  work: (reader: Required<Reader>) => T | Promise<T>,
): Promise<T> {
  const { active } = pitchline.revisions;
  const reader = readerOf(active, options);
  try {
    return await presentLogged(pitchline, id, reader, await work(reader));
  } catch (error) {
    throw error instanceof Refusal ? presentRefusal(rendererFor(active, reader), error) : error;
  }
}
