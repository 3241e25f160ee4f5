/** The dimensions that follow from an article's chain and tooth count. They bound its bore and its hub. */
import { pitchDiameterMm } from '../../mechanics/geometry.js';
import type { Article } from '../schemas/catalog.js';
import type { Catalog, CatalogChain } from './catalog.js';

export const ARTICLE_SIZES = ['pitchMm', 'pitchDiameterMm', 'rootDiameterMm'] as const;
type ArticleSize = Record<(typeof ARTICLE_SIZES)[number], number>;

/** Where the chain has no roller diameter, the roots are taken to lie on the pitch circle. */
export function sizeOfArticle({ teeth }: Article, { pitchMm, rollerMm = 0 }: CatalogChain): ArticleSize {
  const diameterMm = pitchDiameterMm(pitchMm, teeth);
  return { pitchMm, pitchDiameterMm: diameterMm, rootDiameterMm: diameterMm - rollerMm };
}

/** Every article, in the catalog's order, with all the figures that a range of the guard may name. */
export function articleFigures({ chains, sprockets }: Catalog): (Article & Readonly<Record<string, unknown>>)[] {
  const byId = new Map(chains.map((chain) => [chain.id, chain]));
  return (sprockets.articles ?? []).map((article) => {
    const chain = byId.get(article.chain);
    return { ...article, ...(chain && sizeOfArticle(article, chain)) };
  });
}
