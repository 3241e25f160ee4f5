import type { OperatorName } from './operators.js';

/** In the statement of a rule: "the wrap angle is at least 120°". */
export const OPERATOR_WORDS: Readonly<Record<OperatorName, string>> = {
  equal: 'is',
  notEqual: 'is not',
  lessThan: 'is under',
  lessThanInclusive: 'is at most',
  greaterThan: 'is over',
  greaterThanInclusive: 'is at least',
  in: 'is one of',
  notIn: 'is none of',
  known: 'is known',
};

type Relation = 'not' | 'below' | 'notBelow' | 'atMost' | 'above' | 'notAbove' | 'atLeast';

/** How a value stands to its limit where a comparison holds, and where it fails. Absent where the value says it all. */
export const RELATIONS: Readonly<Record<OperatorName, { readonly holds?: Relation; readonly fails?: Relation }>> = {
  equal: { fails: 'not' },
  notEqual: { holds: 'not' },
  lessThan: { holds: 'below', fails: 'notBelow' },
  lessThanInclusive: { holds: 'atMost', fails: 'above' },
  greaterThan: { holds: 'above', fails: 'notAbove' },
  greaterThanInclusive: { holds: 'atLeast', fails: 'below' },
  in: { fails: 'not' },
  notIn: { holds: 'not' },
  known: {},
};
