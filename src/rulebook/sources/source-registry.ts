import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { Place } from '../problem.js';
import type { NamedSource } from '../schemas/catalog.js';
import type { Citation, Source } from '../schemas/common.js';
import { fixedFile, optionalFile, type Files } from '../schemas/files.js';

/** What one citation covers: a limit, a row, a check's thresholds, a chain's tension or a rating table. */
interface Figure {
  readonly at: Place;
  /** The subject of the note "… was edited or added". */
  readonly label: string;
  /** The input of its digest: its name and values, but no wording. */
  readonly values: unknown;
}

export interface CitedFigure extends Omit<Figure, 'values'> {
  readonly digest: string;
  readonly citation: Citation;
  /** `claimed` is the source as cited, and `source` the one in effect. They differ if the figure is not attested. */
  readonly claimed: Source;
  readonly source: Source;
}

/**
 * Resolves citations, and records each cited figure. A figure has the standing of its source only while its digest is
 * attested; otherwise it counts as assumed.
 */
export class SourceRegistry {
  /** The title of each publication, by id. */
  readonly titles: ReadonlyMap<string, string>;
  readonly figures: CitedFigure[] = [];
  readonly #named: ReadonlyMap<string, NamedSource>;
  readonly #attested: ReadonlyMap<string, ReadonlySet<string>>;

  constructor(files: Files) {
    const { sources } = fixedFile(files, 'catalog/sources.json');
    const attested = Object.entries(optionalFile(files, 'catalog/attested.json')?.attested ?? {});
    this.titles = new Map(sources.flatMap(({ id, title }) => (title === undefined ? [] : [[id, title]])));
    this.#named = new Map(sources.map((source) => [source.id, source]));
    this.#attested = new Map(attested.map(([ref, digests]) => [ref, new Set(digests)]));
  }

  /** Resolves a citation. An unknown name counts as assumed here, and validation reports it. */
  lookUp(citation: Citation): Source {
    if (typeof citation !== 'string') return citation;
    const { ref = citation, standing = 'assumed', note } = this.#named.get(citation) ?? {};
    return { ref, standing, ...(note !== undefined && { note }) };
  }

  cite(citation: Citation, { at, label, values }: Figure): Source {
    const claimed = this.lookUp(citation);
    const digest = hash('sha256', stringify([values]), 'hex').slice(0, 8);
    const keepsStanding = claimed.standing === 'assumed' || (this.#attested.get(claimed.ref)?.has(digest) ?? true);
    const note = `${label} was edited or added, and has not been compared with the source that it names.`;
    const source: Source = keepsStanding ? claimed : { ref: claimed.ref, standing: 'assumed', note };
    this.figures.push({ at, label, digest, citation, claimed, source });
    return source;
  }
}
