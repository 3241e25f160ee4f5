import type { Facts } from '../engine/operators.js';
import type { TeethTable } from '../mechanics/rating.js';
import { formatQuantity } from '../common/quantities/format.js';
import { columnValues } from './columns.js';
import type { Availability, Chain, Column, RatingTable, Series } from './schemas/catalog.js';
import type { Citation, Source, Sourced } from './schemas/common.js';
import { fixedFile, type Files } from './schemas/files.js';
import { lineageOf } from './series.js';
import type { SourceBook } from './sources.js';

/** A chain with what it takes from the chain that it is like, and with its series' factor in every capacity. */
export interface CatalogChain extends Omit<Chain, 'sources'> {
  readonly size: number;
  readonly pitchMm: number;
  readonly maxStrands: number;
  /** By the names in `FIGURES`, and by column. */
  readonly sources: Readonly<Record<string, Source | undefined>>;
  /** The values in the columns of the maintainer's own, by fact. */
  readonly columns: Facts;
  readonly table: TeethTable | undefined;
  readonly ratingSource: Source | undefined;
  /** The largest bore of a stock hub, by tooth count. */
  readonly boresMm: ReadonlyMap<number, number>;
}

/** The members of a chain that each entry of its `sources` stands for. */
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

function inherit(chain: Chain, chains: readonly Chain[]): Chain {
  return lineageOf(chain.like ?? '', chains).reduce(
    (own, { id, series, aliases, availability, sources, like, ...theirs }) => {
      // One rating only, and the nearer chain's counts.
      const { ratingTable, ratingFormula, ...unrated } = theirs;
      return { ...((own.ratingTable ?? own.ratingFormula) ? unrated : theirs), ...own };
    },
    chain,
  );
}

function availabilityOf(...given: (Availability | undefined)[]): Availability | undefined {
  return given.includes('retired') ? 'retired' : given.find((one) => one !== undefined);
}

/** The sources of the figures that stand in a chain's own entry. */
function ownSources(
  chain: Chain,
  place: string,
  kin: readonly Series[],
  columns: readonly Column[],
  book: SourceBook,
): Map<string, Source> {
  const citations = new Map<string, Citation>([
    ...columns.map(({ fact, source }) => [fact, source] as const),
    ...[...kin.toReversed(), chain].flatMap(({ sources = {} }) => Object.entries(sources)),
  ]);
  const given = new Map<string, unknown>(Object.entries(chain));
  const sources = new Map<string, Source>();
  for (const [name, citation] of citations) {
    const members = (Object.hasOwn(FIGURES, name) ? (FIGURES[name] ?? []) : [name]).filter((member) =>
      given.has(member),
    );
    if (members.length === 0) continue;
    const values = [chain.id, Object.fromEntries(members.map((member) => [member, given.get(member)]))];
    const words = columns.find(({ fact }) => fact === name)?.label ?? name.replace(/[A-Z]/g, ' $&');
    const label = `The entry for the ${words.toLowerCase()} of ${chain.id}`;
    sources.set(name, book.cite(citation, { at: { file: FILE, place: `${place}.${members[0]}` }, label, values }));
  }
  return sources;
}

/** Turns the source of a capacity figure into that of the figure times the series' factor. */
function scaler(
  kin: readonly Series[],
  factorSources: ReadonlyMap<Series, Source>,
): (source: Source | undefined) => Source | undefined {
  return (original) =>
    kin.reduceRight((source, series) => {
      if (source === undefined || series.factor === undefined) return source;
      const { ref = source.ref, standing = 'assumed', note } = factorSources.get(series) ?? {};
      const said = note ?? `${series.title} is taken at ${formatQuantity(100 * series.factor, '%')} of this figure.`;
      // A printed factor does not make another maker's figure the maker's own.
      const weaker = standing === 'printed' || source.standing === 'assumed' ? source : { ref, standing };
      return { ...weaker, note: [source.note, said].filter(Boolean).join(' ') };
    }, original);
}

export function readChains(
  files: Files,
  tables: ReadonlyMap<string, Sourced<RatingTable>>,
  book: SourceBook,
): CatalogChain[] {
  const { series, chains, columns = [] } = fixedFile(files, FILE);
  const { boreOverrides } = fixedFile(files, 'catalog/sprockets.json');
  const factorSources = new Map(
    series.flatMap((one, index) => {
      const figure = {
        at: { file: FILE, place: `series[${index}].factor` },
        label: `The factor of ${one.title}`,
        values: [one.id, one.factor],
      };
      return one.source === undefined ? [] : [[one, book.cite(one.source, figure)] as const];
    }),
  );
  const cited = new Map(
    chains.map((chain, n) => [
      chain,
      ownSources(chain, `chains[${n}]`, lineageOf(chain.series, series), columns, book),
    ]),
  );

  return chains.map((written) => {
    const chain = inherit(written, chains);
    const { allowableTensionKn, ratingFormula } = chain;
    const kin = lineageOf(chain.series, series);
    const factor = kin.reduce((product, one) => product * (one.factor ?? 1), 1);
    const scaled = scaler(kin, factorSources);
    const lineage = [written, ...lineageOf(written.like ?? '', chains)];
    const sources = new Map<string, Source | undefined>(
      lineage.toReversed().flatMap((one) => [...(cited.get(one) ?? [])]),
    );
    for (const name of [
      'allowableTension',
      'ratingFormula',
      ...columns.filter((one) => one.capacity).map(({ fact }) => fact),
    ]) {
      if (sources.has(name)) sources.set(name, scaled(sources.get(name)));
    }
    const table = tables.get(chain.ratingTable ?? '');
    const overrides = boreOverrides.filter((override) => override.chain === chain.id);
    return {
      size: NaN,
      pitchMm: NaN,
      maxStrands: 0,
      ...chain,
      availability: availabilityOf(chain.availability, kin[0]?.availability),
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
      ratingSource: table ? scaled(table.source) : ratingFormula && sources.get('ratingFormula'),
      boresMm: new Map(overrides.map(({ teeth, maxBoreMm }) => [teeth, maxBoreMm])),
    };
  });
}
