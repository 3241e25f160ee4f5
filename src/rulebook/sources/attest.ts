import { readCatalog } from '../catalog/catalog.js';
import { locate } from '../files/locate.js';
import type { Place } from '../problem.js';
import { declarationsIn } from '../rulebook.js';
import { optionalFile, type Files } from '../schemas/files.js';
import type { CitedFigure } from './source-registry.js';

export type ListedFigure = CitedFigure & { readonly at: Required<Pick<Place, 'path'>> };

/** Lists every cited figure with its place, source and standing. The files must have passed their schemas. */
export function figuresIn(files: Files): ListedFigure[] {
  const catalog = readCatalog(files);
  // Reading the rules registers their figures with the catalog's sources.
  declarationsIn(files, catalog);
  return catalog.sources.figures.map((figure) => ({ ...figure, at: locate(files, figure.at) }));
}

/**
 * Records that the chosen figures were compared with the publications that they cite, and returns those that were not
 * yet recorded. No digest is ever removed, so a figure that is edited back regains its standing.
 */
export function attest(
  files: Files,
  isChosen: (figure: ListedFigure) => boolean,
): { files: Files; figures: ListedFigure[] } {
  const digests = new Map(Object.entries(optionalFile(files, 'catalog/attested.json')?.attested ?? {}));
  const figures = figuresIn(files)
    .filter(({ claimed, digest }) => claimed.standing !== 'assumed' && !digests.get(claimed.ref)?.includes(digest))
    .filter(isChosen);
  if (figures.length === 0) return { files, figures };
  for (const { claimed, digest } of figures) {
    digests.set(claimed.ref, [...new Set([...(digests.get(claimed.ref) ?? []), digest])].sort());
  }
  return { files: { ...files, 'catalog/attested.json': { attested: Object.fromEntries(digests) } }, figures };
}
