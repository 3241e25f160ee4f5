import type { Static } from '@sinclair/typebox';
import type { Facts } from '../engine/operators.js';
import { readChains, type ResolvedChain } from './chains.js';
import { columnValues } from './catalog/custom-columns.js';
import { inFile } from './problem.js';
import type { Column, Coupling, Couplings, RatingTable, Series, Sprockets } from './schemas/catalog.js';
import type { Source, Sourced } from './schemas/common.js';
import { filesIn, fixedFile, type Files } from './schemas/files.js';
import { lineageOf } from './series.js';
import { SourceRegistry } from './sources/source-registry.js';
import { readWords, type CatalogWords } from './words/catalog-words.js';

export interface CatalogChain extends ResolvedChain {
  /** When a search includes it. `with-series` means that the request must name the chain or its series. */
  readonly offered: 'always' | 'with-series' | 'by-name' | 'never';
  /** The tooth counts of its stock sprockets. Chains that share a list share the set. */
  readonly stockTeeth: ReadonlySet<number>;
  readonly toothForm: Series['toothForm'];
}

export interface CatalogCoupling extends Omit<Coupling, 'sources'> {
  /** Its values in the catalog's custom columns, by fact name. */
  readonly columns: Facts;
  /** The sources of `allowableTorque` and of each custom column. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
}

export interface Catalog extends CatalogWords {
  readonly sources: SourceRegistry;
  readonly sourceTitles: ReadonlyMap<string, string>;
  readonly series: readonly Series[];
  readonly chainColumns: readonly Column[];
  readonly chains: readonly CatalogChain[];
  readonly sprockets: Static<typeof Sprockets>;
  readonly couplings: Omit<Static<typeof Couplings>, 'couplings'> & { readonly couplings: readonly CatalogCoupling[] };
  readonly tables: ReadonlyMap<string, Sourced<RatingTable>>;
}

function readTables(files: Files, registry: SourceRegistry): Catalog['tables'] {
  const tables = filesIn(files, 'catalog/ratings/').map(({ path, name, content }) => {
    const figure = {
      at: inFile(path),
      label: `The rating table ${name}`,
      values: [name, content.speedsRpm, content.rows],
    };
    return [name, { ...content, source: registry.cite(content.source, figure) }] as const;
  });
  return new Map(tables);
}

function readCouplings(files: Files, registry: SourceRegistry): Catalog['couplings'] {
  const file = 'catalog/couplings.json';
  const content = fixedFile(files, file);
  const { columns = [] } = content;
  const couplings = content.couplings.map((coupling, index) => {
    const values = columnValues(coupling, columns);
    const figures = [
      {
        name: 'allowableTorque',
        member: 'allowableTorqueKgfM',
        value: coupling.allowableTorqueKgfM,
        label: 'allowable torque',
        source: content.sources.allowableTorque,
      },
      ...columns.map(({ fact, label, source }) => ({ name: fact, member: fact, value: values[fact], label, source })),
    ];
    const sources = figures
      .filter(({ value }) => value !== undefined)
      .map(({ name, member, value, label, source }) => {
        const figure = {
          at: inFile(file, 'couplings', index, member),
          label: `The ${label.toLowerCase()} of coupling ${coupling.id}`,
          values: [coupling.id, member, value],
        };
        return [name, registry.cite(coupling.sources?.[name] ?? source, figure)] as const;
      });
    return { ...coupling, columns: values, sources: Object.fromEntries(sources) };
  });
  return { ...content, couplings };
}

/** Adds what a chain takes from its series: when it is offered, its stock sprockets and their tooth form. */
function withSeriesSettings(files: Files, resolved: readonly ResolvedChain[]): CatalogChain[] {
  const { series, chains } = fixedFile(files, 'catalog/chains.json');
  const defaultStock = new Set(fixedFile(files, 'catalog/sprockets.json').stock.teeth);
  const stocks = new Map(series.map((entry) => [entry, entry.stock && new Set(entry.stock.teeth)]));
  return resolved.map((chain, index) => {
    const lineage = lineageOf(chain.series, series);
    const onRequest = chains[index]?.availability === 'on-request' ? 'by-name' : 'with-series';
    return {
      ...chain,
      offered: chain.availability === undefined ? 'always' : chain.availability === 'retired' ? 'never' : onRequest,
      stockTeeth: lineage.map((ancestor) => stocks.get(ancestor)).find(Boolean) ?? defaultStock,
      toothForm: lineage.find(({ toothForm }) => toothForm)?.toothForm,
    };
  });
}

/** Resolves the catalog files. They must have passed their schemas. */
export function readCatalog(files: Files): Catalog {
  const { series, chains, columns = [] } = fixedFile(files, 'catalog/chains.json');
  const sources = new SourceRegistry(files);
  const tables = readTables(files, sources);
  return {
    sources,
    sourceTitles: sources.titles,
    series,
    chainColumns: columns,
    chains: withSeriesSettings(files, readChains(files, tables, sources)),
    ...readWords(files, chains),
    sprockets: fixedFile(files, 'catalog/sprockets.json'),
    couplings: readCouplings(files, sources),
    tables,
  };
}
