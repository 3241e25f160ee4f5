import { childrenOf, limitFactOf, type Comparison, type Condition } from '../../engine/conditions.js';
import { compare, FAILS, HOLDS, UNKNOWN, type Limit, type Truth, type Value } from '../../engine/operators.js';
import { parseCell, SIGNS, typeOfResults, type Cell, type Result } from '../../engine/table-cells.js';
import type { Declarations } from '../declarations.js';
import { isNumeric } from '../facts/declaration.js';
import { axesOf } from '../validation/sample-points.js';
import type { Lookup, Table } from '../schemas/topic.js';

type Point = ReadonlyMap<string, Value>;

interface Line {
  readonly tests: readonly Comparison[];
  /** The lookup's row that it comes from. */
  readonly row: number;
}

/** The engine judges drives; this only compares two ways of writing one lookup, at thousands of points. */
function truthAt(condition: Condition, point: Point): Truth {
  if ('fact' in condition) {
    const limitFact = limitFactOf(condition);
    return compare(
      condition.operator,
      point.get(condition.fact),
      limitFact ? point.get(limitFact) : (condition.value as Limit),
    );
  }
  const truths = childrenOf(condition).map((child) => truthAt(child, point));
  const [decisive, other] = 'any' in condition ? ([HOLDS, FAILS] as const) : ([FAILS, HOLDS] as const);
  return truths.includes(decisive) ? decisive : truths.includes(UNKNOWN) ? UNKNOWN : other;
}

/** Each way in which the condition can hold. Undefined where it has a `not`. */
function alternativesOf(condition: Condition): Comparison[][] | undefined {
  if ('fact' in condition) return [[condition]];
  const children = childrenOf(condition).map(alternativesOf);
  if ('not' in condition || !children.every((child) => child !== undefined)) return undefined;
  if ('any' in condition) return children.flat();
  return children.reduce(
    (ways, child) => ways.flatMap((way) => child.map((more) => [...way, ...more])).slice(0, 201),
    [[]],
  );
}

function pointsOf({ rows }: Lookup, { facts, inputs }: Declarations): Point[] | undefined {
  // By their thresholds and not by today's catalog, which may get other sizes.
  const open = new Map(
    [...facts].map(([name, fact]) => [name, isNumeric(fact) ? { ...fact, values: undefined } : fact]),
  );
  const mayBeMissing = (name: string): boolean =>
    !inputs.some((input) => input.fact === name && input.default !== undefined);
  return axesOf(
    rows.map(({ when }) => when),
    open,
  )?.reduce<Point[]>(
    (points, { fact, values }) => {
      const all = mayBeMissing(fact.name) ? [...new Set([...values, undefined])] : values;
      return points.flatMap((point) => all.map((value) => new Map([...point, [fact.name, value]])));
    },
    [new Map()],
  );
}

/** The row that gives the fact; -1 for none, and undefined where a missing fact leaves that open. */
function rowOfLookup({ rows }: Lookup, point: Point): number | undefined {
  const truths = rows.map(({ when }) => truthAt(when, point));
  return truths.includes(HOLDS) || !truths.includes(UNKNOWN) ? truths.indexOf(HOLDS) : undefined;
}

function rowOfTable(lines: readonly Line[], point: Point): number | undefined {
  const line = lines.find(({ tests }) => truthAt({ all: tests }, point) !== FAILS);
  return line === undefined ? -1 : truthAt({ all: line.tests }, point) === HOLDS ? line.row : undefined;
}

/** Undefined where a cell cannot say it. */
function cellOf(comparison: Comparison | undefined): Cell | undefined {
  if (comparison === undefined) return '';
  const { operator, value } = comparison;
  if (operator === 'known') return value ? 'known' : 'unknown';
  if (operator === 'in') return value as Cell;
  const operand = limitFactOf(comparison) ?? value;
  const sign = Object.entries(SIGNS).find(([, name]) => name === operator)?.[0];
  if (sign === undefined || typeof operand === 'object') return undefined;
  const cell = operator === 'equal' && operand === value ? operand : `${sign} ${operand}`;
  const read = parseCell(cell);
  return read?.operator === operator && read.value === operand ? cell : undefined;
}

/** The lookup as a table that gives the same in every case, or why there is none. */
export function lookupToTable(lookup: Lookup, rules: Declarations): Table | string {
  const ways = lookup.rows.map(({ when }) => alternativesOf(when));
  if (!ways.every((one) => one !== undefined)) return 'a row has a "not"';
  let lines: Line[] = ways.flatMap((alternatives, row) => alternatives.map((tests) => ({ tests, row })));
  const points = lines.length < 200 ? pointsOf(lookup, rules) : undefined;
  if (points === undefined) return 'it has too many cases to try them all';
  const wanted = points.map((point) => rowOfLookup(lookup, point));
  const agrees = (tried: readonly Line[]): boolean =>
    points.every((point, n) => rowOfTable(tried, point) === wanted[n]);
  if (!agrees(lines)) return 'a table would differ from it where a fact is missing';

  // An edge that the rows above have dealt with need not stand again.
  for (const [index, { tests }] of lines.entries()) {
    for (const edge of tests.filter(({ operator }) => /^(less|greater)/.test(operator))) {
      const tried = lines.map((line, n) =>
        n === index ? { ...line, tests: line.tests.filter((test) => test !== edge) } : line,
      );
      if (agrees(tried)) lines = tried;
    }
  }
  if (lines.some(({ tests }) => new Set(tests.map(({ fact }) => fact)).size < tests.length)) {
    return 'a row has two conditions on one fact that the rows above it do not settle';
  }

  const { fact, label, type, rows, otherwise, source, ...rest } = lookup;
  const columns = [...new Set(lines.flatMap(({ tests }) => tests.map((test) => test.fact)))];
  const resultOf = ({ value = null, expression }: Lookup['rows'][number]): Result =>
    expression === undefined ? value : `= ${expression}`;
  const written = lines.map(({ tests, row }) => [
    ...columns.map((column) => cellOf(tests.find((test) => test.fact === column))),
    ...rows.slice(row, row + 1).flatMap((one) => [resultOf(one), ...(one.source ? [one.source] : [])]),
  ]);
  const readsOtherwise = rows.some(({ value }) => value === '' || (typeof value === 'string' && value.startsWith('=')));
  if (columns.length === 0 || readsOtherwise || written.flat().includes(undefined))
    return 'a cell could not say what a row says';
  const lastRow = otherwise !== undefined && otherwise !== '' && rest.when === undefined && wanted.includes(-1);
  return {
    fact,
    label,
    ...(typeOfResults(rows.map(resultOf)) !== type && { type }),
    ...rest,
    ...(otherwise !== undefined && !lastRow && { otherwise }),
    source,
    columns,
    rows: [...(written as Table['rows']), ...(lastRow ? [[...columns.map(() => ''), otherwise]] : [])],
  };
}
