import { Readable } from 'node:stream';
import { CsvError, parse, type Info } from 'csv-parse';
import Papa from 'papaparse';
import { say } from '../messages/say.js';
import type { Message } from '../messages/message.js';
import { Refusal } from '../refusal.js';
import { findHeader, HEADER_SEARCH_ROWS, collectRows, emptySizeCount, toSheetRow, type FileContent } from './pages.js';
import { limitExceeded, SHEET_LIMITS, type HeaderScore, type SheetRow } from './sheet.js';
import { inSlices } from './in-slices.js';

/** Excel obeys this line and does not show it, so it is not counted as a row. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n?|\n)/i;
/** A line break inside a quoted cell does not end a line. */
const LINES = /(?:(?<![^\t;,|\r\n])"(?:[^"]|"")*"|[^\r\n])+/g;
const ANY_SEPARATOR = /"?[\t;,|]"?|^"|"$/;
const CONTENT = /[^\s,;|]/;
const SAMPLE_LENGTH = 64 * 1024;
/** The parser is fed small chunks, because it is slow on rows of uneven length and would block the event loop. */
const PIECE_BYTES = 2 * 1024;
/** Excel's column limit. Splitting stops there, so that a line of a million commas does not make a million cells. */
const MAX_FIELDS = 16_384;

function unclosedQuote(row: number): Refusal {
  return new Refusal('malformed', say('file.unclosed-quote', { row }));
}

/** Detects a stray quote that a later one closes, such as the inch mark in `15" x 2`, hiding the rows between them. */
function swallowsRows(field: string, raw: string): boolean {
  return field.startsWith('"') && /[\r\n]/.test(field) && !raw.includes(`"${field.replaceAll('"', '""')}"`);
}

/** People type `"a", "b"`, and the parser takes a quote after a space for text. */
function unquoted(field: string): string {
  if (!field.startsWith(' ') || field.length > SHEET_LIMITS.cellLength) return field;
  return /^ +"((?:[^"]|"")*)" *$/.exec(field)?.[1]?.replaceAll('""', '"') ?? field;
}

async function* rowsOf(text: string, separator: string): AsyncGenerator<SheetRow> {
  const parser = parse({
    delimiter: separator,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
    ignore_last_delimiters: MAX_FIELDS,
    skip_empty_lines: true,
    info: true,
    raw: true,
  });
  const source = Readable.from(inSlices(Buffer.from(text), PIECE_BYTES));
  const records = source.pipe(parser) as AsyncIterable<{ record: string[]; raw: string; info: Info }>;
  let blankRows = 0;
  try {
    for await (const { record, raw, info } of records) {
      const number = info.records + info.empty_lines;
      if (record.some((field) => swallowsRows(field, raw))) throw unclosedQuote(number);
      const row = toSheetRow(number, record.map(unquoted));
      if (row) yield row;
      else if (++blankRows > SHEET_LIMITS.blankRows) throw limitExceeded('blankRows');
    }
  } catch (error) {
    // With quotes and column counts relaxed, an unclosed quote is the parser's only error.
    throw error instanceof CsvError ? unclosedQuote(parser.info.records + parser.info.empty_lines + 1) : error;
  } finally {
    source.destroy();
  }
}

function guessSeparator(lines: readonly string[], delimitersToGuess: string[]): string | undefined {
  const { meta, errors } = Papa.parse(lines.join('\n'), { delimitersToGuess, newline: '\n' });
  return errors.some(({ code }) => code === 'UndetectableDelimiter') ? undefined : meta.delimiter;
}

/**
 * papaparse prefers the separator that gives every line as many cells. Titles and notes are narrower than the table,
 * and would let decimal commas win. So it is shown only the top of the table, and is offered the comma last.
 */
function findSeparator(text: string, headerScore?: HeaderScore): string {
  const allLines = text.trimStart().slice(0, SAMPLE_LENGTH).match(LINES) ?? [];
  const lines = allLines.filter((line) => CONTENT.test(line)).slice(0, HEADER_SEARCH_ROWS);
  const roughRows = lines.map((line, number) => ({
    number,
    cells: line.split(ANY_SEPARATOR, SHEET_LIMITS.columns).map((cell) => cell || null),
  }));
  const start = findHeader(roughRows, headerScore)?.row.number ?? 0;
  const [header = '', next = ''] = lines.slice(start);
  const inHeader = ['\t', ';', '|'].filter((separator) => header.includes(separator));
  // A file of one column has no separator, and must not be split at its decimal commas.
  return guessSeparator([header, next], inHeader) ?? guessSeparator([header], [',', ...inHeader]) ?? '\t';
}

/** Excel saves a row of separators for each formatted row, up to a million of them. */
function withoutBlankEnd(text: string, separator: string): string {
  const blank = ` \r\n${separator}`;
  let end = text.length;
  while (end > 0 && blank.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** A stray quote that is closed just before a separator is valid CSV, so it only gets a note. */
function swallowedRowsNotes(rows: readonly SheetRow[], separator: string): Message[] {
  const holdsRows = (cell: unknown, width: number): boolean =>
    typeof cell === 'string' && /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(width, 2);
  const row = rows.find(({ cells }) => cells.some((cell) => holdsRows(cell, cells.length)));
  return row ? [say('file.rows-in-cell', { row: row.number })] : [];
}

/** Reads text whose cells are separated by tabs, semicolons, commas, bars or what a `sep=` line names. */
export async function readCsv(text: string, headerScore?: HeaderScore, maxRows?: number): Promise<FileContent> {
  if (!CONTENT.test(text)) return { pages: [], notes: [] };
  const [line = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  const separator = declared ?? findSeparator(text, headerScore);
  const rows = await collectRows(
    rowsOf(withoutBlankEnd(text.slice(line.length), separator), separator),
    emptySizeCount(maxRows),
  );
  return { pages: [{ rows }], separator, notes: swallowedRowsNotes(rows, separator) };
}
