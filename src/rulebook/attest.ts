import { readCatalog } from './catalog.js';
import { locate } from './locate.js';
import type { Place } from './problem.js';
import { declarationsIn } from './rulebook.js';
import { optionalFile, type Files } from './schemas/files.js';
import type { CitedFigure } from './sources.js';

export type ListedFigure = CitedFigure & { readonly at: Required<Pick<Place, 'path'>> };

/** Every figure with its place, source and standing. Only for files that passed their schemas. */
export function figuresIn(files: Files): ListedFigure[] {
  const catalog = readCatalog(files);
  declarationsIn(files, catalog);
  return catalog.sources.figures.map((figure) => ({ ...figure, at: locate(files, figure.at) }));
}

/**
 * Records that the chosen figures were compared with the publications that they cite, and gives the figures that are
 * new to the record. Nothing is ever taken out of it, so a figure that is edited back has its standing again.
 */
export function attest(
  files: Files,
  chosen: (figure: ListedFigure) => boolean,
): { files: Files; figures: ListedFigure[] } {
  const record = new Map(Object.entries(optionalFile(files, 'catalog/attested.json')?.attested ?? {}));
  const figures = figuresIn(files).filter(
    ({ claimed, digest }) => claimed.standing !== 'assumed' && !record.get(claimed.ref)?.includes(digest),
  );
  const added = figures.filter(chosen);
  for (const { claimed, digest } of added) {
    record.set(claimed.ref, [...new Set([...(record.get(claimed.ref) ?? []), digest])].sort());
  }
  if (added.length === 0) return { files, figures: added };
  return { files: { ...files, 'catalog/attested.json': { attested: Object.fromEntries(record) } }, figures: added };
}
