import { sentences, unitName, type Message, type MessageValue } from '../../common/messages/message.js';
import { ORIGINAL, say } from '../../common/messages/say.js';
import type { Code } from '../../common/messages/english.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { TOOTH_FORM_TITLES, toothFormOf } from '../../mechanics/tooth-forms.js';
import type { ChainPath, PathSprocket } from '../paths/path-answer.js';
import { hubRemark } from '../paths/sprocket.js';
import { valueIn } from '../../common/quantities/systems.js';
import type { Cell } from '../../common/sheets/sheet.js';

const COLUMNS = [
  ['part', 'parts.column.part'],
  ['quantity', 'parts.column.quantity'],
  ['chain', 'parts.column.chain'],
  ['strands', 'parts.column.strands'],
  ['links', 'parts.column.links'],
  ['lengthM', 'parts.column.length', 'm'],
  ['massKg', 'parts.column.mass', 'kg'],
  ['teeth', 'parts.column.teeth'],
  ['form', 'parts.column.tooth-form'],
  ['pitchDiameterMm', 'parts.column.pitch-diameter', 'mm'],
  ['outsideDiameterMm', 'parts.column.outside-diameter', 'mm'],
  ['boreMm', 'parts.column.bore', 'mm'],
  ['maxBoreMm', 'parts.column.largest-bore', 'mm'],
  ['x', 'parts.column.x', 'mm'],
  ['y', 'parts.column.y', 'mm'],
  ['remark', 'parts.column.remark'],
  ['takeUpMm', 'parts.column.take-up', 'mm'],
  ['decision', 'parts.column.decision'],
  ['stockBoreMm', 'parts.column.stock-bore', 'mm'],
] as const satisfies readonly (readonly [member: string, heading: Code, unit?: string])[];

type Part = Partial<Record<(typeof COLUMNS)[number][0], MessageValue>>;

function remarksOn(sprocket: PathSprocket, index: number): (Message | false)[] {
  return [
    index === 0 && say('parts.drives'),
    sprocket.side === 'outside' && say('parts.outside'),
    sprocket.slide !== undefined && say('parts.slides'),
    ...hubRemark(sprocket),
  ];
}

/** Each taut place holds with the other sprockets where they were given, so only one sprocket may be listed at it. */
function placeOf(sprocket: PathSprocket, index: number, all: readonly PathSprocket[]): Part {
  const { taut, takeUp } = sprocket.slide ?? {};
  const remarks = remarksOn(sprocket, index);
  if (!taut || sprocket !== all.find(({ slide }) => slide?.taut)) return { remark: sentences(...remarks) };
  return { x: taut.x, y: taut.y, takeUpMm: takeUp?.travelMm, remark: sentences(...remarks, say('parts.at-taut')) };
}

/** One row for each thing to order, under a row of headings. `remark` goes with the chain. */
export function partsList(
  { facts, sprockets }: ChainPath,
  remark: MessageValue,
  decision: string | null,
  renderer: Renderer = ORIGINAL,
): Cell[][] {
  const form = TOOTH_FORM_TITLES[toothFormOf(facts.toothForm)];
  const link = (code: Code): Part => ({ part: say(code), remark: say('parts.counted-in-chain') });
  const parts: Part[] = [
    { part: say('parts.chain'), links: facts.links, lengthM: facts.chainLengthM, massKg: facts.chainMassKg, remark },
    link('parts.connecting-link'),
    ...(facts.offsetLink ? [link('parts.offset-link')] : []),
    ...sprockets.map((sprocket, index) => ({
      ...sprocket,
      part: say('parts.sprocket', { number: index + 1 }),
      form,
      ...placeOf(sprocket, index, sprockets),
    })),
  ];
  // A revision without stock bores gives the list that it always gave.
  const columns = COLUMNS.filter(([column]) => column !== 'stockBoreMm' || parts.some((part) => column in part));
  const rowOf = (part: Part): Cell[] =>
    columns.map(([column, , unit = '']) => {
      const value = { quantity: 1, chain: facts.chain, strands: facts.strands, decision, ...part }[column] ?? null;
      if (typeof value === 'number') return Number(valueIn(renderer.units, value, unit).toFixed(4));
      return value === null ? null : renderer.show(value);
    });
  const headings = columns.map(([, code, unit]) => renderer.say(code, unit ? { unit: unitName(unit) } : {}));
  return [headings, ...parts.map(rowOf)];
}
