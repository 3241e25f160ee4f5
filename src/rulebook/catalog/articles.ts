/** Articles are the sprockets that can be ordered by part number. */
import { groupBy } from '../../common/group-by.js';
import { say } from '../../common/messages/say.js';
import { inFile } from '../problem.js';
import type { Article } from '../schemas/catalog.js';
import type { Source } from '../schemas/common.js';
import { fixedFile, type Files } from '../schemas/files.js';
import type { SourceRegistry } from '../sources/source-registry.js';

export const ARTICLES_FILE = 'catalog/sprockets.json';

/** Identifies an article in any revision. One part number may be listed for several chains. */
export const articleKey = ({ partNumber, chain }: Article): string => JSON.stringify([partNumber, chain]);

/** A chain's articles by strand count and then by tooth count, in the catalog's order. */
export type ChainArticles = ReadonlyMap<number, ReadonlyMap<number, readonly Article[]>>;

/** By chain id. A chain without articles has no entry. */
export function readArticles(files: Files): ReadonlyMap<string, ChainArticles> {
  const byChain = new Map<string, Map<number, Map<number, Article[]>>>();
  for (const article of fixedFile(files, ARTICLES_FILE).articles ?? []) {
    const { chain, strands, teeth } = article;
    const byStrands = byChain.get(chain) ?? new Map<number, Map<number, Article[]>>();
    const byTeeth = byStrands.get(strands) ?? new Map<number, Article[]>();
    byTeeth.set(teeth, [...(byTeeth.get(teeth) ?? []), article]);
    byChain.set(chain, byStrands.set(strands, byTeeth));
  }
  return byChain;
}

/**
 * The source in effect for each article that cites one. Those of one chain that cite the same source count as one
 * figure, as the cells of a rating table do, so an edit of any of them takes the standing from all.
 */
export function citeArticles(files: Files, registry: SourceRegistry): ReadonlyMap<Article, Source> {
  const listed = fixedFile(files, ARTICLES_FILE).articles ?? [];
  const groups = groupBy(listed, ({ chain, source }) => JSON.stringify([chain, source]));
  const sources = new Map<Article, Source>();
  for (const group of groups.values()) {
    const [first] = group;
    if (first?.source === undefined) continue;
    const source = registry.cite(first.source, {
      at: inFile(ARTICLES_FILE, 'articles', listed.indexOf(first)),
      label: () => say('figure.articles', { chain: first.chain }),
      values: group.map((article) => ({ ...article, source: undefined })),
    });
    for (const article of group) sources.set(article, source);
  }
  return sources;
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

export type ArticleDescription = Pick<Article, 'partNumber' | 'hub' | 'hubDiameterMm' | 'lengthMm'>;

/** What an answer says of an article, so that it can be drawn. */
export function describeArticle({ partNumber, hub, hubDiameterMm, lengthMm }: Article): ArticleDescription {
  return { partNumber, ...(hub && { hub }), ...(hubDiameterMm && { hubDiameterMm }), ...(lengthMm && { lengthMm }) };
}
