import { followedBy, say } from '../../../common/messages/say.js';
import { listOf } from '../../../common/messages/message.js';
import { titleNotes } from '../../../common/sheets/read-sheet.js';
import { filledCells, type SheetRow } from '../../../common/sheets/sheet.js';
import { givenFields, type Column, type MissingFields, type Table, type ParsedTable } from './table.js';
import { readHeadings, classifyColumns } from './classify-columns.js';
import { setAsideHiddenColumns } from './doubtful-columns.js';
import { asAboveNotes, sortRows } from './duty-rows.js';
import { askAboutDoubtfulUnits } from './doubtful-units.js';
import { settleGearboxColumns } from './gearbox-columns.js';
import { settleCaseColumns, settleInverterColumns } from './operating-point-columns.js';
import { mappingKey, type MappingAnswers } from '../../../rulebook/records/mapping.js';
import type { CellReader } from './cell-reader.js';
import { applyTitleUnits, rowText } from './titles.js';
import { columnsWithoutUnit } from './column-units.js';

const MAX_TITLES = 200;

function missingFields(columns: readonly Column[], { headings }: Table, reader: CellReader): MissingFields[] {
  const given = givenFields(columns);
  return reader.kind.requirements.flatMap(({ count, alternatives }) => {
    const lacking = alternatives.filter((fields) => !fields.some((field) => given.has(field))).map(([name]) => name);
    const shortfall = count - (alternatives.length - lacking.length);
    if (shortfall <= 0) return [];
    const names = lacking.map((name) => reader.named(name));
    const values = { row: headings.number, fields: listOf('or', names), count: shortfall };
    const isGeared = lacking.includes('ratio') && columns.some(({ shaft }) => shaft);
    const question = isGeared
      ? followedBy(say('list.no-chain-ratio', values), [say('list.map.chain-ratio')])
      : say('list.no-heading', values);
    return [{ place: say('list.place.fields', { fields: listOf('alternatives', names) }), question }];
  });
}

/** Interprets a table. `above` holds the rows of earlier tables without duties, such as a title block. */
export function readTable(
  table: Table,
  number: number,
  above: readonly SheetRow[],
  answers: MappingAnswers,
  reader: CellReader,
): ParsedTable {
  const headed = readHeadings(table, number, answers, reader);
  const allColumns = [...headed.keys()];
  // Old results have no say in what the other columns mean, so the language that they are in has none either.
  const replaced = allColumns.filter(({ role }) => role === 'result');
  for (const column of replaced) headed.delete(column);
  const columns = [...headed.keys()];
  const countMissing = (): number => missingFields(columns, table, reader).length;
  // Nothing is tried on a measured chain, so its hidden columns are read like any other.
  const hiddenNotes = reader.kind.name === 'chains' ? [] : setAsideHiddenColumns(columns, table, countMissing);
  const { rows, lines, linesWithUnits: remarks, notes: rowNotes } = sortRows(table.body, columns, reader);
  const settledNotes = [
    ...settleCaseColumns(columns, countMissing, reader),
    ...settleGearboxColumns(headed, rows, reader),
  ];
  settleInverterColumns(headed, rows, reader);
  const missing = missingFields(columns, table, reader);
  classifyColumns(headed, rows, missing.length > 0, reader);

  const extraHeaderRows = table.header.filter((row) => row !== table.headings);
  const groups = extraHeaderRows
    .flatMap((row) => [...new Set(filledCells(row))].map(String))
    .filter((text) => !reader.isUnit(text) && reader.heading(text).kind !== 'field');
  const usesTitles = answers.takeRemark(mappingKey(number, 'titles'), reader.kind.fields)?.role !== 'ignore';
  const titleRows = [...above, ...table.titles].slice(-MAX_TITLES);
  const headingComments = table.header.flatMap(({ cells, annotations = [] }) =>
    annotations
      .filter(({ kind }) => kind === 'comment')
      .map(({ column, text }) => `${cells[column] ?? ''}: ${text.replaceAll('\n', ' ')}`),
  );
  const texts = [...titleRows, ...remarks].slice(-MAX_TITLES).map(rowText);
  const titles = usesTitles
    ? [...texts, ...headingComments, ...(table.page.looseTexts ?? []).slice(0, MAX_TITLES)]
    : [];
  const unitless = columnsWithoutUnit(columns, rows);
  const unitNotes = applyTitleUnits(usesTitles ? [table.page.name ?? '', ...groups, ...titles] : [], unitless, reader);
  askAboutDoubtfulUnits(columns, rows, reader);
  // A note among the rows may apply only to the rows under it.
  const [firstRow, lastRow] = [rows[0]?.number ?? 0, rows.at(-1)?.number ?? 0];
  const noteAmongRows = remarks.find((row) => row.number > firstRow && row.number < lastRow);
  for (const column of unitless)
    if (noteAmongRows && column.unit)
      column.question ??= say('list.column.unit-among-rows', { row: noteAmongRows.number });
  return {
    ...table,
    number,
    columns: allColumns,
    rows,
    titleRows,
    lines,
    missing,
    surroundingTexts: usesTitles ? titles : undefined,
    notes: [
      ...titleNotes(table.titles.length, table.headings.number),
      ...extraHeaderRows.map(({ number, cells }) =>
        say(cells.some((cell) => reader.isUnit(cell)) ? 'list.note.row-of-units' : 'list.note.header-row', {
          row: number,
        }),
      ),
      ...unitNotes,
      ...hiddenNotes,
      ...settledNotes,
      ...rowNotes,
      ...asAboveNotes(columns, rows, reader),
      ...(replaced.length > 0 ? [say('list.note.results-replaced', { count: replaced.length })] : []),
    ],
  };
}
