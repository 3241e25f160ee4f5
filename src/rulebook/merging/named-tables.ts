/** Keys a table's cells by column, so that a row keeps its identity when a column is added or moved. */
import { asText, isList, isRecord, type Step } from './json.js';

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
      columns.map((column, index) => [asText(column), row[index]] as const).filter(([, cell]) => cell !== ''),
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
    Object.fromEntries(kw.map((cell, index) => [asText(speedsRpm[index]), cell]));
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
  const position = columns.findIndex((column) => asText(column) === member);
  if (owner === 'where' || owner === 'kw') return position < 0 ? [] : [position];
  if (heading !== 'columns' || owner !== 'row') return [member];
  return member === 'where' ? [] : [columns.length + (member === 'result' ? 0 : 1)];
}
