import { Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../rulebook.js';
import type { RatingTable } from '../schemas/catalog.js';

export function findRatingTable({ catalog }: Rulebook, name: string): RatingTable {
  const table = catalog.tables.get(name);
  if (table === undefined)
    throw new Refusal(
      'not-found',
      `There is no such rating table. There are ${[...catalog.tables.keys()].join(', ')}.`,
    );
  // A resolved source has further members, which a table's file may not have.
  const { ref, standing, note } = table.source;
  return { ...table, source: { ref, standing, ...(note !== undefined && { note }) } };
}
