import { Engine, type EngineResult, type RuleProperties, type RuleResult, type RunOptions } from 'json-rules-engine';
import { factsOf, type Comparison } from './conditions.js';
import { compare, FAILS, HOLDS, OPERATORS, type Limit, type OperatorName, type Value } from './operators.js';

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
    const run = this.#lastRun.then(() => super.run(facts, options));
    this.#lastRun = run.catch(() => undefined);
    return run;
  }
}

/** A condition as a run returns it, with each node's result and the operands that each comparison saw. */
type EvaluatedCondition = { readonly result: boolean } & (
  | { readonly all: EvaluatedCondition[] }
  | { readonly any: EvaluatedCondition[] }
  | (Comparison & { readonly factResult: Value; readonly valueResult: Limit })
);

/** The condition under which the rule's check is satisfied. The rule itself is its negation. */
const satisfiedIn = ({ conditions }: RuleResult): EvaluatedCondition => (conditions as { not: EvaluatedCondition }).not;

function isCertainlyFalse(condition: EvaluatedCondition): boolean {
  if ('all' in condition) return condition.all.some(isCertainlyFalse);
  if ('any' in condition) return condition.any.every(isCertainlyFalse);
  return compare(condition.operator, condition.factResult, condition.valueResult) === FAILS;
}

/** For a rule that fired: whether its check failed on the facts, or could not be evaluated for want of one. */
export function outcomeIn(result: RuleResult): 'failed' | 'unknown' {
  return isCertainlyFalse(satisfiedIn(result)) ? 'failed' : 'unknown';
}

/** The facts that decided a rule's result. A check that did not apply was decided by its `when` alone. */
export function decidingFacts(result: RuleResult): string[] {
  const satisfied = satisfiedIn(result);
  return factsOf(('any' in satisfied && satisfied.any.find((child) => child.result)) || satisfied);
}
