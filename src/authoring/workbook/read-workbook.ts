import { cellOfPlace, type Grid } from '../../rulebook/editing/grid.js';
import { liesIn } from '../../rulebook/editing/places.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { describePlace, type Problem } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { readWorkbook, type WorkbookSheet } from '../../common/sheets/xlsx/read-xlsx.js';
import { FORMAT_LABEL, idIn, REVISION_LABEL, sheetNames, WORKBOOK_FORMAT } from './format.js';
import { cellName, readTable, type Placing } from './read-table.js';
import { tablesOf } from './tables.js';

const SLIPS_NAMED = 50;

export interface OpenedWorkbook {
  /** Of the rulebook that it was written from. */
  readonly revision: string;
  /** All but the contents. */
  readonly sheets: readonly WorkbookSheet[];
}

export interface WorkbookReading {
  readonly files: Files;
  /** What was left out, as sentences. */
  readonly notes: readonly string[];
  /** Names the place of what the gate or the guard says by its sheet and cell, where it has one. */
  readonly locate: (problem: Problem) => FieldError;
}

const beside = ({ rows }: WorkbookSheet, label: string): string | undefined =>
  rows
    .find(({ cells }) => cells[0] === label)
    ?.cells[1]?.toString()
    .trim();

export async function openRulebookWorkbook(bytes: Uint8Array): Promise<OpenedWorkbook> {
  const sheets = await readWorkbook(bytes);
  const contents = sheets.find((sheet) => beside(sheet, FORMAT_LABEL) !== undefined);
  const revision = contents && beside(contents, REVISION_LABEL);
  if (!contents || !revision) {
    const reason = 'The workbook has no sheet of contents that names its revision.';
    throw new Refusal('invalid', `${reason} Export the rulebook's workbook, and edit that.`);
  }
  if (Number(beside(contents, FORMAT_LABEL)) > WORKBOOK_FORMAT)
    throw new Refusal('unsupported', 'A newer version of Pitchline wrote this workbook.');
  return { revision, sheets: sheets.filter((sheet) => sheet !== contents) };
}

function locator(grids: readonly Grid[], placings: ReadonlyMap<string, Placing>): WorkbookReading['locate'] {
  return (problem) => {
    const { message, file, path = [] } = problem;
    const at = [file, ...path];
    for (const grid of grids) {
      const placing = placings.get(grid.id);
      const cell = placing && cellOfPlace(grid, at);
      if (placing && cell) {
        const column = placing.columns.get(grid.columns[cell.column ?? 0]?.id ?? '') ?? 0;
        return { field: cellName(placing.sheet, column, placing.rows[cell.row] ?? 1), message };
      }
      if (placing && grid.at && liesIn(at, grid.at)) return { field: cellName(placing.sheet, 0, 1), message };
    }
    return { field: describePlace(problem), message };
  };
}

/** The rulebook's files with the workbook's edits. Throws a refusal that names each cell that cannot be read. */
export function applyWorkbook(rulebook: Rulebook, { sheets }: OpenedWorkbook): WorkbookReading {
  const tables = tablesOf(rulebook);
  const names = sheetNames(tables);
  const slips: FieldError[] = [];
  const notes: string[] = [];
  const found = new Map<string, WorkbookSheet>();
  for (const sheet of sheets) {
    const [first] = sheet.rows;
    const id = idIn(first?.cells.find((cell) => cell !== null));
    const slip = (message: string): number =>
      slips.push({ field: cellName(sheet.name, 0, first?.number ?? 1), message });
    if (id === undefined && names.includes(sheet.name))
      slip('The title, which says in brackets which table this is, is missing. Put it back.');
    else if (id === undefined)
      notes.push(`The sheet “${sheet.name}” holds no table of the rulebook, and was left out.`);
    else if (!tables.some((table) => table.id === id))
      slip(`The rulebook has no table “${id}”. Add it on the Rules page first.`);
    else if (found.has(id)) slip(`The sheet “${found.get(id)?.name}” holds the same table. Delete one of the two.`);
    else found.set(id, sheet);
  }

  let { files } = rulebook.document;
  const placings = new Map<string, Placing>();
  // A catalog's own columns come first, since the sheet of its products may have gained one of them.
  const declares = ({ id }: Grid): boolean => id.endsWith('/columns');
  const read = (table: Grid): void => {
    const sheet = found.get(table.id);
    if (!sheet) return void notes.push(`There is no sheet for “${table.title}”, so that table stays as it is.`);
    const reading = readTable(files, table, sheet);
    files = reading.files;
    placings.set(table.id, reading.placing);
    slips.push(...reading.slips);
  };
  tables.filter(declares).forEach(read);
  tablesOf(rulebook, files)
    .filter((table) => !declares(table))
    .forEach(read);

  if (slips.length > 0) {
    const count = slips.length === 1 ? 'One cell' : `${slips.length} cells`;
    throw new Refusal(
      'invalid',
      `${count} of the workbook cannot be read, so nothing was taken from it.`,
      slips.slice(0, SLIPS_NAMED),
    );
  }
  return { files, notes, locate: locator(tablesOf(rulebook, files), placings) };
}
