/** Geometry of a chain on two sprockets. Lengths "in pitches" are multiples of the chain's pitch. */

import { byTeeth } from './remember.js';

/** Of half the angle between two teeth. */
const sine = byTeeth((teeth) => Math.sin(Math.PI / teeth));
const cosine = byTeeth((teeth) => Math.cos(Math.PI / teeth));
const cotangent = byTeeth((teeth) => 1 / Math.tan(Math.PI / teeth));

export function pitchDiameterMm(pitchMm: number, teeth: number): number {
  return pitchMm / sine(teeth);
}

/** Over the tooth tips, for the ANSI tooth form, whose tips stand 0.3 pitches above the chord on each side. */
export function outsideDiameterMm(pitchMm: number, teeth: number): number {
  return pitchMm * (0.6 + cotangent(teeth));
}

/** The largest hub that the link plates clear (Tsubaki). */
export function largestHubMm(pitchMm: number, teeth: number, clearanceMm: number): number {
  return pitchMm * (cotangent(teeth) - 1) - clearanceMm;
}

/**
 * Links for centers in pitches, not rounded. Where the sprockets overlap deeply the formula turns around and
 * grows again, so shorter centers give the length at that turning point.
 */
export function linksForCenters(smallTeeth: number, largeTeeth: number, centerPitches: number): number {
  const spread = Math.abs(largeTeeth - smallTeeth) / (2 * Math.PI);
  const centers = Math.max(centerPitches, spread / Math.SQRT2);
  return (smallTeeth + largeTeeth) / 2 + (centers > 0 ? 2 * centers + spread ** 2 / centers : 0);
}

/** Centers in pitches. Undefined where the chain is too short to close around the sprockets. */
export function centersForLinks(smallTeeth: number, largeTeeth: number, links: number): number | undefined {
  const slack = 2 * links - smallTeeth - largeTeeth;
  const discriminant = slack ** 2 - (8 * (largeTeeth - smallTeeth) ** 2) / Math.PI ** 2;
  return slack > 0 && discriminant >= 0 ? (slack + Math.sqrt(discriminant)) / 8 : undefined;
}

/** Arc of contact on the small sprocket. Undefined where one pitch circle lies inside the other. */
export function wrapAngleDeg(smallDiameterMm: number, largeDiameterMm: number, centersMm: number): number | undefined {
  const lean = (largeDiameterMm - smallDiameterMm) / (2 * centersMm);
  return lean < 1 ? 180 - (360 / Math.PI) * Math.asin(lean) : undefined;
}

/** How much the chain's speed varies as the sprocket's polygon turns. */
export function chordalVariationPercent(smallTeeth: number): number {
  return 100 * (1 - cosine(smallTeeth));
}

export function chainWidthMm(pinLengthMm: number, transversePitchMm: number, strands: number): number {
  return pinLengthMm + (strands - 1) * transversePitchMm;
}
