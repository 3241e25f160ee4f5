/**
 * Reads a sheet of ratings with the reader of makers' tables. The sheet has one rating to a row, or else blocks of rows:
 * a chain, its unit, its speeds and its ratings.
 */
import { foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import { surveyDecimalMarks } from '../../../common/sheets/find-decimal-mark.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import { HEADER_SEARCH_ROWS } from '../../../common/sheets/pages.js';
import { filledCells, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { Step } from '../../../rulebook/editing/paths.js';
import type { RatingGrid } from '../../../rulebook/ratings/grid.js';
import { cellOfRating, isRatingList, ONE_STRAND, readRatingList } from '../../../rulebook/ratings/rating-file.js';
import { gridOf, isHeaderWithSpeeds, powerUnitsIn } from '../../../rulebook/ratings/rating-sheet.js';
import { readChainCells, type ChainCells } from '../../../rulebook/records/chain-cells.js';
import type { RecordOptions } from '../../../rulebook/records/read-records.js';
import type { RatingTable } from '../../../rulebook/schemas/catalog.js';
import { textOf } from '../read-table.js';
import { withoutAdvice } from './read-list.js';
import type { SheetReading } from './sheet-reading.js';
import { BLOCK_LABELS, CONFIRMED_MARK } from './sheets.js';

export interface ReadRatings {
  readonly table: Omit<RatingTable, 'source'>;
  readonly chain?: ChainCells;
  /** The cell of a place in the table's file, or else the one that names the table. */
  readonly cellOf: (path: readonly Step[]) => string;
}

type Label = keyof typeof BLOCK_LABELS;
type RowsBy = RatingGrid['rowsBy'];

interface Block {
  readonly labelled: Partial<Record<Label, SheetRow>>;
  readonly body: SheetRow[];
}

const LIST_HEADINGS: Readonly<Record<string, string>> = { speed: 'Speed (r/min)', power: 'Power (kW)' };

const labelOf = ({ cells }: SheetRow): Label | undefined =>
  (Object.keys(BLOCK_LABELS) as Label[]).find((key) => foldName(BLOCK_LABELS[key]) === foldName(textOf(cells[0])));

const textBeside = (row: SheetRow | undefined): string => row?.cells.slice(1).map(textOf).join(' ').trim() ?? '';

/** A label after ratings, or one that the block has already, begins the next block. */
function blocksOf(rows: readonly SheetRow[], rowsBy: RowsBy): Block[] {
  const blocks: Block[] = [];
  for (const row of rows) {
    let block = blocks.at(-1);
    // A pasted table brings its own first heading, such as "No. of teeth".
    const isHeader = block?.body.length === 0 && !textBeside(block.labelled[rowsBy]) && isHeaderWithSpeeds(row.cells);
    const label = isHeader ? rowsBy : labelOf(row);
    if (!block || (label && !isHeader && (block.body.length > 0 || label in block.labelled)))
      blocks.push((block = { labelled: {}, body: [] }));
    if (label) block.labelled[label] = row;
    else block.body.push(row);
  }
  return blocks;
}

async function readBlock(
  { labelled, body }: Block,
  reading: SheetReading,
  rowsBy: RowsBy,
  ids: ReadonlySet<string>,
): Promise<ReadRatings | undefined> {
  const [header, name] = [labelled[rowsBy], textBeside(labelled.chain)];
  const [first] = [...Object.values(labelled), ...body];
  const beside = (row: SheetRow | undefined): string => reading.cellAt((row ?? first)?.number ?? 1, row ? 1 : 0);
  const needs = (label: Label, what: string): undefined =>
    reading.report(
      beside(labelled[label]),
      `These ratings need a row "${BLOCK_LABELS[label]}" above them, with ${what}.`,
    );
  if (body.length === 0)
    return name ? reading.report(beside(labelled.chain), `There are no ratings under ${quote(name)}.`) : undefined;

  const chain = rowsBy === 'teeth' ? readChainCells(name, {}, ids) : undefined;
  if (chain && (!name || 'error' in chain)) return needs('chain', 'its name');
  if ((chain?.value.strands ?? 1) > 1) return reading.report(beside(labelled.chain), ONE_STRAND);
  const [unit, other] = new Set([`(${textBeside(labelled.unit)})`, header?.cells[0]].flatMap(powerUnitsIn));
  if (!unit || other) return needs('unit', other ? `one unit, and not both ${unit} and ${other}` : 'kW or hp');
  if (!header || !textBeside(header)) return needs(rowsBy, 'the speeds in r/min');

  const rows = body.map((row) => ({ ...row, cells: cellsWithLabels(row) }));
  for (const { number, annotations = [] } of body)
    for (const { column } of annotations.filter(({ kind }) => kind === 'struck-cell' || kind === 'scaled'))
      reading.report(reading.cellAt(number, column), 'It is struck through, or shows another number than it holds.');
  const columns = header.cells.map((_, index) => ({ index, letter: '', rows }));
  const { decimalMark } = await surveyDecimalMarks(columns, undefined);
  const sheet = { header: header.cells.map(textOf), headerRow: header.number, rows, decimalMark };
  const read = await reading.attempt(() => gridOf(sheet, rowsBy, unit, reading.cellAt));
  const cellOf: ReadRatings['cellOf'] = (path) => read?.cellOf(path) ?? beside(labelled.chain ?? header);
  return read && { table: read.grid, chain: chain?.value, cellOf };
}

async function readList(
  rows: readonly SheetRow[],
  reading: SheetReading,
  options: RecordOptions,
): Promise<ReadRatings[]> {
  const { tables = [], notes = [] } =
    (await reading.attempt(() => readRatingList(reading.content(rows), options))) ?? {};
  reading.note(notes);
  return tables.map((table) => ({
    table: table.grid,
    chain: table.chain,
    cellOf: (path) => cellOfRating(table, path) ?? table.chain?.place ?? reading.cellAt(1),
  }));
}

/** `ids` are those of the range's chains. Mistakes are added to those of `reading`. */
export async function readRatings(
  reading: SheetReading,
  rowsBy: RowsBy,
  ids: ReadonlySet<string>,
): Promise<ReadRatings[]> {
  const marked = new Set<string>();
  const rows = withoutAdvice(reading.sheet).map((row) => {
    const withoutMark = (cell: Cell, column: number): Cell => {
      if (!textOf(cell).endsWith(CONFIRMED_MARK) || !/^[\d.,]+ ?.$/.test(textOf(cell))) return cell;
      marked.add(reading.cellAt(row.number, column));
      return textOf(cell).slice(0, -1).trim();
    };
    return { ...row, cells: row.cells.map(withoutMark) };
  });

  const tables: ReadRatings[] = [];
  const options = reading.options('ratings', (name) => LIST_HEADINGS[name]);
  const filled = rows.filter((row) => filledCells(row).length > 1 || !labelOf(row));
  if (isRatingList(filled.slice(0, HEADER_SEARCH_ROWS), options))
    tables.push(...(await readList(filled, reading, options)));
  else
    for (const block of blocksOf(rows, rowsBy)) {
      const table = await readBlock(block, reading, rowsBy, ids);
      if (table) tables.push(table);
    }

  return tables.map((read) => {
    const { rows: rated, speedsRpm } = read.table;
    const confirmed = rated.flatMap(({ label, kw }, row) =>
      speedsRpm.flatMap((speedRpm, column) => {
        const value = kw[column];
        return value && marked.has(read.cellOf(['rows', row, 'kw', column])) ? [{ row: label, speedRpm, value }] : [];
      }),
    );
    return confirmed.length > 0 ? { ...read, table: { ...read.table, confirmed } } : read;
  });
}
