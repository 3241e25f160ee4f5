/** What an upload changes in the current price list. */
import type { Catalog } from '../../rulebook/catalog/catalog.js';
import type { Price, PriceList } from '../../rulebook/catalog/price-list.js';
import { matchCatalog } from './catalog-parts.js';
import { MAX_LISTED_PARTS, type PartChange, type PriceChanges } from './schemas.js';

type PriceMove = 'added' | 'removed' | 'up' | 'down' | 'otherUnit';

function moveOf(before: Price | undefined, after: Price | undefined, isSameCurrency: boolean): PriceMove | undefined {
  if (before === undefined || after === undefined) return after ? 'added' : 'removed';
  if (before.price === undefined) return after.price === undefined ? undefined : 'added';
  if (after.price === undefined) return 'removed';
  if (!isSameCurrency || before.per !== after.per) return 'otherUnit';
  // A price has at most 15 digits, so numbers compare as the decimals do.
  if (before.price === after.price) return undefined;
  return Number(after.price) > Number(before.price) ? 'up' : 'down';
}

function counted(parts: readonly PartChange[]): PriceChanges['added'] {
  return { count: parts.length, parts: parts.slice(0, MAX_LISTED_PARTS) };
}

const ratioOf = ({ before, after }: PartChange): number => Number(after?.price) / Number(before?.price);
const named = (partNumber: string): PartChange => ({ partNumber });

export function priceChanges(current: PriceList | undefined, list: PriceList, catalog: Catalog): PriceChanges {
  const moves: Record<PriceMove, PartChange[]> = { added: [], removed: [], up: [], down: [], otherUnit: [] };
  const availability: PartChange[] = [];
  for (const key of new Set([...list.prices.keys(), ...(current?.prices.keys() ?? [])])) {
    const [before, after] = [current?.prices.get(key), list.prices.get(key)];
    const change = { partNumber: (after ?? before)?.partNumber ?? key, before, after };
    const move = moveOf(before, after, current?.currency === list.currency);
    if (move) moves[move].push(change);
    if (before && after && before.available !== after.available) availability.push(change);
  }
  const { unpriced, unknown } = matchCatalog(catalog, list);
  return {
    added: counted(moves.added),
    removed: counted(moves.removed),
    up: counted(moves.up.sort((a, b) => ratioOf(b) - ratioOf(a))),
    down: counted(moves.down.sort((a, b) => ratioOf(a) - ratioOf(b))),
    otherUnit: counted(moves.otherUnit),
    availability: counted(availability),
    unpriced: counted(unpriced.map(named)),
    unknown: counted(unknown.map(named)),
  };
}
