import { TOOTH_FORM_TITLES, toothFormOf } from '../../mechanics/tooth-forms.js';
import type { ChainPath, PathSprocket } from '../paths/path-answer.js';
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
] as const;

type Part = Partial<Record<(typeof COLUMNS)[number][0], string | number>>;

function rolesOf({ side, slide }: PathSprocket, index: number): string {
  const roles = [index === 0 && 'Drives.', side === 'outside' && 'Outside the loop.', slide !== undefined && 'Slides.'];
  return roles.filter(Boolean).join(' ');
}

/** One row for each thing to order, under a row of headings. `remark` goes with the chain. */
export function partsList({ facts, sprockets }: ChainPath, remark: string, units: System = 'metric'): Cell[][] {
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
      remark: rolesOf(sprocket, index),
    })),
  ];
  const rowOf = (part: Part): Cell[] =>
    COLUMNS.map(([column, , unit = '']) => {
      const value = { quantity: 1, chain: facts.chain, strands: facts.strands, ...part }[column] ?? null;
      return typeof value === 'number' ? Number(valueIn(units, value, unit).toFixed(4)) : value;
    });
  return [COLUMNS.map(([, name, unit]) => (unit ? `${name} (${unitIn(units, unit)})` : name)), ...parts.map(rowOf)];
}
