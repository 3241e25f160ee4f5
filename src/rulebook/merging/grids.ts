/** Tables with their cells named by column, so that a row stays the same row when a column comes or moves. */
import { fingerprint, isList, isRecord, type Step } from './json.js';

type Json = Record<string, unknown>;

export interface Grid {
  /** The member that lists the columns. */
  readonly heading: 'columns' | 'speedsRpm';
  readonly columns: readonly unknown[];
  /** The table with named cells. */
  readonly named: Json;
  /** Turns a table with named cells back. */
  restore(named: Json): Json;
}

const distinct = (list: unknown, type: string): list is unknown[] =>
  isList(list) && list.every((item) => typeof item === type) && new Set(list).size === list.length;

function decisionTable(table: Json): Grid | undefined {
  const { columns, rows } = table;
  if (!distinct(columns, 'string') || !isList(rows)) return undefined;
  const width = columns.length;
  if (!rows.every((row): row is unknown[] => isList(row) && [1, 2].includes(row.length - width))) return undefined;
  const name = (row: unknown[]): Json => ({
    where: Object.fromEntries(
      columns.map((column, at) => [String(column), row[at]] as const).filter(([, cell]) => cell !== ''),
    ),
    result: row[width],
    ...(row.length > width + 1 && { source: row[width + 1] }),
  });
  return {
    heading: 'columns',
    columns,
    named: { ...table, rows: rows.map(name) },
    restore: (named) => ({
      ...named,
      rows: (named.rows as Json[]).map((row) => {
        const cells = new Map(Object.entries(row.where as Json));
        const conditions = (named.columns as string[]).map((column) => (cells.has(column) ? cells.get(column) : ''));
        return [...conditions, row.result, ...('source' in row ? [row.source] : [])];
      }),
    }),
  };
}

function ratingTable(table: Json): Grid | undefined {
  const { speedsRpm, rows } = table;
  if (!distinct(speedsRpm, 'number') || !isList(rows)) return undefined;
  const fits = (row: unknown): row is Json & { kw: unknown[] } =>
    isRecord(row) && isList(row.kw) && row.kw.length <= speedsRpm.length;
  if (!rows.every(fits)) return undefined;
  const bySpeed = (kw: unknown[]): Json => Object.fromEntries(kw.map((cell, at) => [String(speedsRpm[at]), cell]));
  return {
    heading: 'speedsRpm',
    columns: speedsRpm,
    named: { ...table, rows: rows.map((row) => ({ ...row, kw: bySpeed(row.kw) })) },
    restore: (named) => ({
      ...named,
      rows: (named.rows as Json[]).map((row) => {
        const cells = (named.speedsRpm as number[]).map((speed) => (row.kw as Json)[speed]);
        const length = cells.findLastIndex((cell) => cell !== undefined) + 1;
        return { ...row, kw: cells.slice(0, length).map((cell) => cell ?? null) };
      }),
    }),
  };
}

export function gridOf(value: unknown): Grid | undefined {
  return isRecord(value) ? (decisionTable(value) ?? ratingTable(value)) : undefined;
}

/** Where a member of a named row stands in the file. `owner` is the name of what holds the member. */
export function stepsInGrid({ heading, columns }: Grid, owner: string, member: string): Step[] {
  const position = columns.findIndex((column) => String(column) === member);
  if (owner === 'where' || owner === 'kw') return position < 0 ? [] : [position];
  if (heading !== 'columns' || owner !== 'row') return [member];
  return member === 'where' ? [] : [columns.length + (member === 'result' ? 0 : 1)];
}

/** What a row of a decision table or of a lookup is known by. */
export function conditionsOf(row: unknown): unknown {
  return isRecord(row) ? (row.where ?? row.when) : undefined;
}

const COMPARISON = /^\s*(<=|>=|<|>|!=|=)\s*(.*?)\s*$/s;

/** The same for conditions that differ only in spacing, or in the order of what they list. */
export function keyOfConditions(conditions: unknown): string {
  const tidy = (value: unknown): unknown => {
    if (isList(value)) return value.map((item) => fingerprint(tidy(item))).sort();
    if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, tidy(one)]));
    return typeof value === 'string' ? value.replace(COMPARISON, '$1 $2') : value;
  };
  return fingerprint(tidy(conditions));
}

/** The values that a cell lists; undefined where it compares or asks. */
function valuesOf(cell: unknown): unknown[] | undefined {
  const open = typeof cell === 'string' && (COMPARISON.test(cell) || cell === 'known' || cell === 'unknown');
  return cell === undefined || open ? undefined : [cell].flat();
}

/** False only where no case can match both rows, so that their order is of no account. */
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
export function rowInWords(row: Json): string {
  if (!isRecord(row.where)) return `where ${conditionInWords(row.when)}`;
  const cells = Object.entries(row.where).map(([column, cell]) =>
    typeof cell === 'string' && COMPARISON.test(cell) ? `${column} ${cell}` : `${column} is ${valueInWords(cell)}`,
  );
  return cells.length === 0 ? 'in any other case' : `where ${cells.join(' and ')}`;
}
