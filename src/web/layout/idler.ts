import type { System } from '../../common/quantities/systems.js';
import { findLoop, isSound } from '../../mechanics/path-faults.js';
import { directionOf, layLoop, pitchRadiusMm, tipGapMm, wheelsOf } from '../../mechanics/path-loop.js';
import type { Loop, Wheel } from '../../mechanics/path-loop.js';
import { along, cyclicAt, bisect, polar } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { fetchJson } from '../api/client.js';
import { formatPosition, toPathRequest, type LayoutValues } from './layout-values.js';

/** These only guide the guesses at an idler's position. The rules then judge each guess. */
const TEETH_IN_MESH = 3.2;
const STEPS_ALONG_SPAN = 40;
const PLACES_TRIED = 6;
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

/** The place on one side of a span that is farthest from the other sprockets, then others spread over the free part. */
function placesOn(loop: Loop, after: number, outside: boolean): Loop[] {
  const clearanceMm = (pressed: Loop): number =>
    Math.min(...wheelsOf(loop).map((wheel) => tipGapMm(loop.pitchMm, wheel, cyclicAt(wheelsOf(pressed), after + 1))));
  const places = Array.from({ length: STEPS_ALONG_SPAN - 1 }, (_, step) => (step + 1) / STEPS_ALONG_SPAN)
    .flatMap((fraction) => pressIdler(loop, after, fraction, outside) ?? [])
    .sort((a, b) => clearanceMm(b) - clearanceMm(a));
  return places.filter((_, rank) => rank % Math.ceil(places.length / PLACES_TRIED) === 0);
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
      placesOn(loop, after, outside).map((pressed) => {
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
        return { ...layout, path, sprockets: layout.sprockets.toSpliced(after + 1, 0, idler) };
      }),
    ),
  );
}

/** Adds an idler at the first position with the fewest rejections, then the fewest warnings. Undefined without room. */
export async function withIdler(layout: LayoutValues, loop: Loop, system: System): Promise<LayoutValues | undefined> {
  const judged: { candidate: LayoutValues; rejections: number; warnings: number }[] = [];
  for (const candidate of layoutsWithIdler(layout, loop, system)) {
    // An idler cannot mend the drive, so only the geometry is judged.
    const body = toPathRequest({ ...candidate, origin: {} });
    const { findings } = await fetchJson<ChainPath>({ path: 'v1/drives/path', body });
    const count = (wanted: string): number => findings.filter(({ severity }) => severity === wanted).length;
    if (count('note') === findings.length) return candidate;
    judged.push({ candidate, rejections: count('reject'), warnings: count('warn') });
  }
  return judged.sort((a, b) => a.rejections - b.rejections || a.warnings - b.warnings)[0]?.candidate;
}
