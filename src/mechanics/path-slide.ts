/** One sprocket of a loop slides along a line, and the others stay. */
import { isSound, lapsOf } from './path-faults.js';
import { layLoop, pitchRadiusMm, wheelsOf, type Loop } from './path-loop.js';
import { cyclicAt, bisect, polar } from './path-plane.js';

export interface Slide {
  /** The index of the sprocket. */
  readonly sprocket: number;
  /** The direction of the line, in radians. */
  readonly angle: number;
}

export interface SlidePosition {
  /** Along the line's direction; under zero it is against it. */
  readonly movedMm: number;
  readonly loop: Loop;
}

/** The direction in which this sprocket tightens the chain soonest: toward the middle of its wrap. */
export function tighteningAngle({ stations }: Loop, sprocket: number): number {
  const { arriving, turns, wrap } = cyclicAt(stations, sprocket);
  return arriving.heading + (turns * (wrap - Math.PI)) / 2;
}

/** Bounds the work on a layout that is kilometres long. */
const MAX_STEPS = 100;
/** A path this many links off the chain's length is taut. */
const TAUT_TOLERANCE_LINKS = 1e-7;

function slideOneWay(start: Loop, { sprocket, angle }: Slide, links: number, way: 1 | -1): SlidePosition | undefined {
  const { pitchMm, sense } = start;
  const wheels = wheelsOf(start);
  const wheel = cyclicAt(wheels, sprocket);
  const at = (mm: number): Loop =>
    layLoop(pitchMm, wheels.with(sprocket, { ...wheel, ...polar(wheel, mm, angle) }), sense);
  const isSlack = links > start.exactLinks;
  const isBeforeTaut = (loop: Loop): boolean => links > loop.exactLinks === isSlack && lapsOf(loop) === 1;
  // No sprocket can move further than this and stay in a loop of either length.
  const furthestMm = (Math.max(links, start.exactLinks) * pitchMm) / 2;
  // Short steps keep the sprocket from being carried over another.
  const stepMm = Math.max(pitchRadiusMm(pitchMm, wheel), furthestMm / MAX_STEPS);
  for (let mm = 0; mm < furthestMm; mm += stepMm) {
    const next = at(way * (mm + stepMm));
    if (isBeforeTaut(next) && isSound(next)) continue;
    const movedMm = bisect((tried) => isBeforeTaut(at(tried)), way * mm, way * (mm + stepMm));
    const loop = at(movedMm);
    return Math.abs(loop.exactLinks - links) < TAUT_TOLERANCE_LINKS && isSound(loop) ? { movedMm, loop } : undefined;
  }
  return undefined;
}

/** The shortest move at which the path is this long. Undefined where the path becomes impossible first. */
export function slideTo(loop: Loop, slide: Slide, links: number): SlidePosition | undefined {
  if (Math.abs(loop.exactLinks - links) < TAUT_TOLERANCE_LINKS) return { movedMm: 0, loop };
  const [ahead, back] = [slideOneWay(loop, slide, links, 1), slideOneWay(loop, slide, links, -1)];
  return ahead && back && -back.movedMm < ahead.movedMm - TAUT_TOLERANCE_LINKS ? back : (ahead ?? back);
}
