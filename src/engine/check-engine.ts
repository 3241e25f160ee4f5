import { Engine, type EngineResult, type RuleProperties, type RuleResult, type RunOptions } from 'json-rules-engine';
import type { Comparison } from './conditions.js';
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

/** A condition as a run returns it, with the operands that each comparison saw. */
type EvaluatedCondition =
  | { readonly all: EvaluatedCondition[] }
  | { readonly any: EvaluatedCondition[] }
  | (Comparison & { readonly factResult: Value; readonly valueResult: Limit });

function isCertainlyFalse(condition: EvaluatedCondition): boolean {
  if ('all' in condition) return condition.all.some(isCertainlyFalse);
  if ('any' in condition) return condition.any.every(isCertainlyFalse);
  return compare(condition.operator, condition.factResult, condition.valueResult) === FAILS;
}

/** For a rule that fired: whether its check failed on the facts, or could not be evaluated for want of one. */
export function outcomeIn({ conditions }: RuleResult): 'failed' | 'unknown' {
  return isCertainlyFalse((conditions as { not: EvaluatedCondition }).not) ? 'failed' : 'unknown';
}
