import type { Page } from '../../../common/sheets/pages.js';
import { inTurns } from '../../../common/sheets/in-slices.js';
import type { Cell, SheetRow } from '../../../common/sheets/sheet.js';
import type { Reader } from './cell-reader.js';
import { filledCells, firstFilled, type Table } from './table.js';

/** On either side of the headings. */
const MOST_FURTHER_ROWS = 3;
/** One heading may stand in any row by chance. */
const SURE_SCORE = 2;
/** The fewest columns that a duty can stand in. */
const FEWEST_COLUMNS = 2;

/** Parts a page at each header. Rows of figures tell where tables are, so that one in unknown words is found too. */
class TableFinder {
  readonly tables: Table[] = [];
  /** Rows that belong to no table yet. */
  #loose: SheetRow[] = [];
  /** The rows without figures since the last row with them. */
  #run: SheetRow[] = [];
  /** The columns in which the present table has had figures. */
  #measured = new Set<number>();

  constructor(
    private readonly page: Page,
    private readonly reader: Reader,
  ) {}

  add(row: SheetRow): void {
    if (!this.#holdsFigures(row)) return void this.#run.push(row);
    this.#settleRun(row);
    this.#keep([row]);
    row.cells.forEach((cell, index) => this.reader.isFigure(cell) && this.#measured.add(index));
  }

  end(): void {
    this.#settleRun();
  }

  #keep(rows: readonly SheetRow[]): void {
    const place = this.tables.at(-1)?.body ?? this.#loose;
    for (const row of rows) place.push(row);
  }

  #isWord = (cell: Cell | undefined): cell is string =>
    typeof cell === 'string' && !this.reader.isFigure(cell) && !/^#\p{Lu}/u.test(cell) && !this.reader.isBlank(cell);

  #isValue(cell: Cell): boolean {
    return this.reader.words.fieldsOfValue(cell).length > 0;
  }

  #wordsIn(row: SheetRow, columns: Iterable<number>): string[] {
    return [...columns].map((index) => row.cells[index]).filter(this.#isWord);
  }

  #holdsFigures(row: SheetRow): boolean {
    const figures = row.cells.filter((cell) => this.reader.isFigure(cell)).length;
    if (figures === 0) return false;
    // A title may begin with a year, and a header may have years among its headings.
    if (figures === 1 && filledCells(row).length === 1) return this.#measured.has(firstFilled(row));
    const mayHead = this.tables.length === 0 || this.#wordsIn(row, this.#measured).length >= SURE_SCORE;
    return !mayHead || this.reader.score(row.cells) < Math.max(SURE_SCORE, figures + 1);
  }

  #follows(row: SheetRow, before: SheetRow | undefined): boolean {
    return before?.number === row.number - 1;
  }

  /** Words over the figures of the next row, where they cannot be a duty that lacks its figures. */
  #headsUnknownTable(row: SheetRow, figureColumns: readonly number[]): boolean {
    const words = this.#wordsIn(row, figureColumns);
    if (new Set(words).size < FEWEST_COLUMNS || words.length < figureColumns.length - 1) return false;
    const last = this.tables.at(-1);
    const before = this.#run[this.#run.indexOf(row) - 1] ?? last?.body.at(-1);
    if (!last || !before || !this.#follows(row, before) || filledCells(before).length === 1) return true;
    const cells = filledCells(row);
    return (
      cells.length >= filledCells(last.headings).length &&
      cells.every((one) => this.#isWord(one) && !this.#isValue(one))
    );
  }

  #headingsIn(run: readonly SheetRow[], figureColumns: readonly number[]): SheetRow | undefined {
    const { reader } = this;
    const named = run.findLast(({ cells }) => reader.score(cells.filter((one) => !reader.isUnit(one))) >= SURE_SCORE);
    const near = run.slice(-1 - MOST_FURTHER_ROWS);
    return (
      named ??
      near.find(({ cells }) => reader.score(cells) >= SURE_SCORE) ??
      near.find((row) => this.#headsUnknownTable(row, figureColumns)) ??
      near.find(({ cells }) => figureColumns.some((index) => reader.isUnit(cells[index]) && this.#measured.has(index)))
    );
  }

  /** Units, a translation or the lower half of merged headings, as against a first duty that lacks its figures. */
  #continuesHeader(row: SheetRow, above: SheetRow, figureColumns: readonly number[]): boolean {
    const words = this.#wordsIn(row, figureColumns);
    if (words.some((word) => this.reader.isUnit(word) || this.reader.heading(word).kind === 'field')) return true;
    if (row.cells.some((cell) => this.reader.heading(cell).kind === 'unknown' && this.#isValue(cell))) return false;
    if (new Set(words).size >= FEWEST_COLUMNS) return true;
    if (words.length > 0 && firstFilled(row) > firstFilled(above)) return true;
    return (
      row.cells.some((cell, index) => this.#isWord(cell) && cell === above.cells[index]) && filledCells(row).length > 1
    );
  }

  #isTitle(row: SheetRow, below: SheetRow): boolean {
    if (row.cells.some((cell) => this.reader.isFigure(cell))) return true;
    const [only, other] = filledCells(row);
    return other === undefined && firstFilled(row) <= firstFilled(below) && !this.reader.isUnit(only);
  }

  /** `next` is the row of figures that ends the run. Without one, a further header needs some row under it. */
  #settleRun(next?: SheetRow): void {
    const run = this.#run;
    if (run.length === 0) return;
    const columns = [...(next?.cells.keys() ?? [])].filter((index) => this.reader.isFigure(next?.cells[index]));
    const headings = this.#headingsIn(next || this.tables.length === 0 ? run : run.slice(0, -1), columns);
    this.#run = [];
    if (!headings) return this.#keep(run);

    const at = run.indexOf(headings);
    let [top, end] = [at, at + 1];
    for (let row = run[top - 1]; row && at - top < MOST_FURTHER_ROWS; row = run[--top - 1]) {
      if (row.number !== headings.number - (at - top) - 1 || this.#isTitle(row, headings)) break;
    }
    for (const [offset, row] of run.slice(end, end + MOST_FURTHER_ROWS).entries()) {
      if (this.#continuesHeader(row, headings, columns)) end = at + offset + 2;
    }
    // What stands right under the table before is a part of that, such as a footnote or a duty without figures.
    let start = 0;
    for (let row = run[0]; row && start < top; row = run[++start]) {
      const isLast = start === top - 1 && filledCells(row).length === 1 && run[top]?.number === row.number + 1;
      if (isLast || !this.#follows(row, this.tables.at(-1)?.body.at(-1))) break;
      this.#keep([row]);
    }
    const titles = [...this.#loose, ...run.slice(start, top)];
    this.tables.push({ page: this.page, titles, header: run.slice(top, end), headings, body: run.slice(end) });
    this.#loose = [];
    this.#measured = new Set();
  }
}

export async function findTables(page: Page, reader: Reader): Promise<Table[]> {
  const finder = new TableFinder(page, reader);
  for await (const rows of inTurns(page.rows)) for (const row of rows) finder.add(row);
  finder.end();
  return finder.tables;
}
