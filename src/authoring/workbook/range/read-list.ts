/** Reads one list of the range workbook with the reader of makers' tables, so that such a table can be pasted as it is. */
import { didYouMean, foldName } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import { filledCells, type SheetRow, type WorkbookSheet } from '../../../common/sheets/sheet.js';
import { withValue, type Files, type Step } from '../../../rulebook/editing/paths.js';
import { recordsIn, type RecordSheet } from '../../../rulebook/records/read-records.js';
import type { WantedColumn } from '../../../rulebook/records/wanted-column.js';
import type { Entry } from '../../import/entries.js';
import { PRODUCT_IMPORTS } from '../../import/import-table.js';
import { textOf } from '../read-table.js';
import { tableIdIn } from '../tables.js';
import type { SheetReading } from './sheet-reading.js';
import { gridOf, REQUIRED, type ListSheet, type RangeColumn } from './sheets.js';

export interface ListRow {
  readonly row: number;
  readonly entry: Entry;
}

export interface ReadList {
  readonly sheet: RecordSheet;
  readonly rows: readonly ListRow[];
  /** The cell that gives a member of an entry, or else the first of its row. */
  readonly cellOf: (row: number, steps: readonly Step[]) => string;
  readonly report: (row: number, member: string, message: string) => undefined;
}

const nameOf = ({ name, steps }: RangeColumn): string => name ?? String(steps.at(-1));

/** The columns of `catalog import`, under the workbook's headings too, and those that only the workbook has. */
function wantedColumns({ table }: ListSheet, columns: readonly RangeColumn[], files: Files): WantedColumn[] {
  const imported = table ? PRODUCT_IMPORTS[table].columns(files) : [];
  const own = columns.map((column): WantedColumn => {
    const name = nameOf(column);
    const known = imported.find((other) => other.name === name);
    const plain = column.numeric ? ({ type: 'number', unit: column.unit } as const) : ({ type: 'text' } as const);
    return { name, ...(known ?? plain), required: false, synonyms: [column.title, ...(known?.synonyms ?? [])] };
  });
  const isQualifier = ({ name }: WantedColumn): boolean => table === 'sprockets' && /^(?:maker|series)$/.test(name);
  return [...own, ...imported.filter(isQualifier)];
}

/** Leaves out the sheet's title, the advice under it, and the notes above the headings. */
export function withoutAdvice({ rows }: WorkbookSheet): SheetRow[] {
  const title = rows.find((row) => tableIdIn(filledCells(row)[0]) !== undefined);
  const isAdvice = (row: SheetRow): boolean =>
    row.number - 1 === title?.number && filledCells(row).length === 1 && textOf(row.cells[0]).endsWith('.');
  const isNotes = ({ cells }: SheetRow): boolean => cells.some((cell) => textOf(cell).startsWith(`${REQUIRED} `));
  return rows.filter((row) => row !== title && !isAdvice(row) && !isNotes(row));
}

/** Reads a text as the editor's grid does, and one of a few choices in any letter case. */
function readText({ id, codec, suggestions }: RangeColumn, text: string): { value: unknown; fault?: string } {
  const choices = id === 'series' || codec.read('yes') === true ? undefined : suggestions;
  const value = choices ? choices.find((choice) => foldName(choice) === foldName(text)) : codec.read(text);
  if (value !== undefined || !choices) return { value, fault: codec.fault?.(value) };
  return { value: text, fault: `${quote(text)} is none of ${choices.join(', ')}.${didYouMean(text, choices)}` };
}

/** Undefined if its headings are not clear. Mistakes are added to those of `reading`. */
export async function readList(
  definition: ListSheet,
  reading: SheetReading,
  files: Files,
): Promise<ReadList | undefined> {
  const { columns } = gridOf(definition, files);
  const wanted = wantedColumns(definition, columns, files);
  const headingOf = (name: string): string | undefined => {
    const { title, unit } = columns.find((column) => nameOf(column) === name) ?? {};
    return unit ? `${title} (${unit})` : title;
  };
  const options = reading.options(definition.table ?? 'chains', headingOf);
  const sheet = await reading.attempt(() => recordsIn(reading.content(withoutAdvice(reading.sheet)), wanted, options));
  if (!sheet) return undefined;

  const cellOf: ReadList['cellOf'] = (row, steps) => {
    const column = columns.find((each) => steps.length > 0 && `${each.id}.`.startsWith(`${steps.join('.')}.`));
    return column || steps.length < 2 ? sheet.placeOf(row, column && nameOf(column)) : cellOf(row, steps.slice(0, -1));
  };
  const report: ReadList['report'] = (row, member, message) => reading.report(cellOf(row, [member]), message);
  const isGiven = (column: RangeColumn): boolean => sheet.columns.some(({ name }) => name === nameOf(column));
  const [first] = sheet.records;
  const missing = columns.filter((column) => column.required && !isGiven(column));
  if (first && missing.length > 0) {
    const headings = missing.map((column) => quote(headingOf(nameOf(column)) ?? ''));
    return reading.report(sheet.placeOf(first.row), `The sheet needs a column headed ${headings.join(', ')}.`);
  }
  const unused = sheet.columns.flatMap(({ name, letter, heading }) => (name ? [] : `${letter}, ${quote(heading)}`));
  reading.note([...unused.map((column) => `Column ${column}, is not used.`), ...sheet.omissions]);

  const rows = sheet.records.map(({ row, values }) => {
    let entry: Entry = {};
    for (const [index, column] of columns.entries()) {
      const typed = values[nameOf(column)];
      if (typed === undefined && column.required) report(row, column.id, `${quote(column.title)} is required.`);
      // `articlesIn` reads the texts of a sprocket.
      if (typed === undefined || definition.table === 'sprockets') continue;
      const isRead = typeof typed === 'number' || typed === wanted[index]?.word;
      const { value, fault } = isRead ? { value: typed, fault: undefined } : readText(column, typed);
      if (fault) report(row, column.id, fault);
      entry = withValue(entry, column.steps, value);
    }
    return { row, entry };
  });
  return { sheet, rows, cellOf, report };
}
