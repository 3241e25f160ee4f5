import { expect } from 'chai';
import fc from 'fast-check';
import { mapDrives } from '../../../src/selection/drives/explain-drive.js';
import { understandGivenDrive } from '../../../src/selection/drives/given-drive.js';
import { requestFields } from '../../../src/selection/drives/request-fields.js';
import { checkDrive, createEngine, loadRulebook, selectDrive } from '../../../src/index.js';
import { readRequest } from '../../../src/selection/read-request.js';
import { Search } from '../../../src/selection/search.js';
import { rejectingRules } from '../../support/rulebooks.js';
import { logarithmic, sometimes, SURROUNDINGS } from './duties.js';

const duties = fc.record({
  power: logarithmic(0.01, 200),
  driverSpeed: logarithmic(2, 5000),
  ratio: logarithmic(1, 8),
  ...SURROUNDINGS,
  centerDistance: sometimes(logarithmic(20, 5000)),
  maxEnvelope: sometimes(logarithmic(100, 5000)),
  driverShaft: sometimes(logarithmic(10, 120)),
});

function allFactsOf(rulebook, request) {
  const { duty, family, member } = understandGivenDrive(rulebook, readRequest(request, requestFields(rulebook).check));
  const search = new Search(rulebook.drive, duty.facts);
  const evaluator = search.evaluate(search.searchFamily(family, member));
  return Object.fromEntries(Array.from(rulebook.drive.facts.keys(), (name) => [name, evaluator.get(name)]));
}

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
        const accepted = (power) => {
          const { rows } = mapDrives(rulebook, { ...duty, power }, { strands });
          return rows.flatMap(({ chain, cells }) =>
            cells.filter((cell) => cell.rejectedBy.length === 0).map((cell) => `${chain} ${cell.smallTeeth}`),
          );
        };
        const before = new Set(accepted(duty.power));
        expect(accepted(duty.power * more).filter((drive) => !before.has(drive))).to.deep.equal([]);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('give the same answers when they overlap, from a cold start, as one by one', async () => {
    const sample = fc.sample(duties, { seed: 5, numRuns: 16 });
    const cold = await loadRulebook();
    const together = await Promise.all(sample.map((duty) => selectDrive(duty, { rulebook: cold })));
    for (const [index, duty] of sample.entries()) {
      expect(essence(together[index])).to.deep.equal(essence(await selectDrive(duty, { rulebook })));
    }
  });

  it('agree with a check of the same drive on a fresh evaluator, and with an engine run on its facts', async () => {
    const property = fc.asyncProperty(duties, fc.nat(), async (duty, pick) => {
      const { recommended, rejected } = await selectDrive(duty, { rulebook });
      for (const named of [recommended, rejected[pick % rejected.length]].filter(Boolean)) {
        const { chain, strands, smallTeeth, largeTeeth } = named;
        const request = { ...duty, chain, strands, smallTeeth, largeTeeth };
        const { drive } = await checkDrive(request, { rulebook });
        expect(rejectingRules(drive)).to.deep.equal(rejectingRules(named));
        // The answer leaves out named limits and working facts, which checks read too.
        const { events } = await createEngine(rulebook).run(allFactsOf(rulebook, request));
        const unsatisfied = drive.outcomes.filter(({ outcome }) => outcome === 'failed' || outcome === 'unknown');
        expect(events.map(({ type, params }) => `${type} ${params.outcome}`)).to.have.members(
          unsatisfied.map(({ rule, outcome }) => `${rule} ${outcome}`),
        );
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 15 });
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
    await fc.assert(property, { seed: 7, numRuns: 50 });
  });
});
