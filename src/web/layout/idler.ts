import type { System } from '../../common/quantities/systems.js';
import { findLoop, isSound } from '../../mechanics/path-faults.js';
import { directionOf, layLoop, pitchRadiusMm, wheelsOf, type Loop, type Wheel } from '../../mechanics/path-loop.js';
import { along, cyclicAt, bisect, polar } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { fetchJson } from '../api/client.js';
import { formatPosition, toPathRequest, type LayoutValues } from './layout-values.js';

/** These only guide the first guess at an idler's position. The rules then judge each guess. */
const TEETH_IN_MESH = 3.2;
const SPAN_FRACTIONS = [0.5, 0.7, 0.8, 0.3];
const SPANS_TRIED = 2;

/** Presses an idler into the span that leaves sprocket `after`. Undefined if no chain can run that way. */
function pressIdler(loop: Loop, after: number, fraction: number, outside: boolean): Loop | undefined {
  const { pitchMm, sense, stations } = loop;
  const wheels = wheelsOf(loop);
  const { leaving } = cyclicAt(stations, after);
  const idler: Wheel = { ...along(leaving, fraction), teeth: Math.min(...wheels.map(({ teeth }) => teeth)), outside };
  const inward = leaving.heading + ((outside ? sense : -sense) * Math.PI) / 2;
  const loopAt = (depthMm: number): Loop => {
    const center = polar(idler, depthMm - pitchRadiusMm(pitchMm, idler), inward);
    return layLoop(pitchMm, wheels.toSpliced(after + 1, 0, { ...idler, ...center }), sense);
  };
  const tooShallow = (depthMm: number): boolean =>
    cyclicAt(loopAt(depthMm).stations, after + 1).teethInMesh < TEETH_IN_MESH;
  const pressed = loopAt(bisect(tooShallow, 0, leaving.lengthMm));
  return isSound(pressed) ? pressed : undefined;
}

/**
 * Lists the positions to try: the longest spans first, then the lower one, and outside the loop before inside, since
 * that adds wrap.
 */
function layoutsWithIdler(layout: LayoutValues, loop: Loop, system: System): LayoutValues[] {
  const spans = loop.stations
    .map(({ leaving }, after) => ({ after, length: Math.round(leaving.lengthMm), height: along(leaving, 0.5).y }))
    .sort((a, b) => b.length - a.length || a.height - b.height);
  return spans.slice(0, SPANS_TRIED).flatMap(({ after }) =>
    [true, false].flatMap((outside) =>
      SPAN_FRACTIONS.flatMap((fraction) => {
        const pressed = pressIdler(loop, after, fraction, outside);
        if (pressed === undefined) return [];
        const wheels = wheelsOf(pressed);
        const wheel = cyclicAt(wheels, after + 1);
        const idler = {
          ...formatPosition(wheel, system),
          teeth: `${wheel.teeth}`,
          side: outside ? 'outside' : 'inside',
          slides: 'true',
        };
        const found = findLoop(loop.pitchMm, wheels);
        const isAmbiguous = 'loop' in found && found.either;
        const path = { ...layout.path, links: '', ...(isAmbiguous && { direction: directionOf(loop.sense) }) };
        return [{ path, sprockets: layout.sprockets.toSpliced(after + 1, 0, idler) }];
      }),
    ),
  );
}

/** Adds an idler at the first position that the rules accept, or else the first tried. Undefined without room. */
export async function withIdler(layout: LayoutValues, loop: Loop, system: System): Promise<LayoutValues | undefined> {
  const layouts = layoutsWithIdler(layout, loop, system);
  for (const candidate of layouts) {
    const { findings } = await fetchJson<ChainPath>({ path: 'v1/drives/path', body: toPathRequest(candidate) });
    if (findings.every(({ severity }) => severity === 'note')) return candidate;
  }
  return layouts[0];
}
