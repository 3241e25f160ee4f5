import { invalid, type FieldError } from '../../common/refusal.js';
import { readChainName } from '../../common/quantities/read-chain-name.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { DECISION_KINDS } from '../../rulebook/schemas/common.js';
import { numberIn } from '../../selection/duty.js';
import { parameter } from '../../selection/parameter.js';
import { readRequest, type Given } from '../../selection/read-request.js';
import type { DecisionFilter } from '../../store/store.js';

export const PAGE_FIELDS: readonly Field[] = [
  parameter('limit', 'integer', 'Entries on a page.', { minimum: 1, maximum: 500, default: 50 }),
  parameter('before', 'integer', 'The `next` of the page before.', { minimum: 1, maximum: Number.MAX_SAFE_INTEGER }),
];

export const SEARCH_FIELDS: readonly Field[] = [
  parameter('chain', 'text', 'Alone: this chain was recommended or checked. With rule: that rule rejected this chain.'),
  parameter('coupling', 'text', 'As chain, for a coupling.'),
  parameter('rule', 'text', "This check rejected a checked drive, or a product's nearest miss."),
  parameter('reference', 'text', "The caller's label, whole.", { maxLength: 1000 }),
  parameter('text', 'text', 'A part of the reference, in any case.', { maxLength: 1000 }),
  parameter('revision', 'text', 'The rulebook revision, whole.'),
  parameter('kind', 'choice', 'What was asked.', { values: [...DECISION_KINDS] }),
  parameter('from', 'text', 'From this day (UTC) or moment, such as 2026-03-01 or 2026-03-01T08:00:00+01:00.'),
  parameter('to', 'text', 'Up to and including this day (UTC) or moment.'),
  ...PAGE_FIELDS,
];

export const DATE_ADVICE = 'Write a day such as 2026-03-01, or a moment with its zone, such as 2026-03-01T08:00:00Z.';
export const DAY_MS = 24 * 60 * 60 * 1000;
/** In a query string an unescaped + arrives as a space. */
const MOMENT = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[ +-]\d\d:\d\d))?$/;

/** The first millisecond of the day or moment, and the first after it. */
export function readSpan(text: string): [string, string] | undefined {
  const [, day = '', time] = MOMENT.exec(text.trim()) ?? [];
  const start = Date.parse(day + (time?.replace(' ', '+') ?? ''));
  if (Number.isNaN(start) || !new Date(day).toISOString().startsWith(day)) return undefined;
  // Past the year 9999 the text of a date no longer sorts.
  const end = Math.min(start + (time === undefined ? DAY_MS : 1), Date.parse('9999-12-31T23:59:59.999Z'));
  return [new Date(start).toISOString(), new Date(end).toISOString()];
}

export interface Page {
  readonly limit: number;
  readonly before?: number;
}

export function pageOf(given: Given): Page {
  return { limit: numberIn(given, 'limit') ?? Number(PAGE_FIELDS[0]?.default), before: numberIn(given, 'before') };
}

/** Blank parameters count as left out, as a form sends them. */
export function readSearch(
  query: Readonly<Record<string, unknown>>,
  { catalog }: Rulebook,
): { filter: DecisionFilter; page: Page } {
  const reading = readRequest(
    Object.fromEntries(Object.entries(query).filter(([, value]) => value !== '')),
    SEARCH_FIELDS,
  );
  const text = (field: string): string | undefined => reading.given[field]?.toString();
  const errors: FieldError[] = [...reading.errors];
  const [from, to] = ['from', 'to'].map((field, end) => {
    const typed = text(field);
    const span = typed === undefined ? undefined : readSpan(typed);
    if (typed !== undefined && span === undefined) errors.push({ field, message: DATE_ADVICE });
    return span?.[end];
  });
  if (from !== undefined && to !== undefined && from >= to)
    errors.push({ field: 'to', message: 'This lies before from.' });
  if (text('chain') && text('coupling'))
    errors.push({ field: 'coupling', message: 'Give chain or coupling, not both.' });
  if (errors.length > 0) throw invalid(errors);

  // A name that today's catalog does not know may be that of a chain since retired, so it is searched as written.
  const chain = readChainName(text('chain'), catalog.naming);
  const product = 'value' in chain ? chain.value.chain : (text('chain') ?? text('coupling'));
  const kind = DECISION_KINDS.find((one) => one === text('kind'));
  const filter = {
    product,
    rule: text('rule'),
    reference: text('reference'),
    text: text('text'),
    revision: text('revision'),
    kind,
    from,
    to,
  };
  return { filter, page: pageOf(reading.given) };
}
