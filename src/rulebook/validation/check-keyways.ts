import type { Catalog } from '../catalog/catalog.js';
import type { KeywayBand } from '../catalog/keyways.js';
import { problemIf, type Problem } from '../problem.js';

function checkBand(band: KeywayBand, index: number, bands: readonly KeywayBand[]): Problem[] {
  const { over, upTo, width, height, hubDepth = 0, at } = band;
  const other = bands.slice(0, index).find((earlier) => earlier.over < upTo && over < earlier.upTo);
  const overlap = `Shafts over ${over} up to ${upTo} overlap those over ${other?.over} up to ${other?.upTo}, so a shaft would have two keyways.`;
  return [
    ...problemIf(over >= upTo, at, `No shaft is over ${over} and at most ${upTo}.`),
    ...problemIf(other !== undefined, at, overlap),
    ...problemIf(Math.max(width, height) >= over, at, `A key of ${width} × ${height} does not fit a shaft of ${over}.`),
    ...problemIf(
      hubDepth >= height,
      at,
      `A hub depth of ${hubDepth} leaves none of a key ${height} high in the shaft.`,
    ),
  ];
}

export const checkKeyways = ({ keyways }: Catalog): Problem[] =>
  Object.values(keyways ?? {}).flatMap((bands) => bands.flatMap(checkBand));
