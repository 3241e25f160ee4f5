import { pitchDiameterMm } from './geometry.js';
import {
  cyclicAt,
  bearing,
  distance,
  bisect,
  FULL_TURN,
  ORIGIN,
  polar,
  radians,
  type Outline,
  type Point,
  type Vertex,
} from './path-plane.js';
import { ansiGap, blankDiameterMm, isoGap, type ToothSpecification } from './tooth-forms.js';

/** An arc or a line that goes on from the one before without a corner. A hollow arc has a sweep below zero. */
type Piece = { readonly radius: number; readonly sweep: number } | { readonly length: number; readonly sweep: 0 };

/** From the bottom of the gap up one flank. The last arc is left long, to be cut at the tip. */
function flankOf({ form, rollerMm, teeth }: ToothSpecification): { seatRadius: number; pieces: Piece[] } {
  if (form === 'iso-606') {
    const { seatRadiusMm, seatAngleDeg, flankRadiusMm } = isoGap(rollerMm, teeth);
    const half = radians(seatAngleDeg / 2);
    const pieces = [
      { radius: seatRadiusMm, sweep: -half },
      { radius: flankRadiusMm, sweep: half },
    ];
    return { seatRadius: seatRadiusMm, pieces };
  }
  const { R, A, E, B, yz, F } = ansiGap(rollerMm, teeth);
  const pieces: Piece[] = [
    { radius: R, sweep: -radians(90 - A) },
    { radius: E, sweep: -radians(B) },
    { length: yz, sweep: 0 },
    { radius: F, sweep: radians(90 - A + B) },
  ];
  return { seatRadius: R, pieces };
}

function follow(piece: Piece, start: Point, heading: number, share: number): Point {
  const sweep = share * piece.sweep;
  const chord = 'length' in piece ? share * piece.length : 2 * piece.radius * Math.sin(Math.abs(sweep) / 2);
  return polar(start, chord, heading + sweep / 2);
}

/**
 * Half a gap, for a roller on the x axis and counterclockwise from it. The flank ends at the blank's rim, or sooner
 * where it meets the next gap's flank and the tooth comes to a point.
 */
function halfGap(toothing: ToothSpecification): Vertex[] {
  const { seatRadius, pieces } = flankOf(toothing);
  const rim = blankDiameterMm(toothing) / 2;
  const onTooth = (point: Point): boolean =>
    distance(ORIGIN, point) <= rim && bearing(ORIGIN, point) <= Math.PI / toothing.teeth;
  const vertices: Vertex[] = [];
  let point: Point = { x: pitchDiameterMm(toothing.pitchMm, toothing.teeth) / 2 - seatRadius, y: 0 };
  let heading = Math.PI / 2;
  for (const piece of pieces) {
    const reaches = (share: number): boolean => onTooth(follow(piece, point, heading, share));
    const share = reaches(1) ? 1 : bisect(reaches, 0, 1);
    vertices.push({ ...point, sweep: share * piece.sweep });
    point = follow(piece, point, heading, share);
    heading += piece.sweep;
    if (share < 1) break;
  }
  return [...vertices, { ...point, sweep: 0 }];
}

/** A narrower land than this many radians is a point. */
const POINTED = 1e-9;

/** One gap from tip to tip, and the land of the tooth that follows it. The two halves of the seat are one arc. */
function oneTooth(toothing: ToothSpecification): Vertex[] {
  const half = halfGap(toothing);
  const [rising, tip] = [half.slice(1, -1), cyclicAt(half, -1)];
  const falling = half.slice(1).map(({ x, y }, index) => ({
    x,
    y: -y,
    sweep: cyclicAt(half, index).sweep * (index === 0 ? 2 : 1),
  }));
  const land = FULL_TURN / toothing.teeth - 2 * bearing(ORIGIN, tip);
  return [...falling.reverse(), ...rising, ...(land > POINTED ? [{ ...tip, sweep: land }] : [])];
}

/** The whole sprocket, counterclockwise, with a roller's seat at the angle `phase` from its center. */
export function sprocketOutline(toothing: ToothSpecification, center: Point = ORIGIN, phase = 0): Outline {
  const tooth = oneTooth(toothing);
  const outline: Vertex[] = [];
  for (let index = 0; index < toothing.teeth; index += 1) {
    const { x: cos, y: sin } = polar(ORIGIN, 1, phase + (index * FULL_TURN) / toothing.teeth);
    for (const { x, y, sweep } of tooth) {
      outline.push({ x: center.x + x * cos - y * sin, y: center.y + x * sin + y * cos, sweep });
    }
  }
  return outline;
}
