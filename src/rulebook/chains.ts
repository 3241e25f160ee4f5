import type { Facts } from '../engine/operators.js';
import type { TeethTable } from '../mechanics/rating.js';
import { formatQuantity } from '../common/quantities/format.js';
import { columnValues } from './catalog/custom-columns.js';
import { inFile } from './problem.js';
import type { Availability, Chain, Column, RatingTable, Series } from './schemas/catalog.js';
import type { Citation, Source, Sourced } from './schemas/common.js';
import { fixedFile, type Files } from './schemas/files.js';
import { lineageOf } from './series.js';
import type { SourceRegistry } from './sources/source-registry.js';

/** A chain with the figures that it inherits through `like`, and with its series' factor applied to every capacity. */
export interface ResolvedChain extends Omit<Chain, 'sources'> {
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
}

/** The members of a chain that share a source, by the name of that source's entry in `sources`. */
export const FIGURES: Readonly<Record<string, readonly string[]>> = {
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

function availabilityOf(...availabilities: (Availability | undefined)[]): Availability | undefined {
  return availabilities.includes('retired') ? 'retired' : availabilities.find(Boolean);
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
    const members = (Object.hasOwn(FIGURES, name) ? (FIGURES[name] ?? []) : [name]).filter((member) =>
      figures.has(member),
    );
    if (members.length === 0) continue;
    const values = [chain.id, Object.fromEntries(members.map((member) => [member, figures.get(member)]))];
    const groupName = columns.find(({ fact }) => fact === name)?.label ?? name.replace(/[A-Z]/g, ' $&');
    const label = `The entry for the ${groupName.toLowerCase()} of ${chain.id}`;
    sources.set(name, registry.cite(citation, { at: { file: FILE, place: `${place}.${members[0]}` }, label, values }));
  }
  return sources;
}

/** Returns a function that adjusts the source of a capacity for the series' factors that scale it. */
function sourceScaler(
  seriesLineage: readonly Series[],
  factorSources: ReadonlyMap<Series, Source>,
): (source: Source | undefined) => Source | undefined {
  return (original) =>
    seriesLineage.reduceRight((source, series) => {
      if (source === undefined || series.factor === undefined) return source;
      const { ref = source.ref, standing = 'assumed', note } = factorSources.get(series) ?? {};
      const factorNote =
        note ?? `${series.title} is taken at ${formatQuantity(100 * series.factor, '%')} of this figure.`;
      // A printed factor does not make another maker's figure the maker's own.
      const weaker = standing === 'printed' || source.standing === 'assumed' ? source : { ref, standing };
      return { ...weaker, note: [source.note, factorNote].filter(Boolean).join(' ') };
    }, original);
}

export function readChains(
  files: Files,
  tables: ReadonlyMap<string, Sourced<RatingTable>>,
  registry: SourceRegistry,
): ResolvedChain[] {
  const { series, chains, columns = [] } = fixedFile(files, FILE);
  const { boreOverrides } = fixedFile(files, 'catalog/sprockets.json');
  const factorSources = new Map(
    series.flatMap((entry, index) => {
      const { id, title, factor, source } = entry;
      const figure = {
        at: inFile(FILE, 'series', index, 'factor'),
        label: `The factor of ${title}`,
        values: [id, factor],
      };
      return source === undefined ? [] : [[entry, registry.cite(source, figure)] as const];
    }),
  );
  const sourcesByChain = new Map(
    chains.map((chain, n) => [
      chain,
      ownSources(chain, `chains[${n}]`, lineageOf(chain.series, series), columns, registry),
    ]),
  );

  const capacities = [
    'allowableTension',
    'ratingFormula',
    ...columns.flatMap(({ fact, capacity }) => (capacity ? fact : [])),
  ];

  return chains.map((written) => {
    const chain = inherit(written, chains);
    const { allowableTensionKn, ratingFormula } = chain;
    const seriesLineage = lineageOf(chain.series, series);
    const factor = seriesLineage.reduce((product, ancestor) => product * (ancestor.factor ?? 1), 1);
    const scaleSource = sourceScaler(seriesLineage, factorSources);
    const lineage = [written, ...lineageOf(written.like ?? '', chains)];
    const sources = new Map<string, Source | undefined>(
      lineage.toReversed().flatMap((ancestor) => [...(sourcesByChain.get(ancestor) ?? [])]),
    );
    for (const name of capacities) {
      if (sources.has(name)) sources.set(name, scaleSource(sources.get(name)));
    }
    const table = tables.get(chain.ratingTable ?? '');
    const overrides = boreOverrides.filter((override) => override.chain === chain.id);
    return {
      size: NaN,
      pitchMm: NaN,
      maxStrands: 0,
      ...chain,
      availability: availabilityOf(chain.availability, seriesLineage[0]?.availability),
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
    };
  });
}
