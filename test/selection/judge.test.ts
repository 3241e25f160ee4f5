import { expect } from 'chai';
import { Engine } from 'json-rules-engine';
import { ALWAYS } from '../../src/engine/compiled-condition.js';
import {
  calculate,
  checkDrive,
  explainCoupling,
  explainDrive,
  loadRulebook,
  rateDrive,
  selectCoupling,
  selectDrive,
} from '../../src/index.js';
import { FindingCounter } from '../../src/selection/finding-counter.js';
import { COMPRESSOR } from '../support/rulebooks.js';
import { useService } from '../support/service.js';

const PUMP = { power: 7.5, speed: 1450 };
/** 4.09 kW on 17 teeth, against a design power of 4.44 kW. */
const OVERLOADED = { ...COMPRESSOR, chain: 'CHE40', smallTeeth: 17, largeTeeth: 34 };
const SOUND = { ...COMPRESSOR, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38 };

/** Simulates a fault in the direct evaluator: it gets one check wrong, while the engine still has the real rule. Returns the undo. */
function breakEvaluator({ checks, program }, id, distort = (_holds) => ALWAYS) {
  const step = program.steps[program.firstRequirement + checks.findIndex((check) => check.id === id)];
  const { holds } = step;
  step.holds = distort(holds);
  return () => (step.holds = holds);
}

/** Runs `work` with a method replaced by `wrap(original)`. */
async function withMethod(owner, name, wrap, work) {
  const original = owner[name];
  owner[name] = wrap(original);
  try {
    return await work();
  } finally {
    owner[name] = original;
  }
}

const failureOf = (work) =>
  work.then(
    (answer) => expect.fail(`It answered ${JSON.stringify(answer).slice(0, 300)}`),
    (error) => error,
  );

describe('json-rules-engine as the judge', () => {
  it('runs on every check for what an answer recommends, checks or explains, and its events are the findings', async () => {
    const { drive, coupling } = await loadRulebook();
    const answers = [
      [drive, async () => (await selectDrive({ ...COMPRESSOR, hoursPerDay: 8 })).recommended],
      [drive, async () => (await checkDrive(OVERLOADED)).drive],
      [drive, () => explainDrive(COMPRESSOR, { chain: 'CHE35', strands: 1 })],
      [coupling, async () => (await selectCoupling({ ...PUMP, driverShaft: 8 })).recommended],
      [coupling, () => explainCoupling({ ...PUMP, power: 50 }, { coupling: '4012' })],
    ];
    for (const [{ checks }, answer] of answers) {
      const runs = [];
      const recording = (run) =>
        function (...args) {
          runs.push(run.apply(this, args));
          return runs.at(-1);
        };
      const { findings } = await withMethod(Engine.prototype, 'run', recording, answer);
      const { events, failureEvents } = await runs[0];
      expect(events.length + failureEvents.length).to.equal(checks.length);
      expect(findings).to.not.be.empty;
      expect(findings.map(({ rule }) => rule)).to.have.members(events.map(({ type }) => type));
    }
  });

  it('gives no answer where the search passes a drive or a coupling that the engine rejects', async () => {
    const rulebook = await loadRulebook();
    const checked = await checkDrive(OVERLOADED, { rulebook });
    breakEvaluator(rulebook.drive, 'power-rating');
    breakEvaluator(rulebook.coupling, 'coupling-power');
    const { power, ...unloaded } = OVERLOADED;
    const attempts = [
      () => selectDrive(COMPRESSOR, { rulebook }),
      () => checkDrive(OVERLOADED, { rulebook }),
      () => rateDrive(unloaded, { rulebook }),
      () => explainDrive(COMPRESSOR, { chain: 'CHE35' }, { rulebook }),
      () => calculate(checked, { rulebook }),
      () => selectCoupling({ ...PUMP, power: 50 }, { rulebook }),
      () => explainCoupling({ ...PUMP, power: 50 }, { coupling: '4012' }, { rulebook }),
    ];
    for (const attempt of attempts) {
      expect((await failureOf(attempt())).message).to.match(
        /power(-rating)?: passed in the search, failed in the engine/,
      );
    }
  });

  it('gives no answer where only an alternative is overloaded', async () => {
    const rulebook = await loadRulebook();
    // Stainless chain carries a fraction of this load, and ranks last, so it would be offered as another series.
    const duty = { power: 7.5, driverSpeed: 60, ratio: 2, load: 'heavy' };
    const { recommended, alternatives } = await selectDrive(duty, { rulebook });
    expect([recommended, ...alternatives].map(({ facts }) => facts.series)).to.not.include('stainless');
    const isStainless = rulebook.drive.program.slots.compile({ fact: 'series', operator: 'equal', value: 'stainless' });
    breakEvaluator(rulebook.drive, 'working-tension', (holds) => ({ kind: 'any', children: [isStainless, holds] }));
    expect((await failureOf(selectDrive(duty, { rulebook }))).message).to.include(
      'working-tension: passed in the search',
    );
  });

  it('gives no answer where the search passes a check that lacks its figure, or rejects what the engine accepts', async () => {
    const [lenient, strict] = [await loadRulebook(), await loadRulebook()];
    breakEvaluator(lenient.drive, 'power-rating');
    const pastTheTable = checkDrive({ ...SOUND, driverSpeed: 20_000 }, { rulebook: lenient });
    expect((await failureOf(pastTheTable)).message).to.include('passed in the search, unknown in the engine');
    breakEvaluator(strict.drive, 'wrap-angle', (holds) => ({ kind: 'not', child: holds }));
    const { message } = await failureOf(checkDrive(SOUND, { rulebook: strict }));
    expect(message).to.include('wrap-angle: failed in the search, satisfied in the engine');
  });

  it('gives no answer where the search overlooks a rejection that the evaluator found', async () => {
    const overlooking = () => () => ({ rejecting: [], invariant: [] });
    const error = await withMethod(FindingCounter.prototype, 'rejectionsIn', overlooking, () =>
      failureOf(checkDrive(OVERLOADED)),
    );
    expect(error.message).to.include('Only the engine has CHE40 on 17/34 teeth rejected');
  });

  describe('in the service', () => {
    const service = useService();

    it('answers a disagreement with 500, and stores no decision', async () => {
      // Services in one process may share a compiled rulebook, so the fault must not outlast this test.
      const repair = breakEvaluator(service.pitchline.revisions.active.drive, 'power-rating');
      const request = service.http.post('/v1/drives/select').send(COMPRESSOR).expect(500);
      const { body } = await Promise.resolve(request).finally(repair);
      expect(JSON.stringify(body)).to.not.include('CHE');
      expect((await service.pitchline.decisions.search()).decisions).to.deep.equal([]);
    });
  });
});
