import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { Place } from './problem.js';
import type { NamedSource } from './schemas/catalog.js';
import type { Citation, Source } from './schemas/common.js';
import { fixedFile, optionalFile, type Files } from './schemas/files.js';

/** What one citation vouches for: a limit, a row, a check's thresholds, a chain's tension, a rating table. */
export interface Figure {
  readonly at: Place;
  /** Begins the sentence that says it was edited. */
  readonly label: string;
  /** Its name and values, without any wording. */
  readonly values: unknown;
}

export interface CitedFigure extends Omit<Figure, 'values'> {
  readonly digest: string;
  readonly citation: Citation;
  /** What the citation says, and what the figure counts as. They differ for a figure that is not attested. */
  readonly claimed: Source;
  readonly source: Source;
}

/** Looks up citations. A figure keeps its publication's standing only while it is as it was when attested. */
export class SourceBook {
  /** Of the publications. */
  readonly titles: ReadonlyMap<string, string>;
  /** Every figure that was cited so far. */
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

  /** The gate refuses a name that is unknown or has no standing. */
  lookUp(citation: Citation): Source {
    if (typeof citation !== 'string') return citation;
    const { ref = citation, standing = 'assumed', note } = this.#named.get(citation) ?? {};
    return { ref, standing, ...(note !== undefined && { note }) };
  }

  cite(citation: Citation, { at, label, values }: Figure): Source {
    const claimed = this.lookUp(citation);
    const digest = hash('sha256', stringify([values]), 'hex').slice(0, 8);
    const holds = claimed.standing === 'assumed' || (this.#attested.get(claimed.ref)?.has(digest) ?? true);
    const note = `${label} was edited or added, and has not been compared with the source that it names.`;
    const source: Source = holds ? claimed : { ref: claimed.ref, standing: 'assumed', note };
    this.figures.push({ at, label, digest, citation, claimed, source });
    return source;
  }
}
