/** Reads a table with one record to a row, such as a maker's sprockets or a price list, from CSV or xlsx. */
import { say } from '../../common/messages/say.js';
import type { DecimalMark } from '../../common/quantities/decimal-mark.js';
import { countText, quote, shorten } from '../../common/quantities/quote.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { encodingRefusal } from '../../common/sheets/decode-text.js';
import { encodingQuestion } from '../../common/sheets/encoding-doubt.js';
import { mapInSlices } from '../../common/sheets/in-slices.js';
import { hiddenRowsNotes, type FileContent } from '../../common/sheets/pages.js';
import { bestPage, emptyFile, readPages, titleNotes } from '../../common/sheets/read-sheet.js';
import { filledCells, limitExceeded, SHEET_LIMITS, type Cell, type SheetRow } from '../../common/sheets/sheet.js';
import { shippedWords } from '../words/catalog-words.js';
import { keyOf } from '../words/lexicon.js';
import { termWords, type WordFile } from '../words/word-file.js';
import { readColumns, type FileColumn } from './columns.js';
import { COMMON_PLACE, readCommonValues } from './common-values.js';
import { headerScoreOf, readHeader, type Header } from './header.js';
import { headingMatcher, type HeadingMatch, type TableKind } from './heading-words.js';
import { EVERY_ROW, MappingAnswers, type Mapping } from './mapping.js';
import { decimalMarks, rowReader, type AssumedDecimal, type SheetRecord, type UsedColumn } from './read-row.js';
import type { WantedColumn } from './wanted-column.js';

export interface RecordOptions {
  /** Chooses the synonyms of the word files. */
  readonly table: TableKind;
  /** A rulebook's word files, whose synonyms count besides the shipped ones. */
  readonly wordFiles?: readonly WordFile[];
  readonly mapping?: Mapping;
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
  readonly maxRows?: number;
  /** No message quotes a column that is not used, and no mapping can take one whose heading marks it as unwanted. */
  readonly hasPrivateColumns?: boolean;
  /** For a sheet of a larger workbook, which takes no mapping. Its unreadable cells are reported, and not thrown. */
  readonly workbook?: {
    readonly cellAt: (row: number, column: number) => string;
    readonly report: (cell: string, message: string) => void;
    readonly askAbout: (column: FileColumn) => string;
  };
}

/** How a column of the file was read. One that was not used has no `name`. */
interface ColumnReport {
  readonly letter: string;
  readonly heading: string;
  readonly name?: string;
  readonly unit?: string;
}

export interface RecordSheet {
  readonly records: readonly SheetRecord[];
  readonly columns: readonly ColumnReport[];
  /** How each column was read, and what was left out, as sentences. */
  readonly notes: readonly string[];
  readonly assumedDecimal?: AssumedDecimal;
  /** Those of the notes that name the rows left out. */
  readonly omissions: readonly string[];
  /** The name of the worksheet, and the texts above and below the table. */
  readonly titles: readonly string[];
  /** Names a cell for an error, as in "row 7, column C", or the row if the file has no such column. */
  readonly placeOf: (row: number, name?: string) => string;
}

type Matcher = (heading: string) => HeadingMatch;

const MAX_LISTED_ERRORS = 100;

/** A refusal that lists the first of a file's errors. */
export function refuseRecords(summary: string, errors: readonly FieldError[], extra = {}): Refusal {
  const more = errors.length > MAX_LISTED_ERRORS ? ` The first ${MAX_LISTED_ERRORS} of ${errors.length} follow.` : '';
  return new Refusal('invalid', summary + more, errors.slice(0, MAX_LISTED_ERRORS), extra);
}

export const howToOmit = (row: number, { workbook }: Pick<RecordOptions, 'workbook'>): string =>
  workbook ? 'delete the row' : `answer "row ${row}=ignore"`;

function missingColumn({ name, example }: WantedColumn, headerRow: number, { workbook }: RecordOptions): FieldError {
  if (workbook) return { field: workbook.cellAt(headerRow, 0), message: `No column is headed ${quote(name)}.` };
  const common = example ? `, or give a value for all rows, as in "${EVERY_ROW}=${name}:${example}"` : '';
  const message = `No column gives ${name}. Map the one that does by its letter, as in C=${name}${common}.`;
  return { field: `row ${headerRow}`, message };
}

/** Leaves out repeats of the header, rows that the mapping ignores, and the totals and sentences below the table. */
function splitBody(
  { row: headings, body }: Header,
  answers: MappingAnswers,
  files: readonly WordFile[],
): { rows: SheetRow[]; leftOut: SheetRow[] } {
  const totals = new Set(termWords(files, 'total').map(keyOf));
  const isFooter = (row: SheetRow): boolean => {
    const [first, ...others] = new Set(filledCells(row));
    return totals.has(keyOf(String(first))) || (others.length === 0 && /\S \S+ \S|: |^\*/.test(String(first)));
  };
  const end = body.findLastIndex((row) => !isFooter(row)) + 1;
  const isRepeat = ({ cells }: SheetRow): boolean => headings.cells.every((cell, at) => cell === cells[at]);
  const isRecord = body.map((row, at) => !answers.ignores(`row ${row.number}`) && at < end && !isRepeat(row));
  return { rows: body.filter((_, at) => isRecord[at]), leftOut: body.filter((_, at) => !isRecord[at]) };
}

function describeColumn({ letter, heading, name, unit }: ColumnReport, wanted: readonly WantedColumn[]): string {
  const target = wanted.find((column) => column.name === name)?.unit;
  const units = unit ? `, in ${unit}${target && target !== unit ? `, converted to ${target}` : ''}` : '';
  return `Column ${letter}, ${quote(heading)}, ${name ? `is read as ${name}${units}` : 'is not used'}.`;
}

export const wordFilesOf = ({ wordFiles = [] }: Pick<RecordOptions, 'wordFiles'>): WordFile[] => [
  ...new Set([...wordFiles, ...shippedWords()]),
];

/** Reads the sheet that has most of the wanted columns. Throws a `Refusal` with its questions or unreadable cells. */
export async function recordsIn(
  { pages, separator, guessedEncoding, notes: fileNotes }: FileContent,
  wanted: readonly WantedColumn[],
  options: RecordOptions,
  match: Matcher = headingMatcher(wanted, options.table, wordFilesOf(options)),
): Promise<RecordSheet> {
  const page = bestPage(pages, headerScoreOf(match));
  const header = page && readHeader(page.rows, match);
  if (!page || !header) throw emptyFile();
  const knows = (text: string): boolean => match(text).column !== undefined;
  const { maxRows = SHEET_LIMITS.rows, hasPrivateColumns, workbook } = options;
  const mayQuote = (_cell: Cell, index: number): boolean => !hasPrivateColumns || knows(header.headings[index] ?? '');
  const quotable = (row: SheetRow): readonly Cell[] => row.cells.filter(mayQuote);
  const garbled = guessedEncoding && encodingQuestion(guessedEncoding, page.rows.flatMap(quotable), knows);
  if (garbled) throw encodingRefusal(garbled);

  const answers = new MappingAnswers(options.mapping);
  const { rows, leftOut } = splitBody(header, answers, wordFilesOf(options));
  if (rows.length > maxRows) throw limitExceeded('rows', maxRows);
  const around = [...header.above, ...leftOut.filter((row) => new Set(filledCells(row)).size === 1)];
  const titles = [page.name, ...around.flatMap(filledCells)].filter((cell) => typeof cell === 'string');
  const all = readColumns({ ...header, body: rows }, wanted, match, answers, titles);
  const used = all.filter((column): column is UsedColumn => column.wanted !== undefined);
  const { common, errors: commonErrors } = readCommonValues(wanted, answers);
  for (const column of used)
    if (hasPrivateColumns && column.match.isUnwanted)
      column.question = 'Its heading marks it as private, so it is never read. Rename it if it is meant to be shown.';
  const columns = (hasPrivateColumns ? used : all).map(({ letter, heading, wanted: column, unit }) => ({
    letter,
    heading,
    name: column?.name,
    unit,
  }));

  const required = wanted.filter((column) => column.required);
  const asked = all.flatMap((column) => (column.question ? column.match.candidates : []));
  const given = [...[...used, ...common].map((column) => column.wanted), ...asked];
  const questions = [
    ...all.flatMap((column) => {
      const { index, letter, heading, question: message } = column;
      if (message && workbook)
        return { field: workbook.cellAt(header.row.number, index), message: workbook.askAbout(column) };
      return message ? { field: `column ${letter}, ${quote(heading)}`, message } : [];
    }),
    ...required
      .filter((column) => !given.includes(column))
      .map((column) => missingColumn(column, header.row.number, options)),
    ...commonErrors,
    ...answers.unused(),
  ];
  if (questions.length > 0) {
    const summary = `The file leaves ${countText(questions.length, 'question')} open. Correct it, or answer with a mapping (--map).`;
    throw refuseRecords(summary, questions, { columns });
  }

  const placeOf = (row: number, name?: string): string => {
    const { letter, index = 0 } = used.find((column) => column.wanted.name === name) ?? {};
    if (workbook) return workbook.cellAt(row, index);
    const isCommon = common.some((entry) => entry.wanted.name === name);
    return `row ${row}${letter ? `, column ${letter}` : isCommon ? `, ${COMMON_PLACE}` : ''}`;
  };
  const errors: FieldError[] = [];
  const { marks, assumedDecimal } = options.decimalMark
    ? { marks: used.map(() => options.decimalMark) }
    : await decimalMarks(used, rows, separator);
  const records = await mapInSlices(
    rows,
    rowReader(
      used,
      marks,
      common,
      required,
      (row) => howToOmit(row, options),
      (row, name, error) =>
        workbook
          ? workbook.report(placeOf(row, name), error.message)
          : errors.push({ ...error, field: placeOf(row, name) }),
    ),
  );
  if (errors.length > 0) throw refuseRecords(`${countText(errors.length, 'cell')} cannot be read.`, errors);

  const chosen =
    pages.length > 1 ? [say('file.one-sheet-read', { count: pages.length, sheet: shorten(page.name ?? '') })] : [];
  const general = [...fileNotes, ...chosen, ...hiddenRowsNotes(page.hiddenRows)];
  const unused = all.flatMap(({ letter, wanted: column }) => (column ? [] : letter));
  const omissions =
    leftOut.length > 0 ? [`Rows left out: ${shorten(leftOut.map(({ number }) => number).join(', '))}.`] : [];
  const notes = [
    ...[...general, ...titleNotes(header.above.length, header.row.number)].map(({ message }) => message),
    ...columns.map((column) => describeColumn(column, wanted)),
    ...(hasPrivateColumns && unused.length > 0 ? [`Columns not used: ${unused.join(', ')}.`] : []),
    ...common.map(({ wanted: { name }, value }) => `Every row without its own has ${name} ${quote(String(value))}.`),
    ...(assumedDecimal
      ? [
          `The point of ${quote(assumedDecimal.text)} in row ${assumedDecimal.row}, and of any such figure, is read as a decimal point. If it marks thousands, set the decimal option to comma.`,
        ]
      : []),
    ...omissions,
  ];
  return { records, columns, notes, omissions, assumedDecimal, titles, placeOf };
}

/** As `recordsIn`, from the bytes of a file. */
export async function readRecords(
  bytes: Uint8Array,
  wanted: readonly WantedColumn[],
  options: RecordOptions,
): Promise<RecordSheet> {
  const match = headingMatcher(wanted, options.table, wordFilesOf(options));
  const content = await readPages(
    bytes,
    { encoding: options.encoding, headerScore: headerScoreOf(match) },
    options.maxRows,
  );
  return recordsIn(content, wanted, options, match);
}
