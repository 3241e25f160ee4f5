export type Literal = number | string | boolean;

/** A fact's value. Undefined is missing; NaN and the infinities never get this far. */
export type Value = Literal | undefined;

export type Facts = Readonly<Record<string, Value>>;

export const FAILS = 0;
export const HOLDS = 1;
export const UNKNOWN = 2;
export type Truth = typeof FAILS | typeof HOLDS | typeof UNKNOWN;

/** How an actual value can lie to a limit. */
export const [BELOW, EQUAL, ABOVE] = [1, 2, 4];
/** Asks whether there is a value at all. */
const PRESENCE = 8;

/** Each operator as the set of positions in which it holds. */
export const OPERATORS = {
  equal: EQUAL,
  notEqual: BELOW | ABOVE,
  lessThan: BELOW,
  lessThanInclusive: BELOW | EQUAL,
  greaterThan: ABOVE,
  greaterThanInclusive: EQUAL | ABOVE,
  in: EQUAL,
  notIn: BELOW | ABOVE,
  known: PRESENCE,
} as const;

export type OperatorName = keyof typeof OPERATORS;

export type Limit = Value | readonly Literal[];

/** Absorbs binary rounding, by which 3 × 12.7 is less than 38.1. */
export const RELATIVE_TOLERANCE = 1e-9;

/** The comparison behind every operator. NaN stands for a missing operand, which makes the result unknown. */
export function compareNumbers(operator: number, actual: number, limit: number): Truth {
  if (operator === PRESENCE) return Number.isNaN(actual) === (limit === 0) ? HOLDS : FAILS;
  const excess = actual - limit;
  const slack = RELATIVE_TOLERANCE * Math.abs(limit);
  if (Number.isNaN(excess)) return UNKNOWN;
  return operator & (excess > slack ? ABOVE : excess < -slack ? BELOW : EQUAL) ? HOLDS : FAILS;
}

/** A value as a number: text by its place in `texts`, which grows as needed, and what is missing as NaN. */
export function encode(value: Value, texts: string[]): number {
  if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
  if (typeof value !== 'string') return value === undefined ? NaN : Number(value);
  const place = texts.indexOf(value);
  return place < 0 ? texts.push(value) - 1 : place;
}

/** Unlike the engine's own operators, this never coerces: a missing or mistyped operand makes the result unknown. */
export function compare(operator: OperatorName, actual: Value, limit: Limit): Truth {
  const texts: string[] = [];
  const alike = (one: Value): number =>
    operator === 'known' || typeof one === typeof actual ? encode(one, texts) : NaN;
  const number = encode(actual, texts);
  const limits = typeof limit === 'object' ? limit.map(alike) : [alike(limit)];
  const deciding = limits.find((one) => compareNumbers(EQUAL, number, one) === HOLDS) ?? limits.at(-1) ?? NaN;
  return compareNumbers(OPERATORS[operator], number, deciding);
}
