import { cellText, type GridColumn, type Grid } from '../../rulebook/editing/grid.js';
import { valueAt } from '../../rulebook/editing/paths.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { writeWorkbook } from '../../common/sheets/xlsx/write-xlsx.js';
import { CONTENTS, headingsOf, sheetNames, tablesOf, titleCell, WORKBOOK_FORMAT } from './tables.js';

const ADVICE = [
  'Edit cells, and add, remove or reorder rows. Leave this sheet, and cell A1 of the others, as they are.',
  'In a decision table the first row that matches wins. An empty condition takes any value.',
  'In a sheet of translations, fill in the column Translation. To confirm an outdated one, copy the earlier one there.',
  'Read back into Pitchline, the workbook becomes a draft. Nothing is published by that.',
];

function cellOf(row: unknown, column: GridColumn): Cell {
  const value = valueAt(row, column.steps);
  // Without a placeholder, a row with no conditions and no result would be empty, and be dropped on import.
  if (value === null && column.result) return column.blank ?? null;
  return typeof value === 'number' ? value : cellText(row, column);
}

function rowsOf(grid: Grid): Cell[][] {
  const title =
    grid.kind === 'ratings' ? [titleCell(grid), null, null, null, null, null, 'Power in kW'] : [titleCell(grid)];
  return [title, headingsOf(grid), ...grid.rows.map((row) => grid.columns.map((column) => cellOf(row, column)))];
}

const sentenceColumnsOf = ({ kind, columns }: Grid): number[] =>
  columns.flatMap(({ id }, index) => (kind === 'translations' && id !== 'state' ? [index] : []));

/** Writes an xlsx file with a table of contents and one sheet for each of the rulebook's tables. */
export function writeRulebookWorkbook(rulebook: Rulebook): Promise<Buffer> {
  const grids = tablesOf(rulebook);
  const names = sheetNames(grids);
  const top = [
    ['The tables of a Pitchline rulebook'],
    [CONTENTS.revisionLabel, rulebook.revision],
    [CONTENTS.formatLabel, String(WORKBOOK_FORMAT)],
    ...ADVICE.map((sentence) => [sentence]),
    [],
  ];
  const contents = grids.map(({ title, at }, index) => [names[index] ?? '', title, at?.[0] ?? 'rules/']);
  return writeWorkbook([
    { name: CONTENTS.sheet, headerRow: top.length + 1, rows: [...top, ['Sheet', 'Table', 'File'], ...contents] },
    ...grids.map((grid, index) => ({
      name: names[index] ?? '',
      headerRow: 2,
      sentenceColumns: sentenceColumnsOf(grid),
      rows: rowsOf(grid),
    })),
  ]);
}
