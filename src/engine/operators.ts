export type Literal = number | string | boolean;

/** A fact's value. Undefined is missing; NaN and the infinities never get this far. */
export type Value = Literal | undefined;

export const FAILS = 0;
export const HOLDS = 1;
export const UNKNOWN = 2;
export type Truth = typeof FAILS | typeof HOLDS | typeof UNKNOWN;

export type Operator = (actual: Value, limit: Value | readonly Literal[]) => Truth;

/** Absorbs binary rounding, by which 3 × 12.7 is less than 38.1. */
const RELATIVE_TOLERANCE = 1e-9;

const truth = (holds: boolean): Truth => (holds ? HOLDS : FAILS);
const negate = (result: Truth): Truth => (result === UNKNOWN ? UNKNOWN : truth(result === FAILS));

function below(a: unknown, b: unknown): Truth {
  if (typeof a !== 'number' || typeof b !== 'number') return UNKNOWN;
  return truth(a < b && b - a > RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b)));
}

function same(a: Value, b: unknown): Truth {
  if (a === undefined || typeof a !== typeof b) return UNKNOWN;
  return truth(a === b || (below(a, b) === FAILS && below(b, a) === FAILS));
}

function among(a: Value, list: unknown): Truth {
  if (a === undefined || !Array.isArray(list)) return UNKNOWN;
  return truth(list.some((item) => same(a, item) === HOLDS));
}

/** Unlike the engine's own, these never coerce: a missing or mistyped operand makes the result unknown. */
export const OPERATORS = {
  equal: same,
  notEqual: (a, b): Truth => negate(same(a, b)),
  lessThan: below,
  lessThanInclusive: (a, b): Truth => negate(below(b, a)),
  greaterThan: (a, b): Truth => below(b, a),
  greaterThanInclusive: (a, b): Truth => negate(below(a, b)),
  in: among,
  notIn: (a, b): Truth => negate(among(a, b)),
  known: (a, b): Truth => truth((a !== undefined) === b),
} as const satisfies Record<string, Operator>;

export type OperatorName = keyof typeof OPERATORS;
