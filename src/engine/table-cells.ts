/** The cells of a decision table, as they are written in a rulebook. */

type Scalar = number | string | boolean;

export type Cell = Scalar | readonly Scalar[];
export type Result = Scalar | null;

/** The cells of a row, its result, and the source where that is not the table's. */
export type TableRow<Citation = unknown> = readonly (Cell | Result | Citation)[];

export const SIGNS = {
  '<=': 'lessThanInclusive',
  '>=': 'greaterThanInclusive',
  '!=': 'notEqual',
  '<': 'lessThan',
  '>': 'greaterThan',
  '=': 'equal',
} as const;

type Sign = keyof typeof SIGNS;

export type CellTest =
  | { readonly operator: 'in'; readonly value: readonly Scalar[] }
  | { readonly operator: 'known'; readonly value: boolean }
  /** Text may name a fact; whoever knows the facts decides that. `signed` is false for a bare value. */
  | { readonly operator: (typeof SIGNS)[Sign]; readonly value: Scalar; readonly signed: boolean };

const TYPED_SIGNS: Readonly<Record<string, Sign>> = { '≤': '<=', '≥': '>=', '≠': '!=' };
const COMPARISON = /^(<=|>=|!=|[<>=≤≥≠])\s*(.*)$/s;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** What a cell asks of its column's fact. Undefined for a blank, which takes any value. */
export function parseCell(cell: Cell): CellTest | undefined {
  if (typeof cell === 'object') return { operator: 'in', value: cell };
  if (typeof cell !== 'string') return { operator: 'equal', value: cell, signed: false };
  const text = cell.trim();
  if (text === '') return undefined;
  if (text === 'known' || text === 'unknown') return { operator: 'known', value: text === 'known' };
  const [, sign, operand = ''] = COMPARISON.exec(text) ?? [];
  if (sign === undefined) return { operator: 'equal', value: text, signed: false };
  const value = operand.replace(/^\u2212/, '-');
  const operator = SIGNS[TYPED_SIGNS[sign] ?? (sign as Sign)];
  return { operator, value: NUMBER.test(value) ? Number(value) : operand, signed: true };
}

/** The arithmetic in a result such as "= 1 / 3". Undefined for a plain value. */
export function expressionIn(result: Result): string | undefined {
  return typeof result === 'string' && result.startsWith('=') ? result.slice(1).trim() : undefined;
}

export function splitRow<Citation>(
  row: TableRow<Citation>,
  columns: number,
): { cells: Cell[]; result: Result; source: Citation | undefined } {
  return {
    cells: row.slice(0, columns) as Cell[],
    result: row[columns] as Result,
    source: row[columns + 1] as Citation | undefined,
  };
}

/** The type of a table that does not state one, by its first result. */
export function typeOfResults(results: readonly Result[]): 'number' | 'boolean' | 'choice' {
  const first = results.find((result) => result !== null) ?? 0;
  if (typeof first === 'boolean') return 'boolean';
  return typeof first === 'number' || expressionIn(first) !== undefined ? 'number' : 'choice';
}
