import type { FieldError } from '../../../common/refusal.js';
import { either } from '../../../common/quantities/quote.js';
import { titleNotes } from '../../../common/sheets/read-sheet.js';
import type { SheetRow } from '../../../common/sheets/sheet.js';
import { givesField, type Column } from './column.js';
import { headColumns, settleColumns } from './classify-columns.js';
import { filledCells, type Table, type ReadTable } from './table.js';
import { isLineOfText, numbersColumns, totalRows } from './non-duty-rows.js';
import { keyOf, type Answers } from './mapping.js';
import type { Reader } from './cell-reader.js';
import { dutyInTitles, takeTitleUnits, textOf } from './titles.js';
import { columnsWithoutUnit } from './column-units.js';

const MOST_TITLES = 200;
const MOST_ROWS_NAMED = 10;

function missingIn(columns: readonly Column[], { headings }: Table, reader: Reader): FieldError[] {
  const given = new Set(columns.filter(givesField).map(({ field }) => field.field));
  return reader.kind.needs.flatMap(({ count, among }) => {
    const lacking = among.filter((fields) => !fields.some((field) => given.has(field))).map(([name]) => name);
    const short = count - (among.length - lacking.length);
    if (short <= 0) return [];
    const message = `Row ${headings.number} has no heading for ${either(lacking)}.${short > 1 ? ` It needs ${short} of them.` : ''}`;
    return [{ field: lacking.join(' or '), message }];
  });
}

function leftOutNote(rows: readonly SheetRow[], as: string): string[] {
  if (rows.length === 0) return [];
  const numbers = rows
    .slice(0, MOST_ROWS_NAMED)
    .map(({ number }) => number)
    .join(', ');
  const more = rows.length > MOST_ROWS_NAMED ? ` and ${rows.length - MOST_ROWS_NAMED} more` : '';
  return [
    rows.length === 1 ? `Row ${numbers} was left out as ${as}.` : `Rows ${numbers}${more} were left out as ${as}.`,
  ];
}

function headerNotes({ titles, header, headings }: Table, reader: Reader): string[] {
  const further = header.filter((row) => row !== headings);
  return [
    ...titleNotes(titles.length, headings.number),
    ...further.map(({ number, cells }) =>
      cells.some((cell) => reader.isUnit(cell))
        ? `Row ${number} was read as the units of the columns.`
        : `Row ${number} was read as a part of the header.`,
    ),
  ];
}

/** `above` holds the rows of tables before this one that are no duties, such as a title block. */
export function readTable(
  table: Table,
  number: number,
  above: readonly SheetRow[],
  answers: Answers,
  reader: Reader,
): ReadTable {
  const headed = headColumns(table, number, answers, reader);
  const columns = [...headed.keys()];
  const totals = totalRows(table.body, columns, reader);
  const lines = table.body.filter((row) => !totals.has(row) && isLineOfText(row, reader));
  const remarks = lines.filter((row) => /\s|\p{Lo}/u.test(textOf(row)) && reader.words.unitsIn(textOf(row)).length > 0);
  const numbering = table.body.slice(0, 1).filter(numbersColumns);
  const leftOut = new Set([...totals, ...remarks, ...numbering]);
  const rows = leftOut.size === 0 ? table.body : table.body.filter((row) => !leftOut.has(row));
  const missing = missingIn(columns, table, reader);
  settleColumns(headed, rows, missing.length > 0, reader);

  const groups = table.header
    .flatMap((row) => (row === table.headings ? [] : [...new Set(filledCells(row))].map(String)))
    .filter((text) => !reader.isUnit(text) && reader.heading(text).kind !== 'field');
  const heeded = !answers.ignores(keyOf(number, 'titles'));
  const titles = heeded ? [...above, ...table.titles, ...remarks].slice(-MOST_TITLES).map(textOf) : [];
  const open = columnsWithoutUnit(columns, rows);
  const unitNotes = takeTitleUnits(heeded ? [table.page.name ?? '', ...groups, ...titles] : [], open, reader);
  // A note among the rows may hold for those under it alone.
  const amid = remarks.find((row) => row.number < (rows.at(-1)?.number ?? 0) && row.number > (rows[0]?.number ?? 0));
  for (const column of amid ? open.filter(({ unit }) => unit) : []) {
    column.question ??= `Row ${amid?.number} names a unit among the rows. Repeat the header there, with the unit.`;
  }
  const replaced = columns.filter(({ role }) => role === 'result').length;
  return {
    ...table,
    number,
    columns,
    rows,
    missing,
    texts: heeded ? titles : undefined,
    titleQuestion: heeded
      ? dutyInTitles([...titles, ...lines.slice(0, MOST_TITLES).map(textOf)], columns, reader)
      : undefined,
    notes: [
      ...headerNotes(table, reader),
      ...unitNotes,
      ...leftOutNote([...totals], 'totals'),
      ...leftOutNote(numbering, 'the numbers of the columns'),
      ...leftOutNote(remarks, 'a note'),
      ...(replaced > 0 ? [`The ${replaced} result columns of an earlier run were not read, and are replaced.`] : []),
    ],
  };
}
