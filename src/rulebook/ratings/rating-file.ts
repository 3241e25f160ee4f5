/** Reads a file of ratings in either layout: a table with the speeds across, or a list with one rating to a row. */
import { countText, quote } from '../../common/quantities/quote.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { HEADER_SEARCH_ROWS, type FileContent } from '../../common/sheets/pages.js';
import { readPages } from '../../common/sheets/read-sheet.js';
import type { HeaderScore, SheetRow } from '../../common/sheets/sheet.js';
import {
  CHAIN_QUALIFIERS,
  readChainCells,
  readStrands,
  strandsInWords,
  type ChainCells,
} from '../records/chain-cells.js';
import { readCommonValues } from '../records/common-values.js';
import { headerScoreOf } from '../records/header.js';
import { headingMatcher } from '../records/heading-words.js';
import { MappingAnswers } from '../records/mapping.js';
import { howToOmit, recordsIn, refuseRecords, wordFilesOf } from '../records/read-records.js';
import type { RecordOptions, RecordSheet } from '../records/read-records.js';
import type { SheetRecord } from '../records/read-row.js';
import type { WantedColumn } from '../records/wanted-column.js';
import type { RatingGrid } from './grid.js';
import { isHeaderWithSpeeds, readRatingSheet, trimRowEnd } from './rating-sheet.js';

export type RatingOptions = Omit<RecordOptions, 'table'>;

export interface RatingsInFile {
  readonly grid: RatingGrid;
  /** Where the file or its mapping names the chain. `place` is the first cell that does. */
  readonly chain?: ChainCells & { readonly place: string };
  /** The cell of a rating in a list. */
  readonly placeOf?: (label: string, speedRpm: number) => string | undefined;
}

export interface RatingFile {
  readonly tables: readonly RatingsInFile[];
  readonly notes: readonly string[];
}

const CHAIN_COLUMNS: readonly WantedColumn[] = [{ name: 'chain', type: 'code' }, ...CHAIN_QUALIFIERS];
const COLUMNS: readonly WantedColumn[] = [
  ...CHAIN_COLUMNS,
  { name: 'teeth', type: 'integer' },
  { name: 'coupling', type: 'code' },
  { name: 'speed', type: 'number', unit: 'r/min', required: true },
  { name: 'power', type: 'number', unit: 'kW', required: 'column' },
];
/** Teeth or coupling, speed and power. */
const COLUMNS_OF_A_LIST = 3;

export const ONE_STRAND = 'A table holds the ratings of one strand, from which the rules work out those of several.';

function chainOf({ values }: Pick<SheetRecord, 'values'>): { chain?: ChainCells; strands?: number; error?: string } {
  const reading = values.chain === undefined ? readStrands(values) : readChainCells(String(values.chain), values);
  if ('error' in reading) return { error: reading.error.message };
  const { value } = reading;
  return typeof value === 'object' ? { chain: value, strands: value.strands } : { strands: value };
}

/** A gap stays a gap, for the search for misprints to report. */
function tableOf(
  records: readonly SheetRecord[],
  rowsBy: RatingGrid['rowsBy'],
  { placeOf }: RecordSheet,
  errors: FieldError[],
): RatingsInFile {
  const byLabel = new Map<string, Map<number, SheetRecord>>();
  for (const record of records) {
    const [{ row, values }, label] = [record, String(record.values[rowsBy])];
    const bySpeed = byLabel.get(label) ?? new Map<number, SheetRecord>();
    const earlier = bySpeed.get(Number(values.speed));
    if (!earlier) byLabel.set(label, bySpeed.set(Number(values.speed), record));
    else if (earlier.values.power !== values.power) {
      const message = `Row ${earlier.row} gives another rating for ${rowsBy} ${label} at ${values.speed} r/min. Keep one.`;
      errors.push({ field: placeOf(row, 'power'), message });
    }
  }
  const speedsRpm = [...new Set(records.map(({ values }) => Number(values.speed)))].sort((a, b) => a - b);
  const rows = Array.from(byLabel, ([label, bySpeed]) => {
    const kw = speedsRpm.map((speed) => (bySpeed.get(speed)?.values.power as number | undefined) ?? null);
    return { label, kw: trimRowEnd(kw, speedsRpm.length) };
  });
  const rank = ({ label, kw }: (typeof rows)[number]): number => (rowsBy === 'teeth' ? Number(label) : (kw[0] ?? 0));
  const [first] = records;
  const chain = first && chainOf(first).chain;
  return {
    grid: { rowsBy, speedsRpm, rows: rows.sort((a, b) => rank(a) - rank(b)) },
    chain: chain && { ...chain, place: placeOf(first.row, 'chain') },
    placeOf(label, speedRpm) {
      const record = byLabel.get(label)?.get(speedRpm);
      return record && placeOf(record.row, 'power');
    },
  };
}

/** The cell in a list of a place in the table's file. */
export const cellOfRating = (
  { grid, placeOf }: RatingsInFile,
  [, row, , column]: readonly (string | number)[],
): string | undefined => placeOf?.(grid.rows[Number(row)]?.label ?? '', grid.speedsRpm[Number(column)] ?? NaN);

/** Reads ratings that are kept one to a row. */
export async function readRatingList(content: FileContent, options: RatingOptions): Promise<RatingFile> {
  const sheet = await recordsIn(content, COLUMNS, { ...options, table: 'ratings' });
  const has = (name: string): boolean => sheet.records.some(({ values }) => values[name] !== undefined);
  // A coupling's table may give its chain and its teeth too.
  const rowsBy = has('coupling') ? 'coupling' : 'teeth';
  if (!has(rowsBy) || !has('power'))
    throw new Refusal(
      'invalid',
      'No row gives a power for teeth or a coupling. Map their column, as in --map A=teeth.',
    );
  const keys = rowsBy === 'teeth' && has('chain') ? [rowsBy, 'chain'] : [rowsBy];
  const errors: FieldError[] = [];
  const groups = new Map<string, SheetRecord[]>();
  let multiStrandRows = 0;
  for (const record of sheet.records.filter(({ values }) => values.power !== undefined)) {
    const { chain, strands = 1, error } = rowsBy === 'teeth' ? chainOf(record) : {};
    const blank = keys.find((name) => record.values[name] === undefined);
    const message = blank ? `It gives no ${blank}. Fill it in, or ${howToOmit(record.row, options)}.` : error;
    const key = [chain?.name, chain?.maker, chain?.series].join('\n').toLowerCase();
    if (message) errors.push({ field: sheet.placeOf(record.row, blank ?? 'strands'), message });
    else if (strands > 1) multiStrandRows += 1;
    else (groups.get(key) ?? groups.set(key, []).get(key))?.push(record);
  }
  const title = rowsBy === 'teeth' && !has('strands') && sheet.titles.find((text) => (strandsInWords(text) ?? 1) > 1);
  if (title) errors.push({ field: quote(title), message: `${ONE_STRAND} If these are, answer "every row=strands:1".` });
  const tables = Array.from(groups.values(), (records) => tableOf(records, rowsBy, sheet, errors));
  if (errors.length > 0) throw refuseRecords('The ratings cannot be read.', errors);
  if (tables.length === 0) throw new Refusal('invalid', `Every row is for several strands. ${ONE_STRAND}`);
  const leftOut = `${countText(multiStrandRows, 'row')} for several strands went unused. ${ONE_STRAND}`;
  return {
    tables: tables.map((table) => (rowsBy === 'teeth' ? table : { ...table, chain: undefined })),
    notes: [...(options.workbook ? sheet.omissions : sheet.notes), ...(multiStrandRows > 0 ? [leftOut] : [])],
  };
}

async function readMatrix(bytes: Uint8Array, options: RatingOptions): Promise<RatingFile> {
  const answers = new MappingAnswers(options.mapping);
  const { common, errors } = readCommonValues(CHAIN_COLUMNS, answers);
  const { grid, notes } = await readRatingSheet(bytes, options, answers);
  const values = Object.fromEntries(common.map(({ wanted, value }) => [wanted.name, value]));
  const { chain, strands = 1, error = strands > 1 ? ONE_STRAND : undefined } = chainOf({ values });
  const wrong = [...errors, ...answers.unused(), ...(error ? [{ field: 'mapping', message: error }] : [])];
  if (wrong.length > 0) throw refuseRecords('The mapping does not fit this table.', wrong);
  return { tables: [{ grid, chain: chain && { ...chain, place: 'mapping' } }], notes };
}

const headerScoreIn = (options: RatingOptions): HeaderScore =>
  headerScoreOf(headingMatcher(COLUMNS, 'ratings', wordFilesOf(options)));

export function isRatingList(rows: readonly SheetRow[], options: RatingOptions): boolean {
  const bestScore = Math.max(0, ...rows.map(({ cells }) => cells).map(headerScoreIn(options)));
  const hasSpeedsAcross = rows.some(({ cells }) => isHeaderWithSpeeds(cells));
  const mapsSpeed = new MappingAnswers(options.mapping).names('speed');
  return mapsSpeed || bestScore >= (hasSpeedsAcross ? COLUMNS_OF_A_LIST : COLUMNS_OF_A_LIST - 1);
}

/** Gives one table for each chain that the file names, in kW. `findSuspects` looks for their misprints. */
export async function readRatingFile(bytes: Uint8Array, options: RatingOptions = {}): Promise<RatingFile> {
  const content = await readPages(bytes, { encoding: options.encoding, headerScore: headerScoreIn(options) });
  const rows = content.pages.flatMap((page) => page.rows.slice(0, HEADER_SEARCH_ROWS));
  return isRatingList(rows, options) ? readRatingList(content, options) : readMatrix(bytes, options);
}
