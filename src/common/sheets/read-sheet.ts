import { quote } from '../quantities/quote.js';
import { surveyDecimalMarks } from './find-decimal-mark.js';
import { encodingRefusal } from './decode-text.js';
import { encodingQuestion, type KnowsWord } from './encoding-doubt.js';
import { findHeader } from './find-header.js';
import { hiddenRowsNotes, type Page } from './pages.js';
import { inSlices } from './in-slices.js';
import { shownCells } from './labels.js';
import { limitExceeded } from './limits.js';
import { emptyFile, readPages, type ReadPagesOptions } from './read-pages.js';
import { columnLetter, firstFilled, SHEET_LIMITS, type HeaderScore, type Sheet, type SheetRow } from './sheet.js';
import type { DecimalMark } from '../quantities/decimal-mark.js';

export interface ReadSheetOptions extends ReadPagesOptions {
  /** Overrides the mark that the file's values show. */
  readonly decimalMark?: DecimalMark;
  /** Gives a value as text with its number format's label, such as "0.58 hp". */
  readonly withLabels?: boolean;
  /** With this, a file whose code page was guessed is refused if it may be garbled. */
  readonly knows?: KnowsWord;
}

export function titleNotes(titles: number, headerRow: number): string[] {
  const above = titles === 1 ? 'the row above it was' : `the ${titles} rows above it were`;
  return titles === 0 ? [] : [`Row ${headerRow} was taken as the header, and ${above} left out.`];
}

/** The first sheet with the best header score, so that a cover or a page of instructions is skipped. */
export function bestPage(pages: readonly Page[], headerScore?: HeaderScore): Page | undefined {
  const scores = pages.map(({ rows }) => findHeader(rows, headerScore)?.score ?? -1);
  return pages[scores.indexOf(Math.max(...scores))];
}

async function toSheet(page: Page, { headerScore, withLabels }: ReadSheetOptions): Promise<Sheet> {
  const all = withLabels ? page.rows.map((row) => ({ number: row.number, cells: shownCells(row) })) : page.rows;
  const headerRow = findHeader(all, headerScore)?.row;
  if (!headerRow) throw emptyFile();
  const above = all.slice(0, all.indexOf(headerRow));
  const body = all.slice(above.length + 1);
  const firstColumn = body.reduce((first, row) => Math.min(first, firstFilled(row)), firstFilled(headerRow));
  const header = headerRow.cells.slice(firstColumn).map((cell) => String(cell ?? '').trim());
  if (body.length > SHEET_LIMITS.rows) throw limitExceeded('rows');
  if (body.length * header.length > SHEET_LIMITS.cells) throw limitExceeded('cells');

  const rows: SheetRow[] = [];
  const padding = headerRow.cells.map(() => null);
  for await (const slice of inSlices(body)) {
    for (const { number, cells } of slice) {
      rows.push({ number, cells: cells.slice(firstColumn).concat(padding.slice(cells.length)) });
    }
  }
  const titles = [page.name, ...above.flatMap(({ cells }) => cells)].filter((cell) => typeof cell === 'string');
  const notes = [...hiddenRowsNotes(page.hiddenRows), ...titleNotes(above.length, headerRow.number)];
  return { header, headerRow: headerRow.number, firstColumn, rows, titles, notes };
}

/** Reads the one table of an xlsx or text file. Throws a `Refusal` for any other format. */
export async function readSheet(bytes: Uint8Array, options: ReadSheetOptions = {}): Promise<Sheet> {
  const { pages, separator, guessedEncoding, encodingHint, notes: fileNotes } = await readPages(bytes, options);
  const page = bestPage(pages, options.headerScore);
  if (!page) throw emptyFile();
  const cells = page.rows.flatMap((row) => row.cells);
  const question = guessedEncoding && encodingQuestion(guessedEncoding, cells, options.knows);
  if (question) throw encodingRefusal(question);
  const sheet = { ...(await toSheet(page, options)), encodingHint };
  const chosen = `Of the workbook's ${pages.length} sheets, only ${quote(page.name ?? '')} was read.`;
  const notes = [...fileNotes, ...(pages.length > 1 ? [chosen] : []), ...sheet.notes];
  if (options.decimalMark) return { ...sheet, notes, decimalMark: options.decimalMark };

  const { header, rows, firstColumn } = sheet;
  const all = header.map((heading, index) => ({ heading, index, rows, letter: columnLetter(firstColumn + index) }));
  // The user's own columns, such as prices or drawing numbers, may follow another convention.
  const known = all.filter(({ heading }) => (options.headerScore?.([heading]) ?? 0) > 0);
  const survey = await surveyDecimalMarks(known.length > 1 ? known : all, separator);
  return { ...sheet, decimalMark: survey.decimalMark, notes: [...notes, ...survey.notes] };
}
