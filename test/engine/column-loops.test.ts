import { expect } from 'chai';
import { apply } from '../../src/engine/compiled-expression.js';
import { applyToRows, compareRows } from '../../src/engine/column-loops.js';
import { compareNumbers, OPERATORS } from '../../src/engine/operators.js';
import { hasRow, emptyRowsByTruth } from '../../src/engine/row-sets.js';

/** Equal within the tolerance and just outside it, missing, and too large to multiply. Their 121 pairs fill four words. */
const NUMBERS = [0, 1, -1, 38.1, 3 * 12.7, 38.1 * (1 + 0.9e-9), 38.1 * (1 + 1.1e-9), -38.1, NaN, 1e308, -1e308];
const PAIRS = NUMBERS.flatMap((a) => NUMBERS.map((b) => [a, b]));

const column = (numbers) => ({ numbers: Float64Array.from(numbers), start: 0, step: -1 });
const single = (number) => ({ numbers: Float64Array.of(7, number), start: 1, step: 0 });

/** Two columns, then a column with each single value, on either side. */
const CASES = [
  [column(PAIRS.map(([a]) => a)), column(PAIRS.map(([, b]) => b)), PAIRS],
  ...NUMBERS.map((b) => [column(NUMBERS), single(b), NUMBERS.map((a) => [a, b])]),
  ...NUMBERS.map((a) => [single(a), column(NUMBERS), NUMBERS.map((b) => [a, b])]),
];

describe('the loops over rows', () => {
  it('put each row under the one truth that its own comparison has', () => {
    for (const [name, operator] of Object.entries(OPERATORS)) {
      for (const [left, right, pairs] of CASES) {
        const sorted = emptyRowsByTruth();
        compareRows(operator, left, right, pairs.length, sorted);
        const truthsOf = (row) => [0, 1, 2].filter((truth) => hasRow(sorted[truth], row));
        pairs.forEach(([a, b], row) =>
          expect(truthsOf(row), `${a} ${name} ${b}`).to.deep.equal([compareNumbers(operator, a, b)]),
        );
        expect(truthsOf(pairs.length), 'past the last row').to.deep.equal([]);
      }
    }
  });

  it('give each row the result of its own arithmetic', () => {
    for (const operation of ['*', '/', '+', '-', 'max', 'min', 'pow', 'abs']) {
      for (const [left, right, pairs] of CASES) {
        const results = new Float64Array(pairs.length);
        applyToRows(operation, left, right, pairs.length, results);
        expect([...results], operation).to.deep.equal(pairs.map(([a, b]) => apply(operation, a, b)));
      }
    }
  });
});
