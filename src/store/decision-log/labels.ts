/**
 * Who made a decision, and which quote it orders. These are indexed as rows of `rejections`, under names that no rule can
 * have. So the hash chain covers them, copies and archives carry them, and a store of any release needs no new table.
 */
import { sql, type RawBuilder } from 'kysely';
import { isCorruption } from '../errors.js';
import type { DecisionFilter, DecisionLabels } from '../store.js';
import { decodeText, packList, splitList } from './stored-text.js';
import type { Database, DecisionRow, Tables } from './tables.js';

type LabelRow = Omit<Tables['rejections'], 'seq'>;

const NAMES = ['caller', 'orderedFrom'] as const;
const PREFIX = '@';

export const isLabel = (rule: string): boolean => rule.startsWith(PREFIX);

/** In the form of a record's `rejections`. */
export function packLabels(labels: DecisionLabels): Record<string, string[]> {
  return Object.fromEntries(
    NAMES.flatMap((name) => (labels[name] === undefined ? [] : [[PREFIX + name, [labels[name]]]])),
  );
}

export function labelsIn(rows: readonly LabelRow[]): DecisionLabels {
  const labels = rows.filter(({ rule }) => isLabel(rule));
  return Object.fromEntries(
    labels.map(({ rule, products }) => [rule.slice(1), decodeText(splitList(products)[0] ?? '')]),
  );
}

/** By position. A decision that has none, or whose labels are on a corrupt page, is left out. */
export async function readLabels(
  { queries }: Database,
  rows: readonly DecisionRow[],
): Promise<Map<number, DecisionLabels>> {
  const positions = rows.filter(({ rules }) => splitList(rules).some(isLabel)).map(({ seq }) => seq);
  if (positions.length === 0) return new Map();
  const found = await queries
    .selectFrom('rejections')
    .selectAll()
    .where(
      'rule',
      'in',
      NAMES.map((name) => PREFIX + name),
    )
    .where('seq', 'in', positions)
    .execute()
    .catch((error: Error) => (isCorruption(error) ? [] : Promise.reject(error)));
  return new Map(positions.map((seq) => [seq, labelsIn(found.filter((row) => row.seq === seq))]));
}

/** The conditions that a filter puts on the labels of the decisions from `first` to `last`. */
export function labelConditions(filter: DecisionFilter, first: number, last: number): RawBuilder<boolean>[] {
  const has = (name: keyof DecisionLabels, value?: string): RawBuilder<boolean> => {
    const hasValue = value === undefined ? sql`` : sql`and labels.products = ${packList([value])}`;
    return sql`decisions.seq in (select labels.seq from rejections as labels
      where labels.rule = ${PREFIX + name} and labels.seq between ${first} and ${last} ${hasValue})`;
  };
  const conditions = NAMES.flatMap((name) => (filter[name] === undefined ? [] : [has(name, filter[name])]));
  if (filter.ordered === undefined) return conditions;
  const isNoOrder = sql<boolean>`decisions.rules not like ${`%${packList([`${PREFIX}orderedFrom`])}%`}`;
  return [...conditions, filter.ordered ? has('orderedFrom') : isNoOrder];
}
