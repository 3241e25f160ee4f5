import { setImmediate } from 'node:timers/promises';
import type { FieldError } from '../../../common/refusal.js';
import { quote } from '../../../common/quantities/quote.js';
import { encodingQuestion, withEncodingHint } from '../../../common/sheets/encoding-doubt.js';
import { findHeader } from '../../../common/sheets/find-header.js';
import { hiddenRowsNotes, type Grid, type Page } from '../../../common/sheets/pages.js';
import { pastLimit } from '../../../common/sheets/limits.js';
import { emptyFile, readPages } from '../../../common/sheets/read-pages.js';
import { bestPage } from '../../../common/sheets/read-sheet.js';
import {
  SHEET_LIMITS,
  type DecimalMark,
  type HeaderScore,
  type Sheet,
  type SheetRow,
} from '../../../common/sheets/sheet.js';
import { isNumeric } from '../../../rulebook/facts/declaration.js';
import { givesField, type FieldColumn } from './column.js';
import { settleDecimals } from './decimal-questions.js';
import { findTables } from './find-tables.js';
import { placeOf, type Table, type ReadTable } from './table.js';
import { joinTables, type Joined } from './join-tables.js';
import { isLineOfText } from './non-duty-rows.js';
import { Answers, type Mapping } from './mapping.js';
import { readTable } from './read-table.js';
import { LABEL_FIELD, type Reader } from './cell-reader.js';
import { openQuestions, questionsOn, reportTable, type TableReport } from './report.js';
import { doubtUnits } from './titles.js';

export interface ListOptions {
  /** Of a text file that has no byte-order mark. */
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
  readonly mapping?: Mapping;
}

export interface List extends Joined {
  /** Every duty of the file, under one header. */
  readonly sheet: Sheet;
  /** What each column was taken for. */
  readonly tables: readonly TableReport[];
}

/** Where no header stands out, the likeliest row is taken, so that the questions can name its columns. */
async function tablesIn({ pages }: Grid, headerScore: HeaderScore, reader: Reader): Promise<Table[]> {
  const tables: Table[] = [];
  for (const page of pages) tables.push(...(await findTables(page, reader)));
  if (tables.length > SHEET_LIMITS.tables) throw pastLimit('tables');
  if (tables.length > 0) return tables;
  const page = bestPage(pages, headerScore);
  const headings = page && findHeader(page.rows, headerScore)?.row;
  if (!page || !headings) throw emptyFile();
  const at = page.rows.findIndex(({ number }) => number === headings.number);
  return [{ page, titles: page.rows.slice(0, at), header: [headings], headings, body: page.rows.slice(at + 1) }];
}

/** False for a title block, a price list or a list of choices. A table of half duties is asked about. */
function mayHoldDuties({ columns, missing, rows }: ReadTable, reader: Reader): boolean {
  if (missing.length === 0) return true;
  if (rows.length === 0) return false;
  const given = columns.filter(givesField).map(({ field }) => field.field);
  const needed = reader.kind.needs.flatMap(({ among }) => among.flat());
  if (given.some((field) => needed.includes(field)) || (given.includes(LABEL_FIELD) && given.length > 1)) return true;
  const asked = columns.filter(
    ({ question, index }) => question && rows.some(({ cells }) => reader.isFigure(cells[index])),
  );
  return asked.length >= reader.kind.fewestFigures;
}

const unreadPages = ({ pages }: Grid, tables: readonly Table[]): Page[] =>
  pages.filter((page) => !tables.some((table) => table.page === page));

function notesOn(grid: Grid, all: readonly ReadTable[], used: readonly ReadTable[]): string[] {
  const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  return [
    ...grid.notes,
    ...unreadPages(grid, all).map(
      ({ name = '' }) => `The sheet ${quote(name)} has no table of duties, and was left out.`,
    ),
    ...(grid.hiddenTables ?? []).map((name) => `The sheet ${quote(name)} is hidden, and was not read.`),
    ...hiddenRowsNotes(
      [...new Set(used.map(({ page }) => page))].reduce((sum, page) => sum + (page.hiddenRows ?? 0), 0),
    ),
    ...(used.length > 1 ? [`The file has ${used.length} tables of duties. Each was read by its own header.`] : []),
    ...all.flatMap((table) => {
      if (!used.includes(table)) return [`${capital(placeOf(table))} was left out, as it is no list of duties.`];
      return table.notes.map((note) => (used.length > 1 ? `${capital(placeOf(table))}: ${note}` : note));
    }),
  ];
}

/** Numeric fields and references are left out: a garbled number is an error of its row, and a reference is only a label. */
function encodingQuestions({ guessedEncoding }: Grid, tables: readonly ReadTable[], reader: Reader): FieldError[] {
  if (!guessedEncoding) return [];
  const cells = tables.flatMap(({ titles, header, body, columns, rows }) => {
    const isSafe = ({ field, weak }: FieldColumn): boolean =>
      isNumeric(field) || (field.field === LABEL_FIELD && !weak);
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

/** Reads a file of duties, or refuses it with every question that it leaves open. */
export async function readList(bytes: Uint8Array, reader: Reader, options: ListOptions): Promise<List> {
  const answers = new Answers(options.mapping);
  const headerScore: HeaderScore = (cells) => reader.score(cells);
  const grid = await readPages(bytes, { encoding: options.encoding, headerScore });

  const all: ReadTable[] = [];
  const [used, heeded]: [ReadTable[], ReadTable[]] = [[], []];
  let above: readonly SheetRow[] = [];
  for (const found of await tablesIn(grid, headerScore, reader)) {
    if (found.page !== all.at(-1)?.page) above = [];
    const table = readTable(found, all.length + 1, above, answers, reader);
    all.push(table);
    const ignored = answers.ignores(`table ${table.number}`);
    const isUsed = !ignored && mayHoldDuties(table, reader);
    if (!ignored) heeded.push(table);
    if (isUsed) used.push(table);
    above = isUsed || ignored ? [] : [...above, ...table.titles, ...table.header, ...table.body];
    await setImmediate();
  }
  const size = ({ columns, rows }: ReadTable): number => columns.length * (rows.length + 1);
  if (used.length === 0) used.push(...heeded.sort((a, b) => size(b) - size(a)).slice(0, 1));
  doubtUnits(used, unreadPages(grid, all), reader);

  const decimals = options.decimalMark ? { notes: [], questions: [] } : await settleDecimals(used, grid.separator);
  const reported = all.map((table) => ({ table, report: reportTable(table, used.includes(table), grid, reader) }));
  const tables = reported.map(({ report }) => report);
  const questions = [
    ...reported.flatMap(({ table, report }) => (report.used ? questionsOn(table, report, all.length > 1) : [])),
    ...decimals.questions,
    ...answers.unused().map((error) => ({ ...error, message: withEncodingHint(error.message, grid) })),
    ...encodingQuestions(grid, all, reader),
  ];
  const [first] = used;
  if (!first) questions.push({ field: 'mapping', message: 'It ignores every table of the file.' });
  if (!first || questions.length > 0) throw openQuestions(questions, tables);

  const joined = await joinTables(used, reader);
  const sheet: Sheet = {
    header: joined.header,
    headerRow: first.headings.number,
    firstColumn: first.columns[0]?.index ?? 0,
    rows: joined.layouts.flatMap(({ rows }) => rows),
    decimalMark: options.decimalMark ?? ('decimalMark' in decimals ? decimals.decimalMark : undefined),
    titles: [],
    notes: [...notesOn(grid, all, used), ...decimals.notes],
  };
  return { ...joined, sheet, tables };
}
