import { evenUp } from '../drives/lengths.js';
import { linksForCenters } from '../../mechanics/geometry.js';
import { pitchRadiusMm, spansPassing, tipGapMm, type Loop } from '../../mechanics/path-loop.js';
import { cyclicAt, degrees, distance, distanceToLine } from '../../mechanics/path-plane.js';
import { slideTo, tighteningAngle, type SlidePosition } from '../../mechanics/path-slide.js';
import type { FactValues } from '../../rulebook/facts/fact.js';
import type { LOOP_FACTS, STATION_FACTS } from '../../rulebook/facts/path-facts.js';
import type { PathInput } from './read-path.js';

/** Coordinates that are copied from an answer have been rounded, and must not cost two more links for it. */
export const ROUNDING_ALLOWANCE_LINKS = 1e-3;

/**
 * Two sprockets are counted by the formula that a selection uses, which is a little shorter than the true path.
 * Otherwise the centers of every selected drive would here need two links more than it was given.
 */
function linksNeeded({ stations, pitchMm, exactLinks }: Loop): number {
  const [a, b] = [cyclicAt(stations, 0).wheel, cyclicAt(stations, 1).wheel];
  const counted = stations.length > 2 ? exactLinks : linksForCenters(a.teeth, b.teeth, distance(a, b) / pitchMm);
  return counted - ROUNDING_ALLOWANCE_LINKS;
}

export const linksOf = ({ links }: PathInput, loop: Loop): number => links ?? evenUp(linksNeeded(loop));

export function loopFacts(
  { chain, strands, sprockets }: PathInput,
  loop: Loop,
  links: number,
): FactValues<typeof LOOP_FACTS> {
  const chainLengthM = (links * chain.pitchMm) / 1000;
  return {
    chain: chain.id,
    series: chain.series,
    pitchMm: chain.pitchMm,
    plateHeightMm: chain.plateHeightMm,
    strands,
    sprocketCount: sprockets.length,
    adjustable: sprockets.some(({ slide }) => slide !== undefined),
    exactLinks: loop.exactLinks,
    links,
    offsetLink: links % 2 === 1,
    spareLinks: Math.round(1e6 * (links - loop.exactLinks)) / 1e6 + 0,
    tooShort: links < linksNeeded(loop),
    chainLengthM,
    chainMassKg: chain.massKgPerM && chain.massKgPerM * strands * chainLengthM,
  };
}

export interface Travel {
  /** The line's direction, in radians. */
  readonly angle: number;
  readonly taut: SlidePosition | undefined;
  /** Measured from the taut position. */
  readonly takeUp: SlidePosition | undefined;
}

/** For each sprocket that slides: where it goes while the others stay. */
export function travelsOf(layout: PathInput, loop: Loop, links: number, takeUpLinks?: number): (Travel | undefined)[] {
  return layout.sprockets.map(({ slide }, sprocket) => {
    if (slide === undefined) return undefined;
    const line = { sprocket, angle: slide === true ? tighteningAngle(loop, sprocket) : slide };
    const taut = slideTo(loop, line, links);
    const takeUp = taut && takeUpLinks !== undefined ? slideTo(taut.loop, line, links + takeUpLinks) : undefined;
    return { angle: line.angle, taut, takeUp };
  });
}

export function stationFacts(loop: Loop, index: number, travel: Travel | undefined): FactValues<typeof STATION_FACTS> {
  const { stations, pitchMm } = loop;
  const station = cyclicAt(stations, index);
  const { wheel, leaving } = station;
  // Each pair counts at its later sprocket, so that it is named once.
  const gapsMm = stations.slice(0, index).map((other) => tipGapMm(pitchMm, wheel, other.wheel));
  const passingMm = spansPassing(loop, station).map(({ span }) => distanceToLine(wheel, span));
  return {
    sprocket: index + 1,
    driver: index === 0,
    outside: wheel.outside,
    teeth: wheel.teeth,
    wrapAngleDeg: degrees(station.wrap),
    teethInMesh: station.teethInMesh,
    nearestSprocket: index > 0 ? gapsMm.indexOf(Math.min(...gapsMm)) + 1 : undefined,
    tipGapPitches: index > 0 ? Math.min(...gapsMm) / pitchMm : undefined,
    passingGapMm: passingMm.length > 0 ? Math.min(...passingMm) - pitchRadiusMm(pitchMm, wheel) : undefined,
    nextSprocket: ((index + 1) % stations.length) + 1,
    spanMm: leaving.lengthMm,
    spanPitches: leaving.lengthMm / pitchMm,
    slides: travel !== undefined,
    reachesTaut: travel && travel.taut !== undefined,
    reachesTakeUp: travel && travel.takeUp !== undefined,
  };
}
