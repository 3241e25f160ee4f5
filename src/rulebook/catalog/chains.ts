import { lowerPhrase, phrase, quantity, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Facts } from '../../engine/operators.js';
import type { TeethTable } from '../../mechanics/rating.js';
import { readArticles, type ChainArticles } from './articles.js';
import { columnValues, withoutNamesakes } from './custom-columns.js';
import { inFile } from '../problem.js';
import type { Chain, Column, PartNumbers, RatingTable, Series } from '../schemas/catalog.js';
import type { Citation, Source, Sourced } from '../schemas/common.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { lineageOf, seriesLineageOf } from './inheritance.js';
import { kindOf } from './makers.js';
import { readStockBores, type StockBoreStep } from './stock-bores.js';
import { withNote, type SourceRegistry } from '../sources/source-registry.js';

/** A chain with the figures that it inherits through `like`, and with its series' factor applied to every capacity. */
export interface CatalogChain extends Omit<Chain, 'sources'> {
  readonly size: number;
  readonly pitchMm: number;
  readonly maxStrands: number;
  /** The source of each group in `FIGURE_GROUPS` and of each custom column. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
  readonly columns: Facts;
  readonly table: TeethTable | undefined;
  readonly ratingSource: Source | undefined;
  /** By tooth count. */
  readonly boresMm: ReadonlyMap<number, number>;
  /** When a search includes it. `with-series` means that the request must name the chain or its series. */
  readonly offered: 'always' | 'with-series' | 'by-name' | 'never';
  /** The tooth counts of its stock sprockets. Chains that share a list share the set. */
  readonly stockTeeth: ReadonlySet<number>;
  readonly stockBores: readonly StockBoreStep[];
  /** Undefined where it has none. Otherwise they take the place of `stockTeeth` and `stockBores`. */
  readonly articles: ChainArticles | undefined;
  readonly toothForm: Series['toothForm'];
  /** That of its own series. */
  readonly maker: string | undefined;
  /** The series of which its own is a maker's version, or else its own. */
  readonly kind: string;
}

/** The members of a chain that share a source, by the name of that source's entry in `sources`. */
export const FIGURE_GROUPS: Readonly<Record<string, readonly string[]>> = {
  dimensions: [
    'pitchMm',
    'rollerMm',
    'innerWidthMm',
    'plateHeightMm',
    'pinLengthMm',
    'transversePitchMm',
    'massKgPerM',
    'minTensileKn',
  ],
  strands: ['maxStrands'],
  allowableTension: ['allowableTensionKn'],
  ratingFormula: ['ratingFormula'],
  lubrication: ['dripUpToMPerMin', 'bathUpToMPerMin'],
};

const FILE = 'catalog/chains.json';

/** Fills in the figures that a chain omits from the chains that it is `like`, nearest first. */
function inherit(chain: Chain, chains: readonly Chain[]): Chain {
  return lineageOf(chain.like ?? '', chains).reduce(
    (resolved, { id, series, aliases, availability, sources, like, ...inherited }) => {
      // A chain has a table or a formula, never both, and the nearer chain's rating wins.
      const { ratingTable, ratingFormula, ...unrated } = inherited;
      return { ...((resolved.ratingTable ?? resolved.ratingFormula) ? unrated : inherited), ...resolved };
    },
    chain,
  );
}

/** The sources of the figures that are written in the chain's own entry, and not inherited. */
function ownSources(
  chain: Chain,
  place: string,
  seriesLineage: readonly Series[],
  columns: readonly Column[],
  registry: SourceRegistry,
): Map<string, Source> {
  const citations = new Map<string, Citation>([
    ...columns.map(({ fact, source }) => [fact, source] as const),
    ...[...seriesLineage.toReversed(), chain].flatMap(({ sources = {} }) => Object.entries(sources)),
  ]);
  const figures = new Map<string, unknown>(Object.entries(chain));
  const sources = new Map<string, Source>();
  for (const [name, citation] of citations) {
    const group = Object.hasOwn(FIGURE_GROUPS, name) ? FIGURE_GROUPS[name] : undefined;
    const members = (group ?? [name]).filter((member) => figures.has(member));
    if (members.length === 0) continue;
    const values = [chain.id, Object.fromEntries(members.map((member) => [member, figures.get(member)]))];
    const column = lowerPhrase(columns.find(({ fact }) => fact === name)?.label ?? name);
    const label = (): Message => say('figure.chain', { group: name, label: column, chain: chain.id });
    sources.set(name, registry.cite(citation, { at: { file: FILE, place: `${place}.${members[0]}` }, label, values }));
  }
  return sources;
}

/** Adjusts the source of a capacity for one series' factor, which scales it. */
function withFactor(source: Source, { title, factor }: Series, factorSource: Source | undefined): Source {
  if (factor === undefined) return source;
  const { ref = source.ref, standing = 'assumed', noteMessage, shortMessage } = factorSource ?? {};
  const note =
    noteMessage ?? say('caveat.series-factor', { series: phrase(title), share: quantity(100 * factor, '%') });
  const after = (first: Message | undefined, next: Message): Message =>
    first ? say('caveat.scaled', { notes: sentences(first, next) }) : next;
  const hasShortForm = source.shortMessage ?? shortMessage;
  const short = hasShortForm && after(source.shortMessage ?? source.noteMessage, shortMessage ?? note);
  // A printed factor does not make another maker's figure the maker's own.
  const weaker = standing === 'printed' || source.standing === 'assumed' ? source : { ref, standing };
  return withNote({ ...weaker, shortMessage: short }, after(source.noteMessage, note));
}

function partNumbersOf(chain: PartNumbers, series: PartNumbers = {}): PartNumbers {
  return {
    partNumber: chain.partNumber ?? series.partNumber,
    connectingLinkPartNumber: chain.connectingLinkPartNumber ?? series.connectingLinkPartNumber,
    offsetLinkPartNumber: chain.offsetLinkPartNumber ?? series.offsetLinkPartNumber,
  };
}

type RatingTables = ReadonlyMap<string, Sourced<RatingTable>>;

export function readChains(files: Files, tables: RatingTables, registry: SourceRegistry): CatalogChain[] {
  const { series, chains, columns = [] } = fixedFile(files, FILE);
  const { boreOverrides, stock } = fixedFile(files, 'catalog/sprockets.json');
  const defaultStock = new Set(stock.teeth);
  const stocks = new Map(series.map((entry) => [entry, entry.stock && new Set(entry.stock.teeth)]));
  const factorSources = series.map(({ id, title, factor, source }, index) => {
    const at = inFile(FILE, 'series', index, 'factor');
    return source === undefined
      ? undefined
      : registry.cite(source, {
          at,
          label: () => say('figure.series-factor', { series: phrase(title) }),
          values: [id, factor],
        });
  });
  const writtenSources = chains.map((chain, index) =>
    ownSources(chain, `chains[${index}]`, lineageOf(chain.series, series), columns, registry),
  );
  const capacityColumns = columns.filter(({ capacity }) => capacity).map(({ fact }) => fact);
  const stockBoresOf = readStockBores(files, registry);
  const articles = readArticles(files);
  const toothFormIn = (id: string): Series['toothForm'] =>
    seriesLineageOf(id, series).find(({ toothForm }) => toothForm)?.toothForm;

  return chains.map((written) => {
    const chain = inherit(written, chains);
    const { allowableTensionKn, ratingFormula } = chain;
    const seriesLineage = lineageOf(chain.series, series);
    const factor = seriesLineage.reduce((product, ancestor) => product * (ancestor.factor ?? 1), 1);
    const scaleSource = (original: Source): Source =>
      seriesLineage.reduceRight(
        (source, entry) => withFactor(source, entry, factorSources[series.indexOf(entry)]),
        original,
      );
    const lineage = [written, ...lineageOf(written.like ?? '', chains)];
    const sources = new Map(
      lineage.toReversed().flatMap((entry) => [...(writtenSources[chains.indexOf(entry)] ?? [])]),
    );
    for (const name of ['allowableTension', 'ratingFormula', ...capacityColumns]) {
      const source = sources.get(name);
      if (source) sources.set(name, scaleSource(source));
    }
    const availabilities = [chain.availability, seriesLineage[0]?.availability];
    const availability = availabilities.includes('retired') ? 'retired' : availabilities.find(Boolean);
    const onRequest = written.availability === 'on-request' ? 'by-name' : 'with-series';
    const table = tables.get(chain.ratingTable ?? '');
    const overrides = boreOverrides.filter((override) => override.chain === chain.id);
    // A size is one of the standard of the chain that states it: a stainless chain like 08B is not a No. 40.
    const sizedBy = lineage.find(({ size }) => size !== undefined) ?? written;
    return {
      size: NaN,
      pitchMm: NaN,
      maxStrands: 0,
      ...chain,
      ...partNumbersOf(withoutNamesakes(written, 'chains', columns), seriesLineage[0]),
      maker: seriesLineage[0]?.maker,
      kind: kindOf(chain.series, series),
      articles: articles.get(chain.id),
      availability,
      allowableTensionKn: allowableTensionKn && allowableTensionKn * factor,
      ratingFormula: ratingFormula && {
        fatigueConstant: ratingFormula.fatigueConstant * factor,
        impactConstant: ratingFormula.impactConstant * factor,
      },
      columns: columnValues(chain, columns, factor),
      sources: Object.fromEntries(sources),
      table: table && {
        speedsRpm: table.speedsRpm,
        teeth: table.rows.map(({ label }) => Number(label)),
        rows: table.rows.map(({ kw }) => kw.map((cell) => cell && cell * factor)),
      },
      ratingSource: table ? scaleSource(table.source) : ratingFormula && sources.get('ratingFormula'),
      boresMm: new Map(overrides.map(({ teeth, maxBoreMm }) => [teeth, maxBoreMm])),
      offered: availability === undefined ? 'always' : availability === 'retired' ? 'never' : onRequest,
      stockTeeth: seriesLineage.map((ancestor) => stocks.get(ancestor)).find(Boolean) ?? defaultStock,
      stockBores: stockBoresOf(toothFormIn(sizedBy.series), chain.size ?? NaN, chain.pitchMm ?? NaN),
      toothForm: toothFormIn(chain.series),
    };
  });
}
