import { ORIGINAL } from '../common/messages/say.js';
import { present } from '../common/messages/present.js';
import type { Renderer } from '../common/messages/renderer.js';
import { rendererFor, type Reader } from '../rulebook/texts/renderers.js';
import { lacksCodes, recoverCodes } from './audit/recover-codes.js';
import { withOwnRevision, type LogParts } from './named-candidate.js';
import type { RulebookSource } from './rulebook-source.js';

export interface ReadingParts extends LogParts {
  readonly revisions: RulebookSource;
}

/** The renderer for the revision that made a logged decision, and an answer about it with the codes that it needs. */
export async function forLogged<T>(parts: ReadingParts, id: string, reader: Reader, answer: T): Promise<[Renderer, T]> {
  const { lang = 'en', units = 'metric' } = reader;
  if (lang === 'en' && units === 'metric') return [ORIGINAL, answer];
  const [stored, rulebook] = await withOwnRevision(parts, id);
  const coded = lang !== 'en' && lacksCodes(stored) ? await recoverCodes(answer, stored, rulebook) : answer;
  return [rendererFor(rulebook, reader, parts.revisions.active), coded];
}

/** Words a logged decision, or an answer about it, by the texts of the revision that made it. */
export async function presentLogged<T>(parts: ReadingParts, id: string, reader: Reader, answer: T): Promise<T> {
  return present(...(await forLogged(parts, id, reader, answer)));
}
