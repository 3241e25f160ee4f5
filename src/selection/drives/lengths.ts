import { linksForCenters, outsideDiameterMm, pitchDiameterMm } from '../../mechanics/geometry.js';
import type { SingleSections } from '../../rulebook/schemas/topic.js';
import type { Terms } from './duty-parameters.js';

/** Two sprockets for one pitch. */
export interface Pair {
  readonly pitchMm: number;
  readonly smallTeeth: number;
  readonly largeTeeth: number;
  readonly smallPitchDiameterMm: number;
  readonly largePitchDiameterMm: number;
  readonly smallOutsideDiameterMm: number;
  readonly largeOutsideDiameterMm: number;
}

export function pairOf(pitchMm: number, smallTeeth: number, largeTeeth: number): Pair {
  return {
    pitchMm,
    smallTeeth,
    largeTeeth,
    smallPitchDiameterMm: pitchDiameterMm(pitchMm, smallTeeth),
    largePitchDiameterMm: pitchDiameterMm(pitchMm, largeTeeth),
    smallOutsideDiameterMm: outsideDiameterMm(pitchMm, smallTeeth),
    largeOutsideDiameterMm: outsideDiameterMm(pitchMm, largeTeeth),
  };
}

/** The centers at which the tooth tips touch. */
export const touchingMm = (pair: Pair): number => (pair.smallOutsideDiameterMm + pair.largeOutsideDiameterMm) / 2;

/** Keeps centers that suit an even length exactly from gaining or losing two links to binary rounding. */
const ROUNDING = 1e-9;

export const evenUp = (links: number): number => 2 * Math.ceil(links / 2 - ROUNDING);
const evenDown = (links: number): number => 2 * Math.floor(links / 2 + ROUNDING);

export function linksAt(pair: Pair, centersMm: number): number {
  return linksForCenters(pair.smallTeeth, pair.largeTeeth, centersMm / pair.pitchMm);
}

function aroundWanted(pair: Pair, wantedMm: number, terms: Terms): number[] {
  const exact = linksAt(pair, wantedMm);
  const up = evenUp(exact);
  const down = evenDown(exact);
  if (up === down) return [up];
  const tooLong = up > linksAt(pair, terms.maxCentersMm) + ROUNDING;
  const lengths = tooLong || exact - down < up - exact ? [up, down] : [up];
  if (terms.allowOffsetLink) lengths.push(up - 1);
  return lengths;
}

function withinLimits(pair: Pair, terms: Terms, search: SingleSections['search']): number[] {
  const roomMm = Math.min(terms.maxCentersMm, terms.maxEnvelopeMm - touchingMm(pair));
  const usual = evenUp(linksAt(pair, search.usualCenterPitches * pair.pitchMm));
  const longest = roomMm === Infinity ? usual : evenDown(linksAt(pair, roomMm));
  const lengths = longest < usual ? [usual, longest] : [usual];
  if (!terms.pulsating) return lengths;
  return [evenDown(linksAt(pair, search.pulsatingCenterPitches * pair.pitchMm)), ...lengths];
}

/** The lengths that a candidate tries, in order. */
export function lengthsToTry(
  pair: Pair,
  wantedMm: number | undefined,
  terms: Terms,
  search: SingleSections['search'],
): number[] {
  return wantedMm === undefined ? withinLimits(pair, terms, search) : aroundWanted(pair, wantedMm, terms);
}
