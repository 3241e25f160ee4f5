/** Imports a maker's table of chains. The catalog holds the figures of one strand, so only such rows give figures. */
import { groupBy } from '../../common/group-by.js';
import { quote } from '../../common/quantities/quote.js';
import { INCH_M } from '../../common/quantities/unit.js';
import { FIGURE_GROUPS, type CatalogChain } from '../../rulebook/catalog/chains.js';
import { lineageOf } from '../../rulebook/catalog/inheritance.js';
import { withValue } from '../../rulebook/editing/paths.js';
import {
  CHAIN_QUALIFIERS,
  readChainCells,
  strandsInWords,
  type ChainCells,
} from '../../rulebook/records/chain-cells.js';
import { refuseRecords, type RecordSheet } from '../../rulebook/records/read-records.js';
import type { WantedColumn } from '../../rulebook/records/wanted-column.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { Chain, type Series } from '../../rulebook/schemas/catalog.js';
import type { Citation } from '../../rulebook/schemas/common.js';
import { fixedFile, type Files } from '../../rulebook/schemas/files.js';
import { nearestRelease } from '../../rulebook/upgrade/releases.js';
import { keyOfSubstance } from '../guard/digests.js';
import { ChainFinder, isSameName } from './chain-finder.js';
import { EntryList, figureColumns, requireSource, valuesOf, withCustomColumns } from './entries.js';
import type { Entry, ProductImport } from './entries.js';
import { requireBefore, type CatalogEdit, type ImportContext } from './plan.js';
import { seriesOfNewChain } from './series.js';
import { citationOf, withCitations } from './source.js';
import { LUBRICATION_LIMITS, USUAL, withUsualLimits } from './usual-limits.js';

const FILE = 'catalog/chains.json';
const PART_NUMBERS = ['partNumber', 'connectingLinkPartNumber', 'offsetLinkPartNumber'];
const EIGHTH_INCH_MM = (INCH_M * 1000) / 8;

const COLUMNS: readonly WantedColumn[] = [
  { name: 'chain', type: 'code' },
  ...CHAIN_QUALIFIERS,
  { name: 'kind', type: 'text', synonyms: ['kind of chain'] },
  // Where it is the only name, it may be 06B or 50-2.
  { name: 'size', type: 'code' },
  ...figureColumns(Chain)
    .filter(({ name }) => name !== 'size')
    .map((column) => (LUBRICATION_LIMITS.includes(column.name) ? { ...column, word: USUAL } : column)),
  ...figureColumns(Chain.properties.ratingFormula),
  { name: 'ratingTable', type: 'text' },
  ...PART_NUMBERS.map((name) => ({ name, type: 'code', placeholders: ['size', 'strands', 'links'] }) as const),
];

interface ChainRow extends ChainCells {
  readonly row: number;
  readonly values: Entry;
  readonly known: CatalogChain | undefined;
}

/** ANSI numbers count the pitch in eighths of an inch, before a last digit. ISO numbers count it in sixteenths. */
function sizeInName(name: string, pitchMm: number): number | undefined {
  const [, digits, isIso] = /^\D*(\d+)([AB](?![a-z]))?/i.exec(name) ?? [];
  const size = Number(digits) * (isIso ? 5 : 1);
  return Math.floor(size / 10) === Math.floor(Number((pitchMm / EIGHTH_INCH_MM).toFixed(1))) ? size : undefined;
}

/** K50-1 beside K50-2 is K50-{strands}. Any other part number holds for one strand alone. */
function templateOf(single: string, others: readonly ChainRow[], member: string): string {
  const templates = [...single.matchAll(/1/g)].map(
    ({ index }) => `${single.slice(0, index)}{strands}${single.slice(index + 1)}`,
  );
  const fits = (template: string): boolean =>
    others.every(({ values, strands }) => values[member] === template.replace('{strands}', String(strands)));
  return (others.length > 0 && templates.find(fits)) || single;
}

/** A row's figures, and what the chain's rows for several strands add: how many there are, and how far apart. */
function figuresOf({ values, known }: ChainRow, others: readonly ChainRow[]): Entry {
  const { chain, strands, maker, series, kind, size, fatigueConstant, impactConstant, ...figures } = values;
  const mostStrands = Math.max(...others.map((other) => other.strands ?? 1));
  const spacing = others.map((other) => other.values.transversePitchMm).find(Boolean);
  const partNumbers = PART_NUMBERS.filter((member) => member in figures).map((member) => [
    member,
    templateOf(String(figures[member]), others, member),
  ]);
  return {
    ...(chain !== undefined && Number(size) > 0 && { size: Number(size) }),
    ...(mostStrands > (known?.maxStrands ?? 0) && { maxStrands: mostStrands }),
    ...(spacing !== undefined && { transversePitchMm: spacing }),
    ...figures,
    ...Object.fromEntries(partNumbers),
    ...(fatigueConstant !== undefined &&
      impactConstant !== undefined && { ratingFormula: { fatigueConstant, impactConstant } }),
  } as Entry;
}

class ChainImport {
  readonly #before: Rulebook;
  readonly #finder: ChainFinder<CatalogChain>;
  readonly #list: EntryList;
  readonly #series: Series[];
  readonly #notes = new Set<string>();
  /** The names that chains have taken, each with its maker. */
  readonly #names: { name: string; maker?: string; isId: boolean }[];

  constructor(
    readonly sheet: RecordSheet,
    readonly context: ImportContext,
    readonly shipped: Files,
  ) {
    this.#before = requireBefore(context);
    this.#finder = new ChainFinder(this.#before.catalog);
    this.#list = new EntryList(sheet, [FILE, 'chains'], 'chain', context.files);
    this.#series = [...fixedFile(context.files, FILE).series];
    this.#names = this.#before.catalog.chains.flatMap(({ id, aliases = [], maker }) =>
      [id, ...aliases].map((name) => ({ name, maker, isId: name === id })),
    );
  }

  edit(): CatalogEdit {
    const rows = this.#readRows();
    const keyOf = ({ known, name, maker, series }: ChainRow): string =>
      known?.id ?? [this.#finder.bareName(name), maker, series].join('\n').toLowerCase();
    for (const group of groupBy(rows, keyOf).values()) this.#putChain(group);
    const edit = this.#list.finish(withValue(this.context.files, [FILE, 'series'], this.#series), [...this.#notes]);
    return { ...edit, questions: this.#factorQuestions(edit) };
  }

  #readRows(): ChainRow[] {
    const { records, titles } = this.sheet;
    const title = titles.find((text) => (strandsInWords(text) ?? 1) > 1);
    const rows = records.flatMap((record): ChainRow[] => {
      const { row, values } = record;
      const typed = values.chain ?? values.size ?? values.partNumber;
      const advice = 'Fill it in, or map its column, as in A=chain.';
      if (typed === undefined) return this.#list.report(row, 'chain', `It names no chain. ${advice}`) ?? [];
      const cells = readChainCells(String(typed), values, this.#finder.ids);
      const found = 'error' in cells ? cells : this.#finder.find(cells.value);
      if ('error' in found) this.#list.report(row, 'chain', found.error.message);
      if ('error' in found || 'error' in cells) return [];
      return [{ ...cells.value, row, values: valuesOf(record, this.context.files, FILE), known: found.value }];
    });
    if (title !== undefined && rows.every(({ strands }) => strands === undefined)) {
      const message = 'The catalog holds the figures of one strand. If these are, answer --map "every row=strands:1".';
      throw refuseRecords('The table may be of chains with several strands.', [{ field: quote(title), message }]);
    }
    return rows;
  }

  #putChain(rows: readonly ChainRow[]): void {
    const others = rows.filter(({ strands = 1 }) => strands > 1);
    const singles = rows.filter((row) => !others.includes(row));
    const [first] = others;
    if (first && singles.length === 0) {
      const message = `It is for ${first.strands} strands, and no row gives the figures of one strand of ${quote(first.name)}. Add that row, or answer "row ${first.row}=ignore".`;
      return this.#list.report(first.row, 'chain', message);
    }
    if (first)
      this.#notes.add(
        'Rows for several strands gave only the strand count, the transverse pitch and the pattern of part numbers.',
      );
    let names: Entry | undefined;
    for (const single of singles) {
      const figures = figuresOf(single, others);
      if (!figures.ratingFormula && (single.values.fatigueConstant ?? single.values.impactConstant))
        this.#notes.add('A rating formula needs both constants, so one that stands alone was not used.');
      if (Object.keys(figures).length === 0)
        return this.#list.report(
          single.row,
          'chain',
          `It gives no figure. If it is no chain, answer "row ${single.row}=ignore".`,
        );
      names ??= single.known ? { id: single.known.id } : this.#newChain(single, figures);
      if (!names) return;
      const given = { ...names, ...figures };
      const report = (member: string, message: string): undefined => this.#list.report(single.row, member, message);
      this.#list.put(single.row, given, (entry, old) =>
        withUsualLimits(this.#withSources(entry, old, given), this.#series, this.shipped, report),
      );
    }
  }

  /** The members that a new chain needs besides its figures. */
  #newChain(chain: ChainRow, figures: Entry): Entry | undefined {
    const { row, name, values } = chain;
    const { files, from } = this.context;
    const report = (column: string, message: string): undefined => this.#list.report(row, column, message);
    if (this.#finder.ids.has(name) && !/^\d/.test(name))
      return report('chain', `${this.#finder.unknown(chain)} Another series has one, and an import moves no chain.`);
    const cited = citationOf(files, requireSource(this.context, quote(name)), from.standing);
    const found = seriesOfNewChain(chain, values.kind?.toString(), this.#series, cited);
    if ('error' in found) return report('series', found.error.message);
    const series = found.value;
    if (!this.#series.includes(series)) {
      this.#series.push(series);
      this.#notes.add(`The series ${series.id} is new, and follows the rules for ${series.like} chain.`);
    }
    if (figures.pitchMm === undefined) return report('pitchMm', `${quote(name)} is new, and so needs its pitch.`);
    const bare = this.#finder.bareName(name);
    const size = figures.size ?? sizeInName(bare, Number(figures.pitchMm));
    if (size === undefined)
      return report(
        'size',
        `${quote(name)} is no size number for a pitch of ${Number(figures.pitchMm)} mm. Correct the pitch, or add a column "size" with the ANSI number.`,
      );

    const isTaken = (text: string): boolean =>
      this.#names.some((other) => isSameName(other.name, text) && (other.isId || other.maker === series.maker));
    const preferred = this.#finder.newId({ ...chain, maker: series.maker });
    const id = isTaken(preferred) ? `${series.id}-${bare}` : preferred;
    const aliases = id === bare || isTaken(bare) ? [] : [bare];
    this.#names.push(...[id, ...aliases].map((each) => ({ name: each, maker: series.maker, isId: each === id })));
    if (figures.maxStrands === undefined)
      this.#notes.add('A new chain is offered with one strand, unless the file lists more or gives maxStrands.');
    const isRated = !figures.ratingFormula && this.#before.catalog.tables.get(id)?.rowsBy === 'teeth';
    return {
      id,
      series: series.id,
      size,
      ...(aliases.length > 0 && { aliases }),
      maxStrands: 1,
      ...(isRated && { ratingTable: id }),
    };
  }

  #withSources(entry: Entry, old: Entry | undefined, given: Entry): Entry {
    const { columns = [] } = fixedFile(this.context.files, FILE);
    const groups = { ...FIGURE_GROUPS, ...Object.fromEntries(columns.map(({ fact }) => [fact, [fact]])) };
    const defaults = Object.fromEntries<Citation>([
      ...columns.map(({ fact, source }) => [fact, source] as const),
      ...lineageOf(String(entry.series), this.#series)
        .toReversed()
        .flatMap(({ sources = {} }) => Object.entries(sources)),
    ]);
    return withCitations({ entry, old, given }, groups, defaults, this.context);
  }

  /** A maker's own figure has the series' factor in it already. */
  #factorQuestions({ files, isImported }: CatalogEdit): CatalogEdit['questions'] {
    return fixedFile(files, FILE).chains.flatMap(({ id, series, allowableTensionKn }, index) => {
      const { factor = 1 } = lineageOf(series, this.#series).find((each) => (each.factor ?? 1) > 1) ?? {};
      if (factor === 1 || !isImported({ file: FILE, place: '', path: ['chains', index, 'allowableTensionKn'] }))
        return [];
      const key = keyOfSubstance({ code: 'import-factor', id, factor, allowableTensionKn });
      return [
        {
          key,
          message: `The series of ${id} multiplies its allowable tension of ${allowableTensionKn} kN by ${factor}.`,
        },
      ];
    });
  }
}

export const CHAIN_IMPORT: ProductImport = {
  columns: (files) => withCustomColumns(COLUMNS, files, FILE),
  edit: async (sheet, context) => new ChainImport(sheet, context, (await nearestRelease(context.files)).files).edit(),
};
