import { lazy } from '../../common/memoize.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import type { DecisionStore, ScannedDecision } from '../../store/store.js';
import { parseRecord, type StoredDecision } from '../audit/record.js';
import { orRefusal } from '../audit/replay.js';
import { readSearch, SEARCH_FIELDS, trimQuery, type LogSearch, type Query } from '../audit/search-query.js';
import { describeUnread } from '../audit/unread-archives.js';
import { describeCandidate, productOf, type Identity } from '../decision.js';
import type { RulebookSource } from '../rulebook-source.js';
import { chosenToday } from './chosen-today.js';
import { knownFilter } from './known-filter.js';
import { reassess, reassessAlternative, type Reassessment } from './reassess.js';
import { scanOrdersFirst, type ScannedRecord } from './scan.js';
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

interface RecallJob extends LogSearch {
  readonly store: DecisionStore;
  readonly rulebook: Rulebook;
  readonly accepted: unknown;
  readonly alternatives: unknown;
  /** Where a chain or coupling was named: its ids. */
  readonly products?: readonly string[];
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

/** What one decision adds to a page. */
interface Outcome {
  readonly entries: readonly (Recalled | Unjudged)[];
  readonly failingAlternatives: number;
}

/** Undefined where the decision names none of the products that were asked for. */
async function outcomeOf(record: ScannedRecord, job: RecallJob): Promise<Outcome | undefined> {
  const { rulebook, products } = job;
  const entries: (Recalled | Unjudged)[] = [];
  const outcome = { entries, failingAlternatives: 0 };
  if (!('answer' in record)) {
    entries.push({ id: record.id, message: 'Its record is damaged. Run "pitchline audit verify".' });
    return outcome;
  }
  const { given, answer, position, product, ...head } = record;
  if (product === null) return products ? undefined : outcome;
  const read = lazy(() => parseRecord(record));
  const add = async (assessment: Reassessment, more: Pick<Recalled, 'product'> & Partial<Recalled>): Promise<void> => {
    const summary = { ...head, ...(head.orderedFrom !== undefined && { ordered: true as const }), ...more };
    if (assessment.status === 'unjudged') entries.push({ ...summary, message: assessment.message });
    if (assessment.status === 'overloaded')
      entries.push({ ...summary, ...assessment.overload, today: await chosenToday(read(), rulebook) });
  };
  const isWanted = (id: string): boolean => products?.includes(id) ?? true;
  const offered = await alternativesOf(record, read);
  const alternatives = offered.filter((alternative) => isWanted(productOf(alternative)));
  if (!isWanted(product) && alternatives.length === 0) return undefined;
  if (head.accepted !== (job.accepted ?? head.accepted)) return outcome;

  if (isWanted(product)) await add(await reassess(read, rulebook), { product });
  for (const alternative of alternatives) {
    const assessment = await reassessAlternative(read(), alternative, rulebook);
    if (assessment.status === 'overloaded') outcome.failingAlternatives += 1;
    if (job.alternatives === true)
      await add(assessment, {
        product: productOf(alternative),
        result: describeCandidate(alternative),
        alternative: true,
      });
  }
  return outcome;
}

/** A record that cannot be read has none here, and is reported when its own drive is judged. */
async function alternativesOf(record: ScannedDecision, read: () => StoredDecision): Promise<readonly Identity[]> {
  const stored = record.kind === 'drive-check' ? undefined : await orRefusal(Promise.resolve().then(read));
  return stored && 'decision' in stored && 'alternatives' in stored.decision ? stored.decision.alternatives : [];
}

async function readPage(job: RecallJob, before = job.page.before): Promise<RecallPage> {
  const deadline = performance.now() + PAGE_TIME_LIMIT_MS;
  const [decisions, unjudged]: [Recalled[], Unjudged[]] = [[], []];
  let [scanned, examined, alternatives, next, hasMore] = [0, 0, 0, 0, false];
  for await (const { record, cursor } of scanOrdersFirst(job.store, job.filter, before)) {
    const isFull = decisions.length + unjudged.length >= job.page.limit;
    hasMore = isFull || (scanned >= MIN_SCANNED && performance.now() > deadline);
    if (hasMore) break;
    const outcome = await outcomeOf(record, job);
    for (const entry of outcome?.entries ?? []) {
      if ('today' in entry) decisions.push(entry);
      else unjudged.push(entry);
    }
    scanned += 1;
    examined += outcome ? 1 : 0;
    alternatives += outcome?.failingAlternatives ?? 0;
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
