import { listOf, sentences } from '../../common/messages/message.js';
import type { Literal } from '../../engine/operators.js';
import { formatNumber, type Rounding } from '../../common/quantities/format.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { unitIn, valueIn } from '../../common/quantities/systems.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { AnswerHeader, Report } from '../../selection/answer.js';
import type { ChainIdentification } from '../../selection/wear/identify-chain.js';
import { asValue } from '../../selection/wording.js';
import type { Cell, Sheet } from '../../common/sheets/sheet.js';
import { columnFields, columnLabel, type BatchKind, type DecidedKind, type DECISION_FOR } from './kinds.js';
import type { RowError } from './lists/read-row.js';
import type { DecisionOf } from '../decision.js';
import type { UnusedColumn } from './lists/join-tables.js';
import { KEPT_COLUMN } from './remarks/remark.js';
import { headingCode, statusCode, type ResultId, type Status } from './result-names.js';

type Decision = DecisionOf<(typeof DECISION_FOR)[DecidedKind]>;

// The parts of a batch, and of its rows, that the result columns show.
type BatchInfo = Readonly<{ kind: BatchKind; renderer: Renderer; fields: readonly Field[]; sheet: Sheet }>;
type Row = Readonly<
  { row: number; sheet?: string; notes?: readonly string[] } & (
    { decision: Decision } | { identification: ChainIdentification } | { errors: readonly RowError[] }
  )
>;
type ResultRow = Readonly<{ answer: Row; unusedColumns: readonly UnusedColumn[]; keptRemarks?: string }>;
type Members = Readonly<Record<string, unknown>>;
type CellsOf = (row: ResultRow, isFirst: boolean) => Cell[];

interface RowOutcome extends ResultRow {
  readonly batch: BatchInfo;
  readonly renderer: Renderer;
  /** The fields that a column can give, each with its label. */
  readonly fields: ReadonlyMap<Field, string>;
  readonly decision?: Decision;
  readonly identification?: ChainIdentification;
  readonly pick?: (Report & Record<string, unknown>) | null;
  readonly isFirst: boolean;
}

interface ResultColumn {
  /** The metric unit of its numbers. */
  readonly unit?: string;
  readonly only?: BatchKind;
  readonly cell: (outcome: RowOutcome) => Cell | undefined;
}

type ResultColumns = Readonly<Partial<Record<ResultId, ResultColumn>>>;

/** Enough digits to position the shafts, and to recognize 7.457 kW as 10 hp. */
const DIGITS = 4;

const productColumn = (member: string, only: BatchKind): ResultColumn => ({
  only,
  cell: ({ pick }) => pick?.[member] as Cell | undefined,
});

/** The driven speed is that of the main duty. The other facts are those of the operating point that governs. */
function factOf({ facts, operatingPoints }: Report, name: string): Report['facts'][string] | undefined {
  return (name === 'drivenSpeedRpm' ? operatingPoints?.[0]?.facts[name] : undefined) ?? facts[name];
}

function factColumn(
  name: string,
  traits: Partial<ResultColumn> = {},
  digits = DIGITS,
  rounding?: Rounding,
): ResultColumn {
  const cell: ResultColumn['cell'] = ({ pick, identification, renderer }) => {
    const value = pick ? factOf(pick, name) : identification?.facts[name];
    if (typeof value !== 'number') return value === undefined ? undefined : renderer.show(asValue(value));
    return Number(formatNumber(valueIn(renderer.units, value, traits.unit ?? ''), digits, rounding));
  };
  return { ...traits, cell };
}

/** A bore is rounded down, so that a shaft of the size shown fits. */
const boreColumn = (name: string): ResultColumn => factColumn(name, { unit: 'mm', only: 'drives' }, 3, 'floor');

const joinMessages = (renderer: Renderer, items: readonly { message: string }[] = []): string =>
  renderer.show(sentences(...items.map(({ message }) => message)));

/** For an error that is already in the renderer's language. */
export function describeRowError({ column, field, message: error }: RowError, renderer: Renderer): string {
  return column === undefined
    ? renderer.say('list.field-error', { field, error })
    : renderer.say('list.column-error', { column, field, error });
}

export function statusOf(row: Row): Status {
  if ('errors' in row) return 'error';
  if ('decision' in row) return row.decision.recommended ? 'selected' : 'nothing-fits';
  const { matches, replace } = row.identification;
  if (replace === null) return matches.length === 0 ? 'nothing-fits' : 'wear-not-judged';
  return replace ? 'replace' : 'within-limit';
}

function messages({ answer, decision, identification, pick, renderer }: RowOutcome): string {
  if ('errors' in answer)
    return renderer.show(sentences(...answer.errors.map((error) => describeRowError(error, renderer))));
  if (identification) return joinMessages(renderer, [identification, ...identification.findings]);
  return joinMessages(renderer, pick?.findings ?? decision?.remedies);
}

/** Describes the values that the row gave or implied. Defaults are listed in a column of their own. */
function describeDuty(
  { duty, assumptions }: Pick<AnswerHeader, 'duty' | 'assumptions'>,
  { fields, renderer }: RowOutcome,
  digits = DIGITS,
): string {
  const described: string[] = [];
  for (const [declared, label] of fields) {
    const { field, unit = '' } = declared;
    const value = field.split('.').reduce<unknown>((within, name) => (within as Members | undefined)?.[name], duty) as
      Literal | undefined;
    if (value === undefined || field === 'reference') continue;
    if (assumptions.some((assumed) => assumed.field === field && assumed.value !== undefined)) continue;
    const actual =
      typeof value === 'number'
        ? renderer.withUnit(formatNumber(valueIn(renderer.units, value, unit), digits), unitIn(renderer.units, unit))
        : asValue(value, declared);
    described.push(renderer.say('observed.value', { label, actual }));
  }
  return renderer.show(sentences(...described));
}

function unusedHeadings({ unusedColumns, renderer }: RowOutcome): string {
  const names = unusedColumns.map(({ column, heading }) => heading || renderer.say('result-file.column', { column }));
  return renderer.show(listOf('semicolon', names));
}

/** What was made of the file, in the results of every kind of list. */
const READING_COLUMNS: ResultColumns = {
  assumed: {
    cell: ({ decision, identification, renderer }) => joinMessages(renderer, (decision ?? identification)?.assumptions),
  },
  'columns-not-used': { cell: unusedHeadings },
  'source-row': { cell: ({ answer: { sheet, row } }) => (sheet === undefined ? row : `${sheet}, ${row}`) },
  'notes-on-the-file': {
    cell: ({ batch, isFirst, renderer }) => (isFirst ? renderer.show(sentences(...batch.sheet.notes)) : undefined),
  },
  'notes-on-the-row': { cell: ({ answer: { notes }, renderer }) => notes && renderer.show(sentences(...notes)) },
  [KEPT_COLUMN]: { cell: ({ keptRemarks }) => keptRemarks || undefined },
};

/** The columns that a result file adds. Those up to "Revision" must keep their positions: programs may rely on them. */
const COLUMNS: ResultColumns = {
  result: { cell: ({ answer, renderer }) => renderer.say(statusCode(statusOf(answer))) },
  coupling: productColumn('coupling', 'couplings'),
  chain: productColumn('chain', 'drives'),
  strands: productColumn('strands', 'drives'),
  'small-teeth': productColumn('smallTeeth', 'drives'),
  'large-teeth': productColumn('largeTeeth', 'drives'),
  links: factColumn('links', { only: 'drives' }),
  'actual-centers': factColumn('centerDistanceMm', { unit: 'mm', only: 'drives' }),
  'actual-driven-speed': factColumn('drivenSpeedRpm', { unit: 'r/min', only: 'drives' }),
  'design-power': factColumn('designPowerKw', { unit: 'kW', only: 'couplings' }, 3),
  'design-torque': factColumn('designTorqueNm', { unit: 'N·m', only: 'couplings' }, 3),
  'capacity-used': factColumn('capacityUsedPercent', { unit: '%' }, 3),
  lubrication: factColumn('lubrication', { only: 'drives' }),
  caveats: { cell: ({ pick, renderer }) => pick && joinMessages(renderer, pick.caveats) },
  messages: { cell: messages },
  decision: { cell: ({ decision }) => decision?.id },
  revision: { cell: ({ decision }) => decision?.revision },
  'service-factor-used': factColumn('serviceFactor'),
  method: factColumn('method'),
  'duty-as-understood': {
    cell: (outcome) => outcome.decision && describeDuty(outcome.decision, outcome),
  },
  ...READING_COLUMNS,
  'governing-case-or-speed': { only: 'drives', cell: ({ pick }) => pick?.governing },
  'capacity-is-of': factColumn('capacityLimit', { only: 'drives' }),
  'sprockets-in-stock': factColumn('inStock', { only: 'drives' }),
  'small-stock-bore': boreColumn('smallStockBoreMm'),
  'small-made-to-order-bore': boreColumn('smallMaxBoreMm'),
  'large-stock-bore': boreColumn('largeStockBoreMm'),
  'large-made-to-order-bore': boreColumn('largeMaxBoreMm'),
  'actual-overhung-load': factColumn('overhungLoadKn', { unit: 'kN', only: 'drives' }, 3),
};

/** A caliper reads to a hundredth of a millimetre. */
const CALIPER_DIGITS = 5;

const CHAIN_COLUMNS: ResultColumns = {
  result: { cell: ({ answer, renderer }) => renderer.say(statusCode(statusOf(answer))) },
  'chain-found': { cell: ({ identification }) => identification?.chain },
  'sizes-that-fit': { cell: ({ identification }) => identification?.matches.join('; ') },
  elongation: factColumn('elongationPercent', { unit: '%' }),
  'wear-limit': factColumn('wearLimitPercent', { unit: '%' }),
  'replace-from': factColumn('replaceFromLengthMm', { unit: 'mm' }, CALIPER_DIGITS, 'floor'),
  messages: { cell: messages },
  revision: { cell: ({ identification }) => identification?.revision },
  'row-as-understood': {
    cell: (outcome) => {
      const found = outcome.identification;
      return found && describeDuty({ ...found, duty: found.understood }, outcome, CALIPER_DIGITS);
    },
  },
  ...READING_COLUMNS,
};

const columnsFor = (kind: BatchKind): ResultColumns => (kind === 'chains' ? CHAIN_COLUMNS : COLUMNS);

/** In the order of the file. */
export const resultIds = (kind: BatchKind): ResultId[] => Object.keys(columnsFor(kind)) as ResultId[];

export function resultColumns(batch: BatchInfo): { header: string[]; cellsOf: CellsOf } {
  const { kind, renderer } = batch;
  const all = Object.entries(columnsFor(kind)) as [ResultId, ResultColumn][];
  const columns = all.filter(([, { only = kind }]) => only === kind);
  const fields = new Map(columnFields(batch).map((field) => [field, renderer.show(columnLabel(field, batch))]));
  return {
    header: columns.map(
      ([id, { unit }]) => renderer.say(headingCode(id)) + (unit ? ` (${unitIn(renderer.units, unit)})` : ''),
    ),
    cellsOf(row, isFirst): Cell[] {
      const decision = 'decision' in row.answer ? row.answer.decision : undefined;
      const identification = 'identification' in row.answer ? row.answer.identification : undefined;
      const pick = decision?.recommended as RowOutcome['pick'];
      const outcome = { ...row, batch, renderer, fields, decision, identification, pick, isFirst };
      return columns.map(([, { cell }]) => cell(outcome) ?? null);
    },
  };
}
