import { expect } from 'chai';
import fc from 'fast-check';
import { askEngine } from '../../src/engine/ask-engine.js';
import { FAILS, HOLDS } from '../../src/engine/operators.js';
import { mapDrives } from '../../src/drives/explain-drive.js';
import { checkDrive, loadRulebook, selectDrive } from '../../src/index.js';
import { rejectingRules } from '../support/rulebooks.js';

const logarithmic = (from, to) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => Number((from * (to / from) ** (step / 1000)).toPrecision(4)));
const sometimes = (values) => fc.option(values, { nil: undefined, freq: 2 });

const duties = fc.record({
  power: logarithmic(0.01, 200),
  driverSpeed: logarithmic(2, 5000),
  ratio: logarithmic(1, 8),
  load: fc.constantFrom('smooth', 'moderate', 'heavy'),
  temperature: fc.constantFrom(20, 20, 20, -35, -15, 180, 450, 800),
  pulsating: fc.boolean(),
  allowOffsetLink: fc.boolean(),
  centerDistance: sometimes(logarithmic(20, 5000)),
  maxEnvelope: sometimes(logarithmic(100, 5000)),
  driverShaft: sometimes(logarithmic(10, 120)),
  shock: sometimes(fc.record({ startingTorqueRatio: logarithmic(1, 4), inertiaRatio: logarithmic(0.1, 20) })),
});

const essence = ({ createdAt, ...decision }) => decision;

describe('selections, on generated duties', () => {
  let rulebook;
  before(async () => (rulebook = await loadRulebook()));

  it('never accept with more power what they rejected with less', async () => {
    const property = fc.asyncProperty(
      duties,
      logarithmic(1.001, 5),
      fc.integer({ min: 1, max: 6 }),
      async (duty, more, strands) => {
        const accepted = async (power) => {
          const { rows } = await mapDrives(rulebook, { ...duty, power }, { strands });
          return rows.flatMap(({ chain, cells }) =>
            cells.filter((cell) => cell.rejectedBy.length === 0).map((cell) => `${chain} ${cell.smallTeeth}`),
          );
        };
        const before = new Set(await accepted(duty.power));
        expect((await accepted(duty.power * more)).filter((drive) => !before.has(drive))).to.deep.equal([]);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 150 });
  });

  it('give the same answers when they overlap, from a cold start, as one by one', async () => {
    const sample = fc.sample(duties, { seed: 5, numRuns: 40 });
    const cold = await loadRulebook();
    const together = await Promise.all(sample.map((duty) => selectDrive(duty, { rulebook: cold })));
    for (const [index, duty] of sample.entries()) {
      expect(essence(together[index])).to.deep.equal(essence(await selectDrive(duty, { rulebook })));
    }
  });

  it('agree with a check of the same drive on a fresh worksheet, and with plain engine runs on its facts', async () => {
    const property = fc.asyncProperty(duties, fc.nat(), async (duty, pick) => {
      const { recommended, rejected } = await selectDrive(duty, { rulebook });
      for (const named of [recommended, rejected[pick % rejected.length]].filter(Boolean)) {
        const { chain, strands, smallTeeth, largeTeeth } = named;
        const { drive } = await checkDrive({ ...duty, chain, strands, smallTeeth, largeTeeth }, { rulebook });
        expect(rejectingRules(drive)).to.deep.equal(rejectingRules(named));
        for (const [index, { when, require }] of rulebook.drive.checks.entries()) {
          const applies = when ? await askEngine(when, drive.facts) : HOLDS;
          const truth = applies === HOLDS ? await askEngine(require, drive.facts) : applies;
          const expected = applies === FAILS ? 'not-applicable' : ['failed', 'passed', 'unknown'][truth];
          expect(drive.outcomes[index].outcome).to.equal(expected);
        }
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  });

  it('recommend nothing overloaded, hold no NaN, and offer only remedies that work', async () => {
    const property = fc.asyncProperty(duties, async (duty) => {
      const { recommended, alternatives, rejected, remedies } = await selectDrive(duty, { rulebook });
      expect(JSON.stringify([recommended ?? {}, alternatives, rejected, remedies])).to.not.match(
        /NaN|null|undefined|Infinity|unknown/,
      );
      if (recommended) expect(recommended.facts.capacityUsedPercent).to.be.at.most(100);
      else expect(remedies).to.not.be.empty;
      for (const { change } of remedies.filter((remedy) => remedy.change)) {
        expect((await selectDrive({ ...duty, ...change }, { rulebook })).recommended).to.not.equal(null);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 150 });
  });
});
