import type { Field } from '../../rulebook/topics/fields.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import type { DecisionStore } from '../../store/store.js';
import { readSearch, SEARCH_FIELDS, trimQuery, type LogSearch, type Query } from '../audit/search-query.js';
import { describeUnread } from '../audit/unread-archives.js';
import type { RulebookSource } from '../rulebook-source.js';
import { examine, type RecallScope } from './examine.js';
import { knownFilter } from './known-filter.js';
import { scanOrdersFirst } from './scan.js';
import type { Recalled, RecallPage, Unjudged } from './schemas.js';

/** The parts of an open `Pitchline` that a recall needs. */
export interface RecallParts {
  readonly decisions: { readonly store: DecisionStore };
  readonly revisions: Pick<RulebookSource, 'active'>;
}

const OWN_FIELDS = [
  parameter('accepted', 'boolean', 'True leaves out the checked drives that were rejected at the time.'),
  parameter('alternatives', 'boolean', 'True also lists the offered alternatives that fail. They are always counted.'),
];

export const RECALL_FIELDS: readonly Field[] = [...OWN_FIELDS, ...SEARCH_FIELDS];

/** A page ends after this time even if it is not full, so that the caller sees progress and no proxy times out. */
const PAGE_TIME_LIMIT_MS = 1000;
/** The time limit applies only after this many decisions, so that a small log fits one page on a busy service. */
const MIN_SCANNED = 1000;

interface RecallJob extends LogSearch, RecallScope {
  readonly store: DecisionStore;
}

function readJob({ decisions, revisions }: RecallParts, { accepted, alternatives, ...query }: Query): RecallJob {
  const rulebook = revisions.active;
  const given = readValidRequest(trimQuery({ accepted: accepted ?? '', alternatives: alternatives ?? '' }), OWN_FIELDS);
  return {
    store: decisions.store,
    rulebook,
    accepted: given.accepted,
    alternatives: given.alternatives,
    ...readSearch(query),
  };
}

async function readPage(job: RecallJob, before = job.page.before): Promise<RecallPage> {
  const deadline = performance.now() + PAGE_TIME_LIMIT_MS;
  const [decisions, unjudged]: [Recalled[], Unjudged[]] = [[], []];
  let [scanned, examined, alternatives, next, hasMore] = [0, 0, 0, 0, false];
  for await (const { record, cursor } of scanOrdersFirst(job.store, job.filter, before)) {
    const isFull = decisions.length + unjudged.length >= job.page.limit;
    hasMore = isFull || (scanned >= MIN_SCANNED && performance.now() > deadline);
    if (hasMore) break;
    const found = await examine(record, job);
    for (const entry of found?.entries ?? []) {
      if ('today' in entry) decisions.push(entry);
      else unjudged.push(entry);
    }
    scanned += 1;
    examined += found ? 1 : 0;
    alternatives += found?.failingAlternatives ?? 0;
    next = cursor;
  }
  const { first, last } = await job.store.span();
  const unread = describeUnread(await job.store.archives(), 'recall');
  const { revision } = job.rulebook;
  const page = {
    revision,
    decisions,
    unjudged,
    alternatives,
    examined,
    archived: first - 1,
    ...(unread && { unread }),
  };
  if (!hasMore) return { ...page, progressPercent: 100 };
  const progressPercent = Math.floor((1000 * Math.max(0, last + 1 - next)) / (last + 1 - first)) / 10;
  return { ...page, progressPercent, next };
}

/** The store finds a product only where it was recommended or checked, so the recall itself must look for its offers. */
async function withFilter(job: RecallJob): Promise<RecallJob> {
  const filter = await knownFilter(job.store, job.rulebook, job);
  const { product, rule } = filter;
  if (product === undefined || rule !== undefined) return { ...job, filter };
  return { ...job, filter: { ...filter, product: undefined }, products: [product].flat() };
}

/** One page of the decisions whose drive or coupling fails a capacity check of the active revision. */
export async function recallPage(parts: RecallParts, query: Query = {}): Promise<RecallPage> {
  return readPage(await withFilter(readJob(parts, query)));
}

/** Every page, all by the revision that is active now. A wrong query is refused before the first page. */
export function recallAll(parts: RecallParts, query: Query = {}): AsyncGenerator<RecallPage> {
  const job = readJob(parts, query);
  return (async function* pages(): AsyncGenerator<RecallPage> {
    const filtered = await withFilter(job);
    let page: RecallPage | undefined;
    do {
      page = await readPage(filtered, page?.next);
      yield page;
    } while (page.next !== undefined);
  })();
}
