/** Pitchline's operators allow this much for binary rounding. Here it goes into the limit, where it costs least. */
const TOLERANCE = 1e-9;

/** Each with its sign, and the way in which the tolerance moves its limit. */
const ORDERINGS = {
  lessThan: ['<', -1],
  lessThanInclusive: ['<=', 1],
  greaterThan: ['>', 1],
  greaterThanInclusive: ['>=', -1],
};
const MATCHES = { equal: '==', notEqual: '!=', in: 'in', notIn: 'not in' };

function comparison({ fact, operator, value }, path) {
  const limit = value.fact === undefined ? JSON.stringify(value) : path(value.fact);
  if (operator in MATCHES) return `${path(fact)} ${MATCHES[operator]} ${limit}`;
  const [sign, way] = ORDERINGS[operator];
  // No fact that serves as a limit is negative, so a factor will do.
  const moved = value.fact ? `${limit} * ${1 + way * TOLERANCE}` : value + way * TOLERANCE * Math.abs(value);
  return `${path(fact)} ${sign} ${moved}`;
}

/**
 * A condition in ZEN's expression language. `path` says where a fact is found, and `ifMissing` is what a comparison
 * gives without it. ZEN throws on ordering a null, so the facts in `optional`, and only those, are guarded.
 */
export function zenExpression(condition, context, ifMissing = true) {
  const { path, optional } = context;
  const join = (children, word) => `(${children.map((one) => zenExpression(one, context, ifMissing)).join(word)})`;
  if (condition.all) return join(condition.all, ' and ');
  if (condition.any) return join(condition.any, ' or ');
  if (condition.not) return `(not ${zenExpression(condition.not, context, !ifMissing)})`;
  const { fact, operator, value } = condition;
  if (operator === 'known') return `(${path(fact)} ${value ? '!=' : '=='} null)`;
  const guards = [fact, value.fact]
    .filter((name) => optional.has(name))
    .map((name) => `${path(name)} ${ifMissing ? '== null or' : '!= null and'} `);
  return `(${guards.join('')}${comparison(condition, path)})`;
}
