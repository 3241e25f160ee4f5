import { Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../rulebook.js';
import type { RatingTable } from '../schemas/catalog.js';

export function findRatingTable({ catalog }: Rulebook, name: string): RatingTable {
  const table = catalog.tables.get(name);
  if (table !== undefined) return table;
  throw new Refusal('not-found', `There is no such rating table. There are ${[...catalog.tables.keys()].join(', ')}.`);
}
