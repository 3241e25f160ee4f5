import { setImmediate } from 'node:timers/promises';
import type { FieldError } from '../../../common/refusal.js';
import { quote } from '../../../common/quantities/quote.js';
import { encodingQuestion, withEncodingHint } from '../../../common/sheets/encoding-doubt.js';
import { findHeader } from '../../../common/sheets/find-header.js';
import { hiddenRowsNotes, type FileContent, type Page } from '../../../common/sheets/pages.js';
import { limitExceeded } from '../../../common/sheets/limits.js';
import { emptyFile, readPages } from '../../../common/sheets/read-pages.js';
import { bestPage } from '../../../common/sheets/read-sheet.js';
import { SHEET_LIMITS, type HeaderScore, type Sheet, type SheetRow } from '../../../common/sheets/sheet.js';
import type { DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { givesField, type FieldColumn } from './column.js';
import { resolveDecimalMark } from './decimal-questions.js';
import { findTables } from './find-tables.js';
import { describeTable, type Table, type ParsedTable } from './table.js';
import { joinTables, type JoinedTables } from './join-tables.js';
import { isLineOfText } from './non-duty-rows.js';
import { MappingAnswers, type Mapping } from './mapping.js';
import { readTable } from './read-table.js';
import { REFERENCE_FIELD, type CellReader } from './cell-reader.js';
import { questionsRefusal, tableQuestions, reportTable, type TableReport } from './report.js';
import { askAboutUnitsNamedElsewhere } from './titles.js';

export interface ListOptions {
  /** The encoding of a text file that has no byte-order mark. */
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
  readonly mapping?: Mapping;
}

export interface List extends JoinedTables {
  /** Every duty of the file, under one header. */
  readonly sheet: Sheet;
  /** How each column was understood. */
  readonly tables: readonly TableReport[];
}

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

/**
 * False for a title block, a price list or a list of choices. True for incomplete duties, which are then asked about.
 */
function mayHoldDuties({ columns, missing, rows }: ParsedTable, reader: CellReader): boolean {
  if (missing.length === 0) return true;
  if (rows.length === 0) return false;
  const given = columns.filter(givesField).map(({ field }) => field.field);
  const needed = reader.kind.requirements.flatMap(({ alternatives }) => alternatives.flat());
  if (given.some((field) => needed.includes(field)) || (given.includes(REFERENCE_FIELD) && given.length > 1))
    return true;
  const questioned = columns.filter(
    ({ question, index }) => question && rows.some(({ cells }) => reader.isNumberLike(cells[index])),
  );
  return questioned.length >= reader.kind.minNumbers;
}

const unreadPages = ({ pages }: FileContent, tables: readonly Table[]): Page[] =>
  pages.filter((page) => !tables.some((table) => table.page === page));

function listNotes(content: FileContent, all: readonly ParsedTable[], used: readonly ParsedTable[]): string[] {
  const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  return [
    ...content.notes,
    ...unreadPages(content, all).map(
      ({ name = '' }) => `The sheet ${quote(name)} has no table of duties, and was left out.`,
    ),
    ...(content.hiddenTables ?? []).map((name) => `The sheet ${quote(name)} is hidden, and was not read.`),
    ...hiddenRowsNotes(
      [...new Set(used.map(({ page }) => page))].reduce((sum, page) => sum + (page.hiddenRows ?? 0), 0),
    ),
    ...(used.length > 1 ? [`The file has ${used.length} tables of duties. Each was read by its own header.`] : []),
    ...all.flatMap((table) => {
      if (!used.includes(table))
        return [`${capitalize(describeTable(table))} was left out, as it is no list of duties.`];
      return table.notes.map((note) => (used.length > 1 ? `${capitalize(describeTable(table))}: ${note}` : note));
    }),
  ];
}

/** Numeric and reference columns are not examined: a garbled number fails its row, and a reference affects nothing. */
function encodingQuestions(
  { guessedEncoding }: FileContent,
  tables: readonly ParsedTable[],
  reader: CellReader,
): FieldError[] {
  if (!guessedEncoding) return [];
  const cells = tables.flatMap(({ titles, header, body, columns, rows }) => {
    const isSafe = ({ field, weak }: FieldColumn): boolean =>
      isNumeric(field) || (field.field === REFERENCE_FIELD && !weak);
    const safe = new Set(
      columns
        .filter(givesField)
        .filter(isSafe)
        .map(({ index }) => index),
    );
    const duties = new Set(rows.filter((row) => !isLineOfText(row, reader)));
    return [...titles, ...header, ...body].flatMap((row) =>
      row.cells.filter((_, index) => !(duties.has(row) && safe.has(index))),
    );
  });
  const message = encodingQuestion(guessedEncoding, cells, (text) => reader.knows(text));
  return message ? [{ field: 'encoding', message }] : [];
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
    const table = readTable(found, all.length + 1, above, answers, reader);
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
  askAboutUnitsNamedElsewhere(used, unreadPages(content, all), reader);

  const decimals = options.decimalMark
    ? { notes: [], questions: [] }
    : await resolveDecimalMark(used, content.separator);
  const reported = all.map((table) => ({ table, report: reportTable(table, used.includes(table), content, reader) }));
  const tables = reported.map(({ report }) => report);
  const questions = [
    ...reported.flatMap(({ table, report }) => (report.used ? tableQuestions(table, report, all.length > 1) : [])),
    ...decimals.questions,
    ...answers.unused().map((error) => ({ ...error, message: withEncodingHint(error.message, content) })),
    ...encodingQuestions(content, all, reader),
  ];
  const [first] = used;
  if (!first) questions.push({ field: 'mapping', message: 'It ignores every table of the file.' });
  if (!first || questions.length > 0) throw questionsRefusal(questions, tables);

  const joined = await joinTables(used, reader);
  const sheet: Sheet = {
    header: joined.header,
    headerRow: first.headings.number,
    firstColumn: first.columns[0]?.index ?? 0,
    rows: joined.alignedTables.flatMap(({ rows }) => rows),
    decimalMark: options.decimalMark ?? ('decimalMark' in decimals ? decimals.decimalMark : undefined),
    titles: [],
    notes: [...listNotes(content, all, used), ...decimals.notes],
  };
  return { ...joined, sheet, tables };
}
