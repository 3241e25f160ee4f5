import { setImmediate } from 'node:timers/promises';
import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { DecisionFilter, DecisionPage, DecisionRecord } from '../store.js';
import { readExtent, readLinks } from './links.js';
import { escapeText, packList, splitList, summaryOf, unescapeText, unpack } from './rows.js';
import type { Database, DecisionRow, Tables } from './tables.js';
import { addToTotals, parseTotals, type Totals } from './totals.js';

/** No statement reads more positions than this, so none blocks the process or times out, however long the log. */
const WINDOW = 10_000;

interface Window {
  readonly first: number;
  readonly last: number;
}

export async function getDecision({ queries }: Database, id: string): Promise<DecisionRecord | undefined> {
  const found = await queries
    .selectFrom('decisions')
    .select(['seq', 'rules'])
    .where('id', '=', escapeText(id))
    .executeTakeFirst();
  const [link] = found ? await readLinks(queries, found.seq, found.seq, splitList(found.rules)) : [];
  return link && unpack(link);
}

export async function searchDecisions(
  database: Database,
  filter: DecisionFilter,
  { before = Infinity, limit }: { readonly before?: number; readonly limit: number },
): Promise<DecisionPage> {
  const { head } = await readExtent(database.queries);
  const rows: DecisionRow[] = [];
  for await (const window of windowsDownFrom(Math.min(head.seq, before - 1))) {
    const found = await matching(database, filter, window)
      .selectAll('decisions')
      .orderBy(positionIn(filter), 'desc')
      .limit(limit + 1 - rows.length)
      .execute();
    rows.push(...found);
    if (rows.length > limit) break;
  }
  const next = rows.length > limit ? rows[limit - 1]?.seq : undefined;
  return { decisions: rows.slice(0, limit).map(summaryOf), ...(next !== undefined && { next }) };
}

export async function countRules(
  database: Database,
  filter: DecisionFilter,
): Promise<{ rule: string; decisions: number }[]> {
  const { head } = await readExtent(database.queries);
  const filtered = Object.values(filter).some((value) => value !== undefined);
  const totals = filtered ? await countMatching(database, filter, head.seq) : parseTotals(head.rule_totals);
  return [...totals]
    .map(([rule, decisions]) => ({ rule: unescapeText(rule), decisions }))
    .sort((a, b) => b.decisions - a.decisions || (a.rule < b.rule ? -1 : 1));
}

async function countMatching(database: Database, filter: DecisionFilter, last: number): Promise<Totals> {
  const totals: Totals = new Map();
  for await (const window of windowsDownFrom(last)) {
    const groups = await matching(database, filter, window)
      .select(['rules', sql<number>`count(*)`.as('decisions')])
      .groupBy('rules')
      .execute();
    for (const { rules, decisions } of groups) addToTotals(totals, rules, decisions);
  }
  return totals;
}

async function* windowsDownFrom(top: number): AsyncGenerator<Window> {
  for (let last = top; last > 0; last -= WINDOW) {
    yield { first: last - WINDOW + 1, last };
    await setImmediate();
  }
}

function positionIn({ rule }: DecisionFilter): RawBuilder<number> {
  return sql.ref(rule === undefined ? 'decisions.seq' : 'rejections.seq');
}

function matching(
  { dialect, queries }: Database,
  filter: DecisionFilter,
  { first, last }: Window,
): SelectQueryBuilder<Tables, 'decisions', object> {
  const { rule, product } = filter;
  let query = queries.selectFrom('decisions').where(sql<boolean>`decisions.seq between ${first} and ${last}`);
  if (rule !== undefined) {
    const find = sql.raw(dialect === 'sqlite' ? 'instr' : 'strpos');
    query = query
      .innerJoin('rejections', 'rejections.seq', 'decisions.seq')
      .where('rule', '=', escapeText(rule))
      .where(sql<boolean>`rejections.seq between ${first} and ${last}`);
    if (product !== undefined) query = query.where(sql<boolean>`${find}(products, ${packList([product])}) > 0`);
  }
  const comparisons = [
    ['product', '=', rule === undefined ? product : undefined],
    ['reference', '=', filter.reference],
    ['revision', '=', filter.revision],
    ['kind', '=', filter.kind],
    ['created_at', '>=', filter.from],
    ['created_at', '<', filter.to],
  ] as const;
  for (const [column, operator, value] of comparisons) {
    if (value !== undefined) query = query.where(column, operator, escapeText(value));
  }
  return query;
}
