import { Almanac, Rule, type RuleProperties } from 'json-rules-engine';
import { CheckEngine, decidingFacts, outcomeIn } from '../engine/check-engine.js';
import { toEngineRule } from '../engine/engine-rules.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Check } from '../rulebook/schemas/topic.js';

/** A check that failed, or that could not be evaluated. */
interface Violation {
  readonly check: Check;
  readonly outcome: 'failed' | 'unknown';
}

/** The search and json-rules-engine came to different results. That is a fault of the program, not of the request. */
export class DisagreementError extends Error {
  override readonly name = 'DisagreementError';

  constructor(details: readonly string[]) {
    super(`The search and json-rules-engine disagree, so no answer is given. ${details.join(' ')}`);
  }
}

/** Gives a run the evaluator's facts as it asks for them. The engine's own almanac would hash each of them first. */
class EvaluatorAlmanac extends Almanac {
  constructor(private readonly evaluator: Evaluator) {
    super();
  }

  override factValue<T>(fact: string): Promise<T> {
    return Promise.resolve(this.evaluator.get(fact) as T);
  }
}

/** What the engine found for one check, and the facts that decided it. `outcome` is set where the rule fired. */
interface CheckResult {
  readonly outcome: Violation['outcome'] | undefined;
  readonly facts: readonly (readonly [slot: number, value: number | undefined])[];
}

const rulesByChecks = new WeakMap<readonly Check[], RuleProperties[]>();
/** An evaluator serves one answer, so these are the results for the candidates that the answer has judged so far. */
const resultsByEvaluator = new WeakMap<Evaluator, Map<string | undefined, CheckResult>>();

/** The first candidate of an answer goes through every rule, and a further one through those whose facts have changed. */
async function runEngine(checks: readonly Check[], evaluator: Evaluator): Promise<ReadonlyMap<unknown, CheckResult>> {
  const { numbers, slots } = evaluator;
  const rules = rulesByChecks.get(checks) ?? checks.map((check) => new Rule(toEngineRule(check)));
  const results = resultsByEvaluator.get(evaluator) ?? new Map<string | undefined, CheckResult>();
  rulesByChecks.set(checks, rules);
  resultsByEvaluator.set(evaluator, results);
  const due = rules.filter(
    ({ name }) => !results.get(name)?.facts.every(([slot, value]) => Object.is(numbers[slot], value)),
  );
  for (const { name } of due) results.delete(name);
  const run = await new CheckEngine(due).run({}, { almanac: new EvaluatorAlmanac(evaluator) });
  for (const result of [...run.results, ...run.failureResults]) {
    const fired = run.events.some(({ type }) => type === result.name);
    const facts = decidingFacts(result)
      .map(slots.slotOf)
      .map((slot) => [slot, numbers[slot]] as const);
    results.set(result.name, { outcome: fired ? outcomeIn(result) : undefined, facts });
  }
  return results;
}

/**
 * Has json-rules-engine judge the one candidate that the evaluator holds, and gives its events in the order of the
 * checks. Throws unless the evaluator found exactly the same.
 */
export async function judge(checks: readonly Check[], evaluator: Evaluator): Promise<Violation[]> {
  const results = await runEngine(checks, evaluator);
  const violations: Violation[] = [];
  const differences: string[] = [];
  checks.forEach((check, index) => {
    const [searched, result] = [evaluator.outcomes[index], results.get(check.id)];
    const judged = result ? (result.outcome ?? 'satisfied') : 'not run';
    if (judged !== (searched === 'passed' || searched === 'not-applicable' ? 'satisfied' : searched)) {
      differences.push(`${check.id}: ${searched} in the search, ${judged} in the engine.`);
    }
    if (result?.outcome) violations.push({ check, outcome: result.outcome });
  });
  if (differences.length > 0) throw new DisagreementError(differences);
  return violations;
}
