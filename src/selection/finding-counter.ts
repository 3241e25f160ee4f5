import { FAILS, UNKNOWN } from '../engine/operators.js';
import type { Program } from '../engine/program.js';
import { hasRow, MAX_ROWS, emptyRowSet, WORDS } from '../engine/row-sets.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';

/** A set of rejecting checks. Candidates with the same set share one. */
export interface Rejections {
  readonly rejecting: readonly Check[];
  /** Those that nothing else that the candidate may try can turn. */
  readonly lasting: readonly Check[];
  /** By the index of a later check, this set with that one. */
  readonly and: (Rejections | undefined)[];
}

/** The checks whose outcome can change with these facts. */
export function checksMovedBy(facts: readonly string[], { program, checks }: RuleSet): Set<Check> {
  const moved = program.requirementsAffectedBy(facts);
  return new Set(checks.filter((_, index) => moved.has(index)));
}

type Moved = ReturnType<Program['affectedBy']>;
const movedByVarying = new WeakMap<Program, Map<readonly string[], Moved>>();

function movedBy(varying: readonly string[], program: Program): Moved {
  const known = movedByVarying.get(program) ?? new Map<readonly string[], Moved>();
  if (!known.has(varying)) movedByVarying.set(program, known.set(varying, program.affectedBy(varying)));
  return known.get(varying) as Moved;
}

/** The checks that have found something, in their order, each with the rows in which it did. */
class Found {
  length = 0;
  readonly checks: Int32Array;
  readonly #rows: Int32Array;

  constructor(most: number) {
    this.checks = new Int32Array(most);
    this.#rows = new Int32Array(most * WORDS);
  }

  /** Sets one word of the next check's rows, which `keep` then takes. */
  set(word: number, bits: number): void {
    this.#rows[this.length * WORDS + word] = bits;
  }

  keep(check: number): void {
    this.checks[this.length++] = check;
  }

  has(at: number, row: number): boolean {
    return hasRow(this.#rows, at * MAX_ROWS + row);
  }

  /** Of all the checks, or of those for which `only` is true. */
  countIn(row: number, only?: readonly boolean[]): number {
    let count = 0;
    for (let at = 0; at < this.length; at += 1) {
      if (this.has(at, row) && (!only || only[this.checks[at] as number])) count += 1;
    }
    return count;
  }
}

/** Counts the findings in each row of a worksheet, for families in which the facts `varying` can change. */
export class Tally {
  readonly rejected = emptyRowSet();
  /** The rows that nothing else that the candidate may try can save. */
  readonly hopeless = emptyRowSet();
  readonly moved: Moved;
  readonly #rejecting: Found;
  readonly #warning: Found;
  readonly #severities: readonly Check['severity'][];
  /** By check: true where nothing else that a candidate tries can turn it. */
  readonly #lasts: readonly boolean[];
  readonly #none: Rejections = { rejecting: [], lasting: [], and: [] };

  constructor(
    private readonly rules: RuleSet,
    varying: readonly string[],
  ) {
    const { checks, program } = rules;
    this.moved = movedBy(varying, program);
    this.#rejecting = new Found(checks.length);
    this.#warning = new Found(checks.length);
    this.#severities = checks.map(({ severity }) => severity);
    this.#lasts = checks.map((_, index) => !this.moved.requirements.has(index));
  }

  /** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
  count({ outcomes, outcomesByRow }: Evaluator): void {
    const { rejected, hopeless } = this;
    this.#rejecting.length = this.#warning.length = 0;
    for (let word = 0; word < WORDS; word += 1) rejected[word] = hopeless[word] = 0;
    for (let index = 0; index < outcomes.length; index += 1) {
      const outcome = outcomes[index];
      if (outcome === 'passed' || outcome === 'not-applicable') continue;
      const severity = this.#severities[index];
      const byRow = outcomesByRow[index];
      let rejects = 0;
      let warns = 0;
      for (let word = 0; word < WORDS; word += 1) {
        const failed = byRow ? (byRow[FAILS][word] as number) : outcome === 'failed' ? -1 : 0;
        const unknown = byRow ? (byRow[UNKNOWN][word] as number) : ~failed;
        const rejecting = severity === 'reject' ? unknown | failed : unknown;
        this.#rejecting.set(word, rejecting);
        this.#warning.set(word, failed);
        rejected[word] = (rejected[word] as number) | rejecting;
        if (this.#lasts[index]) hopeless[word] = (hopeless[word] as number) | rejecting;
        rejects |= rejecting;
        warns |= failed;
      }
      if (rejects !== 0) this.#rejecting.keep(index);
      if (warns !== 0 && severity === 'warn') this.#warning.keep(index);
    }
  }

  rejectionsIn(row: number): Rejections {
    const found = this.#rejecting;
    let rejections = this.#none;
    for (let at = 0; at < found.length; at += 1) {
      const index = found.checks[at] as number;
      if (found.has(at, row)) rejections = rejections.and[index] ??= this.#with(rejections, index);
    }
    return rejections;
  }

  rejectionCountIn(row: number): number {
    return this.#rejecting.countIn(row);
  }

  warningsIn(row: number): number {
    return this.#warning.countIn(row);
  }

  /** Of the warnings, those that stay whatever else the candidate tries. */
  lastingWarningsIn(row: number): number {
    return this.#warning.countIn(row, this.#lasts);
  }

  #with({ rejecting, lasting }: Rejections, index: number): Rejections {
    const check = this.rules.checks[index] as Check;
    return { rejecting: [...rejecting, check], lasting: this.#lasts[index] ? [...lasting, check] : lasting, and: [] };
  }
}
