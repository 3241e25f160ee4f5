/** Matches a price list against the part numbers of a catalog. */
import type { Catalog } from '../../rulebook/catalog/catalog.js';
import { chainPart } from '../../rulebook/catalog/part-numbers.js';
import { costOf, partNumberKey, type OrderedPart, type PriceList } from '../../rulebook/catalog/price-list.js';

/** Stands for every length in a part number that has one. */
const ANY_LINKS = 987_654_321;
const MAX_LINKS_DIGITS = 4;
const CHAIN_PARTS = ['partNumber', 'connectingLinkPartNumber', 'offsetLinkPartNumber'] as const;

type CatalogPart = OrderedPart & { readonly isRetired: boolean };

function partsOf({ chains, couplings }: Catalog): CatalogPart[] {
  const ofChains = chains.flatMap((chain) => {
    const forms = Array.from({ length: chain.maxStrands }, (_, index) => ({ strands: index + 1, links: ANY_LINKS }));
    const articles = [...(chain.articles?.values() ?? [])].flatMap((byTeeth) => [...byTeeth.values()].flat());
    const parts = [
      ...forms.flatMap((form) => CHAIN_PARTS.map((member) => chainPart(chain, member, form))),
      ...articles.map(({ partNumber }) => ({ partNumber })),
    ];
    return parts.map((part) => ({ ...part, isRetired: chain.offered === 'never' }));
  });
  return [
    ...ofChains,
    ...couplings.couplings.map(({ partNumber, availability }) => ({
      partNumber,
      isRetired: availability === 'retired',
    })),
  ];
}

/** A part number as it is, and then with each stretch of its digits taken for a number of links. */
function* readingsOf(key: string): Generator<string> {
  yield key;
  for (const { index } of key.matchAll(/\d/g)) {
    for (let end = index + 1; end <= index + MAX_LINKS_DIGITS && /\d/.test(key.charAt(end - 1)); end++) {
      yield key.slice(0, index) + ANY_LINKS + key.slice(end);
    }
  }
}

export interface CatalogMatch {
  /** The parts on offer that the list has no price for, or one in a unit that cannot measure them. */
  readonly unpriced: string[];
  /** The list's part numbers that the catalog lacks. */
  readonly unknown: string[];
}

export function matchCatalog(catalog: Catalog, list: PriceList): CatalogMatch {
  const parts = new Map<string, CatalogPart>();
  for (const part of partsOf(catalog)) if (part.partNumber) parts.set(partNumberKey(part.partNumber), part);
  const hasCutLengths = [...parts.keys()].some((key) => key.includes(String(ANY_LINKS)));
  const priced = new Set<CatalogPart>();
  const unknown: string[] = [];
  for (const [key, { partNumber = key }] of list.prices) {
    const known = (hasCutLengths ? [...readingsOf(key)] : [key]).flatMap((reading) => parts.get(reading) ?? []);
    if (known.length === 0) unknown.push(partNumber);
    for (const part of known) if (costOf(list, { ...part, partNumber }) !== undefined) priced.add(part);
  }
  const unpriced = [...parts.values()].filter((part) => !part.isRetired && !priced.has(part));
  return { unpriced: unpriced.map(({ partNumber = '' }) => partNumber.replace(`${ANY_LINKS}`, '{links}')), unknown };
}
