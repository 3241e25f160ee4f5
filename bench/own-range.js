// Invents a distributor's range. Each maker offers every shipped chain with figures of its own, so that no result can be
// reused from one chain for another, and a selection searches all of them.
import { Buffer } from 'node:buffer';
import { formulaRatingKw } from '../dist/src/mechanics/rating.js';
import { largestHubMm } from '../dist/src/mechanics/geometry.js';
import { seededRandom } from './support/random.js';

const SOURCE = 'invented';
const SOURCE_ENTRIES = [
  { id: 'benchmark', title: 'Figures invented for the benchmark' },
  { id: SOURCE, ref: 'benchmark', standing: 'printed' },
];
const FIGURE_GROUPS = ['dimensions', 'strands', 'allowableTension', 'ratingFormula', 'lubrication'];
const SIZES = ['plateHeightMm', 'pinLengthMm', 'massKgPerM'];
const CAPACITIES = ['minTensileKn', 'allowableTensionKn', 'minDynamicKn', 'dripUpToMPerMin', 'bathUpToMPerMin'];
const TABLE_TEETH = [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 30, 32, 35, 40, 45];
/** For a pitch of one inch. As in makers' tables, a finer chain is rated at higher speeds. */
const TABLE_SPEEDS = [
  10, 25, 50, 75, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000,
];
/** For the shipped chains that have a table and no formula, by series. */
const TABLE_CONSTANTS = {
  steel: { fatigueConstant: 0.004, impactConstant: 17 },
  'lube-free': { fatigueConstant: 0.003, impactConstant: 2 },
};
const ARTICLE_TEETH = [...TABLE_TEETH, 38, 48, 54, 57, 60, 70, 76, 80, 95];

const round = (value) => Number(value.toPrecision(3));
const numbered = (length) => Array.from({ length }, (_, index) => index + 1);

/** The table that a maker would print for these constants. */
function tableOf(ratingFormula, pitchMm) {
  const speedsRpm = TABLE_SPEEDS.map((speed) => Math.round((speed * 25.4) / pitchMm));
  const rowOf = (teeth) => speedsRpm.map((speed) => round(formulaRatingKw(ratingFormula, pitchMm, teeth, speed)));
  const rows = TABLE_TEETH.map((teeth) => ({ label: String(teeth), kw: rowOf(teeth) }));
  return { source: SOURCE, rowsBy: 'teeth', speedsRpm, rows };
}

/** One maker's version of a shipped chain, and its rating table if it has one. Every third maker prints tables. */
function chainOf({ sources, ratingTable, ratingFormula, ...model }, maker, random, strands) {
  const id = `M${maker}X${model.id.replace(/^CHE/, '')}`;
  const chain = { ...model, id, series: `m${maker}-${model.series}` };
  if (model.maxStrands > 1) chain.maxStrands = strands ?? Math.min(model.maxStrands, random.pick([2, 3, 3, 3, 4, 6]));
  else if (strands) chain.maxStrands = strands;
  for (const member of SIZES) chain[member] &&= round(model[member] * random.between(0.97, 1.03));
  for (const member of CAPACITIES) chain[member] &&= round(model[member] * random.between(0.85, 1.04));
  if (!ratingTable && !ratingFormula) return { chain };
  const { fatigueConstant, impactConstant } = ratingFormula ?? TABLE_CONSTANTS[model.series];
  const formula = { fatigueConstant: round(fatigueConstant * random.between(0.85, 1.04)), impactConstant };
  if (!ratingTable && maker % 3 !== 0) return { chain: { ...chain, ratingFormula: formula } };
  return { chain: { ...chain, ratingTable: id }, table: tableOf(formula, model.pitchMm) };
}

/** Each chain has its own choice of tooth counts: two thirds for one strand, and the rest for two. */
function articlesOf({ id, pitchMm, maxStrands }, count, random) {
  const shuffled = ARTICLE_TEETH.map((teeth) => [random.between(0, 1), teeth]).sort(([a], [b]) => a - b);
  return shuffled.slice(0, count).map(([, teeth], index) => {
    const strands = index % 3 === 2 ? Math.min(2, maxStrands) : 1;
    const hubDiameterMm = Math.floor(Math.min(largestHubMm(pitchMm, teeth, 1), pitchMm * random.between(4, 6)));
    const maxBoreMm = Math.floor(hubDiameterMm / 1.6);
    const hub = { hub: 'B', hubDiameterMm, lengthMm: Math.round(pitchMm * (1 + strands)) };
    const bores = { minBoreMm: Math.ceil(maxBoreMm / 4), maxBoreMm };
    return { partNumber: `${id}-${strands}B${teeth}`, chain: id, strands, teeth, ...hub, ...bores, source: SOURCE };
  });
}

/**
 * The shipped rules with an own range: 35 chains for each maker, and `articles` sprockets for those of steel. With
 * `strands`, every chain is made with that many.
 */
export function ownRange({ document: { files } }, { makers, articles, strands }) {
  const random = seededRandom('range');
  const shipped = files['catalog/chains.json'];
  const models = shipped.chains.map(({ availability, ...chain }) => chain);
  const parents = shipped.series.map(({ availability, ...series }) => series);
  const series = numbered(makers).flatMap((maker) =>
    parents.map(({ id, title }) => ({
      id: `m${maker}-${id}`,
      title: `${title} of maker ${maker}`,
      maker: `Maker ${maker}`,
      like: id,
      partNumber: `M${maker}-${id}-{size}-{strands}`,
      connectingLinkPartNumber: `M${maker}-${id}-{size}-{strands}-CL`,
      offsetLinkPartNumber: `M${maker}-${id}-{size}-{strands}-OL`,
      sources: Object.fromEntries(
        [...FIGURE_GROUPS, ...shipped.columns.map(({ fact }) => fact)].map((name) => [name, SOURCE]),
      ),
    })),
  );
  const products = numbered(makers).flatMap((maker) => models.map((model) => chainOf(model, maker, random, strands)));
  const chains = products.map(({ chain }) => chain);
  const ofSteel = chains.filter(({ minTensileKn }) => minTensileKn !== undefined);
  const tables = products.flatMap(({ chain, table }) => (table ? [[`catalog/ratings/${chain.id}.json`, table]] : []));
  const isChainTable = ([path, { rowsBy }]) => path.startsWith('catalog/ratings/') && rowsBy === 'teeth';
  const range = {
    ...Object.fromEntries([...Object.entries(files).filter((file) => !isChainTable(file)), ...tables]),
    'rules/rulebook.json': { ...files['rules/rulebook.json'], catalog: 'own' },
    'catalog/sources.json': { sources: [...files['catalog/sources.json'].sources, ...SOURCE_ENTRIES] },
    'catalog/chains.json': { ...shipped, series: [...parents, ...series], chains },
    'catalog/sprockets.json': {
      ...files['catalog/sprockets.json'],
      articles: ofSteel.flatMap((chain) => articlesOf(chain, articles / ofSteel.length, random)),
    },
  };
  return JSON.parse(JSON.stringify(range));
}

/** The part numbers of a chain and its links in every strand count, each with a price that grows with its mass. */
function chainRows(chain, { partNumber, connectingLinkPartNumber, offsetLinkPartNumber }) {
  const linkKg = (chain.massKgPerM * chain.pitchMm) / 1000;
  return numbered(chain.maxStrands).flatMap((strands) => {
    const fill = (template) => template.replace('{size}', chain.size).replace('{strands}', strands);
    return [
      [fill(partNumber), 9 * chain.massKgPerM * strands, 'm'],
      [fill(connectingLinkPartNumber), 1 + 30 * linkKg * strands, 'each'],
      [fill(offsetLinkPartNumber), 2 + 60 * linkKg * strands, 'each'],
    ];
  });
}

/** A CSV file with every part of the range, filled up to `length` rows with other goods. Each `day` has other prices. */
export function priceListOf(files, length, day) {
  const random = seededRandom(`prices ${day}`);
  const { series, chains } = files['catalog/chains.json'];
  const parts = [
    ...chains.flatMap((chain) =>
      chainRows(
        chain,
        series.find(({ id }) => id === chain.series),
      ),
    ),
    ...files['catalog/sprockets.json'].articles.map((article) => [
      article.partNumber,
      (article.teeth * article.lengthMm) / 20,
      'each',
    ]),
  ];
  const others = numbered(length - parts.length).map((number) => [`OTHER-${number}`, 25, 'each']);
  const rows = [...parts, ...others].map(([partNumber, price, per]) =>
    [partNumber, (price * random.between(0.8, 1.25)).toFixed(2), 'EUR', per, random.chance(0.95) ? 'yes' : 'no'].join(),
  );
  return Buffer.from(['partNumber,price,currency,per,available', ...rows].join('\n'));
}
