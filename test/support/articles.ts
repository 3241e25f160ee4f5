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
export const listing = (articles) => (files) =>
  void (files['catalog/sprockets.json'].articles = structuredClone(articles));

export const withArticles = (articles) => edited(listing(articles));

/** Sprockets of 17 to 116 teeth for CHE50, with one to `strandCounts` strands: 100 for each. */
export const manyArticles = (strandCounts) =>
  Array.from({ length: 100 * strandCounts }, (_, index) =>
    article('CHE50', 17 + (index % 100), 40, { strands: 1 + Math.floor(index / 100) }),
  );
