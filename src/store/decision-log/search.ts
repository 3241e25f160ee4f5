import { setImmediate } from 'node:timers/promises';
import { sql, type RawBuilder, type SelectQueryBuilder } from 'kysely';
import type { Backend } from '../backend.js';
import { readBase } from '../documents/archives.js';
import { isCorruption, damagedDecision } from '../errors.js';
import type { DecisionFilter, DecisionPage, DecisionRecord, Page, ScanPage, DecisionStore } from '../store.js';
import { bytesOf, readExtent, readEntries } from './entries.js';
import { isLabel, labelConditions, readLabels } from './labels.js';
import { summaryOf, unpack, unpackBody } from './rows.js';
import { decodeText, escapeText, packList, splitList } from './stored-text.js';
import { addToTotals, parseTotals, type Totals } from './totals.js';
import type { Database, DecisionRow, Tables } from './tables.js';

/** No statement reads more positions than this, so none blocks the process or times out, however long the log. */
const MAX_POSITIONS_PER_QUERY = 10_000;

/** How many references are fetched at a time to be compared with a text. */
const TEXT_SEARCH_PAGE_SIZE = 500;

const COUNT = sql<number>`count(*)`.as('decisions');

type Span = Readonly<{ first: number; last: number }>;

/** The positions that the log holds. Rows below them have been archived, and may be waiting to be deleted. */
export async function readSpan({ database, documents }: Backend): Promise<Span> {
  return { first: (await readBase(documents)).seq + 1, last: (await readExtent(database.queries)).head.seq };
}

export async function getDecision({ queries }: Database, id: string): Promise<DecisionRecord | undefined> {
  try {
    const byId = queries.selectFrom('decisions').where('id', '=', escapeText(id));
    const found = await byId.select(['seq', 'rules']).executeTakeFirst();
    const [entry] = found ? await readEntries(queries, found.seq, found.seq, splitList(found.rules)) : [];
    if (!entry) return undefined;
    const record = unpack(entry);
    // A damaged index may lead to another decision.
    if (record?.id === id) return record;
  } catch (error) {
    if (!isCorruption(error)) throw error;
  }
  throw damagedDecision(id);
}

export async function searchDecisions(backend: Backend, filter: DecisionFilter, page: Page): Promise<DecisionPage> {
  const { rows, ...rest } = await findRows(backend, filter, page);
  const labels = await readLabels(backend.database, rows);
  return { decisions: rows.map((row) => ({ ...summaryOf(row), ...labels.get(row.seq) })), ...rest };
}

export async function scanDecisions(backend: Backend, filter: DecisionFilter, page: Page): Promise<ScanPage> {
  const { rows, ...rest } = await findRows(backend, filter, page);
  const positions = rows.map(({ seq }) => seq);
  const bodies = await readBodies(backend.database, positions);
  const labels = await readLabels(backend.database, rows);
  const found: ScanPage = { records: [], damaged: [], ...rest };
  for (const row of rows) {
    const [summary, texts] = [summaryOf(row), unpackBody(bytesOf(bodies.get(row.seq)))];
    if (texts && !summary.damaged)
      found.records.push({ ...summary, ...labels.get(row.seq), ...texts, position: row.seq });
    else found.damaged.push({ id: summary.id, position: row.seq });
  }
  return found;
}

/** Omits the bodies that are on a corrupt database page. */
async function readBodies(database: Database, positions: readonly number[]): Promise<Map<number, Uint8Array>> {
  if (positions.length === 0) return new Map();
  try {
    const bodies = database.queries.selectFrom('decision_bodies').select(['seq', 'body']);
    return new Map((await bodies.where('seq', 'in', positions).execute()).map(({ seq, body }) => [seq, body]));
  } catch (error) {
    if (!isCorruption(error)) throw error;
    const oneByOne = positions.length > 1 ? await Promise.all(positions.map((seq) => readBodies(database, [seq]))) : [];
    return new Map(oneByOne.flatMap((bodies) => [...bodies]));
  }
}

async function findRows(
  backend: Backend,
  filter: DecisionFilter,
  { before = Infinity, limit }: Page,
): Promise<{ rows: DecisionRow[]; next?: number }> {
  const rows: DecisionRow[] = [];
  for await (const row of matchingRows(backend, filter, before, limit + 1)) {
    if (rows.length === limit) return { rows, next: rows.at(-1)?.seq };
    rows.push(row);
  }
  return { rows };
}

/** Newest first, fetched `pageSize` at a time. */
async function* matchingRows(
  backend: Backend,
  filter: DecisionFilter,
  before: number,
  pageSize: number,
): AsyncGenerator<DecisionRow> {
  const matchesText = filter.text === undefined ? undefined : containsText(filter.text);
  const limit = matchesText ? Math.max(pageSize, TEXT_SEARCH_PAGE_SIZE) : pageSize;
  const span = await readSpan(backend);
  for (let last = Math.min(span.last, before - 1); last >= span.first;) {
    const first = Math.max(last - MAX_POSITIONS_PER_QUERY + 1, span.first);
    const rows = await selectMatching(backend.database, filter, { first, last })
      .selectAll('decisions')
      .orderBy(sql.ref(filter.rule === undefined ? 'decisions.seq' : 'rejections.seq'), 'desc')
      .limit(limit)
      .execute();
    yield* matchesText ? rows.filter(({ reference }) => matchesText(reference)) : rows;
    last = Math.min(rows[limit - 1]?.seq ?? first, last) - 1;
    await setImmediate();
  }
}

export async function countRules(backend: Backend, filter: DecisionFilter): ReturnType<DecisionStore['countRules']> {
  const filtered = Object.values(filter).some((value) => value !== undefined);
  const totals = (filtered ? undefined : await runningTotals(backend)) ?? (await countMatching(backend, filter));
  return [...totals]
    .filter(([rule, decisions]) => decisions > 0 && !isLabel(rule))
    .map(([rule, decisions]) => ({ rule: decodeText(rule), decisions }))
    .sort((a, b) => b.decisions - a.decisions || (a.rule < b.rule ? -1 : 1));
}

/** The head counts every decision since the first, so the archived ones are subtracted. */
async function runningTotals({ database, documents }: Backend): Promise<Totals | undefined> {
  const archived = parseTotals((await readBase(documents)).rule_totals);
  const totals = parseTotals((await readExtent(database.queries)).head.rule_totals);
  return totals && new Map([...totals].map(([rule, decisions]) => [rule, decisions - (archived?.get(rule) ?? 0)]));
}

async function countMatching(backend: Backend, filter: DecisionFilter): Promise<Totals> {
  const totals: Totals = new Map();
  if (filter.text !== undefined) {
    for await (const { rules } of matchingRows(backend, filter, Infinity, TEXT_SEARCH_PAGE_SIZE))
      addToTotals(totals, rules);
    return totals;
  }
  for await (const span of inParts(await readSpan(backend))) {
    const groups = await selectMatching(backend.database, filter, span)
      .select(['rules', COUNT])
      .groupBy('rules')
      .execute();
    for (const { rules, decisions } of groups) addToTotals(totals, rules, decisions);
  }
  return totals;
}

export async function countBy(
  backend: Backend,
  column: 'product' | 'revision',
  after = 0,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const { first, last } = await readSpan(backend);
  for await (const span of inParts({ first: Math.max(first, after + 1), last })) {
    const query = selectMatching(backend.database, {}, span).select([column, COUNT]).groupBy(column);
    const groups = await query.execute().catch((error: unknown) => {
      if (!isCorruption(error)) throw error;
      return [];
    });
    for (const { [column]: stored, decisions } of groups) {
      if (stored !== null) counts.set(decodeText(stored), (counts.get(decodeText(stored)) ?? 0) + decisions);
    }
  }
  return counts;
}

/** Parts of a span that one statement each may read, newest first. Other work runs between them. */
async function* inParts(span: Span): AsyncGenerator<Span> {
  for (let last = span.last; last >= span.first; last -= MAX_POSITIONS_PER_QUERY) {
    yield { first: Math.max(last - MAX_POSITIONS_PER_QUERY + 1, span.first), last };
    await setImmediate();
  }
}

function selectMatching(
  { dialect, queries }: Database,
  filter: DecisionFilter,
  { first, last }: Span,
): SelectQueryBuilder<Tables, 'decisions', object> {
  const { rule, reference, revision } = filter;
  const products = filter.product === undefined ? undefined : [filter.product].flat();
  let query = queries.selectFrom('decisions').where(sql<boolean>`decisions.seq between ${first} and ${last}`);
  if (rule !== undefined) {
    const find = sql.raw(dialect === 'sqlite' ? 'instr' : 'strpos');
    query = query
      .innerJoin('rejections', 'rejections.seq', 'decisions.seq')
      .where('rule', '=', escapeText(rule))
      .where(sql<boolean>`rejections.seq between ${first} and ${last}`);
    const rejected = products?.map((product) => sql<boolean>`${find}(products, ${packList([product])}) > 0`);
    if (rejected) query = query.where((where) => where.or(rejected));
  } else if (products)
    query = query.where((where) => where.or(products.map((id) => where('product', '=', escapeText(id)))));
  if (filter.text !== undefined) query = query.where(mayContainText(dialect, filter.text));
  if (reference !== undefined) query = query.where('reference', 'in', [reference, reference.trim()].map(escapeText));
  if (revision !== undefined)
    query = query.where(sql<boolean>`substr(revision, 1, ${sql.lit(revision.length)}) = ${escapeText(revision)}`);
  for (const condition of labelConditions(filter, first, last)) query = query.where(condition);
  const comparisons = [
    ['kind', '=', filter.kind],
    ['created_at', '>=', filter.from],
    ['created_at', '<', filter.to],
  ] as const;
  for (const [column, operator, value] of comparisons) {
    if (value !== undefined) query = query.where(column, operator, escapeText(value));
  }
  return query;
}

/** Lowers and then raises the case, so that ß, ẞ and SS match, as do both small sigmas, and the Turkish dotted I. */
function foldCase(text: string): string {
  return text.normalize('NFKC').toLowerCase().toUpperCase().replaceAll('I\u0307', 'I');
}

/** A prefilter in SQL. The two databases fold only ASCII alike, so every reference with other characters passes. */
function mayContainText(dialect: Database['dialect'], text: string): RawBuilder<boolean> {
  const part = escapeText(foldCase(text)).toUpperCase();
  return dialect === 'sqlite'
    ? sql`(instr(upper(reference), ${part}) > 0 or reference glob '*[^ -~]*')`
    : sql`(strpos(upper(reference), ${part}) > 0 or reference ~ '[^ -~]')`;
}

/** Returns a case-insensitive test of whether a stored reference contains the text. */
function containsText(text: string): (reference: string | null) => boolean {
  const part = foldCase(text);
  return (reference) => reference !== null && foldCase(decodeText(reference)).includes(part);
}
