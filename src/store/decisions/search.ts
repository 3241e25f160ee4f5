import { setImmediate } from 'node:timers/promises';
import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { DecisionFilter, DecisionPage, DecisionRecord, ScanPage } from '../store.js';
import { readExtent, readLinks, readSpan } from './links.js';
import { holdsText, mayHoldText } from './reference-text.js';
import { escapeText, packList, splitList, summaryOf, unescapeText, unpack, unpackBody } from './rows.js';
import type { Database, DecisionRow, Tables } from './tables.js';
import { addToTotals, parseTotals, type Totals } from './totals.js';

/** No statement reads more positions than this, so none blocks the process or times out, however long the log. */
const WINDOW = 10_000;

/** How many references are fetched at a time to be compared with a text. */
const TEXT_ROWS = 500;

interface Page {
  readonly before?: number;
  readonly limit: number;
}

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

export async function searchDecisions(database: Database, filter: DecisionFilter, page: Page): Promise<DecisionPage> {
  const { rows, ...rest } = await findRows(database, filter, page);
  return { decisions: rows.map(summaryOf), ...rest };
}

export async function scanDecisions(database: Database, filter: DecisionFilter, page: Page): Promise<ScanPage> {
  const { rows, ...rest } = await findRows(database, filter, page);
  const found: ScanPage = { records: [], damaged: [], ...rest };
  if (rows.length === 0) return found;
  const positions = rows.map(({ seq }) => seq);
  const bodies = await database.queries
    .selectFrom('decision_bodies')
    .select(['seq', 'body'])
    .where('seq', 'in', positions)
    .execute();
  const bodyAt = new Map(bodies.map(({ seq, body }) => [seq, body]));
  for (const row of rows) {
    try {
      found.records.push({
        ...summaryOf(row),
        ...unpackBody(Buffer.from(bodyAt.get(row.seq) ?? [])),
        position: row.seq,
      });
    } catch {
      found.damaged.push({ id: row.id, position: row.seq });
    }
  }
  return found;
}

async function findRows(
  database: Database,
  filter: DecisionFilter,
  { before = Infinity, limit }: Page,
): Promise<{ rows: DecisionRow[]; next?: number }> {
  const rows: DecisionRow[] = [];
  for await (const row of matchingRows(database, filter, before, limit + 1)) {
    if (rows.length === limit) return { rows, next: rows.at(-1)?.seq };
    rows.push(row);
  }
  return { rows };
}

/** Newest first, fetched `wanted` at a time. */
async function* matchingRows(
  database: Database,
  filter: DecisionFilter,
  before: number,
  wanted: number,
): AsyncGenerator<DecisionRow> {
  const holds = filter.text === undefined ? undefined : holdsText(filter.text);
  const limit = holds ? Math.max(wanted, TEXT_ROWS) : wanted;
  const span = await readSpan(database.queries);
  for (let last = Math.min(span.last, before - 1); last >= span.first;) {
    const first = last - WINDOW + 1;
    const rows = await matching(database, filter, { first, last })
      .selectAll('decisions')
      .orderBy(positionIn(filter), 'desc')
      .limit(limit)
      .execute();
    yield* holds ? rows.filter(({ reference }) => holds(reference)) : rows;
    last = (rows[limit - 1]?.seq ?? first) - 1;
    await setImmediate();
  }
}

export async function countRules(
  database: Database,
  filter: DecisionFilter,
): Promise<{ rule: string; decisions: number }[]> {
  const { head } = await readExtent(database.queries);
  const filtered = Object.values(filter).some((value) => value !== undefined);
  const totals = filtered ? await countMatching(database, filter) : parseTotals(head.rule_totals);
  return [...totals]
    .map(([rule, decisions]) => ({ rule: unescapeText(rule), decisions }))
    .sort((a, b) => b.decisions - a.decisions || (a.rule < b.rule ? -1 : 1));
}

async function countMatching(database: Database, filter: DecisionFilter): Promise<Totals> {
  const totals: Totals = new Map();
  if (filter.text !== undefined) {
    for await (const { rules } of matchingRows(database, filter, Infinity, TEXT_ROWS)) addToTotals(totals, rules);
    return totals;
  }
  const span = await readSpan(database.queries);
  for (let last = span.last; last >= span.first; last -= WINDOW) {
    const groups = await matching(database, filter, { first: last - WINDOW + 1, last })
      .select(['rules', sql<number>`count(*)`.as('decisions')])
      .groupBy('rules')
      .execute();
    for (const { rules, decisions } of groups) addToTotals(totals, rules, decisions);
    await setImmediate();
  }
  return totals;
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
  if (filter.text !== undefined) query = query.where(mayHoldText(dialect, filter.text));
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
