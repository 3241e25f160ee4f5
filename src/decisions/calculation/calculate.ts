import { nameOfCandidate, pickOf, resultOf } from '../decision.js';
import { otherCandidate, otherCandidateNote, withOwnRevision, type LogParts } from '../named-candidate.js';
import type { StoredDecision } from '../audit/record.js';
import type { Query } from '../audit/search-query.js';
import type { Facts } from '../../engine/operators.js';
import { factsOf } from '../../engine/conditions.js';
import { inputsOf } from '../../engine/derivation.js';
import { Refusal } from '../../common/refusal.js';
import { bySystem, messageAt, quantity, worded, type Message } from '../../common/messages/message.js';
import { lowered, say } from '../../common/messages/say.js';
import { unitIn, valueIn } from '../../common/quantities/systems.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Assessment } from '../../selection/assessment.js';
import { cite } from '../../selection/caveats.js';
import { roundForAnswer } from '../../selection/findings.js';
import type { OperatingPoint } from '../../selection/operating-points.js';
import { introducePoint } from '../../selection/point-names.js';
import type { Margin } from '../../selection/margin.js';
import { resultInStage } from '../../selection/stages/stage-place.js';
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

/** Each side is converted first, since a difference of temperatures has no zero to move. */
function describeMargin({ actual, limit }: Margin, unit: string, passed: boolean): Message {
  const margin = bySystem((system) => {
    const difference = Math.abs(valueIn(system, actual, unit) - valueIn(system, limit, unit));
    return quantity(passed ? difference : -difference, unit === 'ratio' ? '' : unitIn(system, unit));
  });
  return say('check.margin', { margin });
}

function checksOf(rulebook: Rulebook, assessment: Assessment): CheckedRule[] {
  const { rules } = assessment;
  const checks = rules.checks.flatMap((check): CheckedRule[] => {
    const outcome = assessment.describeOutcome(check);
    if (outcome.outcome === 'not-applicable') return [];
    const header = { ...outcome, capacity: check.capacity === true, source: cite(check.source, rulebook) };
    const passed = outcome.outcome === 'passed';
    const margin = assessment.marginOf(check);
    if (!margin || factsOf(check.require).some((fact) => rules.facts.get(fact)?.confidential)) return [header];
    const { unit = '' } = rules.facts.get(margin.fact) ?? {};
    const gap = worded('margin', describeMargin(margin, unit, passed));
    // A percentage of a Celsius temperature is meaningless, because its zero is arbitrary.
    const percent = unit === '°C' ? undefined : margin.percent;
    const percentage = percent !== undefined && { marginPercent: roundForAnswer(percent) };
    const figures = { actual: roundForAnswer(margin.actual), limit: roundForAnswer(margin.limit) };
    return [{ ...header, ...figures, ...(unit && { unit }), ...gap, ...percentage }];
  });
  return [...checks.filter(({ capacity }) => capacity), ...checks.filter(({ capacity }) => !capacity)];
}

/** Lists the steps behind the capacity checks, then the final results and the steps behind the other checks. */
function stepsOf(rulebook: Rulebook, { duty, assessment }: Assessed): Step[] {
  const { rules, evaluator, candidate, governing } = assessment;
  const { product } = candidate.family;
  const builderAt = (point: OperatingPoint | undefined): StepBuilder =>
    new StepBuilder(rulebook, { rules, duty, product, evaluator: assessment.at(point), point });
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
    const label = say('step.label-at-point', {
      label: messageAt('label', step),
      point: lowered(introducePoint(point)),
    });
    return { ...there, part: step.part, ...worded('label', label) };
  });
}

/**
 * The worked calculation of a decision's drive or coupling, or of another that `named` picks for its duty. `rulebook`
 * must be the decision's own revision.
 */
export async function calculationOf(
  stored: StoredDecision,
  rulebook: Rulebook,
  named: Query = {},
): Promise<Calculation> {
  const { decision, request } = stored;
  const { id, revision } = decision;
  if (rulebook.revision !== revision)
    throw new Refusal('conflict', `Revision ${revision} made this decision, and the rulebook is ${rulebook.revision}.`);
  const other = await otherCandidate(stored, rulebook, named);
  const pick = other ?? pickOf(decision);
  const answer = other
    ? say('result.checked', { candidate: nameOfCandidate(other), verdict: other.verdict })
    : resultOf(decision);
  const result = worded('result', resultInStage(answer, decision));
  const header = { decision: id, revision, ...result, ...(other && worded('note', otherCandidateNote(stored))) };
  if (pick === null) return { ...header, steps: [], checks: [] };
  return judgePick(rulebook, request, pick, (assessed) => {
    const { assessment } = assessed;
    restoreAnsweredFacts(assessment, pick.facts);
    const steps = stepsOf(rulebook, assessed);
    return { ...header, steps, checks: checksOf(rulebook, assessment), ...assessment.points() };
  });
}

export async function storedCalculation(
  parts: LogParts & { readonly firm?: string },
  id: string,
  named?: Query,
): Promise<Calculation> {
  const calculation = await calculationOf(...(await withOwnRevision(parts, id)), named);
  return parts.firm === undefined ? calculation : { firm: parts.firm, ...calculation };
}
