import { CheckEngine } from '../engine/check-engine.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Check } from '../rulebook/schemas/topic.js';

/** A check that failed, or that could not be evaluated. */
export interface Violation {
  readonly check: Check;
  readonly outcome: 'failed' | 'unknown';
  readonly severity: Check['severity'];
}

/** The search and json-rules-engine came to different results. That is a fault of the program, not of the request. */
export class DisagreementError extends Error {
  override readonly name = 'DisagreementError';

  constructor(details: readonly string[]) {
    super(`The search and json-rules-engine disagree, so no answer is given. ${details.join(' ')}`);
  }
}

const engines = new WeakMap<readonly Check[], CheckEngine>();

function engineFor(checks: readonly Check[]): CheckEngine {
  const engine = engines.get(checks) ?? new CheckEngine(checks);
  engines.set(checks, engine);
  return engine;
}

/**
 * Has json-rules-engine judge the one candidate that the evaluator holds, and gives its events in the order of the
 * checks. Throws unless the evaluator found exactly the same.
 */
export async function judge(checks: readonly Check[], evaluator: Evaluator): Promise<Violation[]> {
  const events = await engineFor(checks).eventsFor((fact) => evaluator.get(fact));
  const violations: Violation[] = [];
  const differences: string[] = [];
  checks.forEach((check, index) => {
    const event = events.find(({ type }) => type === check.id)?.params;
    const searched = evaluator.outcomes[index];
    const agrees = event ? searched === event.outcome : searched === 'passed' || searched === 'not-applicable';
    if (!agrees)
      differences.push(`${check.id}: ${searched} in the search, ${event?.outcome ?? 'no event'} in the engine.`);
    if (event) violations.push({ check, outcome: event.outcome, severity: event.severity });
  });
  if (differences.length > 0) throw new DisagreementError(differences);
  return violations;
}
