import type { OperatorName } from './operators.js';

interface OperatorWords {
  /** In the statement of a rule: "the wrap angle is at least 120°". */
  readonly rule: string;
  /** In the report of a comparison that holds: "150°, no less than 120°". Empty where the value says it all. */
  readonly holds: string;
  /** In the report of one that fails: "110°, below 120°". */
  readonly fails: string;
}

export const OPERATOR_WORDS: Readonly<Record<OperatorName, OperatorWords>> = {
  equal: { rule: 'is', holds: '', fails: 'not' },
  notEqual: { rule: 'is not', holds: 'not', fails: '' },
  lessThan: { rule: 'is under', holds: 'below', fails: 'not below' },
  lessThanInclusive: { rule: 'is at most', holds: 'no more than', fails: 'above' },
  greaterThan: { rule: 'is over', holds: 'above', fails: 'not above' },
  greaterThanInclusive: { rule: 'is at least', holds: 'no less than', fails: 'below' },
  in: { rule: 'is one of', holds: '', fails: 'not' },
  notIn: { rule: 'is none of', holds: 'not', fails: '' },
  known: { rule: 'is known', holds: '', fails: '' },
};
