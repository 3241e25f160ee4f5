import { TOOTH_FORM_TITLES, toothFormOf } from '../../mechanics/tooth-forms.js';
import type { ChainPath, PathSprocket } from '../paths/path-answer.js';
import { hubRemark } from '../paths/sprocket.js';
import { wordedIn } from '../../common/messages/worded-in.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Cell } from '../../common/sheets/sheet.js';

const COLUMNS = [
  ['part', 'Part'],
  ['quantity', 'Quantity'],
  ['chain', 'Chain'],
  ['strands', 'Strands'],
  ['links', 'Links'],
  ['lengthM', 'Length', 'm'],
  ['massKg', 'Mass', 'kg'],
  ['teeth', 'Teeth'],
  ['form', 'Tooth form'],
  ['pitchDiameterMm', 'Pitch diameter', 'mm'],
  ['outsideDiameterMm', 'Outside diameter', 'mm'],
  ['boreMm', 'Bore', 'mm'],
  ['maxBoreMm', 'Largest bore', 'mm'],
  ['x', 'x', 'mm'],
  ['y', 'y', 'mm'],
  ['remark', 'Remark'],
  ['takeUpMm', 'Take-up', 'mm'],
  ['decision', 'Decision'],
  ['stockBoreMm', 'Stock bore', 'mm'],
] as const;

type Part = Partial<Record<(typeof COLUMNS)[number][0], string | number>>;

function remarkOn(sprocket: PathSprocket, index: number): string {
  const { side, slide } = sprocket;
  const roles = [index === 0 && 'Drives.', side === 'outside' && 'Outside the loop.', slide !== undefined && 'Slides.'];
  return [...roles.filter(Boolean), ...hubRemark(sprocket)].join(' ');
}

/** Each taut place holds with the other sprockets where they were given, so only one sprocket may be listed at it. */
function placeOf(sprocket: PathSprocket, index: number, all: readonly PathSprocket[]): Part {
  const { taut, takeUp } = sprocket.slide ?? {};
  const roles = remarkOn(sprocket, index);
  if (!taut || sprocket !== all.find(({ slide }) => slide?.taut)) return { remark: roles };
  const remark = `${roles} The position is where a new chain is taut.`;
  return { x: taut.x, y: taut.y, takeUpMm: takeUp?.travelMm, remark };
}

/** One row for each thing to order, under a row of headings. `remark` goes with the chain. */
export function partsList(
  { facts, sprockets }: ChainPath,
  remark: string,
  decision: string | null,
  units: System = 'metric',
): Cell[][] {
  const form = TOOTH_FORM_TITLES[toothFormOf(facts.toothForm)];
  const link = (part: string): Part => ({ part, remark: 'Counted in the links of the chain.' });
  const parts: Part[] = [
    { part: 'Chain', links: facts.links, lengthM: facts.chainLengthM, massKg: facts.chainMassKg, remark },
    link('Connecting link'),
    ...(facts.offsetLink ? [link('Offset link')] : []),
    ...sprockets.map((sprocket, index) => ({
      ...sprocket,
      part: `Sprocket ${index + 1}`,
      form,
      ...placeOf(sprocket, index, sprockets),
    })),
  ];
  // A revision without stock bores gives the list that it always gave.
  const columns = COLUMNS.filter(([column]) => column !== 'stockBoreMm' || parts.some((part) => column in part));
  const rowOf = (part: Part): Cell[] =>
    columns.map(([column, , unit = '']) => {
      const value = { quantity: 1, chain: facts.chain, strands: facts.strands, decision, ...part }[column] ?? null;
      if (column === 'remark' && typeof value === 'string') return wordedIn(units, value);
      return typeof value === 'number' ? Number(valueIn(units, value, unit).toFixed(4)) : value;
    });
  return [columns.map(([, name, unit]) => (unit ? `${name} (${unitIn(units, unit)})` : name)), ...parts.map(rowOf)];
}
