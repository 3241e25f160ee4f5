import { MIN_HEADER_SCORE, type Page } from '../../../common/sheets/pages.js';
import { inSlices } from '../../../common/sheets/in-slices.js';
import { filledCells, firstFilled, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { CellReader } from './cell-reader.js';
import type { Table } from './table.js';

/** The most header rows above the row of headings, and the most below it. */
const MAX_EXTRA_HEADER_ROWS = 3;
/** The fewest columns that can hold a duty. */
const MIN_COLUMNS = 2;

/**
 * Splits a page into tables. A header is sought in the rows of text before each row of numbers, so that a table in an
 * unknown language is found too.
 */
class TableFinder {
  readonly tables: Table[] = [];
  /** Rows that belong to no table yet. */
  #unassigned: SheetRow[] = [];
  /** The rows of text since the last row of numbers. */
  #textRows: SheetRow[] = [];
  /** The columns in which the current table has had numbers. */
  #numberColumns = new Set<number>();

  constructor(
    private readonly page: Page,
    private readonly reader: CellReader,
  ) {}

  add(row: SheetRow): void {
    if (!this.#holdsNumbers(row)) return void this.#textRows.push(row);
    this.flushTextRows(row);
    this.#append([row]);
    row.cells.forEach((cell, index) => this.reader.isNumberLike(cell) && this.#numberColumns.add(index));
  }

  #append(rows: readonly SheetRow[]): void {
    const place = this.tables.at(-1)?.body ?? this.#unassigned;
    for (const row of rows) place.push(row);
  }

  #isWord = (cell: Cell | undefined): cell is string =>
    typeof cell === 'string' &&
    !this.reader.isNumberLike(cell) &&
    !/^#\p{Lu}/u.test(cell) &&
    !this.reader.isBlank(cell);

  #isValue(cell: Cell): boolean {
    return this.reader.words.fieldsOfValue(cell).length > 0;
  }

  #wordsIn(row: SheetRow, columns: Iterable<number>): string[] {
    return [...columns].map((index) => row.cells[index]).filter(this.#isWord);
  }

  #holdsNumbers(row: SheetRow): boolean {
    const numbers = row.cells.filter((cell) => this.reader.isNumberLike(cell)).length;
    if (numbers === 0) return false;
    // A title may begin with a year, and a header may have years among its headings.
    if (numbers === 1 && filledCells(row).length === 1) return this.#numberColumns.has(firstFilled(row));
    const mayBeHeader = this.tables.length === 0 || this.#wordsIn(row, this.#numberColumns).length >= MIN_HEADER_SCORE;
    return !mayBeHeader || this.reader.countFieldHeadings(row.cells) < Math.max(MIN_HEADER_SCORE, numbers + 1);
  }

  /** Whether the row has words above the next row's numbers, and cannot be a duty whose numbers are missing. */
  #headsUnknownTable(row: SheetRow, numericColumns: readonly number[]): boolean {
    const words = this.#wordsIn(row, numericColumns);
    if (new Set(words).size < MIN_COLUMNS || words.length < numericColumns.length - 1) return false;
    const last = this.tables.at(-1);
    const before = this.#textRows[this.#textRows.indexOf(row) - 1] ?? last?.body.at(-1);
    if (!last || before?.number !== row.number - 1 || filledCells(before).length === 1) return true;
    const cells = filledCells(row);
    if (cells.length < filledCells(last.headings).length) return false;
    return cells.every((cell) => this.#isWord(cell) && !this.#isValue(cell));
  }

  #headingsIn(textRows: readonly SheetRow[], numericColumns: readonly number[]): SheetRow | undefined {
    const { reader } = this;
    const named = textRows.findLast(
      ({ cells }) => reader.countFieldHeadings(cells.filter((cell) => !reader.isUnit(cell))) >= MIN_HEADER_SCORE,
    );
    const near = textRows.slice(-1 - MAX_EXTRA_HEADER_ROWS);
    return (
      named ??
      near.find(({ cells }) => reader.countFieldHeadings(cells) >= MIN_HEADER_SCORE) ??
      near.find((row) => this.#headsUnknownTable(row, numericColumns)) ??
      near.find(({ cells }) =>
        numericColumns.some((index) => reader.isUnit(cells[index]) && this.#numberColumns.has(index)),
      )
    );
  }

  /** True for units, a translation or the lower half of merged headings. False for a duty without numbers. */
  #continuesHeader(row: SheetRow, above: SheetRow, numericColumns: readonly number[]): boolean {
    const words = this.#wordsIn(row, numericColumns);
    if (words.some((word) => this.reader.isUnit(word) || this.reader.heading(word).kind === 'field')) return true;
    if (row.cells.some((cell) => this.reader.heading(cell).kind === 'unknown' && this.#isValue(cell))) return false;
    if (new Set(words).size >= MIN_COLUMNS) return true;
    if (words.length > 0 && firstFilled(row) > firstFilled(above)) return true;
    const repeatsHeading = row.cells.some((cell, index) => this.#isWord(cell) && cell === above.cells[index]);
    return repeatsHeading && filledCells(row).length > 1;
  }

  #isTitle(row: SheetRow, below: SheetRow): boolean {
    if (row.cells.some((cell) => this.reader.isNumberLike(cell))) return true;
    const [only, other] = filledCells(row);
    return other === undefined && firstFilled(row) <= firstFilled(below) && !this.reader.isUnit(only);
  }

  /**
   * Looks for a header in the pending rows of text, and starts a table there. `next` is the row of numbers that follows
   * them; at the end of a page, a further header needs some row under it.
   */
  flushTextRows(next?: SheetRow): void {
    const textRows = this.#textRows;
    if (textRows.length === 0) return;
    const columns = [...(next?.cells.keys() ?? [])].filter((index) => this.reader.isNumberLike(next?.cells[index]));
    const headings = this.#headingsIn(next || this.tables.length === 0 ? textRows : textRows.slice(0, -1), columns);
    this.#textRows = [];
    if (!headings) return this.#append(textRows);

    const at = textRows.indexOf(headings);
    let [top, end] = [at, at + 1];
    for (let row = textRows[top - 1]; row && at - top < MAX_EXTRA_HEADER_ROWS; row = textRows[--top - 1]) {
      if (row.number !== headings.number - (at - top) - 1 || this.#isTitle(row, headings)) break;
    }
    for (const [offset, row] of textRows.slice(end, end + MAX_EXTRA_HEADER_ROWS).entries()) {
      if (this.#continuesHeader(row, headings, columns)) end = at + offset + 2;
    }
    // Rows that directly follow the previous table belong to it, such as a footnote or a duty without numbers.
    let start = 0;
    for (let row = textRows[0]; row && start < top; row = textRows[++start]) {
      const isLast = start === top - 1 && filledCells(row).length === 1 && textRows[top]?.number === row.number + 1;
      if (isLast || this.tables.at(-1)?.body.at(-1)?.number !== row.number - 1) break;
      this.#append([row]);
    }
    const titles = [...this.#unassigned, ...textRows.slice(start, top)];
    const [header, body] = [textRows.slice(top, end), textRows.slice(end)];
    this.tables.push({ page: this.page, titles, header, headings, body });
    this.#unassigned = [];
    this.#numberColumns = new Set();
  }
}

export async function findTables(page: Page, reader: CellReader): Promise<Table[]> {
  const finder = new TableFinder(page, reader);
  for await (const rows of inSlices(page.rows)) for (const row of rows) finder.add(row);
  finder.flushTextRows();
  return finder.tables;
}
