/**
 * The innermost loops of a search, which run for some 100,000 numbers in a selection. They inline
 * `compareNumbers` and `apply`, since a call for each number costs more than the work. A test compares the two.
 */
import { apply } from './compiled-expression.js';
import type { Operation } from './expression.js';
import { ABOVE, BELOW, EQUAL, FAILS, HOLDS, OPERATORS, RELATIVE_TOLERANCE, UNKNOWN } from './operators.js';
import { firstRows, type RowsByTruth } from './row-sets.js';

/** Either a column, or one value for all rows. It is read at `start + (row & step)`, so that one loop serves both. */
export interface Operand {
  numbers: Float64Array;
  start: number;
  step: number;
}

function partitionByPresence(actual: Operand, wanted: Operand, rows: number, to: RowsByTruth): void {
  const { numbers: a, start: aStart, step: aStep } = actual;
  const { numbers: b, start: bStart, step: bStep } = wanted;
  for (let word = 0; word << 5 < rows; word += 1) {
    let holds = 0;
    for (let row = word << 5, end = Math.min(row + 32, rows); row < end; row += 1) {
      if (Number.isNaN(a[aStart + (row & aStep)]) === (b[bStart + (row & bStep)] === 0)) holds |= 1 << row;
    }
    to[HOLDS][word] = holds;
    to[FAILS][word] = firstRows(rows, word) & ~holds;
    to[UNKNOWN][word] = 0;
  }
}

/** Partitions the rows by the result of one comparison. */
export function compareRows(operator: number, actual: Operand, limit: Operand, rows: number, to: RowsByTruth): void {
  if (operator === OPERATORS.known) return partitionByPresence(actual, limit, rows, to);
  const { numbers: a, start: aStart, step: aStep } = actual;
  const { numbers: b, start: bStart, step: bStep } = limit;
  const tolerance = RELATIVE_TOLERANCE;
  for (let word = 0; word << 5 < rows; word += 1) {
    let notBelow = 0;
    let notAbove = 0;
    const end = Math.min((word + 1) << 5, rows);
    // Most limits are the same for all rows.
    let bound = b[bStart] as number;
    let slack = tolerance * Math.abs(bound);
    for (let row = word << 5; row < end; row += 1) {
      if (bStep !== 0) {
        bound = b[bStart + row] as number;
        slack = tolerance * Math.abs(bound);
      }
      const excess = (a[aStart + (row & aStep)] as number) - bound;
      notBelow |= +(excess >= -slack) << row;
      notAbove |= +(excess <= slack) << row;
    }
    // A missing operand sets neither bit.
    const holds =
      (operator & BELOW ? notAbove & ~notBelow : 0) |
      (operator & EQUAL ? notAbove & notBelow : 0) |
      (operator & ABOVE ? notBelow & ~notAbove : 0);
    to[HOLDS][word] = holds;
    to[FAILS][word] = (notBelow | notAbove) & ~holds;
    to[UNKNOWN][word] = firstRows(rows, word) & ~(notBelow | notAbove);
  }
}

function multiply(left: Operand, right: Operand, rows: number, to: Float64Array): void {
  const { numbers: a, start: aStart, step: aStep } = left;
  const { numbers: b, start: bStart, step: bStep } = right;
  for (let row = 0; row < rows; row += 1) {
    const value = (a[aStart + (row & aStep)] as number) * (b[bStart + (row & bStep)] as number);
    to[row] = value - value === 0 ? value : NaN;
  }
}

function divide(left: Operand, right: Operand, rows: number, to: Float64Array): void {
  const { numbers: a, start: aStart, step: aStep } = left;
  const { numbers: b, start: bStart, step: bStep } = right;
  for (let row = 0; row < rows; row += 1) {
    const value = (a[aStart + (row & aStep)] as number) / (b[bStart + (row & bStep)] as number);
    to[row] = value - value === 0 ? value : NaN;
  }
}

function maximum(left: Operand, right: Operand, rows: number, to: Float64Array): void {
  const { numbers: a, start: aStart, step: aStep } = left;
  const { numbers: b, start: bStart, step: bStep } = right;
  for (let row = 0; row < rows; row += 1) {
    const value = Math.max(a[aStart + (row & aStep)] as number, b[bStart + (row & bStep)] as number);
    to[row] = value - value === 0 ? value : NaN;
  }
}

/** `apply` for each row. The commonest operations have loops of their own. */
export function applyToRows(operation: Operation, left: Operand, right: Operand, rows: number, to: Float64Array): void {
  if (operation === '*') return multiply(left, right, rows, to);
  if (operation === '/') return divide(left, right, rows, to);
  if (operation === 'max') return maximum(left, right, rows, to);
  const { numbers: a, start: aStart, step: aStep } = left;
  const { numbers: b, start: bStart, step: bStep } = right;
  for (let row = 0; row < rows; row += 1) {
    to[row] = apply(operation, a[aStart + (row & aStep)] as number, b[bStart + (row & bStep)] as number);
  }
}
