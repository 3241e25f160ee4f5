import { pickOf, describeCandidate, describeResult } from '../decision.js';
import { otherCandidate, otherCandidateNote, withOwnRevision, type LogParts } from '../named-candidate.js';
import type { StoredDecision } from '../audit/record.js';
import type { Query } from '../audit/search-query.js';
import type { Facts } from '../../engine/operators.js';
import { factsOf } from '../../engine/conditions.js';
import { inputsOf } from '../../engine/derivation.js';
import { Refusal } from '../../common/refusal.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assessment } from '../../selection/assessment.js';
import { cite } from '../../selection/caveats.js';
import { roundForAnswer } from '../../selection/findings.js';
import type { OperatingPoint } from '../../selection/operating-points.js';
import { introducePoint } from '../../selection/point-names.js';
import { inStage } from '../../selection/stages/stage-place.js';
import { lowerFirst, showValue } from '../../selection/wording.js';
import { judgePick, type Assessed } from './judge-pick.js';
import type { Calculation, CheckedRule, Step } from './schemas.js';
import { StepBuilder } from './steps.js';

/** Steps that lead to these facts come first, because makers' catalogs work out the load before the capacity. */
const LOAD_FACTS = ['powerKw', 'torqueNm', 'tensionKn'];

/** Where this version of the program computes another figure than the decision has, the decision's figure is used. */
function restoreAnsweredFacts({ rules, evaluator }: Assessment, answered: Facts): void {
  const differing = Object.entries(answered).filter(([name, value]) => {
    const origin = rules.facts.get(name)?.origin;
    return (origin === 'core' || origin === 'input') && roundForAnswer(evaluator.get(name)) !== value;
  });
  evaluator.write('family', Object.fromEntries(differing));
  evaluator.update();
}

function checksOf(rulebook: Rulebook, assessment: Assessment, units: System): CheckedRule[] {
  const { rules } = assessment;
  const checks = rules.checks.flatMap((check): CheckedRule[] => {
    const outcome = assessment.describeOutcome(check);
    if (outcome.outcome === 'not-applicable') return [];
    const header = { ...outcome, capacity: check.capacity === true, source: cite(check.source, rulebook) };
    const passed = outcome.outcome === 'passed';
    const margin = assessment.marginOf(check);
    if (!margin || factsOf(check.require).some((fact) => rules.facts.get(fact)?.confidential)) return [header];
    const { unit = '' } = rules.facts.get(margin.fact) ?? {};
    const difference = Math.abs(valueIn(units, margin.actual, unit) - valueIn(units, margin.limit, unit));
    const gap = showValue(passed ? difference : -difference, unit === 'ratio' ? '' : unitIn(units, unit));
    // A percentage of a Celsius temperature is meaningless, because its zero is arbitrary.
    const percent = unit === '°C' ? undefined : margin.percent;
    const percentage = percent !== undefined && { marginPercent: roundForAnswer(percent) };
    const figures = { actual: roundForAnswer(margin.actual), limit: roundForAnswer(margin.limit) };
    return [{ ...header, ...figures, ...(unit && { unit }), margin: gap, ...percentage }];
  });
  return [...checks.filter(({ capacity }) => capacity), ...checks.filter(({ capacity }) => !capacity)];
}

/** Lists the steps behind the capacity checks, then the final results and the steps behind the other checks. */
function stepsOf(rulebook: Rulebook, { duty, assessment }: Assessed, units: System): Step[] {
  const { rules, evaluator, candidate, governing } = assessment;
  const { product } = candidate.family;
  const builderAt = (point: OperatingPoint | undefined): StepBuilder =>
    new StepBuilder(rulebook, { rules, duty, product, evaluator: assessment.at(point), point }, units);
  const builder = builderAt(governing);
  const shown = rules.derived.filter(({ internal, type }) => !internal && type !== 'text');
  const usedFacts = new Set([
    ...shown.flatMap(inputsOf),
    ...rules.checks.flatMap((check) => factsOf(check.when, check.require)),
  ]);
  const steps: Step[] = [];
  const seen = new Set<string>();
  const visit = (fact: string, part: Step['part']): void => {
    if (seen.has(fact)) return;
    seen.add(fact);
    const { reads = [], ...step } = builder.build(fact) ?? {};
    for (const input of reads) visit(input, part);
    // Omitted are an internal step that does not apply, and a limit, which its own table row or check shows.
    const { internal, origin } = rules.facts.get(fact) ?? {};
    const omitted = (internal && evaluator.originOf(fact) === 'otherwise') || (origin === 'limit' && part === 'other');
    if ('fact' in step && !omitted) steps.push({ ...step, part });
  };
  const isLoad = (fact: string): boolean =>
    LOAD_FACTS.includes(fact) || (builder.build(fact)?.reads.some(isLoad) ?? false);
  const applicable = rules.checks.filter((_check, index) => evaluator.outcomes[index] !== 'not-applicable');
  for (const { when, require } of applicable.filter(({ capacity }) => capacity)) {
    const loadFirst = factsOf(require).sort((a, b) => Number(isLoad(b)) - Number(isLoad(a)));
    for (const fact of [...factsOf(when), ...loadFirst]) visit(fact, 'capacity');
  }
  const checkedFacts = applicable
    .filter(({ severity }) => severity !== 'note')
    .flatMap(({ require }) => factsOf(require));
  const results = shown.filter(({ fact }) => !usedFacts.has(fact));
  const stockBores = rules.coreFacts.filter(({ role }) => role === 'smallStockBore' || role === 'largeStockBore');
  for (const fact of [...[...results, ...stockBores].map(({ fact }) => fact), ...checkedFacts]) {
    if (evaluator.get(fact) !== undefined) visit(fact, 'other');
  }
  // The steps are at the governing point, but for the facts that the answer takes from a worse one.
  return steps.map((step) => {
    const point = assessment.pointOfFact(step.fact);
    if (point === undefined || point === governing) return step;
    const { reads, ...there } = builderAt(point).build(step.fact) ?? { ...step, reads: [] };
    return { ...there, part: step.part, label: `${step.label}, ${lowerFirst(introducePoint(point).message)}` };
  });
}

/**
 * The worked calculation of a decision's drive or coupling, or of another that `named` picks for its duty. `rulebook`
 * must be the decision's own revision.
 */
export async function calculationOf(
  stored: StoredDecision,
  rulebook: Rulebook,
  units: System = 'metric',
  named: Query = {},
): Promise<Calculation> {
  const { decision, request } = stored;
  const { id, revision } = decision;
  if (rulebook.revision !== revision)
    throw new Refusal('conflict', `Revision ${revision} made this decision, and the rulebook is ${rulebook.revision}.`);
  const other = await otherCandidate(stored, rulebook, named);
  const pick = other ?? pickOf(decision);
  const answer = other ? `${describeCandidate(other)}, ${other.verdict}` : describeResult(decision);
  const result = inStage(answer, decision);
  const header = { decision: id, revision, result, ...(other && { note: otherCandidateNote(stored) }) };
  if (pick === null) return { ...header, steps: [], checks: [] };
  return judgePick(rulebook, request, pick, (assessed) => {
    const { assessment } = assessed;
    restoreAnsweredFacts(assessment, pick.facts);
    const steps = stepsOf(rulebook, assessed, units);
    return { ...header, steps, checks: checksOf(rulebook, assessment, units), ...assessment.points() };
  });
}

export async function storedCalculation(
  parts: LogParts,
  id: string,
  units?: System,
  named?: Query,
): Promise<Calculation> {
  return calculationOf(...(await withOwnRevision(parts, id)), units, named);
}
