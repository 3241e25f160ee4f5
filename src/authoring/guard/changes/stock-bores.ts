import type { CatalogChain } from '../../../rulebook/catalog/catalog.js';
import { stockBoreMm } from '../../../selection/drives/sprocket-sizes.js';
import type { Question } from '../objections.js';
import { fromTo, shortList } from '../wording.js';
import type { EditedValue } from './edited-values.js';
import type { RulebookPair } from './edits.js';

export const STOCK_BORE_ADDRESS = /^sprockets:(stockBores|unlistedStockBore|boreOverrides)\b/;

/** Every tooth count that a row may name. */
const TOOTH_COUNTS = Array.from({ length: 996 }, (_, index) => index + 5);

/** Says where an edited row gives its chains a larger stock bore. Undefined if it does so for no tooth count. */
export function describeLargerStockBore(edit: EditedValue, { active, draft }: RulebookPair): Question | undefined {
  if (!STOCK_BORE_ADDRESS.test(edit.address)) return undefined;
  const { chain, size } = edit.entry;
  const isConcerned = (other: CatalogChain): boolean =>
    (chain ?? other.id) === other.id && (size ?? other.size) === other.size;
  const rises = draft.catalog.chains.filter(isConcerned).flatMap((is) => {
    const was = active.catalog.chains.find(({ id }) => id === is.id);
    if (was === undefined) return [];
    const bores = TOOTH_COUNTS.map((teeth) => ({
      teeth,
      from: stockBoreMm(active.catalog, was, teeth),
      to: stockBoreMm(draft.catalog, is, teeth),
    }));
    const larger = bores.filter(({ from = 0, to = 0 }) => to > from);
    // Quoting the greatest rise keeps an acceptance from covering a greater one.
    const [greatest] = larger.sort((a, b) => Number(b.to) - (b.from ?? 0) - (Number(a.to) - (a.from ?? 0)));
    return greatest ? [{ id: is.id, ...greatest }] : [];
  });
  const [first] = rises;
  if (first === undefined) return undefined;
  const example = `the stock bore of ${first.id} at ${first.teeth} teeth went ${fromTo(first.from, first.to, 'mm')}`;
  const message = `Sprockets for ${shortList(rises.map(({ id }) => id))} would count as in stock with a thicker shaft: ${example}.`;
  return { at: edit.at, message, substance: { code: 'stock-bore', rises } };
}
