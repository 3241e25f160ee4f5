import { Almanac, Engine, type EngineResult, type RuleProperties, type RunOptions } from 'json-rules-engine';
import type { EngineCheck } from './engine-rules.js';
import { compare, FAILS, HOLDS, OPERATORS, type Limit, type OperatorName, type Value } from './operators.js';

/** The event of a check that was not satisfied. */
export interface CheckEvent {
  /** The id of the check. */
  readonly type: string;
  readonly params: {
    /** `unknown` where a missing fact kept the check from being evaluated. */
    outcome: 'failed' | 'unknown';
    /** The check's own severity, or `reject` where the outcome is unknown. */
    severity: EngineCheck['severity'];
    readonly message: string;
  };
}

/** A condition as the engine returns it, with the operands that each comparison saw. */
type EvaluatedCondition =
  | { readonly all: EvaluatedCondition[] }
  | { readonly any: EvaluatedCondition[] }
  | { readonly operator: OperatorName; readonly factResult: Value; readonly valueResult: Limit };

/** True where a condition was false on its facts, and not merely for want of one. */
function isCertainlyFalse(condition: EvaluatedCondition): boolean {
  if ('all' in condition) return condition.all.some(isCertainlyFalse);
  if ('any' in condition) return condition.any.every(isCertainlyFalse);
  return compare(condition.operator, condition.factResult, condition.valueResult) === FAILS;
}

function addOutcomes(result: EngineResult): EngineResult {
  for (const { conditions, event } of result.results) {
    const { params } = event as CheckEvent;
    params.outcome = isCertainlyFalse((conditions as { not: EvaluatedCondition }).not) ? 'failed' : 'unknown';
    if (params.outcome === 'unknown') params.severity = 'reject';
  }
  return result;
}

/** Lets a run look facts up as it needs them. The engine's own almanac hashes every fact that it is given. */
class LookupAlmanac extends Almanac {
  constructor(private readonly lookUp: (fact: string) => Value) {
    super();
  }

  override factValue<T>(fact: string): Promise<T> {
    return Promise.resolve(this.lookUp(fact) as T);
  }
}

/** A json-rules-engine `Engine` for the rules that `toEngineRule` makes, with operators that never coerce. */
export class CheckEngine extends Engine {
  #lastRun: Promise<unknown> = Promise.resolve();

  constructor(rules: RuleProperties[]) {
    super(rules, { allowUndefinedFacts: true });
    for (const name of Object.keys(OPERATORS) as OperatorName[]) {
      this.addOperator(name, (actual: Value, limit: Limit) => compare(name, actual, limit) === HOLDS);
    }
    // The engine also emits each event under its type, and an emitter throws on an "error" that has no listener.
    this.on('error', () => undefined);
  }

  /** Runs wait for each other, because an `Engine` skips rules when its runs overlap. */
  override run(facts?: Record<string, unknown>, options?: RunOptions): Promise<EngineResult> {
    const run = this.#lastRun.then(() => super.run(facts, options)).then(addOutcomes);
    this.#lastRun = run.catch(() => undefined);
    return run;
  }

  async eventsFor(lookUp: (fact: string) => Value): Promise<CheckEvent[]> {
    const { events } = await this.run({}, { almanac: new LookupAlmanac(lookUp) });
    return events as CheckEvent[];
  }
}
