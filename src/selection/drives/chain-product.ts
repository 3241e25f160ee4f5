import type { Facts } from '../../engine/operators.js';
import { chainWidthMm } from '../../mechanics/geometry.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { FactValues } from '../../rulebook/facts/fact.js';
import type { CHAIN_FACTS, STRAND_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Product } from '../search-space.js';
import { maxBoreMm, sprocketTable, type SprocketSize } from './sprocket-sizes.js';

function strandFacts(
  { pinLengthMm, transversePitchMm, massKgPerM }: CatalogChain,
  strands: number,
): FactValues<typeof STRAND_FACTS> {
  const acrossMm = strands === 1 ? 0 : transversePitchMm;
  const known = pinLengthMm !== undefined && acrossMm !== undefined;
  return {
    strands,
    chainWidthMm: known ? chainWidthMm(pinLengthMm, acrossMm, strands) : undefined,
    massKgPerM: massKgPerM === undefined ? undefined : massKgPerM * strands,
  };
}

export interface ChainProduct extends Product {
  readonly sprocket: (teeth: number) => SprocketSize;
}

function productFrom({ catalog, drive }: Rulebook, chain: CatalogChain): ChainProduct {
  const hubTeeth = drive.coreFacts.find(({ role }) => role === 'stockHubBore')?.teeth;
  const facts: FactValues<typeof CHAIN_FACTS> = {
    chain: chain.id,
    series: chain.series,
    size: chain.size,
    pitchMm: chain.pitchMm,
    rollerMm: chain.rollerMm,
    innerWidthMm: chain.innerWidthMm,
    plateHeightMm: chain.plateHeightMm,
    strandTensileKn: chain.minTensileKn,
    strandAllowableKn: chain.allowableTensionKn,
    dripUpToMPerMin: chain.dripUpToMPerMin,
    bathUpToMPerMin: chain.bathUpToMPerMin,
  };
  return {
    id: chain.id,
    sprocket: sprocketTable(catalog, chain),
    facts: {
      ...facts,
      ...chain.columns,
      $maker: chain.maker,
      $toothForm: chain.toothForm,
      $stockHubBore: hubTeeth && maxBoreMm(catalog, chain, hubTeeth),
    },
    members: Array.from({ length: chain.maxStrands }, (_, index) => strandFacts(chain, index + 1)),
    sources: {
      ...Object.fromEntries(Object.keys(chain.columns).map((fact) => [fact, chain.sources[fact]])),
      strandRatingKw: chain.ratingSource,
      strandAllowableKn: chain.sources.allowableTension,
      strandTensileKn: chain.sources.dimensions,
    },
  };
}

const products = new WeakMap<CatalogChain, ChainProduct>();

/** The same object each time, since candidates are grouped by the identity of their product and member. */
export function chainProduct(rulebook: Rulebook, chain: CatalogChain): ChainProduct {
  const product = products.get(chain) ?? productFrom(rulebook, chain);
  products.set(chain, product);
  return product;
}

/** The member with this many strands, or none where the chain is not made with that many. */
export function withStrands({ members }: Product, strands: number): Facts[] {
  return members.filter((member) => member.strands === strands);
}
