import { expect } from 'chai';
import fc from 'fast-check';
import { Engine } from 'json-rules-engine';
import { compare, FAILS, HOLDS, UNKNOWN } from '../../src/engine/operators.js';
import { SlotTable, SlotValues } from '../../src/engine/slots.js';
import { builtInConditions, completeFacts, FACTS } from './random-conditions.js';

function evaluate(condition, facts) {
  const slots = new SlotTable(FACTS);
  const compiled = slots.compile(condition);
  const values = new SlotValues(slots);
  FACTS.forEach(({ name }, slot) => (values.numbers[slot] = values.encode(facts[name])));
  return values.truthOf(compiled);
}

describe('compiled conditions', () => {
  it('agree with a plain json-rules-engine, where every fact is known', async () => {
    const property = fc.asyncProperty(
      builtInConditions,
      fc.array(completeFacts, { minLength: 8 }),
      async (condition, cases) => {
        const engine = new Engine([{ conditions: { all: [condition] }, event: { type: 'holds' } }]);
        for (const facts of cases) {
          expect(evaluate(condition, facts)).to.equal((await engine.run(facts)).events.length === 1 ? HOLDS : FAILS);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('are unknown only where the missing fact could change it', () => {
    const [yes, no, open] = [1, 2, { fact: 'b' }].map((value) => ({ fact: 'a', operator: 'equal', value }));
    const cases = [
      [{ all: [yes, open] }, UNKNOWN],
      [{ all: [no, open] }, FAILS],
      [{ any: [yes, open] }, HOLDS],
      [{ any: [no, open] }, UNKNOWN],
      [{ not: open }, UNKNOWN],
      [{ not: { all: [no, open] } }, HOLDS],
    ];
    for (const [condition, truth] of cases) expect(evaluate(condition, { a: 1 })).to.equal(truth);
  });
});

describe('operators', () => {
  it('take 3 × 12.7 as 38.1, and a millionth more as more', () => {
    expect(compare('lessThan', 3 * 12.7, 38.1)).to.equal(FAILS);
    expect(compare('greaterThanInclusive', 3 * 12.7, 38.1)).to.equal(HOLDS);
    expect(compare('equal', 3 * 12.7, 38.1)).to.equal(HOLDS);
    expect(compare('lessThanInclusive', 38.100001, 38.1)).to.equal(FAILS);
  });

  it('never coerce', () => {
    for (const [actual, limit] of [
      [undefined, 1],
      [1, undefined],
      [NaN, 1],
      [1, Infinity],
      ['9', 10],
      [true, 1],
    ]) {
      for (const operator of ['lessThan', 'greaterThanInclusive', 'equal', 'notEqual']) {
        expect(compare(operator, actual, limit), `${actual} ${operator} ${limit}`).to.equal(UNKNOWN);
      }
    }
    expect(compare('notIn', undefined, ['a'])).to.equal(UNKNOWN);
  });
});
