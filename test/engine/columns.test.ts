import { expect } from 'chai';
import fc from 'fast-check';
import { Program } from '../../src/engine/program.js';
import { hasRow, MAX_ROWS } from '../../src/engine/row-sets.js';
import { Evaluator } from '../../src/engine/evaluator.js';
import { record } from './random-conditions.js';

const FACTS = ['a', 'b', 'shared', 'first', 'second'].map((name) => ({ name, type: 'number' }));
const BY_ROW = ['a', 'b'];
const number = fc.integer({ min: -1, max: 2 });
const maybe = fc.oneof({ arbitrary: number, weight: 4 }, fc.constant(undefined));

function conditionsOn(...names) {
  const fact = fc.constantFrom(...names);
  const comparison = fc.oneof(
    record({ fact, operator: fc.constantFrom('lessThan', 'equal'), value: fc.oneof(number, record({ fact })) }),
    record({ fact, operator: fc.constantFrom('in', 'notIn'), value: fc.array(number, { minLength: 1, maxLength: 3 }) }),
    record({ fact, operator: fc.constant('known'), value: fc.boolean() }),
  );
  const some = fc.array(comparison, { minLength: 1, maxLength: 3 });
  return fc.oneof(comparison, record({ all: some }), record({ any: some }), record({ not: comparison }));
}

function derivation(fact, ...names) {
  const when = conditionsOn(...names);
  const expression = fc.constantFrom(...names, 'a * shared', 'b / a', 'max(shared, 1) - b', 'shared + 1');
  const rows = fc.array(fc.oneof(record({ when, value: number }), record({ when, expression })), {
    minLength: 1,
    maxLength: 4,
  });
  const override = fc.constantFrom(...names);
  return record({ fact: fc.constant(fact), rows, when, override, firstMatch: fc.boolean(), otherwise: number }, [
    'fact',
    'rows',
  ]);
}

const outcomeIn = (sorted, row) =>
  ['failed', 'passed', 'unknown'].filter((_, truth) => hasRow(sorted[truth], row)).join() || 'not-applicable';

/** Mostly a few, and now and then as many as end at, or just past, a word of a set of rows. */
const someRows = fc
  .oneof({ arbitrary: fc.integer({ min: 1, max: 6 }), weight: 8 }, fc.constantFrom(31, 32, 33, 64, 97, MAX_ROWS))
  .chain((count) => fc.array(fc.tuple(maybe, maybe), { minLength: count, maxLength: count }));

describe('candidates that are evaluated together', () => {
  it('get the facts and outcomes that each gets alone, whatever the evaluator held before', () => {
    const read = conditionsOn('a', 'shared', 'first', 'second');
    const property = fc.property(
      fc.tuple(derivation('first', 'a', 'b', 'shared'), derivation('second', 'b', 'shared', 'first')),
      fc.array(record({ when: read, require: read }, ['require']), { minLength: 1, maxLength: 3 }),
      fc.array(fc.tuple(maybe, someRows), { minLength: 4 }),
      (derivations, requirements, rounds) => {
        const program = new Program(FACTS, derivations, requirements);
        const evaluator = new Evaluator(program);
        const pairs = rounds.flatMap(([shared, rows]) => {
          evaluator.write('duty', { shared });
          evaluator.writeRows(BY_ROW, rows.length, (to) =>
            rows.forEach(([a = NaN, b = NaN], row) => ([to.a[row], to.b[row]] = [a, b])),
          );
          evaluator.update();
          return rows.map(([a, b], row) => {
            const alone = new Evaluator(program);
            alone.write('duty', { a, b, shared });
            alone.update();
            const outcomes = evaluator.outcomes.map((outcome, at) =>
              evaluator.outcomesByRow[at] ? outcomeIn(evaluator.outcomesByRow[at], row) : outcome,
            );
            const facts = FACTS.map((_, slot) => evaluator.columns.at(slot, row) + 0);
            return [
              [facts, outcomes],
              [FACTS.map((_, slot) => alone.numbers[slot] + 0), alone.outcomes],
            ];
          });
        });
        for (const [together, alone] of pairs) expect(together).to.deep.equal(alone);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 150 });
  });
});
