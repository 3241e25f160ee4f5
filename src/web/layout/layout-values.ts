import type { DriveAsPath } from '../../mechanics/path-of-drive.js';
import type { Point } from '../../mechanics/path-plane.js';
import { valueIn, type System } from '../../common/quantities/systems.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { valuesOf } from '../select/duty-values.js';
import { linkTo, type Values } from '../state/route.js';

/** The text of the layout form. In the URL, the x of the second sprocket is the parameter `2.x`. */
export interface Sketch {
  readonly path: Values;
  readonly sprockets: readonly Values[];
}

const OF_A_SPROCKET = /^(\d{1,2})\.(.+)$/;

export function sketchOf(values: Values): Sketch {
  const path: Record<string, string> = {};
  const sprockets: Values[] = [];
  for (const [name, text] of Object.entries(values)) {
    const [, number, field] = OF_A_SPROCKET.exec(name) ?? [];
    if (field === undefined) path[name] = text;
    else sprockets[Number(number)] = { ...sprockets[Number(number)], [field]: text };
  }
  return { path, sprockets: sprockets.filter(Boolean) };
}

export function addressOf({ path, sprockets }: Sketch): Values {
  // Empty values are left out of the URL, so `side` is always set: a sprocket with only empty fields would vanish.
  const numbered = sprockets.flatMap((sprocket, index) =>
    Object.entries({ ...sprocket, side: sprocket.side || 'inside' }).map(
      ([field, text]) => [`${index + 1}.${field}`, text] as const,
    ),
  );
  return { ...path, ...Object.fromEntries(numbered) };
}

const filled = (values: Values): Values => Object.fromEntries(Object.entries(values).filter(([, text]) => text.trim()));

export function pathRequestOf({ path, sprockets }: Sketch): object {
  return {
    ...filled(path),
    sprockets: sprockets.map(filled).map(({ slides, angle, ...sprocket }) => ({
      ...sprocket,
      ...(slides === 'true' && { slide: angle ?? true }),
    })),
  };
}

export function layoutLink({ sprockets, ...path }: DriveAsPath): string {
  return linkTo('layout', addressOf({ path: valuesOf(path), sprockets: sprockets.map((one) => valuesOf(one)) }));
}

export function withSprocket(sketch: Sketch, index: number, change: Values): Sketch {
  return { ...sketch, sprockets: sketch.sprockets.map((one, at) => (at === index ? { ...one, ...change } : one)) };
}

/** Parses a sprocket's typed position, so that the drawing need not wait for the service. */
export function placeIn({ x, y }: Values = {}): Point | undefined {
  const [across, up] = [readQuantity(x ?? '', 'mm'), readQuantity(y ?? '', 'mm')];
  return 'value' in across && 'value' in up ? { x: across.value, y: up.value } : undefined;
}

/** Formats a position for the form. Unless `exact`, it is rounded to a whole millimetre or a twentieth of an inch. */
export function placeValues({ x, y }: Point, shown: System, exact = false): Values {
  const steps = exact ? (shown === 'inch' ? 1e5 : 1e4) : shown === 'inch' ? 20 : 1;
  const snapped = (mm: number): number => Math.round(valueIn(shown, mm, 'mm') * steps) / steps;
  const texts = Object.entries(valuesOf({ x: snapped(x), y: snapped(y) }));
  return Object.fromEntries(texts.map(([name, text]) => [name, shown === 'inch' ? `${text} in` : text]));
}
