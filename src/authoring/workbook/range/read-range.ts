/**
 * Turns a filled range workbook into a rulebook's products. Each row is built from its cells alone, so that no product
 * inherits a figure or a source from the one that it replaces.
 */
import type { FieldError } from '../../../common/refusal.js';
import type { WorkbookSheet } from '../../../common/sheets/sheet.js';
import { MM_PER_INCH } from '../../../mechanics/rating.js';
import { FIGURE_GROUPS } from '../../../rulebook/catalog/chains.js';
import { withoutProducts } from '../../../rulebook/catalog/products.js';
import { isRatingTable, listAt, textAt, valueAt, withValue } from '../../../rulebook/editing/paths.js';
import type { Citation } from '../../../rulebook/schemas/common.js';
import { fixedFile, isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { nearestRelease } from '../../../rulebook/upgrade/releases.js';
import { cellLocator, refuseCells, type WorkbookReading } from '../cell-places.js';
import { cellName, textOf } from '../read-table.js';
import { tableIdIn } from '../tables.js';
import { readList, type ReadGrid, type ReadList, type Row } from './read-list.js';
import { ratingFile, readRatings } from './read-ratings.js';
import * as SHEETS from './sheets.js';

const { CATALOGS, SERIES, CHAINS, RATINGS, SPROCKETS, COUPLINGS, COUPLING_RATINGS } = SHEETS;

/** Keeps a firm's sources apart from the shipped ones, which have the names of makers that it may sell too. */
const OWN_SOURCE = 'own-';

/** The workbook does not say where a formula's constants come from. */
const FORMULA_SOURCE: Citation = {
  ref: 'ansi-b29-1',
  standing: 'assumed',
  note: "The power rating is computed by the ANSI formula, and is not the maker's own figure.",
};

const isOwnSource = (entry: unknown): boolean => textAt(entry, ['id'])?.startsWith(OWN_SOURCE) === true;

/** An ANSI size is the pitch in eightieths of an inch. The guard would blame the other figures for such a pitch. */
function hasPitchInInches({ size, pitchMm }: Row): boolean {
  const misfit = (inches: number): number => Math.abs(Math.log((80 * inches) / Number(size)));
  return misfit(Number(pitchMm)) < misfit(Number(pitchMm) / MM_PER_INCH);
}

class RangeReader {
  readonly errors: FieldError[] = [];
  readonly notes: string[] = [];
  readonly grids: ReadGrid[] = [];
  readonly #sheets = new Map<SHEETS.RangeSheet, WorkbookSheet>();

  constructor(
    public files: Files,
    private readonly shipped: Files,
    sheets: readonly WorkbookSheet[],
  ) {
    for (const sheet of sheets) this.#identify(sheet);
    for (const { name } of SHEETS.RANGE_SHEETS.filter((definition) => !this.#sheets.has(definition)))
      this.notes.push(`There is no sheet “${name}”, so that part of the range stays as it is.`);
  }

  readCatalogs(): void {
    const { rows } = this.#list(CATALOGS) ?? {};
    if (!rows) return;
    const own = rows.map(({ id, ...row }) => ({ id: OWN_SOURCE + String(id), standing: 'assumed', ...row }));
    this.#set(CATALOGS.at, [...own, ...listAt(this.files, CATALOGS.at).filter((entry) => !isOwnSource(entry))]);
  }

  readSeries(): void {
    const list = this.#list(SERIES, { source: this.#catalogs() });
    if (!list) return;
    const columns = fixedFile(this.files, 'catalog/chains.json').columns ?? [];
    const figures = [...Object.keys(FIGURE_GROUPS), ...columns.map(({ fact }) => fact)];
    const kinds = SERIES.columns.like?.suggestions ?? [];
    const series = list.rows.map(({ like, source, ...row }, index) => {
      const cited = this.#cite(list, index, source);
      const sources = { ...Object.fromEntries(figures.map((name) => [name, cited])), ratingFormula: FORMULA_SOURCE };
      // The rules would take a series with a kind's name for that kind, and every series of that kind for one like it.
      if (kinds.includes(String(row.id)))
        this.errors.push(
          list.errorAt(index, 'id', `That is a kind of chain. Add the maker, as in acme-${String(row.id)}.`),
        );
      return { ...row, like, sources };
    });
    this.#set(SERIES.at, series);
  }

  readChains(): void {
    const list = this.#list(CHAINS, { series: this.#ids(SERIES) });
    if (!list) return;
    const { errorAt } = list;
    const rows = list.rows.map((row, index) =>
      this.#withUsualLimits(row, (column, text) => errorAt(index, column, text)),
    );
    const advice = 'This looks like inches. Write (in) in the heading of each column that is in inches.';
    for (const [index, row] of rows.entries())
      if (hasPitchInInches(row)) this.errors.push(errorAt(index, 'pitchMm', advice));
    const tableOf = new Map(this.#rows(CHAINS).map(({ id, ratingTable }) => [id, ratingTable]));
    this.#set(
      CHAINS.at,
      rows.map((row) => withValue(row, ['ratingTable'], tableOf.get(row.id))),
    );
  }

  readChainRatings(): void {
    const sheet = this.#sheets.get(RATINGS);
    if (!sheet) return;
    const names = this.#replaceTables(sheet, this.#ids(CHAINS), (chain) => this.#sourceOfChain(chain));
    const rated = (row: Row): Row =>
      withValue(
        row,
        ['ratingTable'],
        names.find((name) => name === row.id),
      );
    this.#set(CHAINS.at, this.#rows(CHAINS).map(rated));
  }

  readSprockets(): void {
    const chains = this.#ids(CHAINS);
    const list = this.#list(SPROCKETS, { chain: chains, source: this.#catalogs() });
    const sourceOf = new Map(chains.map((chain) => [chain, this.#sourceOfChain(chain)]));
    const articles =
      list?.rows.map((row, index) => ({
        ...row,
        source: row.source === undefined ? sourceOf.get(String(row.chain)) : this.#cite(list, index, row.source),
      })) ?? this.#rows(SPROCKETS).filter(({ chain }) => sourceOf.has(String(chain)));
    this.#set(SPROCKETS.at, articles.length > 0 ? articles : undefined);
  }

  readCouplings(): void {
    const list = this.#list(COUPLINGS, { source: this.#catalogs() });
    if (!list) return;
    const [file] = COUPLINGS.at;
    const columns = fixedFile(this.files, 'catalog/couplings.json').columns ?? [];
    const source = list.rows.length > 0 ? this.#cite(list, 0, this.#shared(list, 'source')) : undefined;
    const own = columns.length > 0 && { sources: Object.fromEntries(columns.map(({ fact }) => [fact, source])) };
    this.#set(
      COUPLINGS.at,
      list.rows.map(({ source: _, lubrication, ...row }) => ({ ...row, ...own })),
    );
    if (list.rows.length === 0) return;
    const lubrication = this.#shared(list, 'lubrication');
    if (!lubrication) this.errors.push(list.errorAt(0, 'lubrication', 'Say how the couplings are to be lubricated.'));
    this.#set([file, 'lubrication'], lubrication);
    this.#set([file, 'sources'], { dimensions: source, allowableTorque: source });
  }

  readCouplingRatings(): void {
    const [sheet, [file]] = [this.#sheets.get(COUPLING_RATINGS), COUPLINGS.at];
    if (!sheet) return;
    const errorCount = this.errors.length;
    const [name] = this.#replaceTables(sheet, undefined, () => valueAt(this.files, [file, 'sources', 'dimensions']));
    this.#set([file, 'ratingTable'], name);
    if ((name === undefined) === (this.#rows(COUPLINGS).length === 0) || this.errors.length > errorCount) return;
    const message = name ? 'These ratings are for no coupling.' : 'The couplings need their ratings.';
    this.errors.push({ field: cellName(sheet.name, 0, 1), message });
  }

  /** Takes the limits that a row asks for from the shipped chain of its kind and size, with their source. */
  #withUsualLimits(row: Row, errorAt: (column: string, message: string) => FieldError): Row {
    const members = FIGURE_GROUPS.lubrication?.filter((member) => row[member] === SHEETS.USUAL) ?? [];
    if (members.length === 0) return row;
    const { series, chains } = fixedFile(this.shipped, 'catalog/chains.json');
    const kind = this.#rows(SERIES).find(({ id }) => id === row.series)?.like;
    const kin = chains.find((chain) => chain.series === kind && chain.size === row.size);
    const lubrication = kin?.sources?.lubrication ?? series.find(({ id }) => id === kind)?.sources?.lubrication;
    const limits = members.map((member) => [member, valueAt(kin, [member])] as const);
    for (const [member] of limits.filter(([, limit]) => limit === undefined))
      this.errors.push(errorAt(member, 'Pitchline has no usual figure for a chain of this kind and size.'));
    return { ...row, ...Object.fromEntries(limits), sources: { lubrication } };
  }

  #identify(sheet: WorkbookSheet): void {
    const [first] = sheet.rows;
    const ids = sheet.rows.map(({ cells }) => tableIdIn(textOf(cells.find((cell) => cell !== null))));
    const definition =
      SHEETS.RANGE_SHEETS.find(({ id }) => ids.includes(id)) ??
      SHEETS.RANGE_SHEETS.find(({ name }) => name === sheet.name);
    if (!definition)
      return void this.notes.push(`The sheet “${sheet.name}” is no part of the range, and was left out.`);
    const earlier = this.#sheets.get(definition);
    const message = `The sheet “${earlier?.name}” holds the same. Put all of it on one sheet.`;
    if (earlier) this.errors.push({ field: cellName(sheet.name, 0, first?.number ?? 1), message });
    else this.#sheets.set(definition, sheet);
  }

  /** Undefined if the sheet is missing. Later sheets refer to this one, so one without its headings ends the reading. */
  #list(definition: SHEETS.ListSheet, names: Record<string, readonly string[]> = {}): ReadList | undefined {
    const sheet = this.#sheets.get(definition);
    if (!sheet) return undefined;
    const list = readList(definition, sheet, this.files, names, this.errors);
    if (!list) throw refuseCells(this.errors);
    this.grids.push(list);
    return list;
  }

  /** Puts the sheet's tables in the place of all that are of their kind, and returns their names. */
  #replaceTables(sheet: WorkbookSheet, chains: string[] | undefined, sourceOf: (name: string) => unknown): string[] {
    const tables = readRatings(sheet, chains, this.errors);
    const rowsBy = chains ? 'teeth' : 'coupling';
    const isReplaced = (path: string): boolean =>
      isRatingTable(path) && textAt(this.files, [path, 'rowsBy']) === rowsBy;
    this.files = Object.fromEntries([
      ...Object.entries(this.files).filter(([path]) => !isReplaced(path)),
      ...tables.map(({ name, table }) => [ratingFile(name), { source: sourceOf(name), ...table }] as const),
    ]);
    this.grids.push(...tables);
    return tables.map(({ name }) => name);
  }

  /** The value of a column that holds for the whole sheet. */
  #shared({ rows, errorAt }: ReadList, column: string): unknown {
    const value = rows.map((row) => row[column]).find(Boolean);
    const other = rows.findIndex((row) => (row[column] ?? value) !== value);
    if (other >= 0)
      this.errors.push(errorAt(other, column, 'One entry holds for all rows, and an earlier one differs.'));
    return value;
  }

  #catalogs(): string[] {
    return this.#ids(CATALOGS).flatMap((id) => (id.startsWith(OWN_SOURCE) ? [id.slice(OWN_SOURCE.length)] : []));
  }

  /** The source that a row names. Where there is only one catalog, no row need name it. */
  #cite(list: ReadList, row: number, named: unknown): string {
    const catalogs = this.#catalogs();
    const advice = catalogs.length > 0 ? `Choose from ${catalogs.join(', ')}.` : 'Name it on the sheet Catalogs.';
    if (typeof named === 'string') return OWN_SOURCE + named;
    if (catalogs.length !== 1) this.errors.push(list.errorAt(row, 'source', `Which catalog is this from? ${advice}`));
    return OWN_SOURCE + catalogs.join();
  }

  #sourceOfChain(id: string): unknown {
    const chain = this.#rows(CHAINS).find((row) => row.id === id);
    const series = this.#rows(SERIES).find((row) => row.id === chain?.series);
    return valueAt(series, ['sources', 'dimensions']);
  }

  #rows({ at }: SHEETS.ListSheet): readonly Row[] {
    return listAt(this.files, at) as Row[];
  }

  #ids(sheet: SHEETS.ListSheet): string[] {
    return this.#rows(sheet).map(({ id }) => String(id));
  }

  #set(at: readonly string[], value: unknown): void {
    this.files = withValue(this.files, at, value);
  }
}

/** The files with the workbook's range as their own. Throws a refusal that names each cell that cannot be read. */
export async function applyRange(files: Files, sheets: readonly WorkbookSheet[]): Promise<WorkbookReading> {
  const shipped = (await nearestRelease(files)).files;
  const reader = new RangeReader(isOwnRange(files) ? files : withoutProducts(files), shipped, sheets);
  if (!isOwnRange(files)) reader.notes.push('This range takes the place of the shipped products.');
  reader.readCatalogs();
  reader.readSeries();
  reader.readChains();
  reader.readChainRatings();
  reader.readSprockets();
  reader.readCouplings();
  reader.readCouplingRatings();
  if (reader.errors.length > 0) throw refuseCells(reader.errors);
  const positions = new Map(reader.grids.map(({ grid, position }) => [grid.id, position]));
  const locate = cellLocator(
    reader.grids.map(({ grid }) => grid),
    positions,
  );
  return { files: reader.files, notes: reader.notes, locate };
}
