import type { Static } from '@sinclair/typebox';
import type { Facts } from '../engine/operators.js';
import { readChains, type CatalogChain as ChainFigures } from './chains.js';
import { columnValues } from './columns.js';
import type { Column, Coupling, Couplings, RatingTable, Series, Sprockets } from './schemas/catalog.js';
import type { Source, Sourced } from './schemas/common.js';
import { filesIn, fixedFile, type Files } from './schemas/files.js';
import { lineageOf } from './series.js';
import { SourceBook } from './sources.js';
import { readWords, type CatalogWords } from './words/catalog-words.js';

export interface CatalogChain extends ChainFigures {
  /** When it joins a search: `with-series` where the request names it or its series. */
  readonly offered: 'always' | 'with-series' | 'by-name' | 'never';
  /** The tooth counts of its stock sprockets. Chains that share a list share the set. */
  readonly stockTeeth: ReadonlySet<number>;
  readonly toothForm: Series['toothForm'];
}

export interface CatalogCoupling extends Omit<Coupling, 'sources'> {
  /** The values in the columns of the maintainer's own, by fact. */
  readonly columns: Facts;
  /** Of `allowableTorque`, and by column. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
}

export interface Catalog extends CatalogWords {
  readonly sources: SourceBook;
  readonly sourceTitles: ReadonlyMap<string, string>;
  readonly series: readonly Series[];
  readonly chainColumns: readonly Column[];
  readonly chains: readonly CatalogChain[];
  readonly sprockets: Static<typeof Sprockets>;
  readonly couplings: Omit<Static<typeof Couplings>, 'couplings'> & { readonly couplings: readonly CatalogCoupling[] };
  readonly tables: ReadonlyMap<string, Sourced<RatingTable>>;
}

function readTables(files: Files, book: SourceBook): Catalog['tables'] {
  const tables = filesIn(files, 'catalog/ratings/').map(({ path, name, content }) => {
    const figure = {
      at: { file: path, place: '' },
      label: `The rating table ${name}`,
      values: [name, content.speedsRpm, content.rows],
    };
    return [name, { ...content, source: book.cite(content.source, figure) }] as const;
  });
  return new Map(tables);
}

function readCouplings(files: Files, book: SourceBook): Catalog['couplings'] {
  const file = 'catalog/couplings.json';
  const written = fixedFile(files, file);
  const { columns = [] } = written;
  const couplings = written.couplings.map((coupling, index) => {
    const values = columnValues(coupling, columns);
    const figures = [
      {
        name: 'allowableTorque',
        member: 'allowableTorqueKgfM',
        value: coupling.allowableTorqueKgfM,
        label: 'allowable torque',
        source: written.sources.allowableTorque,
      },
      ...columns.map(({ fact, label, source }) => ({ name: fact, member: fact, value: values[fact], label, source })),
    ];
    const sources = figures
      .filter(({ value }) => value !== undefined)
      .map(({ name, member, value, label, source }) => {
        const at = { file, place: `couplings[${index}].${member}` };
        const said = `The ${label.toLowerCase()} of coupling ${coupling.id}`;
        return [
          name,
          book.cite(coupling.sources?.[name] ?? source, { at, label: said, values: [coupling.id, member, value] }),
        ] as const;
      });
    return { ...coupling, columns: values, sources: Object.fromEntries(sources) };
  });
  return { ...written, couplings };
}

function withSupply(files: Files, figures: readonly ChainFigures[]): CatalogChain[] {
  const { series, chains } = fixedFile(files, 'catalog/chains.json');
  const usual = new Set(fixedFile(files, 'catalog/sprockets.json').stock.teeth);
  const stocks = new Map(series.map((one) => [one, one.stock && new Set(one.stock.teeth)]));
  return figures.map((chain, index) => {
    const kin = lineageOf(chain.series, series);
    const onRequest = chains[index]?.availability === 'on-request' ? 'by-name' : 'with-series';
    return {
      ...chain,
      offered: chain.availability === undefined ? 'always' : chain.availability === 'retired' ? 'never' : onRequest,
      stockTeeth: kin.map((one) => stocks.get(one)).find(Boolean) ?? usual,
      toothForm: kin.find(({ toothForm }) => toothForm)?.toothForm,
    };
  });
}

export function readCatalog(files: Files): Catalog {
  const { series, chains, columns = [] } = fixedFile(files, 'catalog/chains.json');
  const sources = new SourceBook(files);
  const tables = readTables(files, sources);
  return {
    sources,
    sourceTitles: sources.titles,
    series,
    chainColumns: columns,
    chains: withSupply(files, readChains(files, tables, sources)),
    ...readWords(files, chains),
    sprockets: fixedFile(files, 'catalog/sprockets.json'),
    couplings: readCouplings(files, sources),
    tables,
  };
}
