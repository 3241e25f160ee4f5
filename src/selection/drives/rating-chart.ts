import { Type, type Static } from '@sinclair/typebox';
import { worded } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { wordedMembers } from '../../common/messages/schemas.js';
import { invalid } from '../../common/refusal.js';
import type { Facts } from '../../engine/operators.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { nullable } from '../../common/schema.js';
import { numberIn } from '../duty.js';
import { roundForAnswer } from '../findings.js';
import { nameOfPoint } from '../point-names.js';
import { dutyAt, operationOf, statedPoints, withOperation } from '../operating-points.js';
import { Search } from '../search.js';
import { searchedChains } from './candidates.js';
import { readDuty, readPick } from './explain-drive.js';
import { driveFamily } from './families.js';
import { largeSprocketsFor } from './large-sprockets.js';
import { sprocketStock } from './sprocket-stock.js';

const Point = Type.Object({ speedRpm: Type.Number(), powerKw: Type.Number() });
type Point = Static<typeof Point>;

export const RatingChart = Type.Object({
  revision: Type.String(),
  smallTeeth: Type.Integer(),
  strands: Type.Integer(),
  duty: nullable(
    Type.Object(Point.properties, { description: 'The design power at the speed of the small sprocket.' }),
  ),
  range: Type.Optional(Type.Array(Point, { description: 'The design power along the speed range, slowest first.' })),
  cases: Type.Optional(
    Type.Array(Type.Object({ ...wordedMembers('name'), ...Point.properties }), {
      description: "The design power of each load case. The curves are for the main duty's temperature.",
    }),
  ),
  curves: Type.Array(Type.Object({ chain: Type.String(), series: Type.String(), points: Type.Array(Point) })),
});
export type RatingChart = Static<typeof RatingChart>;

const POINTS_PER_DECADE = 16;

/** From 1 to 100,000 r/min, evenly on a logarithmic axis. */
const SPEEDS_RPM = Array.from({ length: 5 * POINTS_PER_DECADE + 1 }, (_, index) =>
  Number((10 ** (index / POINTS_PER_DECADE)).toPrecision(3)),
);

/** The design power is a straight line between the ends of a range and its rated point, on the chart's axes. */
function designPoints(duty: Facts, pointAt: (duty: Facts) => Point[]): Pick<RatingChart, 'range' | 'cases'> {
  const operation = operationOf(duty);
  if (operation === undefined) return {};
  const points = statedPoints(duty, operation).flatMap((point) =>
    pointAt(dutyAt(duty, point)).map((design) => ({ point, design })),
  );
  const range = points.filter(({ point }) => point.kind !== 'case').map(({ design }) => design);
  const cases = points.flatMap(({ point, design }) =>
    point.loadCase ? [{ ...worded('name', nameOfPoint(point)), ...design }] : [],
  );
  return {
    ...(operation.range && { range: range.sort((a, b) => a.speedRpm - b.speedRpm) }),
    ...(cases.length > 0 && { cases }),
  };
}

/** Each chain's rated power against speed, as the rules give it for this duty's temperature and these strands. */
export function chartRatings(rulebook: Rulebook, request: unknown, pick: unknown): RatingChart {
  const { facts: whole, understood } = readDuty(rulebook, request);
  const facts = withOperation(whole, undefined);
  const {
    chain: named,
    strands = numberIn(facts, '$strands') ?? 1,
    smallTeeth,
    largeTeeth,
  } = readPick(rulebook, pick, understood);
  if (smallTeeth === undefined) throw invalid([{ field: 'smallTeeth', ...say('rating.chart-needs-teeth') }]);
  const chains = searchedChains(rulebook, { ...facts, ...(named && { $chain: named.id }), $strands: strands });

  const search = new Search(rulebook.drive, facts);
  const pointOf = (chain: CatalogChain, duty: Facts, power: string, stopsAt: readonly string[] = []): Point[] => {
    search.setDuty(duty);
    const teeth = largeTeeth
      ? { smallTeeth, largeTeeth }
      : largeSprocketsFor(rulebook, sprocketStock(rulebook, chain, strands, facts), smallTeeth, facts).nearest;
    const family = driveFamily(rulebook, chain, { ...teeth, strands }, duty);
    return family.members.flatMap((member) => {
      const candidate = search.searchFamily(family, member);
      const powerKw = search.evaluate(candidate).get(power);
      const stopped = candidate.rejecting.some(({ id }) => stopsAt.includes(id));
      const speedRpm = roundForAnswer(numberIn(family.facts, 'smallSpeedRpm') ?? 0);
      return typeof powerKw !== 'number' || stopped ? [] : [{ speedRpm, powerKw: roundForAnswer(powerKw) }];
    });
  };
  const curves = chains.map((chain) => {
    const speeds = [...new Set([...SPEEDS_RPM, ...(chain.table?.speedsRpm ?? [])])].sort((a, b) => a - b);
    const points = speeds.flatMap((driverSpeedRpm) =>
      pointOf(chain, { ...facts, driverSpeedRpm, speedUp: false }, 'ratedPowerKw', rulebook.drive.search.chartStopsAt),
    );
    return { chain: chain.id, series: chain.series, points };
  });
  const [duty = null] = chains.slice(0, 1).flatMap((chain) => pointOf(chain, facts, 'designPowerKw'));
  return {
    revision: rulebook.revision,
    smallTeeth,
    strands,
    duty,
    ...designPoints(whole, (at) => chains.slice(0, 1).flatMap((chain) => pointOf(chain, at, 'designPowerKw'))),
    curves: curves.filter(({ points }) => points.length > 0),
  };
}
