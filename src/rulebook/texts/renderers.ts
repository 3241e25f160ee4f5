/** Joins program text and a rulebook's translations into the renderer for a reader. */
import { join } from 'node:path';
import { memoizeByRevision } from '../memoize-by-revision.js';
import { Locales } from '../../common/messages/locales.js';
import { ENGLISH } from '../../common/messages/english.js';
import { Renderer, type LanguageTexts } from '../../common/messages/renderer.js';
import { ORIGINAL } from '../../common/messages/say.js';
import type { System } from '../../common/quantities/systems.js';
import type { Rulebook } from '../rulebook.js';
import { filesIn } from '../schemas/files.js';
import { PACKAGE_FOLDER } from '../shipped.js';
import { allRuleTexts } from './rule-texts.js';

/** The language and the units in which someone reads. */
export interface Reader {
  /** One of `languagesOf`. The default is English. */
  readonly lang?: string;
  readonly units?: System;
}

export const LOCALES = new Locales(join(PACKAGE_FOLDER, 'locales'));

/** English, and then each language that the program or the rulebook has texts in. */
export function languagesOf({ document }: Rulebook): string[] {
  const translated = filesIn(document.files, 'rules/translations/').map(({ name }) => name);
  return [...new Set(['en', ...LOCALES.languages, ...translated])];
}

/** Each language with its name for itself. */
export function languageNamesOf(rulebook: Rulebook): { tag: string; name: string }[] {
  const files = filesIn(rulebook.document.files, 'rules/translations/');
  return languagesOf(rulebook).map((tag) => ({
    tag,
    name: LOCALES.textsOf(tag)['language.name'] ?? files.find(({ name }) => name === tag)?.content.title ?? tag,
  }));
}

/** What is written in a language. Where two rulebooks translate the same English, the later one wins. */
export function textsIn(language: string, ...rulebooks: readonly Rulebook[]): LanguageTexts {
  const texts = rulebooks
    .flatMap(({ document }) => filesIn(document.files, 'rules/translations/'))
    .flatMap(({ name, content }) => (name === language ? content.texts : []));
  const programText = LOCALES.textsOf('en');
  const ownMessages = texts.filter(({ code, english }) => programText[code] === english);
  return {
    language,
    messages: {
      ...LOCALES.textsOf(language),
      ...Object.fromEntries(ownMessages.map(({ code, text }) => [code, text])),
    },
    phrases: Object.fromEntries(
      texts.filter(({ code }) => !Object.hasOwn(programText, code)).map(({ english, text }) => [english, text]),
    ),
  };
}

const ruleMessagesOf = memoizeByRevision((rulebook: Rulebook): Record<string, string> => {
  const texts = allRuleTexts(rulebook.document.files, rulebook.catalog, rulebook);
  return Object.fromEntries(texts.map(({ code, english }) => [code, english]));
});

const renderersOf = memoizeByRevision(() => memoizeByRevision(() => new Map<string, Renderer>()));

/**
 * The renderer for what `rulebook` decided. The `active` revision lends its translations of the same English, so that
 * a decision can be read in a language that its own revision lacks.
 */
export function rendererFor(rulebook: Rulebook, reader: Reader = {}, active = rulebook): Renderer {
  const { lang = 'en', units = 'metric' } = reader;
  if (lang === 'en' && units === 'metric') return ORIGINAL;
  const renderers = renderersOf(rulebook)(active);
  const key = `${lang} ${units}`;
  const renderer =
    renderers.get(key) ??
    new Renderer({
      english: ENGLISH,
      units,
      translation: lang === 'en' ? undefined : textsIn(lang, active, rulebook),
      ruleMessages: [ruleMessagesOf(rulebook), ruleMessagesOf(active)],
    });
  renderers.set(key, renderer);
  return renderer;
}
