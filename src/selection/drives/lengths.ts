import { linksForCenters } from '../../mechanics/geometry.js';
import type { SingleSections } from '../../rulebook/schemas/topic.js';
import type { DutyParameters } from './duty-parameters.js';
import { sprocketGeometry, type SprocketGeometry } from './sprocket-sizes.js';

/** Two sprockets for one pitch. */
export interface SprocketPair<Sprocket extends SprocketGeometry = SprocketGeometry> {
  readonly pitchMm: number;
  readonly small: Sprocket;
  readonly large: Sprocket;
}

export function sprocketPair(pitchMm: number, smallTeeth: number, largeTeeth: number): SprocketPair {
  return { pitchMm, small: sprocketGeometry(pitchMm, smallTeeth), large: sprocketGeometry(pitchMm, largeTeeth) };
}

/** The centers at which the tooth tips touch. */
export const touchingCentersMm = (pair: SprocketPair): number =>
  (pair.small.outsideDiameterMm + pair.large.outsideDiameterMm) / 2;

/** Keeps centers that suit an even length exactly from gaining or losing two links to binary rounding. */
const ROUNDING = 1e-9;

export const evenUp = (links: number): number => 2 * Math.ceil(links / 2 - ROUNDING);
const evenDown = (links: number): number => 2 * Math.floor(links / 2 + ROUNDING);

export function linksAt(pair: SprocketPair, centersMm: number): number {
  return linksForCenters(pair.small.teeth, pair.large.teeth, centersMm / pair.pitchMm);
}

function lengthsNear(pair: SprocketPair, wantedMm: number, duty: DutyParameters): number[] {
  const exact = linksAt(pair, wantedMm);
  const up = evenUp(exact);
  const down = evenDown(exact);
  if (up === down) return [up];
  const tooLong = up > linksAt(pair, duty.maxCentersMm) + ROUNDING;
  const lengths = tooLong || exact - down < up - exact ? [up, down] : [up];
  if (duty.allowOffsetLink) lengths.push(up - 1);
  return lengths;
}

function lengthsWithinLimits(pair: SprocketPair, duty: DutyParameters, search: SingleSections['search']): number[] {
  const roomMm = Math.min(duty.maxCentersMm, duty.maxEnvelopeMm - touchingCentersMm(pair));
  const usual = evenUp(linksAt(pair, search.usualCenterPitches * pair.pitchMm));
  const longest = roomMm === Infinity ? usual : evenDown(linksAt(pair, roomMm));
  const lengths = longest < usual ? [usual, longest] : [usual];
  if (!duty.pulsating) return lengths;
  return [evenDown(linksAt(pair, search.pulsatingCenterPitches * pair.pitchMm)), ...lengths];
}

/** The lengths that a candidate tries, in order. */
export function lengthsToTry(
  pair: SprocketPair,
  wantedMm: number | undefined,
  duty: DutyParameters,
  search: SingleSections['search'],
): number[] {
  return wantedMm === undefined ? lengthsWithinLimits(pair, duty, search) : lengthsNear(pair, wantedMm, duty);
}
