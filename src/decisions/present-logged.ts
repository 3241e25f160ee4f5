import { present } from '../common/messages/present.js';
import { rendererFor, type Reader } from '../rulebook/texts/renderers.js';
import { lacksCodes, recoverCodes } from './audit/recover-codes.js';
import { withOwnRevision, type LogParts } from './named-candidate.js';
import type { RulebookSource } from './rulebook-source.js';

export interface ReadingParts extends LogParts {
  readonly revisions: RulebookSource;
}

/** Words a logged decision, or an answer about it, by the texts of the revision that made it. */
export async function presentLogged<T>(parts: ReadingParts, id: string, reader: Reader, answer: T): Promise<T> {
  const { lang = 'en', units = 'metric' } = reader;
  if (lang === 'en' && units === 'metric') return answer;
  const [stored, rulebook] = await withOwnRevision(parts, id);
  const coded = lang !== 'en' && lacksCodes(stored) ? await recoverCodes(answer, stored, rulebook) : answer;
  return present(rendererFor(rulebook, reader, parts.revisions.active), coded);
}
