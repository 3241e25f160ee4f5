import { setImmediate } from 'node:timers/promises';
import { shorten } from '../../../common/quantities/quote.js';
import { inContext, say } from '../../../common/messages/say.js';
import { asNotes, type Message } from '../../../common/messages/message.js';
import type { FieldError } from '../../../common/refusal.js';
import { encodingQuestion, withEncodingHint } from '../../../common/sheets/encoding-doubt.js';
import { findHeader, hiddenRowsNotes, type FileContent, type Page } from '../../../common/sheets/pages.js';
import { limitExceeded, SHEET_LIMITS } from '../../../common/sheets/sheet.js';
import type { Cell, HeaderScore, Sheet, SheetRow } from '../../../common/sheets/sheet.js';
import { emptyFile, readPages, bestPage, type ReadSheetOptions } from '../../../common/sheets/read-sheet.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import { findRemarks, type RowRemarks } from '../remarks/find-remarks.js';
import { errorAt } from '../../../rulebook/records/list-error.js';
import {
  aboutColumn,
  givenFields,
  describeTable,
  givesField,
  type Column,
  type Table,
  type ParsedTable,
} from './table.js';
import { withCommonValue } from './common-value.js';
import { gearmotorNotes } from './doubtful-columns.js';
import { findTables } from './find-tables.js';
import { joinTables, type JoinedTables, type UnusedColumn } from './join-tables.js';
import { isLineOfText } from './non-duty-rows.js';
import { MappingAnswers, type Mapping } from '../../../rulebook/records/mapping.js';
import { readTable } from './read-table.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';
import { questionsRefusal, tableQuestions, reportTable, type TableReport } from './report.js';
import { askAboutUnitsNamedElsewhere } from './titles.js';
import { needsDecimalOption, runsIntoThousands, type DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { surveyDecimalMarks } from '../../../common/sheets/find-decimal-mark.js';

export interface ListOptions extends Pick<ReadSheetOptions, 'encoding' | 'decimalMark'> {
  readonly mapping?: Mapping;
}

type List = JoinedTables & {
  readonly unusedColumns: readonly UnusedColumn[];
  readonly sheet: Sheet;
  readonly tables: readonly TableReport[];
  /** For each of the aligned tables, by row number. */
  readonly remarks: readonly ReadonlyMap<number, RowRemarks>[];
};

/** If no header is found, the likeliest row is taken as one, so that questions can name its columns. */
async function tablesIn({ pages }: FileContent, headerScore: HeaderScore, reader: CellReader): Promise<Table[]> {
  const tables: Table[] = [];
  for (const page of pages) tables.push(...(await findTables(page, reader)));
  if (tables.length > SHEET_LIMITS.tables) throw limitExceeded('tables');
  if (tables.length > 0) return tables;
  const page = bestPage(pages, headerScore);
  const headings = page && findHeader(page.rows, headerScore)?.row;
  if (!page || !headings) throw emptyFile();
  const at = page.rows.findIndex(({ number }) => number === headings.number);
  return [{ page, titles: page.rows.slice(0, at), header: [headings], headings, body: page.rows.slice(at + 1) }];
}

/** False for a title block, a price list or a list of choices. True for incomplete duties, which get questions. */
function mayHoldDuties({ columns, missing, rows }: ParsedTable, reader: CellReader): boolean {
  if (missing.length === 0) return true;
  if (rows.length === 0) return false;
  const given = givenFields(columns);
  const needed = reader.kind.requirements.flatMap(({ alternatives }) => alternatives.flat());
  if (needed.some((field) => given.has(field)) || (given.has(REFERENCE_FIELD) && given.size > 1)) return true;
  const questioned = columns.filter(
    ({ question, index }) => question && rows.some(({ cells }) => reader.isNumberLike(cells[index])),
  );
  return questioned.length >= reader.kind.minNumbers;
}

const unreadPages = ({ pages }: FileContent, tables: readonly Table[]): Page[] =>
  pages.filter((page) => !tables.some((table) => table.page === page));

/** A printed list has the same columns in each of its tables. */
const withoutRepeats = <M extends Message>(messages: readonly M[]): M[] => [
  ...new Map(messages.map((each) => [JSON.stringify([each.code, each.values]), each])).values(),
];

function listNotes(content: FileContent, all: readonly ParsedTable[], used: readonly ParsedTable[]): Message[] {
  const hiddenRows = [...new Set(used.map(({ page }) => page))].reduce((sum, page) => sum + (page.hiddenRows ?? 0), 0);
  return [
    ...content.notes,
    ...unreadPages(content, all).map(({ name = '' }) => say('list.note.sheet-left-out', { sheet: shorten(name) })),
    ...(content.hiddenTables ?? []).map((name) => say('list.note.sheet-hidden', { sheet: shorten(name) })),
    ...hiddenRowsNotes(hiddenRows),
    ...(used.length > 1 ? [say('list.note.several-tables', { count: used.length })] : []),
    ...all.flatMap((table) => {
      if (!used.includes(table)) return [say('list.note.table-left-out', { table: describeTable(table, true) })];
      return table.notes.map((note) => (used.length > 1 ? inContext(describeTable(table, true), note) : note));
    }),
  ];
}

/** A garbled number fails its own row, and a garbled reference affects nothing. */
const mayBeGarbledSafely = ({ role, field, weak }: Column): boolean =>
  role === 'field' && field !== undefined && (isNumeric(field) || (field.field === REFERENCE_FIELD && !weak));

function encodingQuestions(encoding: string, tables: readonly ParsedTable[], reader: CellReader): FieldError[] {
  const cells = tables.flatMap(({ titles, header, body, columns, rows }) => {
    const safe = new Set(columns.filter(mayBeGarbledSafely).map(({ index }) => index));
    const duties = new Set(rows.filter((row) => !isLineOfText(row, reader)));
    const cellsAtRisk = (row: SheetRow): Cell[] => row.cells.filter((_, at) => !(duties.has(row) && safe.has(at)));
    return [...titles, ...header, ...body].flatMap(cellsAtRisk);
  });
  const message = encodingQuestion(encoding, cells, (text) => reader.knows(text));
  return message ? [{ field: 'encoding', ...message }] : [];
}

/** Finds the decimal mark from the numeric columns, or else asks about each column that depends on it. */
async function resolveDecimalMark(
  tables: readonly ParsedTable[],
  separator: string | undefined,
  reader: CellReader,
): Promise<{ decimalMark?: DecimalMark; notes: Message[]; questions: FieldError[] }> {
  const columns = tables.flatMap(({ columns: all, rows }) =>
    all.filter(givesField).flatMap((column) => (isNumeric(column.field) ? [{ ...column, rows }] : [])),
  );
  const { decimalMark, ambiguous, notes } = await surveyDecimalMarks(columns, separator);
  // A list in a language of decimal commas groups thousands with points, even if it was exported with commas.
  const mayGroupWithPoints = (): boolean =>
    separator === ',' && columns.some(({ heading }) => reader.caution.isInDecimalCommaLanguage(heading));
  const questions = ambiguous.flatMap((cell) => {
    const { field, unit } = cell.column;
    if (cell.provenInColumn && cell.mark === '.') return [];
    const isOpen = decimalMark === undefined;
    const isGrouped =
      cell.mark === '.' &&
      (isOpen || runsIntoThousands(unit ?? field.unit ?? '', field.unit ?? '')) &&
      mayGroupWithPoints();
    if (!isGrouped && !(isOpen && needsDecimalOption(cell, field.unit ?? '', separator))) return [];
    const { text, row, asDecimal, asThousands } = cell;
    const values = { text: shorten(text), row, asDecimal, asThousands, within: isOpen ? 'file' : 'column' };
    return [errorAt(say('list.place.column', aboutColumn(cell.column)), say('list.column.decimal-mark', values))];
  });
  return { decimalMark, notes, questions };
}

/** Reads a file of duties, or throws a `Refusal` with all its open questions. */
export async function readList(bytes: Uint8Array, reader: CellReader, options: ListOptions): Promise<List> {
  const answers = new MappingAnswers(options.mapping);
  const headerScore: HeaderScore = (cells) => reader.countFieldHeadings(cells);
  const content = await readPages(bytes, { encoding: options.encoding, headerScore });

  const all: ParsedTable[] = [];
  const [used, notIgnored]: [ParsedTable[], ParsedTable[]] = [[], []];
  let above: readonly SheetRow[] = [];
  for (const found of await tablesIn(content, headerScore, reader)) {
    if (found.page !== all.at(-1)?.page) above = [];
    const table = readTable(
      withCommonValue(found, all.length + 1, answers, reader),
      all.length + 1,
      above,
      answers,
      reader,
    );
    all.push(table);
    const ignored = answers.ignores(`table ${table.number}`);
    const isUsed = !ignored && mayHoldDuties(table, reader);
    if (!ignored) notIgnored.push(table);
    if (isUsed) used.push(table);
    above = isUsed || ignored ? [] : [...above, ...table.titles, ...table.header, ...table.body];
    await setImmediate();
  }
  const size = ({ columns, rows }: ParsedTable): number => columns.length * (rows.length + 1);
  if (used.length === 0) used.push(...notIgnored.sort((a, b) => size(b) - size(a)).slice(0, 1));
  const covers = unreadPages(content, all);
  askAboutUnitsNamedElsewhere(used, covers, reader);

  const decimals = options.decimalMark ? undefined : await resolveDecimalMark(used, content.separator, reader);
  const decimalMark = options.decimalMark ?? decimals?.decimalMark;
  const others = { covers, tables: notIgnored.filter((table) => !used.includes(table)) };
  const remarks = await findRemarks(used, others, { answers, reader, decimalMark });
  const reported = all.map((table) => ({
    table,
    report: reportTable(table, used.includes(table), content, covers, reader),
  }));
  const tables = reported.map(({ report }) => report);
  const questions = [
    ...reported.flatMap(({ table, report }) => (report.used ? tableQuestions(table, report, all.length > 1) : [])),
    ...(decimals?.questions ?? []),
    ...answers.unused().map((error) => withEncodingHint(error, content)),
    ...(content.guessedEncoding ? encodingQuestions(content.guessedEncoding, all, reader) : []),
  ];
  const [first] = used;
  if (!first) questions.push({ field: 'mapping', ...say('list.mapping.ignores-all') });
  if (!first || questions.length > 0) throw questionsRefusal(questions, tables);

  const joined = await joinTables(used, reader);
  const sheet: Sheet = {
    header: joined.header,
    headerRow: first.headings.number,
    firstColumn: first.columns[0]?.index ?? 0,
    rows: joined.alignedTables.flatMap(({ rows }) => rows),
    decimalMark,
    titles: [],
    ...asNotes([
      ...listNotes(content, all, used),
      ...withoutRepeats(used.flatMap(({ columns }) => gearmotorNotes(columns, reader))),
      ...(decimals?.notes ?? []),
    ]),
  };
  const unusedColumns = withoutRepeats(joined.alignedTables.flatMap((table) => table.unusedColumns));
  return { ...joined, unusedColumns, sheet, tables, remarks };
}
