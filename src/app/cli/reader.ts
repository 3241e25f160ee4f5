/** Applies `--lang` and `--units` to what a command prints. */
import { ENGLISH } from '../../common/messages/english.js';
import { Renderer } from '../../common/messages/renderer.js';
import { Refusal } from '../../common/refusal.js';
import { forLogged, type ReadingParts } from '../../decisions/present-logged.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { LOCALES, rendererFor, textsIn } from '../../rulebook/texts/renderers.js';
import { languageOf, readerOf } from '../library/reader.js';
import { outputFlags } from './output.js';

/** From here on, output is worded by this revision's texts. */
export function wordBy(rulebook: Rulebook): void {
  const reader = readerOf(rulebook, outputFlags);
  Object.assign(outputFlags, reader, { renderer: rendererFor(rulebook, reader) });
}

/** For arguments that are refused before a rulebook is open. A language that only a rulebook has gives English. */
export function wordByProgramText(): void {
  try {
    const language = languageOf(outputFlags.lang, LOCALES.languages);
    if (language !== 'en') outputFlags.renderer = new Renderer({ english: ENGLISH, translation: textsIn(language) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Prepares an answer about a logged decision for `present`, which then words it by the decision's own revision. */
export async function aboutLogged<T>(pitchline: ReadingParts, id: string, answer: T): Promise<T> {
  const [renderer, coded] = await forLogged(pitchline, id, outputFlags, answer);
  outputFlags.renderer = renderer;
  return coded;
}
