import { useRef, useState } from 'preact/hooks';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { valueIn, type System } from '../../common/quantities/systems.js';
import type { DriveAsPath } from '../../mechanics/path-of-drive.js';
import type { Point } from '../../mechanics/path-plane.js';
import { toFormValues } from '../select/duty-values.js';
import { linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { unitSystem } from '../units/format.js';

/** The text of the layout form. In the URL, the x of the second sprocket is the parameter `2.x`. */
export interface LayoutValues {
  readonly path: FormValues;
  readonly sprockets: readonly FormValues[];
}

const SPROCKET_PARAMETER = /^(\d{1,2})\.(.+)$/;

function layoutFromQuery(values: FormValues): LayoutValues {
  const path: Record<string, string> = {};
  const sprockets: FormValues[] = [];
  for (const [name, text] of Object.entries(values)) {
    const [, number, field] = SPROCKET_PARAMETER.exec(name) ?? [];
    if (field === undefined) path[name] = text;
    else sprockets[Number(number)] = { ...sprockets[Number(number)], [field]: text };
  }
  return { path, sprockets: sprockets.filter(Boolean) };
}

function layoutToQuery({ path, sprockets }: LayoutValues): FormValues {
  // Empty values are left out of the URL, so `side` is always set: a sprocket with only empty fields would vanish.
  const numbered = sprockets.flatMap((sprocket, index) =>
    Object.entries({ ...sprocket, side: sprocket.side || 'inside' }).map(
      ([field, text]) => [`${index + 1}.${field}`, text] as const,
    ),
  );
  return { ...path, ...Object.fromEntries(numbered) };
}

const withoutBlanks = (values: FormValues): FormValues =>
  Object.fromEntries(Object.entries(values).filter(([, text]) => text.trim()));

export function toPathRequest({ path, sprockets }: LayoutValues): object {
  return {
    ...withoutBlanks(path),
    sprockets: sprockets.map(withoutBlanks).map(({ slides, angle, ...sprocket }) => ({
      ...sprocket,
      ...(slides === 'true' && { slide: angle ?? true }),
    })),
  };
}

export function layoutLink({ sprockets, ...path }: DriveAsPath): string {
  const values = { path: toFormValues(path), sprockets: sprockets.map((sprocket) => toFormValues(sprocket)) };
  return linkTo('layout', layoutToQuery(values));
}

export function withSprocket(layout: LayoutValues, index: number, change: FormValues): LayoutValues {
  const sprockets = layout.sprockets.map((sprocket, at) => (at === index ? { ...sprocket, ...change } : sprocket));
  return { ...layout, sprockets };
}

/** Parses a sprocket's typed position, so that the drawing need not wait for the service. */
export function parsePosition({ x, y }: FormValues = {}): Point | undefined {
  const [readX, readY] = [readQuantity(x ?? '', 'mm'), readQuantity(y ?? '', 'mm')];
  return 'value' in readX && 'value' in readY ? { x: readX.value, y: readY.value } : undefined;
}

/** Formats a position for the form. Unless `exact`, it is rounded to a whole millimetre or a twentieth of an inch. */
export function formatPosition({ x, y }: Point, system: System, exact = false): FormValues {
  const steps = exact ? (system === 'inch' ? 1e5 : 1e4) : system === 'inch' ? 20 : 1;
  const snapped = (mm: number): number => Math.round(valueIn(system, mm, 'mm') * steps) / steps;
  const texts = Object.entries(toFormValues({ x: snapped(x), y: snapped(y) }));
  return Object.fromEntries(texts.map(([name, text]) => [name, system === 'inch' ? `${text} in` : text]));
}

const EXAMPLE: LayoutValues = {
  path: { chain: 'CHE50' },
  sprockets: [
    { x: '0', y: '0', teeth: '19' },
    { x: '600', y: '0', teeth: '57' },
  ],
};

export interface LayoutState {
  readonly layout: LayoutValues;
  readonly commit: (layout: LayoutValues) => void;
  /** Shows an intermediate position, which `endMove` then commits. */
  readonly move: (index: number, to: Point, exact: boolean) => void;
  readonly endMove: () => void;
}

/** The layout is stored in the URL. Browsers limit the rate of URL changes, so a move is only written when it ends. */
export function useLayoutState(): LayoutState {
  const { query } = route.use();
  const [moving, setMoving] = useState<LayoutValues>();
  const latest = useRef<LayoutValues>(undefined);
  const show = (layout?: LayoutValues): void => setMoving((latest.current = layout));
  const commit = (layout: LayoutValues): void => {
    replaceQuery(layoutToQuery(layout));
    show(undefined);
  };
  const fromUrl = layoutFromQuery(query ?? {});
  const layout = moving ?? (fromUrl.sprockets.length > 0 ? fromUrl : layoutFromQuery(layoutToQuery(EXAMPLE)));
  const move: LayoutState['move'] = (index, to, exact) =>
    show(withSprocket(layout, index, formatPosition(to, unitSystem.get(), exact)));
  return { layout, commit, move, endMove: () => latest.current && commit(latest.current) };
}
