/** Articles are the sprockets that can be ordered by part number. */
import type { Article } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';

/** A chain's articles by strand count and then by tooth count, in the catalog's order. */
export type ChainArticles = ReadonlyMap<number, ReadonlyMap<number, readonly Article[]>>;

/** By chain id. A chain without articles has no entry. */
export function readArticles(files: Files): ReadonlyMap<string, ChainArticles> {
  const byChain = new Map<string, Map<number, Map<number, Article[]>>>();
  for (const article of fixedFile(files, 'catalog/sprockets.json').articles ?? []) {
    const { chain, strands, teeth } = article;
    const byStrands = byChain.get(chain) ?? new Map<number, Map<number, Article[]>>();
    const byTeeth = byStrands.get(strands) ?? new Map<number, Article[]>();
    byTeeth.set(teeth, [...(byTeeth.get(teeth) ?? []), article]);
    byChain.set(chain, byStrands.set(strands, byTeeth));
  }
  return byChain;
}

export interface WantedSprocket {
  readonly strands: number;
  readonly teeth: number;
  readonly shaftMm?: number | undefined;
}

/** The first article in the catalog that takes the shaft. Undefined where the sprocket must be made to order. */
export function articleFor(
  articles: ChainArticles | undefined,
  { strands, teeth, shaftMm }: WantedSprocket,
): Article | undefined {
  const takesShaft = ({ minBoreMm = 0, maxBoreMm }: Article): boolean =>
    shaftMm === undefined || (minBoreMm <= shaftMm && shaftMm <= maxBoreMm);
  return articles?.get(strands)?.get(teeth)?.find(takesShaft);
}

/**
 * The article that a sprocket's stock bore is read from: the one that takes the shaft, or else the one that comes
 * nearest. That is the largest which is too small, since a shaft can be turned down, or else the smallest.
 */
export function nearestArticle(articles: ChainArticles | undefined, wanted: WantedSprocket): Article | undefined {
  const listed = articles?.get(wanted.strands)?.get(wanted.teeth) ?? [];
  const { shaftMm = 0 } = wanted;
  return (
    articleFor(articles, wanted) ??
    listed.filter(({ maxBoreMm }) => maxBoreMm < shaftMm).sort((a, b) => b.maxBoreMm - a.maxBoreMm)[0] ??
    listed.toSorted((a, b) => (a.minBoreMm ?? 0) - (b.minBoreMm ?? 0))[0]
  );
}
