import { expect } from 'chai';
import fc from 'fast-check';
import { checkRulebook, couplingOptions, driveOptions, loadRulebook } from '../../../src/index.js';
import { exampleRange } from '../../support/example-range.js';
import { all, checkIn, edited, OURS } from '../../support/rulebooks.js';
import { disagreements, findsCoupling, findsDrive, withValue } from './oracle.js';

const SEED = Number(process.env.PITCHLINE_SEED ?? 24);
const RUNS = Number(process.env.PITCHLINE_RUNS ?? 1);

const among = fc.constantFrom;
const whole = (min, max) => fc.integer({ min, max });
/** Each member is there about one time in `rarity`. */
const some = (members, rarity) =>
  fc
    .tuple(
      ...Object.entries(members).map(([name, value]) =>
        fc.tuple(fc.constant(name), value, among(...Array(rarity).keys())),
      ),
    )
    .map((drawn) => Object.fromEntries(drawn.filter(([, , lot]) => lot === 0).map(([name, value]) => [name, value])));
const merged = (...parts) => fc.tuple(...parts).map((drawn) => Object.assign({}, ...drawn));

const LOAD = fc.record({ power: among(0.05, 0.2, 0.75, 2.2, 7.5, 30), driverSpeed: among(20, 60, 300, 960, 1450) });
const SPEED = among({ ratio: 1 }, { ratio: 1.37 }, { ratio: 2 }, { ratio: 3.3 }, { ratio: 6.5 }, { drivenSpeed: 110 });
const CONDITIONS = {
  load: among('smooth', 'heavy'),
  machine: among('fan', 'crusher'),
  environment: among('corrosive', 'dusty'),
  canLubricate: among(false),
  temperature: among(-25, 180, 300),
  centerDistance: whole(200, 1200),
  maxEnvelope: whole(400, 1600),
  maxWidth: whole(20, 90),
  driverShaft: whole(20, 70),
  drivenShaft: whole(20, 90),
  speedTolerance: among(0.5, 8),
  stockSprockets: among(true),
  shock: among({ startingTorqueRatio: 2, inertiaRatio: 2 }),
  cases: among([{ load: 'heavy' }], [{ load: 'smooth', power: 9 }]),
};
const partsOf = (chains, series) => ({
  chain: among(...chains),
  series: among(...series),
  strands: whole(1, 3),
  smallTeeth: whole(8, 30),
  largeTeeth: whole(17, 76),
});
const SHIPPED_PARTS = partsOf(['CHE35', 'CHE50', 'CHE100', 'CHES60', '10B', '41'], ['steel', 'stainless', 'british']);
const RANGE_PARTS = {
  ...partsOf(['AC40', 'AC60', 'BI50', 'BI50SS'], ['steel', 'birch-steel', 'stainless']),
  strands: whole(1, 2),
  maker: among('Acorn Example', 'Birch Example'),
};

/** A maintainer's rules: the driven speed only warns, and a new choice has a check that reads several open facts. */
function maintainersRules(files) {
  checkIn(files, 'driven-speed').severity = 'warn';
  const [isQuiet, isFast] = all(['sound', 'equal', 'quiet'], ['chainSpeedMPerMin', 'greaterThan', 300]).all;
  files['rules/drive/site.json'] = {
    title: 'Site',
    source: OURS,
    inputs: [{ field: 'sound', label: 'Sound', type: 'choice', values: ['any', 'quiet'], default: 'any' }],
    checks: [
      {
        id: 'quiet',
        title: 'Quiet running',
        severity: 'reject',
        when: { any: [isQuiet, isFast] },
        require: { all: [{ not: all(['pitchMm', 'greaterThan', 20]) }, ...all(['largeTeeth', 'lessThan', 90]).all] },
        message: 'It is too loud.',
        source: OURS,
      },
    ],
  };
}

const RULEBOOKS = {
  'the shipped rulebook': [() => loadRulebook(), SHIPPED_PARTS, 14],
  'an own range with sprocket articles': [
    async () => (await checkRulebook(await exampleRange())).rulebook,
    RANGE_PARTS,
    25,
  ],
  "a maintainer's rules": [() => edited(maintainersRules), { ...SHIPPED_PARTS, sound: among('quiet') }, 8],
};

for (const [name, [load, parts, runs]] of Object.entries(RULEBOOKS)) {
  describe(`the options of drives, by ${name}`, function () {
    this.timeout(60_000 * RUNS);
    let rulebook;
    before(async () => (rulebook = await load()));
    const duties = merged(LOAD, SPEED, some(CONDITIONS, 6), some(parts, 5));
    const holdsFor = (arbitraries, numRuns, property) =>
      fc.assert(fc.asyncProperty(...arbitraries, property), {
        seed: SEED,
        numRuns: numRuns * RUNS,
        endOnFailure: true,
      });

    async function expectExact(duty) {
      const answer = await driveOptions(duty, { rulebook });
      expect(answer.missing).to.deep.equal([]);
      expect(answer.possible).to.equal(findsDrive(rulebook, duty));
      expect(await disagreements(answer, duty, (other) => findsDrive(rulebook, other))).to.deep.equal([]);
    }

    it('calls a value possible exactly when a selection with it finds a drive', () =>
      holdsFor([duties], runs, expectExact));

    it('does so over a speed range, and where the sprockets give the ratio', async () => {
      const chain = rulebook.catalog.chains[2].id;
      await expectExact({ power: 3, driverSpeed: 900, ratio: 2.5, minDriverSpeed: 30, maxDriverSpeed: 1800, chain });
      await expectExact({ power: 3, drivenSpeed: 200, smallTeeth: 17, largeTeeth: 40, maxEnvelope: 700 });
    });

    it('rules out nothing for a part of a duty that the whole duty allows', () =>
      holdsFor([duties, fc.infiniteStream(fc.boolean())], 4 * runs, async (duty, coins) => {
        const entries = Object.entries(duty).filter(([field]) => field !== 'power' && coins.next().value);
        const [partial, complete] = await Promise.all(
          [Object.fromEntries(entries), duty].map((request) => driveOptions(request, { rulebook })),
        );
        // A machine may raise the load class, and a count outside the searched range is not listed without it.
        fc.pre(!(duty.smallTeeth < 9) && !(duty.machine && duty.load));
        const wrong = Object.entries(partial.options).flatMap(([field, values]) =>
          values.filter(
            ({ value, possible }) =>
              !possible && complete.options[field].some((it) => it.value === value && it.possible),
          ),
        );
        expect(partial.missing).to.include('power');
        expect(wrong).to.deep.equal([]);
      }));

    it('releases the fewest choices of products that make a duty possible', () =>
      holdsFor([merged(LOAD, SPEED, some(parts, 2))], 2 * runs, async (duty) => {
        const { possible, release } = await driveOptions(duty, { rulebook });
        const chosen = Object.keys(parts).filter((field) => field in duty && field !== 'sound');
        const sets = chosen.reduce((found, field) => [...found, ...found.map((set) => [...set, field])], [[]]);
        const without = (set) =>
          JSON.parse(JSON.stringify(set.reduce((rest, field) => withValue(rest, field, undefined), duty)));
        const helpful = sets.filter((set) => findsDrive(rulebook, without(set)));
        if (possible || helpful.length === 0) return void expect(release).to.deep.equal([]);
        expect(findsDrive(rulebook, without(release))).to.equal(true);
        expect(release).to.have.lengthOf(Math.min(...helpful.map(({ length }) => length)));
      }));
  });
}

describe('the options of couplings', () => {
  const duties = merged(
    fc.record({ power: among(0.4, 5.5, 45, 300), speed: among(25, 300, 1450, 2900) }),
    some(
      {
        driverShaft: whole(10, 150),
        load: among('smooth', 'heavy'),
        hoursPerDay: among(24),
        coupling: among('5018', '8022'),
      },
      3,
    ),
  );

  it('calls a value possible exactly when a selection with it finds a coupling, and no sooner impossible', async () => {
    const rulebook = await loadRulebook();
    const property = fc.asyncProperty(duties, async (duty) => {
      const answer = await couplingOptions(duty);
      expect(await disagreements(answer, duty, (other) => findsCoupling(rulebook, other))).to.deep.equal([]);
      const { power, ...partial } = duty;
      const early = (await couplingOptions(partial)).options.coupling;
      expect(early.filter(({ possible }, at) => !possible && answer.options.coupling[at].possible)).to.deep.equal([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: 15 * RUNS });
  });
});
