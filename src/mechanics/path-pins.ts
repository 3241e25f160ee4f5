import { pitchRadiusMm, type Loop } from './path-loop.js';
import { along, bearing, FULL_TURN, polar, type Point } from './path-plane.js';

export interface LaidChain {
  readonly pins: readonly Point[];
  /** For each sprocket, an angle at which a roller sits, so that its teeth can be drawn in mesh. */
  readonly phases: readonly number[];
}

/** Lays a whole number of links on a loop. The spans take up the difference to its exact length. */
export function layChain(loop: Loop, links = Math.round(loop.exactLinks)): LaidChain {
  const { pitchMm, stations, exactLinks } = loop;
  const inMesh = stations.reduce((sum, { teethInMesh }) => sum + teethInMesh, 0);
  const linksPerMm = (links - inMesh) / ((exactLinks - inMesh) * pitchMm);
  const pins: Point[] = [];
  const lay = (from: number, count: number, pinAt: (past: number) => Point): void => {
    while (pins.length < Math.min(from + count, links)) pins.push(pinAt(pins.length - from));
  };
  let laid = 0;
  const phases = stations.map(({ wheel, turns, arriving, leaving, teethInMesh }) => {
    const angleAt = (past: number): number => bearing(wheel, arriving.to) + (turns * past * FULL_TURN) / wheel.teeth;
    const [phase, inSpan] = [angleAt(pins.length - laid), leaving.lengthMm * linksPerMm];
    lay(laid, teethInMesh, (past) => polar(wheel, pitchRadiusMm(pitchMm, wheel), angleAt(past)));
    lay(laid + teethInMesh, inSpan, (past) => along(leaving, past / inSpan));
    laid += teethInMesh + inSpan;
    return phase;
  });
  return { pins, phases };
}
