import { fingerprint, isList, isRecord } from './json.js';

/** The conditions of a table row or lookup row, which are its identity. */
export function conditionsOf(row: unknown): unknown {
  return isRecord(row) ? (row.where ?? row.when) : undefined;
}

const COMPARISON = /^\s*(<=|>=|<|>|!=|=)\s*(.*?)\s*$/s;

/** A key that is equal for conditions that differ only in spacing, or in the order of listed values. */
export function keyOfConditions(conditions: unknown): string {
  const normalize = (value: unknown): unknown => {
    if (isList(value)) return value.map((item) => fingerprint(normalize(item))).sort();
    if (isRecord(value))
      return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, normalize(member)]));
    return typeof value === 'string' ? value.replace(COMPARISON, '$1 $2') : value;
  };
  return fingerprint(normalize(conditions));
}

/** The values that a cell lists. Undefined if it is empty, a comparison, "known" or "unknown". */
function valuesOf(cell: unknown): unknown[] | undefined {
  const isTest = typeof cell === 'string' && (COMPARISON.test(cell) || cell === 'known' || cell === 'unknown');
  return cell === undefined || isTest ? undefined : [cell].flat();
}

/** False only if no case can match both rows, so that their order does not matter. */
export function mayOverlap(a: unknown, b: unknown): boolean {
  if (!isRecord(a) || !isRecord(b) || !isRecord(a.where) || !isRecord(b.where)) return true;
  const others = new Map(Object.entries(b.where));
  return Object.entries(a.where).every(([column, cell]) => {
    const [these, those] = [valuesOf(cell), valuesOf(others.get(column))];
    return !these || !those || these.some((value) => those.includes(value));
  });
}

const SIGNS = new Map([
  ['equal', 'is'],
  ['in', 'is'],
  ['notEqual', 'is not'],
  ['notIn', 'is not'],
  ['lessThan', '<'],
  ['lessThanInclusive', '<='],
  ['greaterThan', '>'],
  ['greaterThanInclusive', '>='],
]);

function valueInWords(value: unknown): string {
  if (isList(value)) return value.map(valueInWords).join(' or ');
  if (isRecord(value)) return valueInWords(value.fact);
  return typeof value === 'string' ? value : fingerprint(value);
}

export function conditionInWords(condition: unknown): string {
  if (!isRecord(condition)) return fingerprint(condition);
  const { all, any, not, fact, operator, value } = condition;
  if (isList(all)) return all.map(conditionInWords).join(' and ');
  if (isList(any)) return `(${any.map(conditionInWords).join(' or ')})`;
  if (not !== undefined) return `not (${conditionInWords(not)})`;
  if (operator === 'known') return `${valueInWords(fact)} is ${value ? 'known' : 'unknown'}`;
  const sign = valueInWords(operator);
  return `${valueInWords(fact)} ${SIGNS.get(sign) ?? sign} ${valueInWords(value)}`;
}

/** Such as "where load is heavy and primeMover is engine". */
export function rowInWords(row: Record<string, unknown>): string {
  if (!isRecord(row.where)) return `where ${conditionInWords(row.when)}`;
  const cells = Object.entries(row.where).map(([column, cell]) =>
    typeof cell === 'string' && COMPARISON.test(cell) ? `${column} ${cell}` : `${column} is ${valueInWords(cell)}`,
  );
  return cells.length === 0 ? 'in any other case' : `where ${cells.join(' and ')}`;
}
