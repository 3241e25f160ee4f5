import { expect } from 'chai';
import fc from 'fast-check';
import { formatQuantity } from '../../../src/common/quantities/format.js';
import { readBoolean, readChoice } from '../../../src/common/quantities/read-choice.js';
import { checkUnit, readQuantity } from '../../../src/common/quantities/read-quantity.js';

const runs = { seed: 29, numRuns: 3000 };
const units = fc.constantFrom('kW', 'N·m', 'r/min', 'mm', '°C', 'kg·m²', '°', '%', 'h', 'ratio', '', 'kN');
const pieces = fc.constantFrom(...'0123456789.,\' /-+:e"½²٫๕', '000', '999', 'kW', 'MW', 'in', 'ft', '/min', 'F', 'to');
const nearNumbers = fc.array(pieces, { maxLength: 9 }).map((parts) => parts.join(''));

function inScript(text, zero) {
  return text.replace(/\d/g, (digit) => String.fromCodePoint(zero + Number(digit)));
}

describe('readers, on generated input', () => {
  it('answer anything with a finite number or a sentence', () => {
    const anything = fc.oneof(nearNumbers, nearNumbers, fc.string({ unit: 'binary' }), fc.double(), fc.anything());
    fc.assert(
      fc.property(anything, units, fc.constantFrom(undefined, '.', ','), (typed, unit, decimalMark) => {
        const reading = readQuantity(typed, unit, { decimalMark });
        if ('value' in reading) expect(reading.value).to.be.finite;
        const others = [
          readBoolean(typed),
          readChoice(typed, ['smooth']),
          checkUnit(JSON.stringify(typed) ?? '', unit),
        ];
        for (const { error } of [reading, ...others].filter((other) => 'error' in other)) {
          expect(error.message).to.match(/^.{20,260}\.$/);
        }
      }),
      runs,
    );
  });

  const styles = [
    ['', '.'],
    ['', ','],
    [',', '.'],
    ['.', ','],
    [' ', ','],
    ['\u202f', '.'],
    ["'", '.'],
  ];
  const printed = fc
    .record({
      whole: fc.oneof(fc.nat(999), fc.nat(999_999), fc.nat(99_999_999)),
      decimals: fc.stringMatching(/^\d{0,4}$/),
      style: fc.constantFrom(...styles),
      zero: fc.constantFrom(0x30, 0xff10, 0xe50, 0x660),
      unit: fc.constantFrom('kW', 'N·m', 'r/min', 'mm', '°C'),
    })
    .map(({ whole, decimals, style: [group, mark], zero, unit }) => {
      const digits = String(whole).replace(/\B(?=(\d{3})+$)/g, group) + (decimals && mark + decimals);
      return { digits, text: `${inScript(digits, zero)} ${unit}`, unit, mark, value: Number(`${whole}.${decimals}`) };
    });

  it("read a number in any style exactly, or refuse it naming both readings, given the file's mark", () => {
    fc.assert(
      fc.property(printed, ({ text, unit, mark, value }) => {
        const reading = readQuantity(text, unit, { decimalMark: mark });
        if ('value' in reading) expect(reading.value).to.equal(value);
        else expect(reading.error.message).to.include('could mean').and.include(String(value));
      }),
      runs,
    );
  });

  it('read every style exactly without a known mark, unless one mark stands before three digits', () => {
    fc.assert(
      fc.property(printed, ({ digits, text, unit, value }) => {
        fc.pre(!/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits));
        expect(readQuantity(text, unit)).to.deep.equal({ value });
      }),
      runs,
    );
  });

  it('read mixed fractions of an inch', () => {
    fc.assert(
      fc.property(fc.nat(999), fc.integer({ min: 1, max: 63 }), fc.constantFrom(' ', '-'), (whole, top, gap) => {
        const { value } = readQuantity(`${whole}${gap}${top}/64"`, 'mm');
        expect(value).to.be.closeTo((whole + top / 64) * 25.4, 1e-6);
      }),
      runs,
    );
  });

  it('read back what formatQuantity prints', () => {
    fc.assert(
      fc.property(fc.double({ min: 1, max: 1e7, noNaN: true }), units, (value, unit) => {
        expect(readQuantity(formatQuantity(value, unit), unit).value).to.be.closeTo(value, value * 0.0051);
      }),
      runs,
    );
  });
});
