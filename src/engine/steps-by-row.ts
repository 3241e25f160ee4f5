/** A program's steps for candidates that do not all take the same way through them. */
import { LEFT, type Columns } from './columns.js';
import type { Operand } from './column-loops.js';
import { FAILS, HOLDS, UNKNOWN } from './operators.js';
import type { Choice, DerivationStep, RequirementStep } from './program.js';
import { firstRows, lowestBit, noRows, noRowsByTruth, WORDS, type Rows, type RowsByTruth } from './row-sets.js';
import type { Truths } from './comparison-results.js';

const sorted = noRowsByTruth();
/** The rows that the running derivation has given no value yet. */
const open = noRows();
/** Those that some option may have matched. */
const inDoubt = noRows();

/** Gives the choice's value to those of the rows that have none yet. True once every row has one. */
function give(columns: Columns, result: Float64Array, { calculation }: Choice, rows: Rows): boolean {
  let value: Operand | undefined;
  let left = 0;
  for (let word = 0; word < WORDS; word += 1) {
    let bits = (open[word] as number) & (rows[word] as number);
    left |= open[word] = (open[word] as number) & ~bits;
    if (bits === 0) continue;
    value ??= columns.read(columns.calculate(calculation), LEFT);
    const { numbers, start, step } = value;
    for (; bits !== 0; bits &= bits - 1) {
      const row = 32 * word + lowestBit(bits);
      result[row] = numbers[start + (row & step)] as number;
    }
  }
  return left === 0;
}

/** Fills the column of the step's fact. */
export function deriveByRow(step: DerivationStep, truths: Truths, columns: Columns): void {
  const { slot, applies, options, firstMatch, fallback, unknown } = step;
  const result = columns.of(slot);
  for (let word = 0; word < WORDS; word += 1) {
    open[word] = firstRows(columns.rows, word);
    inDoubt[word] = 0;
  }
  if (truths.verdict(applies) !== HOLDS) {
    truths.sort(applies, sorted);
    if (give(columns, result, fallback, sorted[FAILS]) || give(columns, result, unknown, sorted[UNKNOWN])) return;
  }
  for (const { matches, choice } of options) {
    if (truths.verdict(matches) === FAILS) continue;
    truths.sort(matches, sorted);
    if (give(columns, result, choice, sorted[HOLDS])) return;
    if (firstMatch && give(columns, result, unknown, sorted[UNKNOWN])) return;
    for (let word = 0; word < WORDS; word += 1)
      inDoubt[word] = (inDoubt[word] as number) | (sorted[UNKNOWN][word] as number);
  }
  give(columns, result, unknown, inDoubt);
  give(columns, result, fallback, open);
}

/** Sorts the rows by their outcome. One to which the requirement does not apply is in none of the three sets. */
export function requireByRow({ applies, holds }: RequirementStep, truths: Truths, outcomes: RowsByTruth): void {
  truths.sort(holds, outcomes);
  if (truths.verdict(applies) === HOLDS) return;
  truths.sort(applies, sorted);
  for (let word = 0; word < WORDS; word += 1) {
    const within = sorted[HOLDS][word] as number;
    outcomes[FAILS][word] = (outcomes[FAILS][word] as number) & within;
    outcomes[HOLDS][word] = (outcomes[HOLDS][word] as number) & within;
    outcomes[UNKNOWN][word] = ((outcomes[UNKNOWN][word] as number) & within) | (sorted[UNKNOWN][word] as number);
  }
}
