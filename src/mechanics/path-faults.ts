/** Whether a chain can run around sprockets in a given order at all, and which way round it then runs. */
import {
  centerLine,
  layLoop,
  pitchRadiusMm,
  spanBetween,
  spansPassing,
  tipGapMm,
  tipRadiusMm,
  type Loop,
  type Sense,
  type Station,
  type Wheel,
} from './path-loop.js';
import { around, bearing, cross, distanceToLine, FULL_TURN, leftOf, type Point } from './path-plane.js';

/** Sprockets are named by their indexes, and a span by that of the sprocket it leaves. */
export type Fault =
  | { readonly kind: 'overlap'; readonly sprocket: number; readonly other: number; readonly byMm: number }
  | { readonly kind: 'untouched'; readonly sprocket: number; readonly gapMm: number }
  | { readonly kind: 'through'; readonly sprocket: number; readonly span: number }
  | { readonly kind: 'crossing'; readonly span: number; readonly other: number }
  | { readonly kind: 'inside-out' };

export type Found =
  /** `either` says that the chain could run the other way round too, on another path. */
  { readonly loop: Loop; readonly either: boolean } | { readonly faults: readonly Fault[] };

function pairsOf<T>(items: readonly T[], fault: (a: T, b: T, first: number, second: number) => Fault | false): Fault[] {
  const faults: Fault[] = [];
  items.forEach((b, second) => {
    for (let first = 0; first < second; first += 1) {
      const found = fault(around(items, first), b, first, second);
      if (found) faults.push(found);
    }
  });
  return faults;
}

function overlapsIn(pitchMm: number, wheels: readonly Wheel[]): Fault[] {
  return pairsOf(wheels, (a, b, other, sprocket) => {
    const byMm = -tipGapMm(pitchMm, a, b);
    return byMm >= 0 && { kind: 'overlap', sprocket, other, byMm };
  });
}

/** How often the chain turns around in one lap. A loop that does not cross itself turns once, in its own sense. */
function lapsOf({ stations, sense }: Loop): number {
  return Math.round(stations.reduce((sum, { turns, wrap }) => sum + sense * turns * wrap, 0) / FULL_TURN);
}

function faultsOf(loop: Loop): Fault[] {
  const { stations, pitchMm } = loop;
  const faults = [
    ...stations.flatMap((station, sprocket) =>
      spansPassing(loop, station)
        .filter(({ span }) => distanceToLine(station.wheel, span) < tipRadiusMm(pitchMm, station.wheel))
        .map(({ index }): Fault => ({ kind: 'through', sprocket, span: index })),
    ),
    ...pairsOf(stations, (a, b, span, other) => cross(a.leaving, b.leaving) && { kind: 'crossing', span, other }),
  ];
  return faults.length === 0 && lapsOf(loop) !== 1 ? [{ kind: 'inside-out' }] : faults;
}

/** For a point that lies in none of the loop's sprockets, so that chords can stand for the arcs. */
function encloses(loop: Loop, point: Point): boolean {
  const corners = centerLine(loop);
  const turns = corners.map((corner, index) => bearing(point, around(corners, index + 1)) - bearing(point, corner));
  return turns.reduce((laps, turn) => laps + Math.round(turn / FULL_TURN), 0) !== 0;
}

/** How far a sprocket stands from the span that would join its neighbours; under zero it presses on that span. */
function standsOffMm({ pitchMm, sense, stations }: Loop, index: number): number {
  const { wheel, turns } = around(stations, index);
  const span = spanBetween(pitchMm, around(stations, index - 1).wheel, around(stations, index + 1).wheel, sense);
  return (turns * leftOf(span, wheel)) / span.lengthMm - pitchRadiusMm(pitchMm, wheel);
}

/**
 * To reach a sprocket that it does not touch, the chain would have to curl nearly all the way around it. Such
 * sprockets are taken out one by one; they are the fault if a sound loop is left, and each lies on its own side of it.
 */
function untouchedIn(whole: Loop): Extract<Fault, { kind: 'untouched' }>[] {
  const { pitchMm, sense } = whole;
  const wheels = whole.stations.map(({ wheel }) => wheel);
  const curl = ({ arriving, leaving, wrap }: Station): number => wrap + (cross(arriving, leaving) ? FULL_TURN : 0);
  let [loop, kept] = [whole, wheels];
  while (faultsOf(loop).length > 0) {
    const loose = loop.stations.filter(({ wrap }, index) => wrap > Math.PI && standsOffMm(loop, index) > 0);
    const [worst] = loose.sort((a, b) => curl(b) - curl(a));
    if (worst === undefined || kept.length === 2) return [];
    kept = kept.filter((wheel) => wheel !== worst.wheel);
    loop = layLoop(pitchMm, kept, sense);
  }
  const faults = wheels.flatMap((wheel, sprocket) => {
    if (kept.includes(wheel)) return [];
    const before = wheels.slice(0, sprocket).filter((one) => kept.includes(one)).length;
    const gapMm = distanceToLine(wheel, around(loop.stations, before - 1).leaving) - pitchRadiusMm(pitchMm, wheel);
    return [{ kind: 'untouched', sprocket, gapMm } as const];
  });
  const onItsSide = (wheel: Wheel): boolean => encloses(loop, wheel) !== wheel.outside;
  return faults.every(({ sprocket, gapMm }) => gapMm > 0 && onItsSide(around(wheels, sprocket))) ? faults : [];
}

/** Of the faults in the two senses, those that ask for the least change. */
function likeliestFaults(loops: readonly Loop[]): Fault[] {
  const readings = loops.map((loop) => {
    const untouched = untouchedIn(loop);
    if (untouched.length > 0) return { faults: untouched, rank: 0, size: untouched.reduce((mm, f) => mm + f.gapMm, 0) };
    const faults = faultsOf(loop);
    const uncrossed = lapsOf(loop) === 1 || faults[0]?.kind === 'inside-out';
    return { faults, rank: uncrossed ? 1 : 2, size: faults.length };
  });
  return around(
    readings.sort((a, b) => a.rank - b.rank || a.size - b.size),
    0,
  ).faults;
}

/** Two lengths closer than this many links are one. */
const SAME_LENGTH = 1e-9;

/** The chain's loop, or why there is none. Where `sense` is left open and both would do, the shorter path counts. */
export function findLoop(pitchMm: number, wheels: readonly Wheel[], sense?: Sense): Found {
  const overlaps = overlapsIn(pitchMm, wheels);
  if (overlaps.length > 0) return { faults: overlaps };
  const loops = (sense === undefined ? ([1, -1] as const) : [sense]).map((one) => layLoop(pitchMm, wheels, one));
  const [first, second] = loops.filter((loop) => faultsOf(loop).length === 0);
  if (first === undefined) return { faults: likeliestFaults(loops) };
  const loop = second && second.exactLinks < first.exactLinks - SAME_LENGTH ? second : first;
  return { loop, either: second !== undefined && wheels.length > 2 };
}

/** Whether a chain can run as this loop has it. */
export function isSound(loop: Loop): boolean {
  const wheels = loop.stations.map(({ wheel }) => wheel);
  return overlapsIn(loop.pitchMm, wheels).length === 0 && faultsOf(loop).length === 0;
}
