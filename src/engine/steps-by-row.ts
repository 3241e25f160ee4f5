/** Runs a step for a batch whose rows do not all take the same branch. */
import type { Operand } from './column-loops.js';
import { LEFT, type Columns } from './columns.js';
import type { ComparisonResults } from './comparison-results.js';
import { FAILS, HOLDS, UNKNOWN } from './operators.js';
import type { Branch, DerivationStep, RequirementStep } from './program.js';
import {
  emptyRowsByTruth,
  emptyRowSet,
  firstRows,
  lowestBit,
  WORDS,
  type RowsByTruth,
  type RowSet,
} from './row-sets.js';

// Scratch space for the running step, which is synchronous.
const byTruth = emptyRowsByTruth();
/** The rows that have no value yet. */
const unassigned = emptyRowSet();
/** The rows in which the condition of some option was unknown. */
const undecided = emptyRowSet();

/** Assigns a branch's value to those of `rows` that have none yet. True once every row of the batch has a value. */
function assign(columns: Columns, result: Float64Array, { expression }: Branch, rows: RowSet): boolean {
  let value: Operand | undefined;
  let remaining = 0;
  for (let word = 0; word < WORDS; word += 1) {
    let bits = (unassigned[word] as number) & (rows[word] as number);
    remaining |= unassigned[word] = (unassigned[word] as number) & ~bits;
    if (bits === 0) continue;
    value ??= columns.read(columns.calculate(expression), LEFT);
    const { numbers, start, step } = value;
    for (; bits !== 0; bits &= bits - 1) {
      const row = 32 * word + lowestBit(bits);
      result[row] = numbers[start + (row & step)] as number;
    }
  }
  return remaining === 0;
}

/** Fills the column of the step's fact. */
export function deriveByRow(step: DerivationStep, results: ComparisonResults, columns: Columns): void {
  const { slot, applies, options, firstMatch, fallback, unknown } = step;
  const result = columns.of(slot);
  for (let word = 0; word < WORDS; word += 1) {
    unassigned[word] = firstRows(columns.rows, word);
    undecided[word] = 0;
  }
  if (results.evaluate(applies) !== HOLDS) {
    results.partition(applies, byTruth);
    if (assign(columns, result, fallback, byTruth[FAILS])) return;
    if (assign(columns, result, unknown, byTruth[UNKNOWN])) return;
  }
  for (const { matches, branch } of options) {
    if (results.evaluate(matches) === FAILS) continue;
    results.partition(matches, byTruth);
    if (assign(columns, result, branch, byTruth[HOLDS])) return;
    if (firstMatch && assign(columns, result, unknown, byTruth[UNKNOWN])) return;
    for (let word = 0; word < WORDS; word += 1) {
      undecided[word] = (undecided[word] as number) | (byTruth[UNKNOWN][word] as number);
    }
  }
  assign(columns, result, unknown, undecided);
  assign(columns, result, fallback, unassigned);
}

/** Partitions the rows by outcome. A row to which the requirement does not apply is in none of the three sets. */
export function requireByRow({ applies, holds }: RequirementStep, results: ComparisonResults, into: RowsByTruth): void {
  results.partition(holds, into);
  if (results.evaluate(applies) === HOLDS) return;
  results.partition(applies, byTruth);
  for (let word = 0; word < WORDS; word += 1) {
    const applicable = byTruth[HOLDS][word] as number;
    into[FAILS][word] = (into[FAILS][word] as number) & applicable;
    into[HOLDS][word] = (into[HOLDS][word] as number) & applicable;
    into[UNKNOWN][word] = ((into[UNKNOWN][word] as number) & applicable) | (byTruth[UNKNOWN][word] as number);
  }
}
