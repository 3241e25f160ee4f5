import { OUTCOMES, type Outcome } from '../engine/program.js';
import type { Worksheet } from '../engine/worksheet.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';

export interface Tally {
  readonly rejecting: readonly Check[];
  readonly warnings: number;
}

/** With those of the rejecting checks that nothing else that the candidate may try can turn. */
export interface Counted extends Tally {
  readonly lasting: readonly Check[];
}

export const isAccepted = ({ rejecting }: Tally): boolean => rejecting.length === 0;

/** A missing figure never passes: a check that cannot be evaluated rejects, whatever its severity. */
function rejects({ severity }: Check, outcome: Outcome | undefined): boolean {
  return outcome === 'unknown' || (outcome === 'failed' && severity === 'reject');
}

/** The checks whose outcome can change with these facts. */
export function checksMovedBy(facts: readonly string[], { program, checks }: RuleSet): Set<Check> {
  const moved = program.requirementsMovedBy(facts);
  return new Set(checks.filter((_, index) => moved.has(index)));
}

const movedByVarying = new WeakMap<RuleSet, Map<readonly string[], boolean[]>>();

/** By check, whether these facts can turn it. */
function movableBy(varying: readonly string[], rules: RuleSet): boolean[] {
  const known = movedByVarying.get(rules) ?? new Map<readonly string[], boolean[]>();
  if (!known.has(varying)) {
    const moved = checksMovedBy(varying, rules);
    movedByVarying.set(
      rules,
      known.set(
        varying,
        rules.checks.map((check) => moved.has(check)),
      ),
    );
  }
  return known.get(varying) as boolean[];
}

/** Counts the findings in each row of a worksheet. Neighbours with the same outcomes share one tally. */
export function tallyRows(sheet: Worksheet, rules: RuleSet, varying: readonly string[], tallies: Counted[]): void {
  const { outcomes, outcomesByRow } = sheet;
  const { rows } = sheet.columns;
  const movable = movableBy(varying, rules);
  const notable: number[] = [];
  const mixed: Uint8Array[] = [];
  for (let index = 0; index < outcomes.length; index += 1) {
    const column = outcomesByRow[index];
    if (column !== undefined) mixed.push(column);
    if (outcomes[index] === 'failed' || outcomes[index] === 'unknown') notable.push(index);
  }
  for (let row = 0; row < rows; row += 1) {
    let same = row > 0;
    for (let at = 0; same && at < mixed.length; at += 1) {
      const column = mixed[at] as Uint8Array;
      same = column[row] === column[row - 1];
    }
    if (same) {
      tallies[row] = tallies[row - 1] as Counted;
      continue;
    }
    const tally = { rejecting: [] as Check[], warnings: 0, lasting: [] as Check[] };
    for (const index of notable) {
      const check = rules.checks[index] as Check;
      const column = outcomesByRow[index];
      const outcome = column === undefined ? outcomes[index] : OUTCOMES[column[row] as number];
      if (rejects(check, outcome)) {
        tally.rejecting.push(check);
        if (!movable[index]) tally.lasting.push(check);
      } else if (outcome === 'failed' && check.severity === 'warn') tally.warnings += 1;
    }
    tallies[row] = tally;
  }
}
