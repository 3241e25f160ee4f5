import { expect } from 'chai';
import fc from 'fast-check';
import { Engine } from 'json-rules-engine';
import { CheckEngine, outcomeIn } from '../../src/engine/check-engine.js';
import { toEngineRule, withBuiltInOperators } from '../../src/engine/engine-rules.js';
import { Evaluator } from '../../src/engine/evaluator.js';
import { Program } from '../../src/engine/program.js';
import { conditions, FACTS, partialFacts, record } from './random-conditions.js';

const checkOf = (logic, id = 'check') => ({ id, ...logic });
const engineOf = (...checks) => new CheckEngine(checks.map((check) => toEngineRule(check)));
const AT_MOST_ONE = { require: { fact: 'a', operator: 'lessThanInclusive', value: 1 } };

describe('a check as a json-rules-engine rule', () => {
  it('fires where the evaluator finds it failed or unknown, in our engine and in a plain one', async () => {
    const checks = record({ when: conditions, require: conditions }, ['require']).map(checkOf);
    const seen = new Set();
    const property = fc.asyncProperty(checks, fc.array(partialFacts, { minLength: 8 }), async (check, cases) => {
      const program = new Program(FACTS, [], [check]);
      const ours = engineOf(check);
      const saved = JSON.stringify([toEngineRule(check, withBuiltInOperators)]);
      const plain = new Engine(JSON.parse(saved), { allowUndefinedFacts: true });
      for (const facts of cases) {
        const evaluator = new Evaluator(program);
        evaluator.write('duty', facts);
        evaluator.update();
        const expected = evaluator.outcomes.filter((outcome) => outcome === 'failed' || outcome === 'unknown');
        expect((await ours.run(facts)).results.map(outcomeIn)).to.deep.equal(expected);
        expect((await plain.run(facts)).events).to.have.length(expected.length);
        seen.add(evaluator.outcomes[0]);
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 250 });
    expect([...seen]).to.have.members(['passed', 'failed', 'unknown', 'not-applicable']);
  });

  it('is unknown where a fact is missing or of another type', async () => {
    const engine = engineOf(checkOf(AT_MOST_ONE));
    const outcomesAt = async (a) => (await engine.run({ a })).results.map(outcomeIn);
    for (const a of [undefined, null, NaN, '0', false]) expect(await outcomesAt(a)).to.deep.equal(['unknown']);
    expect([await outcomesAt(2), await outcomesAt(1)]).to.deep.equal([['failed'], []]);
  });

  it('may have the name of an event that an emitter treats specially', async () => {
    const ids = ['error', 'success', 'failure', 'newListener', 'constructor'];
    const { events } = await engineOf(...ids.map((id) => checkOf(AT_MOST_ONE, id))).run({ a: 2 });
    expect(events.map(({ type }) => type)).to.deep.equal(ids);
  });

  it('is never skipped when runs overlap', async () => {
    const engine = engineOf(checkOf(AT_MOST_ONE));
    const runs = [];
    // A plain engine loses a run that starts just as another ends, so one starts on every tick.
    for (let tick = 0; tick < 100; tick += 1) {
      runs.push(engine.run({ a: 2 }));
      await Promise.resolve();
    }
    expect((await Promise.all(runs)).map(({ events }) => events.length)).to.deep.equal(runs.map(() => 1));
  });
});
