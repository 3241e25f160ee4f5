import { MOST_ROWS } from '../engine/columns.js';
import { FAILS, UNKNOWN } from '../engine/operators.js';
import type { Program } from '../engine/program.js';
import type { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';

/** A set of rejecting checks. Candidates with the same set share one. */
export interface Rejections {
  readonly rejecting: readonly Check[];
  /** Those that nothing else that the candidate may try can turn. */
  readonly lasting: readonly Check[];
  /** By the index of a later check, this set with that one. */
  readonly and: Map<number, Rejections>;
}

/** The checks whose outcome can change with these facts. */
export function checksMovedBy(facts: readonly string[], { program, checks }: RuleSet): Set<Check> {
  const moved = program.requirementsMovedBy(facts);
  return new Set(checks.filter((_, index) => moved.has(index)));
}

type Moved = ReturnType<Program['movedBy']>;
const movedByVarying = new WeakMap<Program, Map<readonly string[], Moved>>();

function movedBy(varying: readonly string[], program: Program): Moved {
  const known = movedByVarying.get(program) ?? new Map<readonly string[], Moved>();
  if (!known.has(varying)) movedByVarying.set(program, known.set(varying, program.movedBy(varying)));
  return known.get(varying) as Moved;
}

/** Counts the findings in each row of a worksheet, for families in which the facts `varying` can change. */
export class Tally {
  readonly rejections: Rejections[] = [];
  readonly warnings = new Int32Array(MOST_ROWS);
  /** Of the warnings, those that stay whatever else the candidate tries. */
  readonly lastingWarnings = new Int32Array(MOST_ROWS);
  readonly moved: Moved;
  readonly #none: Rejections = { rejecting: [], lasting: [], and: new Map() };

  constructor(
    private readonly rules: RuleSet,
    varying: readonly string[],
  ) {
    this.moved = movedBy(varying, rules.program);
  }

  /** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
  count({ outcomes, outcomesByRow, columns: { rows } }: Worksheet): void {
    const { rejections, warnings, lastingWarnings } = this;
    for (let row = 0; row < rows; row += 1) {
      rejections[row] = this.#none;
      warnings[row] = 0;
      lastingWarnings[row] = 0;
    }
    for (let index = 0; index < outcomes.length; index += 1) {
      const outcome = outcomes[index];
      if (outcome === 'passed' || outcome === 'not-applicable') continue;
      const { severity } = this.rules.checks[index] as Check;
      if (outcome === 'failed' && severity === 'note') continue;
      const column = outcomesByRow[index];
      const shared = outcome === 'failed' ? FAILS : UNKNOWN;
      const rejects = severity === 'reject';
      const warns = severity === 'warn';
      const lasts = warns && !this.moved.requirements.has(index) ? 1 : 0;
      let from: Rejections | undefined;
      let to = this.#none;
      for (let row = 0; row < rows; row += 1) {
        const truth = column === undefined ? shared : column[row];
        if (truth === UNKNOWN || (truth === FAILS && rejects)) {
          if (rejections[row] !== from) to = this.#with((from = rejections[row] as Rejections), index);
          rejections[row] = to;
        } else if (truth === FAILS && warns) {
          warnings[row] = (warnings[row] as number) + 1;
          lastingWarnings[row] = (lastingWarnings[row] as number) + lasts;
        }
      }
    }
  }

  #with({ rejecting, lasting, and }: Rejections, index: number): Rejections {
    let next = and.get(index);
    if (next === undefined) {
      const check = this.rules.checks[index] as Check;
      const lasts = !this.moved.requirements.has(index);
      next = { rejecting: [...rejecting, check], lasting: lasts ? [...lasting, check] : lasting, and: new Map() };
      and.set(index, next);
    }
    return next;
  }
}
