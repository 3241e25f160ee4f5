import { chordalVariationPercent, largestHubMm, outsideDiameterMm, pitchDiameterMm } from '../../mechanics/geometry.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';

export interface SprocketGeometry {
  readonly teeth: number;
  readonly pitchDiameterMm: number;
  readonly outsideDiameterMm: number;
  readonly chordalVariationPercent: number;
}

/** A sprocket for one chain of the catalog. */
export interface SprocketSize extends SprocketGeometry {
  readonly maxBoreMm: number;
  readonly inStock: boolean;
}

export function sprocketGeometry(pitchMm: number, teeth: number): SprocketGeometry {
  return {
    teeth,
    pitchDiameterMm: pitchDiameterMm(pitchMm, teeth),
    outsideDiameterMm: outsideDiameterMm(pitchMm, teeth),
    chordalVariationPercent: chordalVariationPercent(teeth),
  };
}

export function maxBoreMm({ sprockets: { bore } }: Catalog, chain: CatalogChain, teeth: number): number {
  return chain.boresMm.get(teeth) ?? largestHubMm(chain.pitchMm, teeth, bore.hubClearanceMm) / bore.hubPerBore;
}

/** An extreme ratio asks for tooth counts that no sprocket has. Those are not kept, so the table stays small. */
const MAX_LISTED_TEETH = 250;

/** A chain's table of sprockets by tooth count, filled in as sizes are asked for. */
export function sprocketTable(catalog: Catalog, chain: CatalogChain): (teeth: number) => SprocketSize {
  const table: SprocketSize[] = [];
  const sizeOf = (teeth: number): SprocketSize =>
    Object.assign(sprocketGeometry(chain.pitchMm, teeth), {
      maxBoreMm: maxBoreMm(catalog, chain, teeth),
      inStock: chain.stockTeeth.has(teeth),
    });
  return (teeth) => (teeth <= MAX_LISTED_TEETH ? (table[teeth] ??= sizeOf(teeth)) : sizeOf(teeth));
}
