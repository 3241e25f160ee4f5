import { expect } from 'chai';
import { parseExpression } from '../../src/engine/expression.js';
import { Program } from '../../src/engine/program.js';
import { Evaluator } from '../../src/engine/evaluator.js';

function calculate(expression, facts) {
  const declared = ['a', 'b', 'result'].map((name) => ({ name, type: 'number' }));
  const program = new Program(declared, [{ fact: 'result', rows: [{ expression }] }], []);
  const sheet = new Evaluator(program);
  sheet.write(0, facts);
  sheet.update();
  return sheet.get('result');
}

describe('expressions', () => {
  const sums = {
    'a + 2 * b': 17,
    '(a + 2) * b': 44,
    'a - b - 1': 4,
    '-a / b': -2.25,
    'max(b, 1, a) + min(a, b)': 13,
    'pow(b, 3) + pow(a, 2) + sqrt(a)': 148,
    'floor(a / b) + ceil(a / b) + round(a / b) + abs(b - a)': 12,
    'ceil(76.2 / 25.4)': 3,
    'floor(0.3 / 0.1)': 3,
    'floor((1000.3 - 1000) * 10)': 3,
    'ceil(0.1 + 0.2 - 0.3)': 0,
    'ceil(3.000001)': 4,
    'ceil(1000000.0001)': 1000001,
    'floor(-0.5)': -1,
    'round(-1.5)': -2,
    'round(-0.4)': 0,
    'round(1.005 * 100)': 101,
    'round(2.499999)': 2,
  };
  for (const [expression, value] of Object.entries(sums)) {
    it(`give ${value} for ${expression}`, () => expect(calculate(expression, { a: 9, b: 4 })).to.equal(value));
  }

  it('give no value where a fact is missing or the arithmetic has none', () => {
    for (const expression of ['a + b', 'max(a, b)', 'min(a / 0, 1)', '1 / (a / 0)', 'sqrt(-a)']) {
      expect(calculate(expression, { a: 9 }), expression).to.equal(undefined);
    }
  });

  it('refuse anything but arithmetic', () => {
    for (const text of [
      'a.b',
      'a[0]',
      'a > 1',
      'a ? 1 : 2',
      '"text"',
      'a b',
      'constructor(1)',
      'a.b(1)',
      'sqrt(1, 2)',
      'max(1)',
      '',
      '1 +',
    ]) {
      expect(() => parseExpression(text), text).to.throw();
    }
  });
});
