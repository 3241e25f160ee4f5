import type { Grid } from '../../rulebook/editing/grid.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readWorkbook } from '../../common/sheets/xlsx/read-xlsx.js';
import type { WorkbookSheet } from '../../common/sheets/sheet.js';
import { CONTENTS, tableIdIn, sheetNames, tablesOf, WORKBOOK_FORMAT } from './tables.js';
import { cellName, readTable, type TablePosition } from './read-table.js';
import { cellLocator, refuseCells, type WorkbookReading } from './cell-places.js';

export interface OpenedWorkbook {
  /** The revision that the workbook was exported from. The workbook of an own range has none. */
  readonly revision: string | undefined;
  /** Every sheet except the table of contents. */
  readonly sheets: readonly WorkbookSheet[];
}

function valueByLabel({ rows }: WorkbookSheet, label: string): string | undefined {
  const row = rows.find(({ cells }) => cells[0] === label);
  return row?.cells[1]?.toString().trim();
}

export async function openRulebookWorkbook(bytes: Uint8Array): Promise<OpenedWorkbook> {
  const sheets = await readWorkbook(bytes);
  const contents = sheets.find((sheet) => valueByLabel(sheet, CONTENTS.formatLabel) !== undefined);
  const revision = contents && valueByLabel(contents, CONTENTS.revisionLabel);
  if (!contents || (!revision && valueByLabel(contents, CONTENTS.holdsLabel) !== CONTENTS.range)) {
    const reason = 'The workbook has no sheet of contents that names its revision.';
    throw new Refusal(
      'invalid',
      `${reason} Export the rulebook's workbook, and edit that; or fill in the one that "pitchline init --own" writes.`,
    );
  }
  if (Number(valueByLabel(contents, CONTENTS.formatLabel)) > WORKBOOK_FORMAT)
    throw new Refusal('unsupported', 'A newer version of Pitchline wrote this workbook.');
  return { revision, sheets: sheets.filter((sheet) => sheet !== contents) };
}

/** The rulebook's files with the workbook's edits. Throws a refusal that names each cell that cannot be read. */
export function applyWorkbook(rulebook: Rulebook, { sheets, revision }: OpenedWorkbook): WorkbookReading {
  const tables = tablesOf(rulebook);
  const names = sheetNames(tables);
  const errors: FieldError[] = [];
  const notes: string[] = [];
  const sheetsById = new Map<string, WorkbookSheet>();
  for (const sheet of sheets) {
    const [first] = sheet.rows;
    const id = tableIdIn(first?.cells.find((cell) => cell !== null));
    const addError = (message: string): number =>
      errors.push({ field: cellName(sheet.name, 0, first?.number ?? 1), message });
    if (id === undefined && names.includes(sheet.name))
      addError('The title, which says in brackets which table this is, is missing. Put it back.');
    else if (id === undefined)
      notes.push(`The sheet “${sheet.name}” holds no table of the rulebook, and was left out.`);
    else if (!tables.some((table) => table.id === id))
      addError(`The rulebook has no table “${id}”. Add it on the Rules page first.`);
    else if (sheetsById.has(id))
      addError(`The sheet “${sheetsById.get(id)?.name}” holds the same table. Delete one of the two.`);
    else sheetsById.set(id, sheet);
  }

  let { files } = rulebook.document;
  const positions = new Map<string, TablePosition>();
  // Custom columns are declared in tables of their own. Read those first, since a product sheet may use a new one.
  const declaresColumns = ({ id }: Grid): boolean => id.endsWith('/columns');
  const read = (table: Grid): void => {
    const sheet = sheetsById.get(table.id);
    if (!sheet) return void notes.push(`There is no sheet for “${table.title}”, so that table stays as it is.`);
    const reading = readTable(files, table, sheet);
    if (!reading.position && revision !== rulebook.revision)
      return void notes.push(`The sheet “${sheet.name}” has other columns than this revision, and was left out.`);
    files = reading.files;
    if (reading.position) positions.set(table.id, reading.position);
    errors.push(...reading.errors);
  };
  tables.filter(declaresColumns).forEach(read);
  tablesOf(rulebook, files)
    .filter((table) => !declaresColumns(table))
    .forEach(read);

  if (errors.length > 0) throw refuseCells(errors);
  return { files, notes, locate: cellLocator(tablesOf(rulebook, files), positions) };
}
