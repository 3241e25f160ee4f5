import { invalid, type FieldError } from '../../common/refusal.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { DECISION_KINDS } from '../../rulebook/schemas/common.js';
import { numberIn } from '../../selection/duty.js';
import { parameter } from '../../selection/parameter.js';
import { readRequest, type Given } from '../../selection/read-request.js';
import type { DecisionFilter, Page } from '../../store/store.js';

export const PAGE_FIELDS: readonly Field[] = [
  parameter('limit', 'integer', 'Entries on a page.', { minimum: 1, maximum: 500, default: 50 }),
  parameter('before', 'integer', 'The `next` of the page before.', { minimum: 1, maximum: Number.MAX_SAFE_INTEGER }),
];

export const SEARCH_FIELDS: readonly Field[] = [
  parameter(
    'chain',
    'text',
    'Alone: this chain was recommended or checked. With rule: that rule rejected it. An alias finds every chain that has had it.',
  ),
  parameter('coupling', 'text', 'As chain, for a coupling.'),
  parameter('rule', 'text', "This check rejected a checked drive, or a product's nearest miss."),
  parameter('reference', 'text', "The caller's label, whole.", { maxLength: 1000 }),
  parameter('text', 'text', 'A part of the reference, in any case.', { maxLength: 1000 }),
  parameter('revision', 'text', 'The hash of a rulebook revision, or the start of it.'),
  parameter('kind', 'choice', 'What was asked.', { values: [...DECISION_KINDS] }),
  parameter('caller', 'text', 'The name of the token that made it.'),
  parameter('ordered', 'boolean', 'True finds only orders, and false only the other decisions.'),
  parameter('orderedFrom', 'text', 'The id of a quote. It finds the orders of that quote.'),
  parameter('from', 'text', 'From this day (UTC) or moment, such as 2026-03-01 or 2026-03-01T08:00:00+01:00.'),
  parameter('to', 'text', 'Up to and including this day (UTC) or moment.'),
  ...PAGE_FIELDS,
];

export const DATE_ADVICE = 'Write a day such as 2026-03-01, or a moment with its zone, such as 2026-03-01T08:00:00Z.';
export const DAY_MS = 24 * 60 * 60 * 1000;
/** In a query string an unescaped + arrives as a space. */
const DAY_OR_TIMESTAMP = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[ +-]\d\d:\d\d))?$/;

/** Parses a day or a timestamp into its first millisecond and the first one after it, both as ISO text. */
export function parseTimeRange(text: string): [string, string] | undefined {
  const [, day = '', time] = DAY_OR_TIMESTAMP.exec(text.trim()) ?? [];
  const start = Date.parse(day + (time?.replace(' ', '+') ?? ''));
  if (Number.isNaN(start) || !new Date(day).toISOString().startsWith(day)) return undefined;
  // After the year 9999, ISO dates no longer sort as text.
  const end = Math.min(start + (time === undefined ? DAY_MS : 1), Date.parse('9999-12-31T23:59:59.999Z'));
  return [new Date(start).toISOString(), new Date(end).toISOString()];
}

export type Query = Readonly<Record<string, unknown>>;

export function pageOf(given: Given): Page {
  return { limit: numberIn(given, 'limit') ?? Number(PAGE_FIELDS[0]?.default), before: numberIn(given, 'before') };
}

/** Drops the spaces that come with pasted text, and blank parameters, because a form sends its empty fields too. */
export function trimQuery(query: Query): Query {
  const trimmed = Object.entries(query).map(([name, value]) => [
    name,
    typeof value === 'string' ? value.trim() : value,
  ]);
  return Object.fromEntries(trimmed.filter(([, value]) => value !== '')) as Query;
}

export interface LogSearch {
  /** Without the product, which `filterFor` finds by its name. */
  readonly filter: DecisionFilter;
  readonly page: Page;
  readonly named?: { readonly field: 'chain' | 'coupling'; readonly name: string };
}

export function readSearch(query: Query): LogSearch {
  const reading = readRequest(trimQuery(query), SEARCH_FIELDS);
  const text = (field: string): string | undefined => reading.given[field]?.toString();
  const errors: FieldError[] = [...reading.errors];
  const [from, to] = ['from', 'to'].map((field, end) => {
    const typed = text(field);
    const range = typed === undefined ? undefined : parseTimeRange(typed);
    if (typed !== undefined && range === undefined) errors.push({ field, message: DATE_ADVICE });
    return range?.[end];
  });
  if (from !== undefined && to !== undefined && from >= to)
    errors.push({ field: 'to', message: 'This lies before from.' });
  if (text('chain') && text('coupling'))
    errors.push({ field: 'coupling', message: 'Give chain or coupling, not both.' });
  if (errors.length > 0) throw invalid(errors);

  const field = text('chain') === undefined ? 'coupling' : 'chain';
  const name = text(field);
  const kind = DECISION_KINDS.find((name) => name === text('kind'));
  // A reference is stored as it was sent, so the spaces around it may be its own.
  const reference = typeof query.reference === 'string' && text('reference') ? query.reference : text('reference');
  const [rule, revision] = [text('rule'), text('revision')?.toLowerCase()];
  const { ordered } = reading.given;
  const labels = {
    caller: text('caller'),
    orderedFrom: text('orderedFrom')?.toLowerCase(),
    ordered: ordered === undefined ? undefined : ordered === true,
  };
  const filter = { rule, reference, text: text('text'), revision, kind, from, to, ...labels };
  return { filter, page: pageOf(reading.given), named: name === undefined ? undefined : { field, name } };
}
