// Seeded calls of every kind that the library answers, for comparing the answers of two builds.
import { dutySource } from './duties.js';
import { seededRandom } from './support/random.js';

/** Each call is `{ name, args }`, where `name` is an export of the library. `chains` holds the catalog's ids. */
export function seededCalls(length, chains) {
  const random = seededRandom('answers');
  const integer = (min, max) => Math.round(random.between(min, max));

  const furtherFields = () =>
    random.pick([
      ...[{}, {}, {}],
      { series: 'british' },
      { requiredLife: integer(5000, 60_000) },
      { hoursPerDay: random.pick([8, 16, 24]) },
      { pulsating: true },
      { inclination: integer(0, 90) },
      { chain: random.pick(chains) },
      { smallTeeth: integer(11, 25), strands: integer(1, 3) },
      { centerDistance: integer(300, 900), centerTolerance: integer(1, 8) },
      { centerDistance: '35 pitches' },
      { temperature: integer(-60, 300) },
      // These two are refused.
      { powr: 3 },
      { power: '1,450 kW' },
    ]);

  const givenDrive = ({ ratio, drivenSpeed, ...duty }) => {
    const smallTeeth = integer(11, 27);
    const parts = { chain: random.pick(chains), smallTeeth, largeTeeth: integer(smallTeeth, 5 * smallTeeth) };
    return { ...duty, ...parts, ...(random.chance(0.2) && { links: integer(60, 160) }) };
  };

  const candidate = () =>
    random.pick([
      {},
      { chain: random.pick(chains) },
      { chain: random.pick(chains), smallTeeth: integer(11, 25), strands: 1 },
    ]);

  const couplingDuty = () => ({
    power: Number(random.logBetween(0.1, 400).toPrecision(3)),
    speed: integer(10, random.pick([60, 1800, 5000])),
    load: random.pick(['smooth', 'moderate', 'heavy']),
    hoursPerDay: random.pick([8, 12, 24]),
    primeMover: random.pick(['motor', 'diesel', 'gasoline engine']),
    ...(random.chance(0.5) && { driverShaft: integer(12, 120) }),
    ...(random.chance(0.2) && { parallelOffset: random.pick([0.1, 0.4, 2]) }),
  });

  const pathWithIdler = () => ({
    chain: random.pick(['40', '60', '08B']),
    sprockets: [
      { x: 0, y: 0, teeth: integer(13, 25) },
      { x: integer(400, 900), y: integer(-50, 50), teeth: integer(20, 50) },
      {
        x: integer(200, 400),
        y: integer(-300, -20),
        teeth: integer(11, 19),
        slide: random.chance(0.5),
        side: random.pick(['inside', 'outside']),
      },
    ],
  });

  const geometry = () => ({
    chain: random.pick(chains),
    smallTeeth: integer(11, 25),
    largeTeeth: integer(25, 90),
    centerDistance: integer(200, 1500),
  });

  const largeRatio = () => ({ power: integer(2, 80) / 10, driverSpeed: 1450, ratio: integer(8, 60) });

  /** The export, its share of the calls, and its arguments for a duty. */
  const mix = [
    ['selectDrive', 18, (duty) => [{ ...duty, ...furtherFields() }]],
    ['selectDrive', 3, (duty) => [duty]],
    ['checkDrive', 4, (duty) => [givenDrive(duty)]],
    ['rateDrive', 2, (duty) => [givenDrive({ ...duty, power: undefined, torque: undefined })]],
    ['explainDrive', 4, (duty) => [duty, candidate()]],
    ['selectCoupling', 3, () => [couplingDuty()]],
    ['explainCoupling', 1, () => [couplingDuty(), random.pick([{}, { coupling: '5016' }])]],
    ['chainPath', 1, () => [pathWithIdler()]],
    ['driveGeometry', 1, () => [geometry()]],
    ['selectStages', 1, () => [largeRatio()]],
    ['calculate', 2, (duty) => [duty]],
  ].flatMap(([name, share, argsFor]) => Array(share).fill({ name, argsFor }));

  return dutySource('answers')(length).map((duty, index) => {
    const { name, argsFor } = mix[index % mix.length];
    return { name, args: argsFor(duty) };
  });
}
