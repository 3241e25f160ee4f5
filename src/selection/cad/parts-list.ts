/** A bill of materials as rows of a spreadsheet: on its own, or with each sprocket's size and place in a layout. */
import type { Code } from '../../common/messages/english.js';
import { sentences, unitName, type Message, type MessageValue } from '../../common/messages/message.js';
import { present } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { say } from '../../common/messages/say.js';
import { valueIn } from '../../common/quantities/systems.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { writeSheet, type SheetFormat } from '../../common/sheets/write-sheet.js';
import { TOOTH_FORM_TITLES, toothFormOf } from '../../mechanics/tooth-forms.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { BillOfMaterials, Keyway, PartLine, PartsList } from '../parts/parts-answer.js';
import { nameOfKeyway } from '../parts/shafts.js';
import type { ChainPath, PathSprocket } from '../paths/path-answer.js';
import { hubRemark } from '../paths/sprocket.js';
import { fileNameOf, nameOfStrands, safeFileName } from './cad-file.js';

const HEADINGS = {
  part: ['parts.column.part'],
  quantity: ['parts.column.quantity'],
  chain: ['parts.column.chain'],
  strands: ['parts.column.strands'],
  links: ['parts.column.links'],
  lengthM: ['parts.column.length', 'm'],
  massKg: ['parts.column.mass', 'kg'],
  teeth: ['parts.column.teeth'],
  form: ['parts.column.tooth-form'],
  pitchDiameterMm: ['parts.column.pitch-diameter', 'mm'],
  outsideDiameterMm: ['parts.column.outside-diameter', 'mm'],
  boreMm: ['parts.column.bore', 'mm'],
  maxBoreMm: ['parts.column.largest-bore', 'mm'],
  x: ['parts.column.x', 'mm'],
  y: ['parts.column.y', 'mm'],
  remark: ['parts.column.remark'],
  takeUpMm: ['parts.column.take-up', 'mm'],
  decision: ['parts.column.decision'],
  stockBoreMm: ['parts.column.stock-bore', 'mm'],
  partNumber: ['parts.column.part-number'],
  description: ['parts.column.description'],
  unit: ['parts.column.unit'],
  keyway: ['parts.column.keyway'],
  drivenBoreMm: ['parts.column.driven-bore', 'mm'],
  drivenKeyway: ['parts.column.driven-keyway'],
  madeToOrder: ['parts.column.made-to-order'],
  available: ['parts.column.available'],
  unitPrice: ['parts.column.unit-price'],
  per: ['parts.column.per'],
  price: ['parts.column.price'],
  total: ['parts.column.total'],
  currency: ['parts.column.currency'],
  notes: ['parts.column.notes'],
} as const satisfies Record<string, readonly [heading: Code, unit?: string]>;

type Column = keyof typeof HEADINGS;
type Row = Partial<Record<Column, MessageValue | null>>;

/** Programs read these by position, so a new column goes at the end. */
const LAYOUT_COLUMNS: readonly Column[] = [
  ...(['part', 'quantity', 'chain', 'strands', 'links', 'lengthM', 'massKg', 'teeth', 'form'] as const),
  ...(['pitchDiameterMm', 'outsideDiameterMm', 'boreMm', 'maxBoreMm', 'x', 'y', 'remark', 'takeUpMm'] as const),
  'decision',
];
const ORDER_COLUMNS = ['madeToOrder', 'available', 'unitPrice', 'per', 'price', 'total', 'currency', 'notes'] as const;

function sheetOf(columns: readonly Column[], rows: readonly Row[], renderer: Renderer): Cell[][] {
  const cellOf = (value: Row[Column] = null, unit?: string): Cell => {
    if (typeof value === 'boolean') return renderer.say(value ? 'value.yes' : 'value.no');
    if (typeof value !== 'number') return value === null ? null : renderer.show(value);
    return unit ? Number(valueIn(renderer.units, value, unit).toFixed(4)) : value;
  };
  const headings = columns.map((column) => {
    const [code, unit] = HEADINGS[column];
    return renderer.say(code, unit ? { unit: unitName(unit) } : {});
  });
  return [headings, ...rows.map((row) => columns.map((column) => cellOf(row[column], HEADINGS[column][1])))];
}

/** Each row is one part, so that a program can read them all alike. The total is therefore a column. */
function rowOf(line: PartLine, { total, currency }: BillOfMaterials): Row {
  const { kind, descriptionCode: code, descriptionValues: values, unit, per, noteMessages } = line;
  const nameOf = (keyway?: Keyway | null): string | undefined => (keyway ? nameOfKeyway(keyway) : undefined);
  return {
    ...line,
    part: say(`parts.${kind}`),
    description: { code, values },
    unit: say('bill.unit', { unit }),
    per: per && say('bill.unit', { unit: per }),
    keyway: nameOf(line.keyway),
    drivenKeyway: nameOf(line.drivenKeyway),
    total: total ?? (currency && say('bill.open')),
    currency,
    notes: sentences(...noteMessages),
  };
}

function remarksOn(sprocket: PathSprocket, index: number): (Message | false)[] {
  return [
    index === 0 && say('parts.drives'),
    sprocket.side === 'outside' && say('parts.outside'),
    sprocket.slide !== undefined && say('parts.slides'),
    ...hubRemark(sprocket),
  ];
}

/** Each taut place holds with the other sprockets where they were given, so only one sprocket may be listed at it. */
function placeOf(sprocket: PathSprocket, index: number, all: readonly PathSprocket[]): Row {
  const { taut, takeUp } = sprocket.slide ?? {};
  const remarks = remarksOn(sprocket, index);
  if (!taut || sprocket !== all.find(({ slide }) => slide?.taut)) return { remark: sentences(...remarks) };
  return { x: taut.x, y: taut.y, takeUpMm: takeUp?.travelMm, remark: sentences(...remarks, say('parts.at-taut')) };
}

export interface LaidOutParts {
  readonly path: ChainPath;
  /** Its last lines are the path's sprockets, in their order. */
  readonly bill: BillOfMaterials;
  /** It goes with the chain. */
  readonly remark: MessageValue;
  readonly decision: string | null;
}

/** The parts of a layout, under a row of headings. The chain is one piece here, as its links have a column. */
export function layoutParts({ catalog }: Rulebook, laidOut: LaidOutParts, renderer: Renderer): Cell[][] {
  const { path, bill, remark, decision } = laidOut;
  const { facts, sprockets } = path;
  const form = TOOTH_FORM_TITLES[toothFormOf(facts.toothForm)];
  const layoutOf = ({ kind }: PartLine, position: number): Row => {
    if (kind === 'chain') return { links: facts.links, lengthM: facts.chainLengthM, massKg: facts.chainMassKg, remark };
    const index = position - (bill.lines.length - sprockets.length);
    const sprocket = sprockets[index];
    if (sprocket === undefined) return { remark: say('parts.counted-in-chain') };
    const part = say('parts.sprocket', { number: index + 1 });
    return { ...sprocket, part, form, ...placeOf(sprocket, index, sprockets) };
  };
  const shared = { quantity: 1, chain: facts.chain, strands: facts.strands, decision };
  const rows = bill.lines.map((line, position) => ({ ...rowOf(line, bill), ...shared, ...layoutOf(line, position) }));
  // A revision without stock bores, or without keyways and part numbers, gives the list that it always gave.
  const hasStockBores = sprockets.some((sprocket) => 'stockBoreMm' in sprocket);
  const canOrder = catalog.keyways !== undefined || bill.lines.some(({ partNumber }) => partNumber !== null);
  const columns: Column[] = [
    ...LAYOUT_COLUMNS,
    ...(hasStockBores || canOrder ? (['stockBoreMm'] as const) : []),
    ...(canOrder ? (['partNumber', 'description', 'keyway', ...ORDER_COLUMNS] as const) : []),
  ];
  return sheetOf(columns, rows, renderer);
}

export interface PartsFile {
  /** A name to save it under, with its ending. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A row may be copied on its own, so each names its decision and states its verdict. `list` is not worded yet. */
export async function partsFile(list: PartsList, format: SheetFormat, renderer: Renderer): Promise<PartsFile> {
  const { lines, decision, candidate } = list;
  const { notes, findings } = present(renderer, list);
  const [statement, ...more] = notes;
  const firstRemark = sentences(statement, ...findings.map(({ message }) => message), ...more);
  const rows = lines.map((line, at) => ({ ...rowOf(line, list), decision, remark: at ? statement : firstRemark }));
  const columns: Column[] = [
    ...(['part', 'partNumber', 'description', 'quantity', 'unit', 'boreMm', 'keyway'] as const),
    ...(['drivenBoreMm', 'drivenKeyway', ...ORDER_COLUMNS, 'remark', 'decision'] as const),
  ];
  const product =
    'coupling' in candidate
      ? ['coupling', candidate.coupling]
      : [nameOfStrands(candidate), candidate.smallTeeth, candidate.largeTeeth];
  return {
    name: `${safeFileName(fileNameOf(product, list))}-bom.${format}`,
    bytes: await writeSheet(sheetOf(columns, rows, renderer), format),
  };
}
