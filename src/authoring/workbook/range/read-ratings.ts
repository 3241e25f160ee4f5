/** Reads a sheet of rating tables. Each is a block of rows: its chain, its unit, its speeds and its ratings. */
import { foldName } from '../../../common/quantities/names.js';
import { checkUnit } from '../../../common/quantities/read-quantity.js';
import type { FieldError } from '../../../common/refusal.js';
import type { SheetRow, WorkbookSheet } from '../../../common/sheets/sheet.js';
import { orBlank, type Codec } from '../../../rulebook/editing/codecs.js';
import { ratingGrid } from '../../../rulebook/editing/rating-grid.js';
import type { RatingTable } from '../../../rulebook/schemas/catalog.js';
import { cellName, readTable, speedsIn, textOf } from '../read-table.js';
import { figureIn, findName, unknownName, type ReadGrid } from './read-list.js';
import { BLOCK_LABELS } from './sheets.js';

export interface ReadRatings extends ReadGrid {
  /** The table's name, which for a chain is its id. */
  readonly name: string;
  readonly table: Omit<RatingTable, 'source'>;
}

interface Block {
  readonly labelled: Partial<Record<keyof typeof BLOCK_LABELS, SheetRow>>;
  readonly body: SheetRow[];
}

export const ratingFile = (name: string): string => `catalog/ratings/${name}.json`;
const COUPLING_TABLE = 'couplings';

/** After a rating, it says that the maker confirms a figure which looks like a misprint. */
export const CONFIRMED_MARK = '!';

const filledBeside = (row: SheetRow | undefined): string[] => row?.cells.slice(1).map(textOf).filter(Boolean) ?? [];

/** A label after ratings, or one that the block has already, begins the next block. */
function blocksOf({ rows }: WorkbookSheet): Block[] {
  const labels = Object.keys(BLOCK_LABELS) as (keyof typeof BLOCK_LABELS)[];
  const blocks: Block[] = [];
  for (const row of rows.slice(1)) {
    const label = labels.find((key) => foldName(BLOCK_LABELS[key]) === foldName(textOf(row.cells[0])));
    let block = blocks.at(-1);
    // The sheet's advice stands alone in its row.
    if (!label && filledBeside(row).length === 0 && (!block || textOf(row.cells[0]) === '')) continue;
    if (!block || (label && (block.body.length > 0 || label in block.labelled)))
      blocks.push((block = { labelled: {}, body: [] }));
    if (label) block.labelled[label] = row;
    else block.body.push(row);
  }
  return blocks;
}

function ratingIn(unit: string): Codec {
  const figure = orBlank(figureIn('kW', unit), null);
  // Catalogs print a dash where a chain has no rating.
  return { ...figure, read: (text) => figure.read(text.replace(/^[-–—]+$|(?<=\d)\s*!$/, '')) };
}

function readBlock(
  { labelled, body }: Block,
  sheet: WorkbookSheet,
  chains: readonly string[] | undefined,
  errors: FieldError[],
): ReadRatings | undefined {
  const rowsBy = chains ? 'teeth' : 'coupling';
  const header = labelled[rowsBy];
  const [first] = [...Object.values(labelled), ...body];
  const fail = (row: SheetRow | undefined, message: string): undefined =>
    void errors.push({ field: cellName(sheet.name, row ? 1 : 0, (row ?? first)?.number ?? 1), message });
  const [chain, unit] = [labelled.chain, labelled.unit].map((row) => filledBeside(row).join(' '));
  if (body.length === 0) return chain ? fail(labelled.chain, `There are no ratings under “${chain}”.`) : undefined;

  const name = chains ? findName(chain ?? '', chains) : COUPLING_TABLE;
  const needs = (label: string, what: string): string =>
    `These ratings need a row “${label}” above them, with ${what}.`;
  if (name === undefined)
    fail(labelled.chain, chain ? unknownName('chain', chain, chains ?? []) : needs(BLOCK_LABELS.chain, 'its name'));
  if (!unit || 'error' in checkUnit(unit, 'kW')) return fail(labelled.unit, needs(BLOCK_LABELS.unit, 'kW or hp'));
  const speedsRpm = header ? speedsIn(header) : [];
  if (!header || speedsRpm.length === 0) return fail(header, needs(BLOCK_LABELS[rowsBy], 'the speeds in r/min'));

  const file = ratingFile(name ?? '');
  const files = { [file]: { rowsBy, speedsRpm, rows: [] } };
  const blank = ratingGrid(files, file);
  const columns = blank.columns.map((column) =>
    column.numeric ? { ...column, codec: ratingIn(unit) } : { ...column, title: textOf(header.cells[0]) },
  );
  const reading = readTable(files, { ...blank, columns }, { ...sheet, rows: [header, header, ...body] });
  const { position } = reading;
  errors.push(...reading.errors);
  if (!position || name === undefined) return undefined;

  const table = reading.files[file] as ReadRatings['table'];
  const confirmed = table.rows.flatMap(({ label, kw }, index) => {
    const { cells = [] } = body.find(({ number }) => number === position.rows[index]) ?? {};
    return speedsRpm.flatMap((speedRpm, column) => {
      const isMarked = textOf(cells[position.columns.get(String(speedRpm)) ?? 0]).endsWith(CONFIRMED_MARK);
      const value = kw[column];
      return isMarked && value ? [{ row: label, speedRpm, value }] : [];
    });
  });
  return {
    name,
    table: { ...table, ...(confirmed.length > 0 && { confirmed }) },
    grid: { ...blank, rows: table.rows },
    position: { ...position, titleRow: (labelled.chain ?? header).number },
  };
}

/** Reads the tables of these chains, or without them the couplings' table. Mistakes are added to `errors`. */
export function readRatings(
  sheet: WorkbookSheet,
  chains: readonly string[] | undefined,
  errors: FieldError[],
): ReadRatings[] {
  const tables = blocksOf(sheet).flatMap((block) => readBlock(block, sheet, chains, errors) ?? []);
  for (const table of tables) {
    const { name, position } = table;
    const earlier = tables.find((other) => other.name === name) ?? table;
    const message = `There is a table for ${name} in row ${earlier.position.titleRow} already.`;
    if (earlier !== table) errors.push({ field: cellName(sheet.name, 1, position.titleRow ?? 1), message });
  }
  return tables;
}
