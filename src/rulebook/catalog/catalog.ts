import type { Static } from '@sinclair/typebox';
import { lowerPhrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Facts } from '../../engine/operators.js';
import { citeArticles } from './articles.js';
import { readChains, type CatalogChain } from './chains.js';
import { columnValues, withoutNamesakes } from './custom-columns.js';
import { readKeyways, type KeywayTables } from './keyways.js';
import { inFile } from '../problem.js';
import type { Article, Column, Coupling, Couplings, RatingTable, Series, Sprockets } from '../schemas/catalog.js';
import type { Source, Sourced } from '../schemas/common.js';
import { filesIn, fixedFile, type Files } from '../schemas/files.js';
import { SourceRegistry } from '../sources/source-registry.js';
import { readWords, type CatalogWords } from '../words/catalog-words.js';

export type { CatalogChain };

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
  readonly articleSources: ReadonlyMap<Article, Source>;
  readonly couplings: Omit<Static<typeof Couplings>, 'couplings'> & { readonly couplings: readonly CatalogCoupling[] };
  readonly keyways: KeywayTables | undefined;
  readonly tables: ReadonlyMap<string, Sourced<RatingTable>>;
}

function readTables(files: Files, registry: SourceRegistry): Catalog['tables'] {
  const tables = filesIn(files, 'catalog/ratings/').map(({ path, name, content }) => {
    const values = [name, content.speedsRpm, content.rows];
    const source = registry.cite(content.source, {
      at: inFile(path),
      label: () => say('figure.rating-table', { name }),
      values,
    });
    return [name, { ...content, source }] as const;
  });
  return new Map(tables);
}

function readCouplings(files: Files, registry: SourceRegistry): Catalog['couplings'] {
  const file = 'catalog/couplings.json';
  const content = fixedFile(files, file);
  const { columns = [] } = content;
  const torque = { name: 'allowableTorque', label: undefined, source: content.sources.allowableTorque };
  const figures = [
    { ...torque, member: 'allowableTorqueKgfM' },
    ...columns.map(({ fact, label, source }) => ({ name: fact, label, source, member: fact })),
  ];
  const couplings = content.couplings.map((coupling, index) => {
    const members = new Map<string, unknown>(Object.entries(coupling));
    const sources: Record<string, Source> = {};
    for (const { name, label, source, member } of figures.filter(({ member }) => members.get(member) !== undefined)) {
      sources[name] = registry.cite(coupling.sources?.[name] ?? source, {
        at: inFile(file, 'couplings', index, member),
        label: () =>
          label === undefined
            ? say('figure.coupling-torque', { coupling: coupling.id })
            : say('figure.coupling', { label: lowerPhrase(label), coupling: coupling.id }),
        values: [coupling.id, member, members.get(member)],
      });
    }
    return { ...withoutNamesakes(coupling, 'couplings', columns), columns: columnValues(coupling, columns), sources };
  });
  return { ...content, couplings };
}

/** Resolves the catalog files. They must have passed their schemas. */
export function readCatalog(files: Files): Catalog {
  const { series, columns = [] } = fixedFile(files, 'catalog/chains.json');
  const sources = new SourceRegistry(files);
  const tables = readTables(files, sources);
  return {
    sources,
    sourceTitles: sources.titles,
    series,
    chainColumns: columns,
    chains: readChains(files, tables, sources),
    ...readWords(files),
    sprockets: fixedFile(files, 'catalog/sprockets.json'),
    articleSources: citeArticles(files, sources),
    couplings: readCouplings(files, sources),
    keyways: readKeyways(files, sources),
    tables,
  };
}
