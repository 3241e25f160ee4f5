import { listOf, type ValueList } from '../../common/messages/message.js';
import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';

/** The chains that have the same dimensions, and so differ only in material or finish. The first names the size. */
export type Size = readonly [CatalogChain, ...CatalogChain[]];

/** For a message: "CHE40 and 08B", or "CHE40 or 08B". */
export const idsOf = (join: 'and' | 'or', chains: readonly CatalogChain[]): ValueList =>
  listOf(
    join,
    chains.map(({ id }) => id),
  );

const DIMENSIONS = ['pitchMm', 'rollerMm', 'innerWidthMm', 'plateHeightMm', 'pinLengthMm'] as const;

/** A dimension that the catalog leaves out for one of the chains is no sign that they differ. */
const haveSameSize = (a: CatalogChain, b: CatalogChain): boolean =>
  a.size === b.size &&
  DIMENSIONS.every((name) => a[name] === undefined || b[name] === undefined || a[name] === b[name]);

function groupBySize({ catalog: { chains }, drive }: Rulebook): Size[] {
  const preferred = drive.ranking.accepted.find(({ fact }) => fact === 'series')?.order ?? [];
  const isRetired = ({ offered }: CatalogChain): number => Number(offered === 'never');
  const ranked = chains.toSorted(
    (a, b) => preferred.indexOf(a.series) - preferred.indexOf(b.series) || isRetired(a) - isRetired(b),
  );
  const sizes: [CatalogChain, ...CatalogChain[]][] = [];
  for (const chain of ranked) {
    const [size, other] = sizes.filter(([first]) => haveSameSize(first, chain));
    if (size && !other) size.push(chain);
    else sizes.push([chain]);
  }
  return sizes;
}

/**
 * Every size of the catalog, named by its chain of the series that the ranking prefers. Chains that are retired or
 * offered only on request count too, since they may well be in service.
 */
export const sizesOf = memoizeByRevision<readonly Size[]>(groupBySize);
