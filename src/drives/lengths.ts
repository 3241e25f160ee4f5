import type { Facts } from '../engine/ask-engine.js';
import {
  centersForLinks,
  linksForCenters,
  outsideDiameterMm,
  pitchDiameterMm,
  wrapAngleDeg,
} from '../mechanics/geometry.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import type { LENGTH_FACTS } from '../rulebook/facts/drive-facts.js';
import type { SingleSections } from '../rulebook/schemas/topic.js';
import type { Terms } from './terms.js';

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

/** The gap between the tips counts at the wanted centers too, where those are the shorter. */
export function lengthFacts(pair: Pair, links: number, wantedMm = Infinity): Layer<typeof LENGTH_FACTS> {
  const centerPitches = centersForLinks(pair.smallTeeth, pair.largeTeeth, links);
  const centersMm = centerPitches === undefined ? undefined : centerPitches * pair.pitchMm;
  const spans = centersMm !== undefined;
  return {
    links,
    offsetLink: links % 2 === 1,
    chainLengthM: (links * pair.pitchMm) / 1000,
    centerDistanceMm: centersMm,
    centerPitches,
    wrapAngleDeg: spans ? wrapAngleDeg(pair.smallPitchDiameterMm, pair.largePitchDiameterMm, centersMm) : undefined,
    envelopeMm: spans ? touchingMm(pair) + centersMm : undefined,
    tipGapPitches: spans ? (Math.min(centersMm, wantedMm) - touchingMm(pair)) / pair.pitchMm : undefined,
  };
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
): Facts[] {
  const lengths = wantedMm === undefined ? withinLimits(pair, terms, search) : aroundWanted(pair, wantedMm, terms);
  return lengths.map((links) => lengthFacts(pair, links, wantedMm));
}
