/** Invented sprocket articles for chains of the shipped catalog. */
import { edited } from './rulebooks.js';

export const article = (chain, teeth, maxBoreMm, more = {}) => ({
  partNumber: `${chain}-${more['strands'] ?? 1}-${teeth}-${maxBoreMm}`,
  chain,
  strands: 1,
  teeth,
  maxBoreMm,
  ...more,
});

/** An edit that gives the catalog these articles. */
export const listing = (articles) => (files) => void (files['catalog/sprockets.json'].articles = structuredClone(articles));

export const withArticles = (articles) => edited(listing(articles));
