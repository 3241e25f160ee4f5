import { useRef, useState } from 'preact/hooks';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { valueIn, type System } from '../../common/quantities/systems.js';
import type { DriveAsPath } from '../../mechanics/path-of-drive.js';
import type { Point } from '../../mechanics/path-plane.js';
import { toFormValues, toRequest } from '../select/duty-values.js';
import { linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { unitSystem } from '../units/format.js';

/** The text of the layout form. In the URL, the x of the second sprocket is the parameter `2.x`. */
export interface LayoutValues {
  readonly path: FormValues;
  readonly sprockets: readonly FormValues[];
  /** The drive that it was opened from: `decision`, and the fields of its check, such as `drive.power`. */
  readonly origin: FormValues;
}

const SPROCKET_PARAMETER = /^(\d{1,2})\.(.+)$/;
const DRIVE_PREFIX = 'drive.';

function layoutFromQuery(values: FormValues): LayoutValues {
  const path: Record<string, string> = {};
  const origin: Record<string, string> = {};
  const sprockets: FormValues[] = [];
  for (const [name, text] of Object.entries(values)) {
    const [, number, field] = SPROCKET_PARAMETER.exec(name) ?? [];
    if (name === 'decision' || name.startsWith(DRIVE_PREFIX)) origin[name] = text;
    else if (field === undefined) path[name] = text;
    else sprockets[Number(number)] = { ...sprockets[Number(number)], [field]: text };
  }
  return { path, sprockets: sprockets.filter(Boolean), origin };
}

function layoutToQuery({ path, sprockets, origin }: LayoutValues): FormValues {
  // Empty values are left out of the URL, so `side` is always set: a sprocket with only empty fields would vanish.
  const numbered = sprockets.flatMap((sprocket, index) =>
    Object.entries({ ...sprocket, side: sprocket.side || 'inside' }).map(
      ([field, text]) => [`${index + 1}.${field}`, text] as const,
    ),
  );
  return { ...path, ...Object.fromEntries(numbered), ...origin };
}

const withoutBlanks = (values: FormValues): FormValues =>
  Object.fromEntries(Object.entries(values).filter(([, text]) => text.trim()));

/** The fields that check the drive which the layout was opened from, if any. */
export function driveValues({ origin }: LayoutValues): FormValues | undefined {
  const fields = Object.entries(origin).filter(([name]) => name.startsWith(DRIVE_PREFIX));
  if (fields.length === 0) return undefined;
  return Object.fromEntries(fields.map(([name, text]) => [name.slice(DRIVE_PREFIX.length), text]));
}

export function toPathRequest(layout: LayoutValues): object {
  const [{ path, sprockets, origin }, drive] = [layout, driveValues(layout)];
  return {
    ...withoutBlanks(path),
    ...(drive && { drive: toRequest(drive), decision: origin.decision }),
    sprockets: sprockets.map(withoutBlanks).map(({ slides, angle, ...sprocket }) => ({
      ...sprocket,
      ...(slides === 'true' && { slide: angle ?? true }),
    })),
  };
}

/** A bore is cut as it is written, so one that is no round figure in inches stays in millimetres. */
function formatBore(boreMm: number, system: System): string {
  const inches = Number(valueIn('inch', boreMm, 'mm').toFixed(9));
  return system === 'inch' && inches === Number(inches.toFixed(5)) ? `${inches} in` : String(boreMm);
}

export function layoutLink({ sprockets, drive, decision, ...path }: DriveAsPath): string {
  const system = unitSystem.get();
  const values = {
    path: toFormValues(path),
    sprockets: sprockets.map(({ teeth, bore, keyway, ...position }, index) => ({
      ...formatPosition(position, system, true),
      ...toFormValues({
        teeth,
        ...(bore !== undefined && { bore: formatBore(bore, keyway ?? system) }),
        ...(index > 0 && { driven: true }),
      }),
    })),
    origin: toFormValues({ ...(decision && { decision }), drive }),
  };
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

const EXAMPLE_CENTERS_MM = { metric: 600, inch: 609.6 };

const exampleIn = (system: System, chain: string): LayoutValues => ({
  path: { chain },
  sprockets: [
    { ...formatPosition({ x: 0, y: 0 }, system), teeth: '19' },
    { ...formatPosition({ x: EXAMPLE_CENTERS_MM[system], y: 0 }, system), teeth: '57' },
  ],
  origin: {},
});

export interface LayoutState {
  readonly layout: LayoutValues;
  /** Consecutive changes with the same `undoGroup`, such as the keystrokes in one field, are undone together. */
  readonly commit: (layout: LayoutValues, undoGroup?: string) => void;
  /** Undefined where there is nothing to undo. */
  readonly undo?: () => void;
  /** Shows an intermediate position, which `endMove` then commits. */
  readonly move: (index: number, to: Point, exact: boolean) => void;
  readonly endMove: () => void;
}

interface Edit {
  readonly before?: FormValues;
  readonly undoGroup?: string;
}

/** The edits that led to the layout at `link`. They do not apply to one that was opened since. */
let undoable: { readonly link?: string; readonly edits: readonly Edit[] } = { edits: [] };

const currentLink = (): string => linkTo('layout', route.get().query);
const currentEdits = (): readonly Edit[] => (undoable.link === currentLink() ? undoable.edits : []);

/** The layout is stored in the URL. Browsers limit the rate of URL changes, so a move is only written when it ends. */
export function useLayoutState(exampleChain: string): LayoutState {
  const [{ query }, system] = [route.use(), unitSystem.use()];
  const [moving, setMoving] = useState<LayoutValues>();
  const latest = useRef<LayoutValues>(undefined);
  const show = (layout?: LayoutValues): void => setMoving((latest.current = layout));
  const write = (values: FormValues | undefined, edits: readonly Edit[]): void => {
    replaceQuery(values);
    undoable = { link: currentLink(), edits };
    show(undefined);
  };
  const commit: LayoutState['commit'] = (layout, undoGroup) => {
    const edits = currentEdits();
    const continues = undoGroup !== undefined && edits.at(-1)?.undoGroup === undoGroup;
    write(layoutToQuery(layout), continues ? edits : [...edits, { before: route.get().query, undoGroup }]);
  };
  const lastEdit = currentEdits().at(-1);
  const undo = lastEdit && ((): void => write(lastEdit.before, currentEdits().slice(0, -1)));
  const fromUrl = layoutFromQuery(query ?? {});
  const layout =
    moving ??
    (fromUrl.sprockets.length > 0 ? fromUrl : layoutFromQuery(layoutToQuery(exampleIn(system, exampleChain))));
  const move: LayoutState['move'] = (index, to, exact) =>
    show(withSprocket(layout, index, formatPosition(to, system, exact)));
  return { layout, commit, undo, move, endMove: () => latest.current && commit(latest.current) };
}
