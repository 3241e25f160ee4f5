/** Conditions in the form that the direct evaluator runs, with three-valued (Kleene) logic. */
import { compareNumbers, FAILS, HOLDS, OPERATORS, UNKNOWN, type Truth } from './operators.js';

/** A comparison whose operands are slots. Rules that make the same comparison share one. */
export interface CompiledComparison {
  readonly kind: 'comparison';
  /** Its position among all comparisons of the program. */
  readonly index: number;
  readonly operator: number;
  readonly actual: number;
  readonly limit: number;
  /** For `in` and `notIn`, the length of the list, whose values fill the slots from `limit` on. Otherwise 1. */
  readonly count: number;
}

export type CompiledCondition =
  | CompiledComparison
  | { readonly kind: 'all' | 'any'; readonly children: readonly CompiledCondition[] }
  | { readonly kind: 'not'; readonly child: CompiledCondition };

export const ALWAYS: CompiledCondition = { kind: 'all', children: [] };

export function comparisonsIn(condition: CompiledCondition): CompiledComparison[] {
  if (condition.kind === 'comparison') return [condition];
  return condition.kind === 'not' ? comparisonsIn(condition.child) : condition.children.flatMap(comparisonsIn);
}

export function evaluateComparison(
  { operator, actual, limit, count }: CompiledComparison,
  numbers: Float64Array,
  value = numbers[actual] as number,
): Truth {
  // In a list, the entry that equals the value decides. Where none does, the last entry is as good as any.
  let slot = limit;
  const last = limit + count - 1;
  while (slot < last && compareNumbers(OPERATORS.equal, value, numbers[slot] as number) !== HOLDS) slot += 1;
  return compareNumbers(operator, value, numbers[slot] as number);
}

/**
 * One failing child decides `all`, and one holding child decides `any`. Otherwise the greatest result above `HOLDS`
 * wins, which is `UNKNOWN`, or a further value that the caller's comparisons use.
 */
export function evaluateCondition<Result extends number>(
  condition: CompiledCondition,
  source: { resultOf(comparison: CompiledComparison): Result },
): Result | Truth {
  if (condition.kind === 'comparison') return source.resultOf(condition);
  if (condition.kind === 'not') {
    const result = evaluateCondition(condition.child, source);
    return result === HOLDS ? FAILS : result === FAILS ? HOLDS : result;
  }
  const decisive = condition.kind === 'all' ? FAILS : HOLDS;
  let result: Result | Truth = decisive === FAILS ? HOLDS : FAILS;
  for (const child of condition.children) {
    const childResult = evaluateCondition(child, source);
    if (childResult === decisive) return decisive;
    if (childResult >= UNKNOWN && childResult > result) result = childResult;
  }
  return result;
}
