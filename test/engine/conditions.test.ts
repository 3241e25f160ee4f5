import { expect } from 'chai';
import fc from 'fast-check';
import { Engine } from 'json-rules-engine';
import { askEngine } from '../../src/engine/rules-engine.js';
import { SlotTable, SlotValues } from '../../src/engine/slots.js';
import { compare, FAILS, HOLDS, UNKNOWN } from '../../src/engine/operators.js';
import { Verdicts } from '../../src/engine/verdicts.js';

const FACTS = [
  { name: 'a', type: 'number' },
  { name: 'b', type: 'number' },
  { name: 'word', type: 'choice' },
  { name: 'flag', type: 'boolean' },
];
const number = fc.integer({ min: -2, max: 2 });
const word = fc.constantFrom('x', 'y', 'z');
const equality = fc.constantFrom('equal', 'notEqual');
const order = fc.constantFrom('lessThan', 'lessThanInclusive', 'greaterThan', 'greaterThanInclusive');
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const comparison = fc.oneof(
  record({
    fact: fc.constantFrom('a', 'b'),
    operator: fc.oneof(equality, order),
    value: fc.oneof(number, fc.constant({ fact: 'b' })),
  }),
  record({ fact: fc.constant('word'), operator: equality, value: word }),
  record({
    fact: fc.constant('word'),
    operator: fc.constantFrom('in', 'notIn'),
    value: fc.array(word, { minLength: 1, maxLength: 2 }),
  }),
  record({ fact: fc.constant('flag'), operator: equality, value: fc.boolean() }),
);
const known = record({
  fact: fc.constantFrom('a', 'word', 'flag'),
  operator: fc.constant('known'),
  value: fc.boolean(),
});

function conditions(leaf) {
  const nest = (child) => {
    const children = fc.array(child, { minLength: 1, maxLength: 3 });
    return fc.oneof(leaf, record({ all: children }), record({ any: children }), record({ not: child }));
  };
  return nest(nest(nest(leaf)));
}

const complete = record({ a: number, b: number, word, flag: fc.boolean() });
const withGaps = fc.record({ a: number, b: number, word, flag: fc.boolean() }, { requiredKeys: [] });

function remembered(condition, verdicts = new Verdicts()) {
  const layout = new SlotTable(FACTS);
  const judge = verdicts.judge(condition, layout);
  return (facts) =>
    verdicts.settle(() => {
      const values = new SlotValues(layout);
      FACTS.forEach(({ name }, slot) => (values.numbers[slot] = values.encode(facts[name])));
      return judge(values);
    });
}

describe('remembered verdicts', () => {
  it('equal those of an engine with its own operators, where every fact is known', async () => {
    const property = fc.asyncProperty(
      conditions(comparison),
      fc.array(complete, { minLength: 8 }),
      async (condition, cases) => {
        const judge = remembered(condition);
        const engine = new Engine([{ conditions: { all: [condition] }, event: { type: 'holds' } }]);
        for (const facts of cases) {
          expect(await judge(facts)).to.equal((await engine.run(facts)).events.length === 1 ? HOLDS : FAILS);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('equal plain runs where facts are missing, also when the memory is too small to keep them', async () => {
    const input = [
      conditions(fc.oneof(comparison, known)),
      fc.array(withGaps, { minLength: 8 }),
      fc.constantFrom(1, 1000),
    ];
    const property = fc.asyncProperty(...input, async (condition, cases, capacity) => {
      const judge = remembered(condition, new Verdicts(capacity));
      const expected = [];
      for (const facts of cases) expected.push(await askEngine(condition, facts));
      expect(await Promise.all(cases.map(judge))).to.deep.equal(expected);
      expect(await Promise.all(cases.map(judge))).to.deep.equal(expected);
    });
    await fc.assert(property, { seed: 2, numRuns: 120 });
  });

  it('leave a condition unknown only where the missing fact could turn it', async () => {
    const [yes, no, open] = [1, 2, { fact: 'b' }].map((value) => ({ fact: 'a', operator: 'equal', value }));
    const cases = [
      [{ all: [yes, open] }, UNKNOWN],
      [{ all: [no, open] }, FAILS],
      [{ any: [yes, open] }, HOLDS],
      [{ any: [no, open] }, UNKNOWN],
      [{ not: open }, UNKNOWN],
      [{ not: { all: [no, open] } }, HOLDS],
    ];
    for (const [condition, truth] of cases) expect(await remembered(condition)({ a: 1 })).to.equal(truth);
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
