import { Rule, type RuleProperties } from 'json-rules-engine';
import { CheckEngine, type CheckEvent } from '../engine/check-engine.js';
import { factsOf } from '../engine/conditions.js';
import { toEngineRule } from '../engine/engine-rules.js';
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

interface CompiledRule {
  readonly id: string;
  readonly rule: RuleProperties;
  /** The slots of the facts that it reads. */
  readonly slots: readonly number[];
}

const compiledRules = new WeakMap<readonly Check[], CompiledRule[]>();

function rulesFor(checks: readonly Check[], { slots }: Evaluator): CompiledRule[] {
  const rules =
    compiledRules.get(checks) ??
    checks.map((check) => ({
      id: check.id,
      rule: new Rule(toEngineRule(check)),
      slots: factsOf(check.when, check.require).map(slots.slotOf),
    }));
  compiledRules.set(checks, rules);
  return rules;
}

type Events = Map<string, CheckEvent['params']>;

/** The facts and events of the candidate that was judged last on each evaluator, that is, within one answer. */
const lastRuns = new WeakMap<Evaluator, { readonly numbers: Float64Array; readonly events: Events }>();

/** The first candidate of an answer goes through every rule, and each further one through those whose facts differ. */
async function runEngine(checks: readonly Check[], evaluator: Evaluator): Promise<Events> {
  const last = lastRuns.get(evaluator);
  const numbers = evaluator.numbers.slice();
  const rules = rulesFor(checks, evaluator).filter(
    ({ slots }) => !last || slots.some((slot) => !Object.is(numbers[slot], last.numbers[slot])),
  );
  const events: Events = new Map(last?.events);
  for (const { id } of rules) events.delete(id);
  const engine = new CheckEngine(rules.map(({ rule }) => rule));
  for (const { type, params } of await engine.eventsFor((fact) => evaluator.get(fact))) events.set(type, params);
  lastRuns.set(evaluator, { numbers, events });
  return events;
}

/**
 * Has json-rules-engine judge the one candidate that the evaluator holds, and gives its events in the order of the
 * checks. Throws unless the evaluator found exactly the same.
 */
export async function judge(checks: readonly Check[], evaluator: Evaluator): Promise<Violation[]> {
  const events = await runEngine(checks, evaluator);
  const violations: Violation[] = [];
  const differences: string[] = [];
  checks.forEach((check, index) => {
    const event = events.get(check.id);
    const searched = evaluator.outcomes[index];
    const agrees = event ? searched === event.outcome : searched === 'passed' || searched === 'not-applicable';
    if (!agrees)
      differences.push(`${check.id}: ${searched} in the search, ${event?.outcome ?? 'no event'} in the engine.`);
    if (event) violations.push({ check, outcome: event.outcome, severity: event.severity });
  });
  if (differences.length > 0) throw new DisagreementError(differences);
  return violations;
}
