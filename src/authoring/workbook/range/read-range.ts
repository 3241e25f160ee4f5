/**
 * Turns a filled range workbook into a rulebook's products. Each row is built from its cells alone, so that no product
 * inherits a figure or a source from the one that it replaces.
 */
import { didYouMean } from '../../../common/quantities/names.js';
import { quote } from '../../../common/quantities/quote.js';
import { filledCells, type WorkbookSheet } from '../../../common/sheets/sheet.js';
import { MM_PER_INCH } from '../../../mechanics/rating.js';
import { readCatalog, type Catalog } from '../../../rulebook/catalog/catalog.js';
import { FIGURE_GROUPS } from '../../../rulebook/catalog/chains.js';
import { STANDARD_SERIES } from '../../../rulebook/catalog/inheritance.js';
import { withoutProducts } from '../../../rulebook/catalog/products.js';
import {
  ratingFileOf,
  isRatingTable,
  listAt,
  textAt,
  valueAt,
  withValue,
  type Step,
} from '../../../rulebook/editing/paths.js';
import { describePlace } from '../../../rulebook/problem.js';
import { readChainCells } from '../../../rulebook/records/chain-cells.js';
import type { Citation } from '../../../rulebook/schemas/common.js';
import { fixedFile, isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { nearestRelease } from '../../../rulebook/upgrade/releases.js';
import { ChainFinder } from '../../import/chain-finder.js';
import { withLubrication } from '../../import/couplings.js';
import type { Entry } from '../../import/entries.js';
import { OWN_SOURCE } from '../../import/source.js';
import { articlesIn } from '../../import/sprockets.js';
import { withUsualLimits } from '../../import/usual-limits.js';
import { refuseCells, type WorkbookReading } from '../cell-places.js';
import { tableIdIn } from '../tables.js';
import { readList, type ListRow, type ReadList } from './read-list.js';
import { readRatings } from './read-ratings.js';
import { SheetReading, type Findings } from './sheet-reading.js';
import * as SHEETS from './sheets.js';

const { CATALOGS, SERIES, CHAINS, RATINGS, SPROCKETS, COUPLINGS, COUPLING_RATINGS } = SHEETS;

/** The workbook does not say where a formula's constants come from. */
const FORMULA_SOURCE: Citation = {
  ref: 'ansi-b29-1',
  standing: 'assumed',
  note: "The power rating is computed by the ANSI formula, and is not the maker's own figure.",
};

const isOwnSource = (entry: unknown): boolean => textAt(entry, ['id'])?.startsWith(OWN_SOURCE) === true;

/** An ANSI size is the pitch in eightieths of an inch. The guard would blame the other figures for such a pitch. */
function hasPitchInInches({ size, pitchMm }: Entry): boolean {
  const misfit = (inches: number): number => Math.abs(Math.log((80 * inches) / Number(size)));
  return misfit(Number(pitchMm)) < misfit(Number(pitchMm) / MM_PER_INCH);
}

/** The name that a cell refers to, in any letter case. */
function referenceIn(list: ReadList, { row, entry }: ListRow, member: string, known: readonly string[]): string {
  const typed = textAt(entry, [member]) ?? '';
  const found = known.includes(typed) ? typed : known.find((name) => name.toLowerCase() === typed.toLowerCase());
  const noun = member === 'source' ? 'catalog' : member;
  if (found === undefined)
    list.report(row, member, `The workbook has no ${noun} ${quote(typed)}.${didYouMean(typed, known)}`);
  return found ?? typed;
}

class RangeReader implements Findings {
  readonly errors: Findings['errors'] = new Map();
  readonly notes: string[] = [];
  /** By a file, or a file and its list: the cell of a place in it. */
  readonly cells = new Map<string, (path: readonly Step[]) => string | undefined>();
  readonly #sheets = new Map<SHEETS.RangeSheet, SheetReading>();

  constructor(
    public files: Files,
    private readonly shipped: Files,
    private readonly words: Pick<Catalog, 'naming' | 'wordFiles'>,
    sheets: readonly WorkbookSheet[],
  ) {
    for (const sheet of sheets) this.#identify(sheet);
    for (const { name } of SHEETS.RANGE_SHEETS.filter((definition) => !this.#sheets.has(definition)))
      this.notes.push(`There is no sheet "${name}", so that part of the range stays as it is.`);
  }

  async readCatalogs(): Promise<void> {
    const list = await this.#list(CATALOGS);
    if (!list) return;
    const others = this.#entries(CATALOGS).filter((entry) => !isOwnSource(entry));
    this.#put(CATALOGS, list, ({ entry: { id, ...entry } }) => ({
      id: OWN_SOURCE + String(id),
      standing: 'assumed',
      ...entry,
    }));
    this.#set(CATALOGS.at, [...this.#entries(CATALOGS), ...others]);
  }

  async readSeries(): Promise<void> {
    const list = await this.#list(SERIES);
    if (!list) return;
    const columns = fixedFile(this.files, 'catalog/chains.json').columns ?? [];
    const figures = [...Object.keys(FIGURE_GROUPS), ...columns.map(({ fact }) => fact)];
    this.#put(SERIES, list, (row) => {
      const [{ source, ...series }, cited] = [row.entry, this.#cite(list, row)];
      // The rules would take a series with a kind's name for that kind, and every series of that kind for one like it.
      if (STANDARD_SERIES.some(({ id }) => id === series.id))
        list.report(row.row, 'id', `That is a kind of chain. Add the maker, as in acme-${String(series.id)}.`);
      const sources = { ...Object.fromEntries(figures.map((name) => [name, cited])), ratingFormula: FORMULA_SOURCE };
      return { ...series, sources };
    });
  }

  async readChains(): Promise<void> {
    const list = await this.#list(CHAINS);
    if (!list) return;
    const { series } = fixedFile(this.files, 'catalog/chains.json');
    const tableOf = new Map(this.#entries(CHAINS).map(({ id, ratingTable }) => [id, ratingTable]));
    this.#put(CHAINS, list, (row) => {
      const report = (member: string, message: string): undefined => list.report(row.row, member, message);
      const chain: Entry = { ...row.entry, series: referenceIn(list, row, 'series', this.#ids(SERIES)) };
      const named = readChainCells(String(chain.id), {});
      if ('value' in named && (named.value.strands ?? 1) > 1)
        report(
          'id',
          'This names several strands. Give a chain one row, with the figures of one strand and its "Max strands".',
        );
      if (hasPitchInInches(chain))
        report('pitchMm', 'This looks like inches. Write (in) in the heading of each column that is in inches.');
      return withValue(withUsualLimits(chain, series, this.shipped, report), ['ratingTable'], tableOf.get(chain.id));
    });
  }

  async readChainRatings(): Promise<void> {
    const names = await this.#replaceTables(RATINGS, 'teeth', (chain) => this.#sourceOfChain(chain));
    if (!names) return;
    const rated = (chain: Entry): Entry =>
      withValue(chain, ['ratingTable'], names.includes(String(chain.id)) ? chain.id : undefined);
    this.#set(CHAINS.at, this.#entries(CHAINS).map(rated));
  }

  async readSprockets(): Promise<void> {
    const list = await this.#list(SPROCKETS);
    const sourceOf = new Map(this.#ids(CHAINS).map((chain) => [chain, this.#sourceOfChain(chain)]));
    if (list) {
      const rows = articlesIn(list.sheet, this.#finder(), list.report, 'Enter it on the sheet Chains.');
      this.#put(SPROCKETS, { ...list, rows }, (row) => ({
        ...row.entry,
        source: row.entry.source === undefined ? sourceOf.get(String(row.entry.chain)) : this.#cite(list, row),
      }));
    }
    const articles = this.#entries(SPROCKETS).filter(({ chain }) => sourceOf.has(String(chain)));
    this.#set(SPROCKETS.at, articles.length > 0 ? articles : undefined);
  }

  async readCouplings(): Promise<void> {
    const list = await this.#list(COUPLINGS);
    if (!list) return;
    const [file] = COUPLINGS.at;
    const columns = fixedFile(this.files, 'catalog/couplings.json').columns ?? [];
    const [cited, advised] = [this.#shared(list, 'source'), this.#shared(list, 'lubrication')];
    const source = cited && this.#cite(list, cited);
    const own = columns.length > 0 && { sources: Object.fromEntries(columns.map(({ fact }) => [fact, source])) };
    // The search takes the first coupling that passes.
    const strength = ({ entry }: ListRow): number => Number(entry.allowableTorqueKgfM);
    const rows = list.rows.toSorted((a, b) => strength(a) - strength(b));
    this.#put(COUPLINGS, { ...list, rows }, ({ entry: { source: _, lubrication, ...entry } }) => ({
      ...entry,
      ...own,
    }));
    if (!advised) return;
    if (!advised.entry.lubrication)
      list.report(advised.row, 'lubrication', 'Say how the couplings are to be lubricated.');
    this.files = withLubrication(this.files, textAt(advised.entry, ['lubrication']));
    this.#set([file, 'sources'], { dimensions: source, allowableTorque: source });
  }

  async readCouplingRatings(): Promise<void> {
    const [reading, [file], errorCount] = [this.#sheets.get(COUPLING_RATINGS), COUPLINGS.at, this.errors.size];
    const source = valueAt(this.files, [file, 'sources', 'dimensions']);
    const [name] = (await this.#replaceTables(COUPLING_RATINGS, 'coupling', () => source)) ?? [];
    if (!reading) return;
    this.#set([file, 'ratingTable'], name);
    if ((name === undefined) === (this.#entries(COUPLINGS).length === 0) || this.errors.size > errorCount) return;
    reading.report(
      reading.cellAt(1),
      name ? 'These ratings are for no coupling.' : 'The couplings need their ratings.',
    );
  }

  refusal(): Error {
    return refuseCells([...this.errors.values()]);
  }

  #identify(sheet: WorkbookSheet): void {
    const ids = sheet.rows.slice(0, 10).map((row) => tableIdIn(filledCells(row)[0]));
    const definition =
      SHEETS.RANGE_SHEETS.find(({ id }) => ids.includes(id)) ??
      SHEETS.RANGE_SHEETS.find(({ name }) => name === sheet.name);
    if (!definition)
      return void this.notes.push(`The sheet ${quote(sheet.name)} is no part of the range, and was left out.`);
    const [earlier, reading] = [this.#sheets.get(definition), new SheetReading(sheet, this, this.words.wordFiles())];
    if (!earlier) return void this.#sheets.set(definition, reading);
    reading.report(
      reading.cellAt(1),
      `The sheet ${quote(earlier.sheet.name)} holds the same. Put all of it on one sheet.`,
    );
  }

  /** Undefined if the sheet is missing. Later sheets refer to this one, so one with unclear headings ends the reading. */
  async #list(definition: SHEETS.ListSheet): Promise<ReadList | undefined> {
    const reading = this.#sheets.get(definition);
    const list = reading && (await readList(definition, reading, this.files));
    if (reading && !list) throw this.refusal();
    return list;
  }

  /** Puts an entry for each row in the place of the list's entries. */
  #put({ at }: SHEETS.ListSheet, { rows, cellOf }: ReadList, entryOf: (row: ListRow) => Entry): void {
    this.#set(at, rows.map(entryOf));
    this.cells.set(at.join(), ([, index, ...steps]) => {
      const found = rows[Number(index)];
      return found && cellOf(found.row, steps);
    });
  }

  /** Puts the sheet's tables in the place of all that are of their kind, and returns their names. */
  async #replaceTables(
    definition: SHEETS.RangeSheet,
    rowsBy: 'teeth' | 'coupling',
    sourceOf: (name: string) => unknown,
  ): Promise<string[] | undefined> {
    const [reading, finder] = [this.#sheets.get(definition), this.#finder()];
    if (!reading) return undefined;
    const isKept = (path: string): boolean => !isRatingTable(path) || textAt(this.files, [path, 'rowsBy']) !== rowsBy;
    this.files = Object.fromEntries(Object.entries(this.files).filter(([path]) => isKept(path)));
    const cellOfName = new Map<string, string>();
    for (const { table, chain, cellOf } of await readRatings(reading, rowsBy, finder.ids)) {
      const found = chain ? finder.require(chain) : { value: { id: 'couplings' } };
      const [name, cell] = ['value' in found ? found.value.id : '', cellOf([])];
      if (table.rowsBy !== rowsBy || (rowsBy === 'teeth' && !chain))
        reading.report(cell, `These ratings need ${rowsBy === 'teeth' ? 'their chain and teeth' : 'their couplings'}.`);
      else if ('error' in found) reading.report(cell, found.error.message);
      else if (cellOfName.has(name))
        reading.report(cell, `There is a table for ${name} at ${cellOfName.get(name)} already.`);
      else {
        cellOfName.set(name, cell);
        this.cells.set(ratingFileOf(name), cellOf);
        this.#set([ratingFileOf(name)], { source: sourceOf(name), ...table });
      }
    }
    return [...cellOfName.keys()];
  }

  /** The first row that fills a column which holds for the whole sheet, or else the first row. */
  #shared({ rows, report }: ReadList, member: string): ListRow | undefined {
    const [first, ...others] = rows.filter(({ entry }) => entry[member] !== undefined);
    const other = others.find(({ entry }) => entry[member] !== first?.entry[member]);
    if (other) report(other.row, member, 'One entry holds for all rows, and an earlier one differs.');
    return first ?? rows[0];
  }

  /** The source that a row names. Where there is only one catalog, no row need name it. */
  #cite(list: ReadList, row: ListRow): string {
    const catalogs = this.#entries(CATALOGS).flatMap((entry) =>
      isOwnSource(entry) ? String(entry.id).slice(OWN_SOURCE.length) : [],
    );
    if (row.entry.source !== undefined) return OWN_SOURCE + referenceIn(list, row, 'source', catalogs);
    const advice = catalogs.length > 0 ? `Choose from ${catalogs.join(', ')}.` : 'Name it on the sheet Catalogs.';
    if (catalogs.length !== 1) list.report(row.row, 'source', `Which catalog is this from? ${advice}`);
    return OWN_SOURCE + catalogs.join();
  }

  #finder(): ChainFinder {
    const { series, chains } = fixedFile(this.files, 'catalog/chains.json');
    const named = chains
      .filter(({ id }) => id !== undefined)
      .map((chain) => ({ ...chain, maker: series.find(({ id }) => id === chain.series)?.maker }));
    return new ChainFinder({ series, chains: named, naming: this.words.naming });
  }

  #sourceOfChain(id: string): unknown {
    const chain = this.#entries(CHAINS).find((entry) => entry.id === id);
    const series = this.#entries(SERIES).find((entry) => entry.id === chain?.series);
    return valueAt(series, ['sources', 'dimensions']);
  }

  #entries({ at }: SHEETS.ListSheet): readonly Entry[] {
    return listAt(this.files, at) as Entry[];
  }

  #ids(sheet: SHEETS.ListSheet): string[] {
    return this.#entries(sheet).map(({ id }) => String(id));
  }

  #set(at: readonly string[], value: unknown): void {
    this.files = withValue(this.files, at, value);
  }
}

/** The files with the workbook's range as their own. Throws a refusal that names each cell that cannot be read. */
export async function applyRange(files: Files, sheets: readonly WorkbookSheet[]): Promise<WorkbookReading> {
  const [shipped, empty] = [(await nearestRelease(files)).files, withoutProducts(files)];
  const reader = new RangeReader(isOwnRange(files) ? files : empty, shipped, readCatalog(empty), sheets);
  if (!isOwnRange(files)) reader.notes.push('This range takes the place of the shipped products.');
  await reader.readCatalogs();
  await reader.readSeries();
  await reader.readChains();
  await reader.readChainRatings();
  await reader.readSprockets();
  await reader.readCouplings();
  await reader.readCouplingRatings();
  if (reader.errors.size > 0) throw reader.refusal();
  const locate: WorkbookReading['locate'] = (problem) => {
    const { file, path = [], message } = problem;
    const cellOf = reader.cells.get(file) ?? reader.cells.get([file, path[0]].join());
    return { field: cellOf?.(path) ?? describePlace(problem), message };
  };
  return { files: reader.files, notes: reader.notes, locate };
}
