import { findLoop, isSound } from '../../mechanics/path-faults.js';
import { directionOf, layLoop, pitchRadiusMm, wheelsOf, type Loop, type Wheel } from '../../mechanics/path-loop.js';
import { along, around, edgeOf, polar } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import type { System } from '../../common/quantities/systems.js';
import { ask } from '../api/client.js';
import { pathRequestOf, placeValues, type Sketch } from './layout-values.js';

/** These only guide the first guess at an idler's position. The rules then judge each guess. */
const TEETH_IN_MESH = 3.2;
const SHARES_OF_THE_SPAN = [0.5, 0.7, 0.8, 0.3];
const SPANS_TRIED = 2;

/** Presses an idler into the span that leaves sprocket `after`. Undefined if no chain can run that way. */
function pressedIn(loop: Loop, after: number, share: number, outside: boolean): Loop | undefined {
  const { pitchMm, sense, stations } = loop;
  const wheels = wheelsOf(loop);
  const { leaving } = around(stations, after);
  const idler: Wheel = { ...along(leaving, share), teeth: Math.min(...wheels.map(({ teeth }) => teeth)), outside };
  const inward = leaving.heading + ((outside ? sense : -sense) * Math.PI) / 2;
  const at = (depthMm: number): Loop => {
    const center = polar(idler, depthMm - pitchRadiusMm(pitchMm, idler), inward);
    return layLoop(pitchMm, wheels.toSpliced(after + 1, 0, { ...idler, ...center }), sense);
  };
  const tooLight = (depthMm: number): boolean => around(at(depthMm).stations, after + 1).teethInMesh < TEETH_IN_MESH;
  const pressed = at(edgeOf(tooLight, 0, leaving.lengthMm));
  return isSound(pressed) ? pressed : undefined;
}

/**
 * Lists the positions to try: the longest spans first, then the lower one, and outside the loop before inside, since
 * that adds wrap.
 */
function sketchesWithIdler(sketch: Sketch, loop: Loop, shown: System): Sketch[] {
  const spans = loop.stations
    .map(({ leaving }, after) => ({ after, length: Math.round(leaving.lengthMm), height: along(leaving, 0.5).y }))
    .sort((a, b) => b.length - a.length || a.height - b.height);
  return spans.slice(0, SPANS_TRIED).flatMap(({ after }) =>
    [true, false].flatMap((outside) =>
      SHARES_OF_THE_SPAN.flatMap((share) => {
        const pressed = pressedIn(loop, after, share, outside);
        if (pressed === undefined) return [];
        const wheels = wheelsOf(pressed);
        const wheel = around(wheels, after + 1);
        const idler = {
          ...placeValues(wheel, shown),
          teeth: `${wheel.teeth}`,
          side: outside ? 'outside' : 'inside',
          slides: 'true',
        };
        const found = findLoop(loop.pitchMm, wheels);
        const open = 'loop' in found && found.either;
        const path = { ...sketch.path, links: '', ...(open && { direction: directionOf(loop.sense) }) };
        return [{ path, sprockets: sketch.sprockets.toSpliced(after + 1, 0, idler) }];
      }),
    ),
  );
}

/**
 * Adds an idler at the first position that the rules accept, or else at the first tried. Undefined if there is no room.
 */
export async function withIdler(sketch: Sketch, loop: Loop, shown: System): Promise<Sketch | undefined> {
  const sketches = sketchesWithIdler(sketch, loop, shown);
  for (const one of sketches) {
    const { findings } = await ask<ChainPath>({ path: 'v1/drives/path', body: pathRequestOf(one) });
    if (findings.every(({ severity }) => severity === 'note')) return one;
  }
  return sketches[0];
}
