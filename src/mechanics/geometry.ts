/** Geometry of a chain on two sprockets. Lengths "in pitches" are multiples of the chain's pitch. */

const cot = (angle: number): number => 1 / Math.tan(angle);

export function pitchDiameterMm(pitchMm: number, teeth: number): number {
  return pitchMm / Math.sin(Math.PI / teeth);
}

/** Over the tooth tips, for the ANSI tooth form, whose tips stand 0.3 pitches above the chord on each side. */
export function outsideDiameterMm(pitchMm: number, teeth: number): number {
  return pitchMm * (0.6 + cot(Math.PI / teeth));
}

/** The largest hub that the link plates clear (Tsubaki). */
export function largestHubMm(pitchMm: number, teeth: number, clearanceMm: number): number {
  return pitchMm * (cot(Math.PI / teeth) - 1) - clearanceMm;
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
  const freeLinks = 2 * links - smallTeeth - largeTeeth;
  const discriminant = freeLinks ** 2 - (8 * (largeTeeth - smallTeeth) ** 2) / Math.PI ** 2;
  return freeLinks > 0 && discriminant >= 0 ? (freeLinks + Math.sqrt(discriminant)) / 8 : undefined;
}

/** Arc of contact on the small sprocket. Undefined where one pitch circle lies inside the other. */
export function wrapAngleDeg(smallDiameterMm: number, largeDiameterMm: number, centersMm: number): number | undefined {
  const sine = (largeDiameterMm - smallDiameterMm) / (2 * centersMm);
  return sine < 1 ? 180 - (360 / Math.PI) * Math.asin(sine) : undefined;
}

/** How much the chain's speed varies as the sprocket's polygon turns. */
export function chordalVariationPercent(smallTeeth: number): number {
  return 100 * (1 - Math.cos(Math.PI / smallTeeth));
}

export function chainWidthMm(pinLengthMm: number, transversePitchMm: number, strands: number): number {
  return pinLengthMm + (strands - 1) * transversePitchMm;
}
