import { Almanac } from 'json-rules-engine';
import { CheckEngine, outcomeIn } from '../engine/check-engine.js';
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

/** `all` runs every check, and `capacity` only the capacity checks. */
export type Scope = 'all' | 'capacity';

const isInScope = ({ capacity }: Check, scope: Scope): boolean => scope === 'all' || capacity === true;

const engines = new WeakMap<readonly Check[], Partial<Record<Scope, CheckEngine>>>();

function engineFor(checks: readonly Check[], scope: Scope): CheckEngine {
  const byScope = engines.get(checks) ?? {};
  engines.set(checks, byScope);
  return (byScope[scope] ??= new CheckEngine(
    checks.filter((check) => isInScope(check, scope)).map((check) => toEngineRule(check)),
  ));
}

/**
 * Has json-rules-engine judge the one candidate that the evaluator holds, and throws unless the evaluator found exactly
 * the same. Gives the violations in the order of the checks: the engine's events, and the evaluator's out of scope.
 */
export async function judge(
  checks: readonly Check[],
  evaluator: Evaluator,
  scope: Scope = 'all',
): Promise<Violation[]> {
  const { events, results } = await engineFor(checks, scope).run({}, { almanac: new EvaluatorAlmanac(evaluator) });
  const outcomes = new Map(results.map((result) => [result.name, outcomeIn(result)]));
  const judged = new Map(events.map(({ type }) => [type, outcomes.get(type) ?? 'failed']));
  const violations: Violation[] = [];
  const differences: string[] = [];
  checks.forEach((check, index) => {
    const searched = evaluator.outcomes[index];
    const expected = searched === 'failed' || searched === 'unknown' ? searched : undefined;
    const outcome = isInScope(check, scope) ? judged.get(check.id) : expected;
    if (outcome !== expected)
      differences.push(`${check.id}: ${searched} in the search, ${outcome ?? 'satisfied'} in the engine.`);
    if (outcome) violations.push({ check, outcome });
  });
  if (differences.length > 0) throw new DisagreementError(differences);
  return violations;
}
