import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { Message } from '../../common/messages/message.js';
import { say, sayRule } from '../../common/messages/say.js';
import type { Place } from '../problem.js';
import type { NamedSource } from '../schemas/catalog.js';
import type { Citation, Source } from '../schemas/common.js';
import { fixedFile, optionalFile, type Files } from '../schemas/files.js';
import { slugOf } from '../texts/rule-codes.js';

/** What one citation covers: a limit, a row, a check's thresholds, a chain's tension or a rating table. */
interface Figure {
  readonly at: Place;
  /** The subject of the note "… was edited or added". Few figures need one, so it is made on demand. */
  readonly label: () => Message;
  /** The input of its digest: its name and values, but no wording. */
  readonly values: unknown;
}

export interface CitedFigure extends Pick<Figure, 'at'> {
  readonly digest: string;
  readonly citation: Citation;
  /** `claimed` is the source as cited, and `source` the one in effect. They differ if the figure is not attested. */
  readonly claimed: Source;
  readonly source: Source;
}

export const withNote = (source: Source, note: Message): Source => ({
  ...source,
  note: note.message,
  noteMessage: note,
});

function resolveNamed({ id, ref = id, standing = 'assumed', note, short }: NamedSource): Source {
  const source = { ref, standing, ...(short !== undefined && { shortMessage: sayRule(`source.short.${id}`, short) }) };
  return note === undefined ? source : withNote(source, sayRule(`source.note.${id}`, note));
}

/**
 * Resolves citations, and records each cited figure. A figure has the standing of its source only while its digest is
 * attested; otherwise it counts as assumed.
 */
export class SourceRegistry {
  /** The title of each publication, by id. */
  readonly titles: ReadonlyMap<string, string>;
  readonly figures: CitedFigure[] = [];
  readonly #named: ReadonlyMap<string, Source>;
  readonly #attested: ReadonlyMap<string, ReadonlySet<string>>;

  constructor(files: Files) {
    const { sources } = fixedFile(files, 'catalog/sources.json');
    const attested = Object.entries(optionalFile(files, 'catalog/attested.json')?.attested ?? {});
    this.titles = new Map(sources.flatMap(({ id, title }) => (title === undefined ? [] : [[id, title]])));
    this.#named = new Map(sources.map((source) => [source.id, resolveNamed(source)]));
    this.#attested = new Map(attested.map(([ref, digests]) => [ref, new Set(digests)]));
  }

  /** Resolves a citation. An unknown name counts as assumed here, and validation reports it. */
  lookUp(citation: Citation): Source {
    if (typeof citation === 'string') return this.#named.get(citation) ?? resolveNamed({ id: citation });
    const { note } = citation;
    return note === undefined ? citation : withNote(citation, sayRule(`source.note.${slugOf(note)}`, note));
  }

  cite(citation: Citation, { at, label, values }: Figure): Source {
    const claimed = this.lookUp(citation);
    const digest = hash('sha256', stringify([values]), 'hex').slice(0, 8);
    const keepsStanding = claimed.standing === 'assumed' || (this.#attested.get(claimed.ref)?.has(digest) ?? true);
    const source = keepsStanding
      ? claimed
      : withNote({ ref: claimed.ref, standing: 'assumed' }, say('caveat.not-compared', { figure: label() }));
    this.figures.push({ at, digest, citation, claimed, source });
    return source;
  }
}
