/** Converts a format 1 lookup to a decision table, and confirms at sample points that both give the same result. */
import { childrenOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import { compare, FAILS, HOLDS, UNKNOWN, type Limit, type Truth, type Value } from '../../engine/operators.js';
import { parseCell, SIGNS, typeOfResults, type Cell, type Result } from '../../engine/table-cells.js';
import type { Declarations } from '../topics/declarations.js';
import { isNumeric } from '../facts/fact.js';
import { axesOf } from '../validation/sample-points.js';
import type { Lookup, Table } from '../schemas/topic.js';

type Point = ReadonlyMap<string, Value>;

interface RowOfTable {
  readonly tests: readonly Comparison[];
  readonly row: number;
}

/** Evaluates a condition at a sample point. It only compares two forms of one lookup, and never judges a drive. */
function truthAt(condition: Condition, point: Point): Truth {
  if ('fact' in condition) {
    const limitFact = limitFactOf(condition);
    const limit = limitFact ? point.get(limitFact) : (condition.value as Limit);
    return compare(condition.operator, point.get(condition.fact), limit);
  }
  const truths = childrenOf(condition).map((child) => truthAt(child, point));
  const [decisive, other] = 'any' in condition ? ([HOLDS, FAILS] as const) : ([FAILS, HOLDS] as const);
  return truths.includes(decisive) ? decisive : truths.includes(UNKNOWN) ? UNKNOWN : other;
}

/** The condition in disjunctive normal form: each list is one way to satisfy it. Undefined if it has a `not`. */
function alternativesOf(condition: Condition): Comparison[][] | undefined {
  if ('fact' in condition) return [[condition]];
  const children = childrenOf(condition).map(alternativesOf);
  if ('not' in condition || !children.every((child) => child !== undefined)) return undefined;
  if ('any' in condition) return children.flat();
  return children.reduce(
    (conjunctions, child) =>
      conjunctions.flatMap((conjunction) => child.map((comparisons) => [...conjunction, ...comparisons])).slice(0, 201),
    [[]],
  );
}

function pointsOf({ rows }: Lookup, { facts, inputs }: Declarations): Point[] | undefined {
  // Numbers are sampled around their thresholds, not at today's catalog values, because the catalog may gain sizes.
  const unlistedFacts = new Map(
    [...facts].map(([name, fact]) => [name, isNumeric(fact) ? { ...fact, values: undefined } : fact]),
  );
  const conditions = rows.map(({ when }) => when);
  const axes = axesOf(conditions, unlistedFacts);
  if (axes === undefined) return undefined;
  let points: Point[] = [new Map()];
  for (const { fact, values } of axes) {
    const hasDefault = inputs.some((input) => input.fact === fact.name && input.default !== undefined);
    const all = hasDefault ? values : [...new Set([...values, undefined])];
    points = points.flatMap((point) => all.map((value) => new Map([...point, [fact.name, value]])));
  }
  return points;
}

/** The index of the matching row: -1 if none matches, and undefined if a missing fact leaves that unknown. */
function rowOfLookup({ rows }: Lookup, point: Point): number | undefined {
  const truths = rows.map(({ when }) => truthAt(when, point));
  return truths.includes(HOLDS) || !truths.includes(UNKNOWN) ? truths.indexOf(HOLDS) : undefined;
}

function rowOfTable(tableRows: readonly RowOfTable[], point: Point): number | undefined {
  const tableRow = tableRows.find(({ tests }) => truthAt({ all: tests }, point) !== FAILS);
  return tableRow === undefined ? -1 : truthAt({ all: tableRow.tests }, point) === HOLDS ? tableRow.row : undefined;
}

/** The table cell for a comparison. Undefined if no cell can express it. */
function cellOf(comparison: Comparison | undefined): Cell | undefined {
  if (comparison === undefined) return '';
  const { operator, value } = comparison;
  if (operator === 'known') return value ? 'known' : 'unknown';
  if (operator === 'in') return value as Cell;
  const operand = limitFactOf(comparison) ?? value;
  const sign = Object.entries(SIGNS).find(([, name]) => name === operator)?.[0];
  if (sign === undefined || typeof operand === 'object') return undefined;
  const cell = operator === 'equal' && operand === value ? operand : `${sign} ${operand}`;
  const parsed = parseCell(cell);
  return parsed?.operator === operator && parsed.value === operand ? cell : undefined;
}

/** Returns an equivalent table, or the reason why there is none. */
export function lookupToTable(lookup: Lookup, rules: Declarations): Table | string {
  const alternativesByRow = lookup.rows.map(({ when }) => alternativesOf(when));
  if (!alternativesByRow.every((alternatives) => alternatives !== undefined)) return 'a row has a "not"';
  let tableRows: RowOfTable[] = alternativesByRow.flatMap((ways, row) => ways.map((tests) => ({ tests, row })));
  const points = tableRows.length < 200 ? pointsOf(lookup, rules) : undefined;
  if (points === undefined) return 'it has too many cases to try them all';
  const expectedRows = points.map((point) => rowOfLookup(lookup, point));
  const agrees = (candidateRows: readonly RowOfTable[]): boolean =>
    points.every((point, n) => rowOfTable(candidateRows, point) === expectedRows[n]);
  if (!agrees(tableRows)) return 'a table would differ from it where a fact is missing';

  // The first matching row wins, so a bound that the rows above already imply can be dropped.
  for (const [index, { tests }] of tableRows.entries()) {
    for (const bound of tests.filter(({ operator }) => /^(less|greater)/.test(operator))) {
      const candidateRows = tableRows.map((tableRow, n) =>
        n === index ? { ...tableRow, tests: tableRow.tests.filter((test) => test !== bound) } : tableRow,
      );
      if (agrees(candidateRows)) tableRows = candidateRows;
    }
  }
  if (tableRows.some(({ tests }) => new Set(tests.map(({ fact }) => fact)).size < tests.length)) {
    return 'a row has two conditions on one fact that the rows above it do not settle';
  }

  const { fact, label, type, rows, otherwise, source, ...rest } = lookup;
  const columns = [...new Set(tableRows.flatMap(({ tests }) => tests.map((test) => test.fact)))];
  const resultOf = ({ value = null, expression }: Lookup['rows'][number]): Result =>
    expression === undefined ? value : `= ${expression}`;
  const rowEnds = rows.map((row) => [resultOf(row), ...(row.source ? [row.source] : [])]);
  const cells = tableRows.map(({ tests, row }) => [
    ...columns.map((column) => cellOf(tests.find((test) => test.fact === column))),
    ...(rowEnds[row] ?? []),
  ]);
  const hasAmbiguousResult = rows.some(({ value }) => value === '' || String(value).startsWith('='));
  if (columns.length === 0 || hasAmbiguousResult || cells.flat().includes(undefined))
    return 'a cell could not say what a row says';
  const needsCatchAllRow =
    otherwise !== undefined && otherwise !== '' && rest.when === undefined && expectedRows.includes(-1);
  return {
    fact,
    label,
    ...(typeOfResults(rows.map(resultOf)) !== type && { type }),
    ...rest,
    ...(otherwise !== undefined && !needsCatchAllRow && { otherwise }),
    source,
    columns,
    rows: [...(cells as Table['rows']), ...(needsCatchAllRow ? [[...columns.map(() => ''), otherwise]] : [])],
  };
}
