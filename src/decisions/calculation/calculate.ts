import { pickOf } from '../decision.js';
import { resultOf } from '../describe-decision.js';
import type { RulebookSource } from '../rulebook-source.js';
import { openRecord, type StoredDecision } from '../audit/record.js';
import type { Facts } from '../../engine/operators.js';
import { factsOf } from '../../engine/conditions.js';
import { inputsOf } from '../../engine/derivation.js';
import { Refusal } from '../../common/refusal.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { cite } from '../../selection/caveats.js';
import { outcomeOf, roundForAnswer } from '../../selection/findings.js';
import { showValue } from '../../selection/wording.js';
import type { DecisionRecord } from '../../store/store.js';
import { judgePick, type Judged } from './judge-pick.js';
import { marginOf } from './margin.js';
import type { Calculation, CheckedRule, Step } from './schemas.js';
import { Workings } from './steps.js';

/** The catalogs work out the load first, and then what the chain carries. */
const LOADS = ['powerKw', 'torqueNm', 'tensionKn'];

/** Where today's core would give another figure than the decision has, the decision's own stands. */
function keepAnswered({ rules, sheet }: Judged, answered: Facts): void {
  const differing = Object.entries(answered).filter(([name, value]) => {
    const origin = rules.facts.get(name)?.origin;
    return (origin === 'core' || origin === 'input') && roundForAnswer(sheet.get(name)) !== value;
  });
  sheet.write('family', Object.fromEntries(differing));
  sheet.update();
}

function checksOf(rulebook: Rulebook, { rules, sheet }: Judged, units: System): CheckedRule[] {
  const checks = rules.checks.flatMap((check, index): CheckedRule[] => {
    const outcome = outcomeOf(check, index, rules, sheet);
    if (outcome.outcome === 'not-applicable') return [];
    const head = { ...outcome, capacity: check.capacity === true, source: cite(check.source, rulebook) };
    const margin = outcome.outcome !== 'unknown' && marginOf(check.require, outcome.outcome === 'passed', sheet);
    if (!margin) return [head];
    const { unit = '' } = rules.facts.get(margin.fact) ?? {};
    const apart = Math.abs(valueIn(units, margin.actual, unit) - valueIn(units, margin.limit, unit));
    const gap = showValue(outcome.outcome === 'passed' ? apart : -apart, unit === 'ratio' ? '' : unitIn(units, unit));
    // A share of a temperature says nothing, since its zero is arbitrary.
    const share = margin.percent !== undefined && unit !== '°C' && { marginPercent: roundForAnswer(margin.percent) };
    const figures = {
      actual: roundForAnswer(margin.actual),
      limit: roundForAnswer(margin.limit),
      ...(unit && { unit }),
    };
    return [{ ...head, ...figures, margin: gap, ...share }];
  });
  return [...checks.filter(({ capacity }) => capacity), ...checks.filter(({ capacity }) => !capacity)];
}

/** What the capacity checks rest on; then what the other checks do, and the results that no rule reads further. */
function stepsOf(rulebook: Rulebook, judged: Judged, units: System): Step[] {
  const { rules, sheet } = judged;
  const workings = new Workings(rulebook, judged, units);
  const shown = rules.derived.filter(({ internal, type }) => !internal && type !== 'text');
  const read = new Set([...shown.flatMap(inputsOf), ...rules.checks.flatMap((one) => factsOf(one.when, one.require))]);
  const steps: Step[] = [];
  const seen = new Set<string>();
  const visit = (fact: string, part: Step['part']): void => {
    if (seen.has(fact)) return;
    seen.add(fact);
    const { reads = [], ...step } = workings.of(fact) ?? {};
    for (const read of reads) visit(read, part);
    // A working step that does not apply is only a zero, and a limit shows in the row or the check that reads it.
    const { internal, origin } = rules.facts.get(fact) ?? {};
    const idle = (internal && sheet.originOf(fact) === 'otherwise') || (origin === 'limit' && part === 'other');
    if ('fact' in step && !idle) steps.push({ ...step, part });
  };
  const isLoad = (fact: string): boolean => LOADS.includes(fact) || (workings.of(fact)?.reads.some(isLoad) ?? false);
  const applying = rules.checks.filter((_check, index) => sheet.outcomes[index] !== 'not-applicable');
  for (const { when, require } of applying.filter(({ capacity }) => capacity)) {
    const loadFirst = factsOf(require).sort((a, b) => Number(isLoad(b)) - Number(isLoad(a)));
    for (const fact of [...factsOf(when), ...loadFirst]) visit(fact, 'capacity');
  }
  const limited = applying.filter(({ severity }) => severity !== 'note').flatMap(({ require }) => factsOf(require));
  const results = shown.filter(({ fact }) => !read.has(fact));
  for (const fact of [...results.map(({ fact }) => fact), ...limited]) {
    if (sheet.get(fact) !== undefined) visit(fact, 'other');
  }
  return steps;
}

/** The worked calculation of a decision's drive or coupling. `rulebook` must be the decision's own revision. */
export async function calculationOf(
  { decision, request }: StoredDecision,
  rulebook: Rulebook,
  units: System = 'metric',
): Promise<Calculation> {
  const { id, revision } = decision;
  if (rulebook.revision !== revision)
    throw new Refusal('conflict', `Revision ${revision} made this decision, and the rulebook is ${rulebook.revision}.`);
  const pick = pickOf(decision);
  const head = { decision: id, revision, result: resultOf(decision) };
  if (pick === null) return { ...head, steps: [], checks: [] };
  return judgePick(rulebook, request, pick, (judged) => {
    keepAnswered(judged, pick.facts);
    return { ...head, steps: stepsOf(rulebook, judged, units), checks: checksOf(rulebook, judged, units) };
  });
}

/** An open Pitchline has these. */
export interface DatasheetParts {
  readonly decisions: { record(id: string): Promise<DecisionRecord> };
  readonly revisions: Pick<RulebookSource, 'rulebook'>;
}

export async function storedCalculation(parts: DatasheetParts, id: string, units?: System): Promise<Calculation> {
  const stored = openRecord(await parts.decisions.record(id));
  return calculationOf(stored, await parts.revisions.rulebook(stored.decision.revision), units);
}
