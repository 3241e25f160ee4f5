import { expect } from 'chai';
import fc from 'fast-check';
import { formatPair, formatQuantity, toDigits } from '../../../src/common/quantities/format.js';

describe('formatQuantity', () => {
  const rows = [
    [4.0912, 'kW', '4.09 kW'],
    [1450.4, 'r/min', '1450 r/min'],
    [1234567, 'mm', '1234567 mm'],
    [99.96, 'mm', '100 mm'],
    [2.5, '', '2.5'],
    [0.00012345, 'kg·m²', '0.000123 kg·m²'],
    [120, '°', '120°'],
    [-20, '°C', '-20 °C'],
    [-0, '°C', '0 °C'],
    [3, '%', '3 %'],
    [4, 'ratio', '4:1'],
    [1.001, 'years', '1 year'],
    [1, 'teeth', '1 tooth'],
    [1.5, 'pitches', '1.5 pitches'],
  ];
  for (const [value, unit, text] of rows) {
    it(`prints ${text}`, () => expect(formatQuantity(value, unit)).to.equal(text));
  }

  it('rounds a bound to its safe side, but not for binary noise', () => {
    expect([3.5385, 4.6, 12345.9].map((kw) => formatQuantity(kw, '', 3, 'floor'))).to.deep.equal([
      '3.53',
      '4.6',
      '12345',
    ]);
    expect([123.41, 1.1].map((mm) => formatQuantity(mm, '', 4, 'ceil'))).to.deep.equal(['123.5', '1.1']);
  });

  it('prints more digits on request', () => expect(formatQuantity(516.137, 'mm', 5)).to.equal('516.14 mm'));
});

describe('formatPair', () => {
  it('adds only the digits that tell two values apart', () => {
    expect(formatPair(4.0912, 4.44, 'kW')).to.deep.equal(['4.09 kW', '4.44 kW']);
    expect(formatPair(119.9612, 120, '°')).to.deep.equal(['119.96°', '120°']);
    expect(formatPair(1450.2, 1450.4, '')).to.deep.equal(['1450.2', '1450.4']);
  });

  it('prints values alike that differ only by rounding noise', () => {
    expect(formatPair(3 * 12.7, 38.1, 'mm')).to.deep.equal(['38.1 mm', '38.1 mm']);
    const [below, above] = formatPair(100.5 - 1e-12, 100.5 + 1e-12, '');
    expect(below).to.equal(above);
  });
});

describe('toDigits', () => {
  it('rounds as toPrecision does, also at ties and beside powers of ten', () => {
    const decimal = fc.tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -12, max: 6 }));
    const value = fc.oneof(
      fc.double(),
      decimal.map(([mantissa, exponent]) => Number(`${mantissa}e${exponent}`)),
      decimal.map(([steps, exponent]) => 10 ** exponent * (1 + (steps % 5) * Number.EPSILON)),
    );
    const agrees = (number, digits) => Object.is(toDigits(number, digits), Number(number.toPrecision(digits)));
    fc.assert(fc.property(value, fc.integer({ min: 1, max: 12 }), agrees), { seed: 7, numRuns: 20_000 });
  });
});
