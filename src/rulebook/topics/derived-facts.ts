import { phrase, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Comparison } from '../../engine/conditions.js';
import type { Derivation, DerivationRow } from '../../engine/derivation.js';
import { expressionIn, parseCell, splitRow, typeOfResults, type Cell } from '../../engine/table-cells.js';
import { isNumeric, type KnownFacts } from '../facts/fact.js';
import { within, type Place, type Placed } from '../problem.js';
import type { Citation, Source } from '../schemas/common.js';
import type { Formula, Limit, Lookup, Table } from '../schemas/topic.js';
import type { SourceRegistry } from '../sources/source-registry.js';

/** A table, lookup, formula or limit, as the rows that the engine evaluates. A table's `origin` is `lookup`. */
export interface DerivedFact extends Derivation, Pick<Lookup, 'label' | 'type' | 'unit' | 'whenMissing'> {
  readonly origin: 'lookup' | 'formula' | 'limit';
  readonly internal?: boolean;
  /** Present only for a table. */
  readonly columns?: readonly string[];
  readonly rows: readonly (DerivationRow & { readonly source?: Source })[];
  readonly source: Source;
}

export function placeOfRow({ at, origin }: Placed<DerivedFact>, row: number): Place {
  return origin === 'lookup' ? within(at, 'rows', row) : at;
}

export function placeOfResult(derived: Placed<DerivedFact>, row: number): Place {
  const member = derived.rows[row]?.expression === undefined ? 'value' : 'expression';
  return within(placeOfRow(derived, row), derived.columns?.length ?? member);
}

const withoutSpaces = (expression: string): string => expression.replace(/\s/g, '');

export function fromLimit(written: Placed<Limit>, sources: SourceRegistry): Placed<DerivedFact> {
  const { value, source: citation, ...limit } = written;
  const { at, fact, label, unit } = limit;
  const source = sources.cite(citation, {
    at: within(at, 'value'),
    label: () => say('figure.limit', { label: phrase(label) }),
    values: [fact, value, unit],
  });
  return { ...limit, origin: 'limit', type: 'number', internal: true, rows: [{ value }], source };
}

export function fromFormula(written: Placed<Formula>, sources: SourceRegistry): Placed<DerivedFact> {
  const { expression, source: citation, ...formula } = written;
  const { at, fact, label, when, otherwise } = formula;
  const values = [fact, withoutSpaces(expression), when, otherwise];
  const source = sources.cite(citation, { at, label: () => say('figure.formula', { label: phrase(label) }), values });
  return { ...formula, origin: 'formula', type: 'number', rows: [{ expression }], source };
}

type WrittenRow = DerivationRow & { readonly source?: Citation };

type WrittenLookup = Omit<DerivedFact, 'rows' | 'source' | 'origin'> & {
  source: Citation;
  rows: readonly WrittenRow[];
};

/** Resolves the source of each row. */
export function fromLookup(written: Placed<WrittenLookup>, sources: SourceRegistry): Placed<DerivedFact> {
  const { source, rows, ...lookup } = written;
  const label = (): Message => say('figure.row', { label: phrase(lookup.label) });
  const cited = rows.map((row, index) => {
    const values = [lookup.fact, row.when, row.value, row.expression && withoutSpaces(row.expression)];
    const figure = { at: within(lookup.at, 'rows', index), label, values };
    return { ...row, source: sources.cite(row.source ?? source, figure) };
  });
  return { ...lookup, origin: 'lookup', rows: cited, source: sources.lookUp(source) };
}

/** A table's results without its conditions. They are enough to declare the table's fact. */
export function tableResultsOf({ rows, columns, type }: Table): { type: Lookup['type']; rows: WrittenRow[] } {
  const split = rows.map((row) => splitRow(row, columns.length));
  return {
    type: type ?? typeOfResults(split.map(({ result }) => result)),
    rows: split.map(({ result, source }) => {
      const expression = type === 'text' ? undefined : expressionIn(result);
      return { ...(expression === undefined ? { value: result } : { expression }), source };
    }),
  };
}

/** The comparison that a table cell makes, or none for an empty cell. */
function comparisonIn(cell: Cell, fact: string, facts: KnownFacts): Comparison[] {
  const test = parseCell(cell);
  if (test === undefined) return [];
  const { operator, value } = test;
  const column = facts.get(fact);
  if (typeof value !== 'string' || column === undefined) return [{ fact, operator, value }];
  if (isNumeric(column)) return [{ fact, operator, value: /^[a-z]\w*$/i.test(value) ? { fact: value } : value }];
  if (column.type === 'boolean' && /^(true|false)$/.test(value)) return [{ fact, operator, value: value === 'true' }];
  const namesFact = 'signed' in test && test.signed && facts.has(value) && !column.values?.includes(value);
  return [{ fact, operator, value: namesFact ? { fact: value } : value }];
}

export function fromTable(table: Placed<Table>, facts: KnownFacts, sources: SourceRegistry): Placed<DerivedFact> {
  const { type, rows } = tableResultsOf(table);
  const conditions = table.rows.map((row) => {
    const { cells } = splitRow(row, table.columns.length);
    const all = table.columns.flatMap((fact, column) => comparisonIn(cells[column] ?? '', fact, facts));
    return all.length === 0 ? undefined : { all };
  });
  const compiled = rows.map((row, index) => ({ ...row, when: conditions[index] }));
  return fromLookup({ ...table, type, firstMatch: true, rows: compiled }, sources);
}
