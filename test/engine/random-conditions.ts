import fc from 'fast-check';

export const FACTS = [
  { name: 'a', type: 'number' },
  { name: 'b', type: 'number' },
  { name: 'word', type: 'choice' },
  { name: 'flag', type: 'boolean' },
];

const number = fc.integer({ min: -2, max: 2 });
const word = fc.constantFrom('x', 'y', 'z');
const equality = fc.constantFrom('equal', 'notEqual');
const order = fc.constantFrom('lessThan', 'lessThanInclusive', 'greaterThan', 'greaterThanInclusive');
export const record = (fields, requiredKeys?) => fc.record(fields, { noNullPrototype: true, requiredKeys });

const builtInComparison = fc.oneof(
  record({
    fact: fc.constantFrom('a', 'b'),
    operator: fc.oneof(equality, order),
    value: fc.oneof(number, fc.constant({ fact: 'b' })),
  }),
  record({ fact: fc.constant('word'), operator: equality, value: word }),
  record({
    fact: fc.constant('word'),
    operator: fc.constantFrom('in', 'notIn'),
    value: fc.array(word, { minLength: 1, maxLength: 2 }),
  }),
  record({ fact: fc.constant('flag'), operator: equality, value: fc.boolean() }),
);
const known = record({
  fact: fc.constantFrom('a', 'word', 'flag'),
  operator: fc.constant('known'),
  value: fc.boolean(),
});

function conditionsFrom(leaf) {
  const nest = (child) => {
    const children = fc.array(child, { minLength: 1, maxLength: 3 });
    return fc.oneof(leaf, record({ all: children }), record({ any: children }), record({ not: child }));
  };
  return nest(nest(nest(leaf)));
}

export const builtInConditions = conditionsFrom(builtInComparison);
export const conditions = conditionsFrom(fc.oneof(builtInComparison, known));

export const completeFacts = record({ a: number, b: number, word, flag: fc.boolean() });
export const partialFacts = record({ a: number, b: number, word, flag: fc.boolean() }, []);
