/** Keys a table's cells by column, so that a row keeps its identity when a column is added or moved. */
import { fingerprint, isList, isRecord, type Step } from './json.js';

type JsonObject = Record<string, unknown>;

export interface NamedTable {
  /** The member that lists the columns. */
  readonly heading: 'columns' | 'speedsRpm';
  readonly columns: readonly unknown[];
  readonly named: JsonObject;
  /** The inverse of `named`. */
  restore(named: JsonObject): JsonObject;
}

const isDistinctList = (list: unknown, type: string): list is unknown[] =>
  isList(list) && list.every((item) => typeof item === type) && new Set(list).size === list.length;

function decisionTable(table: JsonObject): NamedTable | undefined {
  const { columns, rows } = table;
  if (!isDistinctList(columns, 'string') || !isList(rows)) return undefined;
  const width = columns.length;
  if (!rows.every((row): row is unknown[] => isList(row) && [1, 2].includes(row.length - width))) return undefined;
  const nameCells = (row: unknown[]): JsonObject => ({
    where: Object.fromEntries(
      columns.map((column, index) => [String(column), row[index]] as const).filter(([, cell]) => cell !== ''),
    ),
    result: row[width],
    ...(row.length > width + 1 && { source: row[width + 1] }),
  });
  return {
    heading: 'columns',
    columns,
    named: { ...table, rows: rows.map(nameCells) },
    restore: (named) => ({
      ...named,
      rows: (named.rows as JsonObject[]).map((row) => {
        const cells = new Map(Object.entries(row.where as JsonObject));
        const conditions = (named.columns as string[]).map((column) => (cells.has(column) ? cells.get(column) : ''));
        return [...conditions, row.result, ...('source' in row ? [row.source] : [])];
      }),
    }),
  };
}

function ratingTable(table: JsonObject): NamedTable | undefined {
  const { speedsRpm, rows } = table;
  if (!isDistinctList(speedsRpm, 'number') || !isList(rows)) return undefined;
  const fits = (row: unknown): row is JsonObject & { kw: unknown[] } =>
    isRecord(row) && isList(row.kw) && row.kw.length <= speedsRpm.length;
  if (!rows.every(fits)) return undefined;
  const bySpeed = (kw: unknown[]): JsonObject =>
    Object.fromEntries(kw.map((cell, index) => [String(speedsRpm[index]), cell]));
  return {
    heading: 'speedsRpm',
    columns: speedsRpm,
    named: { ...table, rows: rows.map((row) => ({ ...row, kw: bySpeed(row.kw) })) },
    restore: (named) => ({
      ...named,
      rows: (named.rows as JsonObject[]).map((row) => {
        const cells = (named.speedsRpm as number[]).map((speed) => (row.kw as JsonObject)[speed]);
        const length = cells.findLastIndex((cell) => cell !== undefined) + 1;
        return { ...row, kw: cells.slice(0, length).map((cell) => cell ?? null) };
      }),
    }),
  };
}

export function namedTableOf(value: unknown): NamedTable | undefined {
  return isRecord(value) ? (decisionTable(value) ?? ratingTable(value)) : undefined;
}

/** The path in the file of a member of a named row. `owner` is the name of the object that has the member. */
export function stepsInTable({ heading, columns }: NamedTable, owner: string, member: string): Step[] {
  const position = columns.findIndex((column) => String(column) === member);
  if (owner === 'where' || owner === 'kw') return position < 0 ? [] : [position];
  if (heading !== 'columns' || owner !== 'row') return [member];
  return member === 'where' ? [] : [columns.length + (member === 'result' ? 0 : 1)];
}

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
      return Object.fromEntries(Object.entries(value).map(([nameCells, member]) => [nameCells, normalize(member)]));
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
export function rowInWords(row: JsonObject): string {
  if (!isRecord(row.where)) return `where ${conditionInWords(row.when)}`;
  const cells = Object.entries(row.where).map(([column, cell]) =>
    typeof cell === 'string' && COMPARISON.test(cell) ? `${column} ${cell}` : `${column} is ${valueInWords(cell)}`,
  );
  return cells.length === 0 ? 'in any other case' : `where ${cells.join(' and ')}`;
}
