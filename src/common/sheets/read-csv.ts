import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CsvError, parse, type Info } from 'csv-parse';
import { Refusal } from '../refusal.js';
import { findHeader, firstRows } from './find-header.js';
import { collectRows, gridRow, type Grid } from './grid.js';
import { pastLimit } from './limits.js';
import { SHEET_LIMITS, type HeaderScore, type SheetRow } from './sheet.js';

/** In order of preference. The comma is late, since it also stands inside numbers and sentences. */
const SEPARATORS = ['\t', ';', ',', '|'];
/** Excel obeys this line and does not show it, so it is not counted as a row. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n?|\n)/i;
const SAMPLE_LENGTH = 64 * 1024;
/** Small, because the parser is slow on rows of uneven length. */
const PIECE_BYTES = 2 * 1024;
/** Excel's own width. Splitting stops there, so a line of a million commas does not make a million cells. */
const MOST_FIELDS = 16_384;

function unclosedQuote(row: number): Refusal {
  return new Refusal('malformed', `Row ${row} opens a quotation mark that is not closed. Close it or remove it.`);
}

async function* pieces(text: string): AsyncGenerator<Buffer> {
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield bytes.subarray(start, start + PIECE_BYTES);
    await setImmediate();
  }
}

/** A stray quote that some later quote ends, such as the inch mark in `15" x 2`, would swallow the rows between. */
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
    ignore_last_delimiters: MOST_FIELDS,
    skip_empty_lines: true,
    info: true,
    raw: true,
  });
  const source = Readable.from(pieces(text));
  const records = source.pipe(parser) as AsyncIterable<{ record: string[]; raw: string; info: Info }>;
  let blankRows = 0;
  try {
    for await (const { record, raw, info } of records) {
      const number = info.records + info.empty_lines;
      if (record.some((field) => swallowsRows(field, raw))) throw unclosedQuote(number);
      const row = gridRow(number, record.map(unquoted));
      if (row) yield row;
      else if (++blankRows > SHEET_LIMITS.blankRows) throw pastLimit('blankRows');
    }
  } catch (error) {
    // With quotes and column counts relaxed, the parser has no other complaint.
    throw error instanceof CsvError ? unclosedQuote(parser.info.records + parser.info.empty_lines + 1) : error;
  } finally {
    source.destroy();
  }
}

/** A sample may end inside a quote. A real fault is met again when the whole file is read. */
async function* sampleRows(sample: string, separator: string): AsyncGenerator<SheetRow> {
  try {
    yield* rowsOf(sample, separator);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** The separator that gives the best header and, among equals, the most rows that fit under it. */
async function findSeparator(text: string, headerScore?: HeaderScore): Promise<string> {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  let best = { separator: '\t', score: 0, fit: 0 };
  for (const separator of SEPARATORS) {
    const rows = await firstRows(sampleRows(sample, separator));
    const header = findHeader(rows, headerScore);
    if (!header) continue;
    const width = header.row.cells.length;
    const fit = rows.filter(({ cells }) => cells.length > 1 && cells.length <= width).length;
    const { score } = header;
    if (score > best.score || (score === best.score && fit > best.fit)) best = { separator, score, fit };
  }
  return best.separator;
}

/** Excel saves a row of separators for each formatted row, up to a million of them. */
function withoutBlankEnd(text: string, separator: string): string {
  const blank = ` \r\n${separator}`;
  let end = text.length;
  while (end > 0 && blank.includes(text.charAt(end - 1))) end--;
  const lineEnd = text.slice(end).search(/[\r\n]/);
  return lineEnd < 0 ? text : text.slice(0, end + lineEnd);
}

/** A stray quote that an inch mark ends just before a separator is sound CSV, so it can only be pointed out. */
function swallowedRowsNotes(rows: readonly SheetRow[], separator: string): string[] {
  const holdsRows = (cell: unknown, width: number): boolean =>
    typeof cell === 'string' && /[\r\n]/.test(cell) && cell.split(separator).length >= Math.max(width, 2);
  const row = rows.find(({ cells }) => cells.some((cell) => holdsRows(cell, cells.length)));
  return row ? [`A quoted cell in row ${row.number} seems to hold further rows. Check its quotation marks.`] : [];
}

/** Reads CSV, TSV and their kin. */
export async function readCsv(text: string, headerScore?: HeaderScore): Promise<Grid> {
  if (!/[^\s,;|]/.test(text)) return { pages: [], notes: [] };
  const [line = '', declared] = SEPARATOR_LINE.exec(text) ?? [];
  const separator = declared ?? (await findSeparator(text, headerScore));
  const rows = await collectRows(rowsOf(withoutBlankEnd(text.slice(line.length), separator), separator));
  return { pages: [{ rows }], separator, notes: swallowedRowsNotes(rows, separator) };
}
