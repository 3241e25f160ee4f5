/** A chain around several sprockets: common tangents of the pitch circles, and the arcs between them. */
import { outsideDiameterMm, pitchDiameterMm } from './geometry.js';
import { cyclicAt, bearing, distance, FULL_TURN, polar, type Line, type Outline, type Point } from './path-plane.js';

/** A sprocket in its place. */
export interface Wheel extends Point {
  readonly teeth: number;
  /** It presses on the chain from outside the loop, and so turns the other way. */
  readonly outside: boolean;
}

/** The way that the chain runs around the loop: 1 is counterclockwise. */
export type Sense = 1 | -1;

export const directionOf = (sense: Sense): 'clockwise' | 'counterclockwise' =>
  sense > 0 ? 'counterclockwise' : 'clockwise';

export const senseOf = (direction: unknown): Sense | undefined =>
  ([1, -1] as const).find((sense) => directionOf(sense) === direction);

export interface Span extends Line {
  readonly lengthMm: number;
  readonly heading: number;
}

/** A sprocket with the chain on it. */
export interface Station {
  readonly wheel: Wheel;
  readonly turns: Sense;
  readonly arriving: Span;
  readonly leaving: Span;
  /** In radians. */
  readonly wrap: number;
  readonly teethInMesh: number;
}

export interface Loop {
  readonly pitchMm: number;
  readonly sense: Sense;
  readonly stations: readonly Station[];
  readonly exactLinks: number;
}

export const wheelsOf = ({ stations }: Loop): Wheel[] => stations.map(({ wheel }) => wheel);

export const pitchRadiusMm = (pitchMm: number, { teeth }: Wheel): number => pitchDiameterMm(pitchMm, teeth) / 2;
export const tipRadiusMm = (pitchMm: number, { teeth }: Wheel): number => outsideDiameterMm(pitchMm, teeth) / 2;

/** Under zero the teeth overlap. */
export function tipGapMm(pitchMm: number, a: Wheel, b: Wheel): number {
  return distance(a, b) - tipRadiusMm(pitchMm, a) - tipRadiusMm(pitchMm, b);
}

const turnOf = ({ outside }: Wheel, sense: Sense): Sense => (outside ? -sense : sense) as Sense;

/** The span between two sprockets D apart is √(D² − (r2 − r1)²) long, where a radius to the chain's right is negative. */
export function spanBetween(pitchMm: number, from: Wheel, to: Wheel, sense: Sense): Span {
  const radiusOf = (wheel: Wheel): number => turnOf(wheel, sense) * pitchRadiusMm(pitchMm, wheel);
  const [first, second, apart] = [radiusOf(from), radiusOf(to), distance(from, to)];
  const heading = bearing(from, to) - Math.asin((second - first) / apart);
  return {
    from: polar(from, first, heading - Math.PI / 2),
    to: polar(to, second, heading - Math.PI / 2),
    lengthMm: Math.sqrt(apart ** 2 - (second - first) ** 2),
    heading,
  };
}

/** Keeps a chain that only grazes a sprocket from going all the way around it through rounding error. */
const GRAZING = 1e-9;

/**
 * Links = the spans' sum / P + the sum of z × wrap / 360°. This gives a length for any sprockets whose pitch circles
 * stand apart, also where no chain could run so; `findLoop` tells the two apart.
 */
export function layLoop(pitchMm: number, wheels: readonly Wheel[], sense: Sense): Loop {
  const spans = wheels.map((wheel, index) => spanBetween(pitchMm, wheel, cyclicAt(wheels, index + 1), sense));
  const stations = wheels.map((wheel, index): Station => {
    const [arriving, leaving, turns] = [cyclicAt(spans, index - 1), cyclicAt(spans, index), turnOf(wheel, sense)];
    const turn = turns * (leaving.heading - arriving.heading);
    const wrap = Math.max(turn - FULL_TURN * Math.floor((turn + GRAZING) / FULL_TURN), 0);
    return { wheel, turns, arriving, leaving, wrap, teethInMesh: (wheel.teeth * wrap) / FULL_TURN };
  });
  const exactLinks = stations.reduce(
    (sum, { leaving, teethInMesh }) => sum + leaving.lengthMm / pitchMm + teethInMesh,
    0,
  );
  return { pitchMm, sense, stations, exactLinks };
}

/** The spans that neither start nor end on this sprocket, each by the index of the sprocket that it leaves. */
export function spansPassing({ stations }: Loop, { arriving, leaving }: Station): { index: number; span: Span }[] {
  return stations
    .map((station, index) => ({ index, span: station.leaving }))
    .filter(({ span }) => span !== arriving && span !== leaving);
}

/** The line through the chain's pins, taken as arcs on the pitch circles. */
export function centerLine({ stations }: Loop): Outline {
  return stations.flatMap(({ arriving, leaving, turns, wrap }) => [
    ...(wrap > GRAZING ? [{ ...arriving.to, sweep: turns * wrap }] : []),
    { ...leaving.from, sweep: 0 },
  ]);
}
