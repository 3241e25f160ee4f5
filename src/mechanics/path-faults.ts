/** Whether a chain can run around sprockets in a given order at all, and which way round it then runs. */
import {
  centerLine,
  layLoop,
  pitchRadiusMm,
  spanBetween,
  spansPassing,
  tipGapMm,
  tipRadiusMm,
  wheelsOf,
  type Loop,
  type Sense,
  type Station,
  type Wheel,
} from './path-loop.js';
import { cyclicAt, bearing, cross, distanceToLine, FULL_TURN, leftOf, type Point } from './path-plane.js';

/** Sprockets are named by their indexes, and a span by that of the sprocket it leaves. */
export type Fault =
  | { readonly kind: 'overlap'; readonly sprocket: number; readonly other: number; readonly byMm: number }
  | { readonly kind: 'untouched'; readonly sprocket: number; readonly gapMm: number }
  | { readonly kind: 'through'; readonly sprocket: number; readonly span: number }
  | { readonly kind: 'crossing'; readonly span: number; readonly other: number }
  | { readonly kind: 'inside-out' }
  | { readonly kind: 'other-way' };

export type Found =
  /** `either` says that the chain could run the other way round too, on another path. */
  { readonly loop: Loop; readonly either: boolean } | { readonly faults: readonly Fault[] };

function pairsOf<T>(items: readonly T[], fault: (a: T, b: T, first: number, second: number) => Fault | false): Fault[] {
  const faults: Fault[] = [];
  items.forEach((b, second) => {
    for (let first = 0; first < second; first += 1) {
      const found = fault(cyclicAt(items, first), b, first, second);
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
export function lapsOf({ stations, sense }: Loop): number {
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
  const turns = corners.map((corner, index) => bearing(point, cyclicAt(corners, index + 1)) - bearing(point, corner));
  return turns.reduce((laps, turn) => laps + Math.round(turn / FULL_TURN), 0) !== 0;
}

/** How far a sprocket stands from the span that would join its neighbours; under zero it presses on that span. */
function standsOffMm({ pitchMm, sense, stations }: Loop, index: number): number {
  const { wheel, turns } = cyclicAt(stations, index);
  const span = spanBetween(pitchMm, cyclicAt(stations, index - 1).wheel, cyclicAt(stations, index + 1).wheel, sense);
  return (turns * leftOf(span, wheel)) / span.lengthMm - pitchRadiusMm(pitchMm, wheel);
}

type Untouched = Extract<Fault, { kind: 'untouched' }>;

/** The loops that are left without one of the sprockets that the chain has to curl around, the worst curl first. */
function loopsWithoutCurl(loop: Loop): Loop[] {
  const curl = ({ arriving, leaving, wrap }: Station): number => wrap + (cross(arriving, leaving) ? FULL_TURN : 0);
  return loop.stations
    .filter(({ wrap }, index) => loop.stations.length > 2 && wrap > Math.PI && standsOffMm(loop, index) > 0)
    .sort((a, b) => curl(b) - curl(a))
    .map((loose) =>
      layLoop(
        loop.pitchMm,
        wheelsOf(loop).filter((wheel) => wheel !== loose.wheel),
        loop.sense,
      ),
    );
}

/** The sprockets that a loop leaves out, provided that it is sound and that each stands clear on its own side of it. */
function leftOutOf(loop: Loop, wheels: readonly Wheel[]): Untouched[] {
  if (faultsOf(loop).length > 0) return [];
  const inLoop = wheelsOf(loop);
  const faults = wheels.flatMap((wheel, sprocket): Untouched[] => {
    if (inLoop.includes(wheel)) return [];
    const before = wheels.slice(0, sprocket).filter((other) => inLoop.includes(other)).length;
    const gapMm =
      distanceToLine(wheel, cyclicAt(loop.stations, before - 1).leaving) - pitchRadiusMm(loop.pitchMm, wheel);
    return [{ kind: 'untouched', sprocket, gapMm }];
  });
  const onItsSide = (wheel: Wheel): boolean => encloses(loop, wheel) !== wheel.outside;
  return faults.every(({ sprocket, gapMm }) => gapMm > 0 && onItsSide(cyclicAt(wheels, sprocket))) ? faults : [];
}

/**
 * To reach a sprocket that it does not touch, the chain would have to curl nearly all the way around it. Such
 * sprockets are taken out one by one, until a sound loop is left.
 */
function untouchedIn(loop: Loop, wheels = wheelsOf(loop)): Untouched[] {
  const shorter = loopsWithoutCurl(loop);
  const found = shorter.map((other) => leftOutOf(other, wheels)).find((faults) => faults.length > 0);
  return found ?? (shorter[0] ? untouchedIn(shorter[0], wheels) : []);
}

/** Of the faults in the two senses, those that need the smallest correction. */
function likeliestFaults(loops: readonly Loop[]): Fault[] {
  const diagnoses = loops.map((loop) => {
    const untouched = untouchedIn(loop);
    if (untouched.length > 0) return { faults: untouched, rank: 0, size: untouched.reduce((mm, f) => mm + f.gapMm, 0) };
    const faults = faultsOf(loop);
    const uncrossed = lapsOf(loop) === 1 || faults[0]?.kind === 'inside-out';
    return { faults, rank: uncrossed ? 1 : 2, size: faults.length };
  });
  return cyclicAt(
    diagnoses.sort((a, b) => a.rank - b.rank || a.size - b.size),
    0,
  ).faults;
}

/** Two lengths count as equal within this many links. */
const SAME_LENGTH = 1e-9;

/** The chain's loop, or why there is none. Where `sense` is left open and both would do, the shorter path counts. */
export function findLoop(pitchMm: number, wheels: readonly Wheel[], sense?: Sense): Found {
  const overlaps = overlapsIn(pitchMm, wheels);
  if (overlaps.length > 0) return { faults: overlaps };
  const loops = ([1, -1] as const).map((direction) => layLoop(pitchMm, wheels, direction));
  const isWanted = (loop: Loop): boolean => loop.sense === (sense ?? loop.sense);
  const sound = loops.filter((loop) => faultsOf(loop).length === 0);
  const [first, second] = sound.filter(isWanted);
  if (first === undefined) {
    const faults = likeliestFaults(loops.filter(isWanted));
    return { faults: sound.length > 0 ? [...faults, { kind: 'other-way' }] : faults };
  }
  const loop = second && second.exactLinks < first.exactLinks - SAME_LENGTH ? second : first;
  return { loop, either: second !== undefined && wheels.length > 2 };
}

/** Whether a chain can run as this loop has it. */
export function isSound(loop: Loop): boolean {
  return overlapsIn(loop.pitchMm, wheelsOf(loop)).length === 0 && faultsOf(loop).length === 0;
}
