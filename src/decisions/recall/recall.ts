import { LRUCache } from 'lru-cache';
import { pickOf, describeResult, type Decision, type DecisionKind } from '../decision.js';
import { asDuty, DECIDERS } from '../make-decision.js';
import type { RulebookSource } from '../rulebook-source.js';
import type { StoredDecision } from '../audit/record.js';
import { orRefusal } from '../audit/replay.js';
import { readSearch, SEARCH_FIELDS, trimQuery, type LogSearch, type Query } from '../audit/search-query.js';
import { describeUnread } from '../audit/unread-archives.js';
import { Refusal } from '../../common/refusal.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { nextTurn } from '../../common/turns.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import type { DecisionStore } from '../../store/store.js';
import { knownFilter } from './known-filter.js';
import { reassess } from './reassess.js';
import { scan, type ScannedRecord } from './scan.js';
import type { Recalled, RecallPage, Unjudged } from './schemas.js';

/** The parts of an open `Pitchline` that a recall needs. */
export interface RecallParts {
  readonly decisions: { readonly store: DecisionStore };
  readonly revisions: Pick<RulebookSource, 'active'>;
}

const ACCEPTED_FIELDS = [
  parameter('accepted', 'boolean', 'True leaves out the checked drives that were rejected at the time.'),
];

export const RECALL_FIELDS: readonly Field[] = [...ACCEPTED_FIELDS, ...SEARCH_FIELDS];

/** A page ends after this time even if it is not full, so that the caller sees progress and no proxy times out. */
const PAGE_TIME_LIMIT_MS = 1000;
/** The time limit applies only after this many decisions, so that a small log fits one page on a busy service. */
const MIN_EXAMINED = 1000;

interface RecallJob extends LogSearch {
  readonly store: DecisionStore;
  readonly rulebook: Rulebook;
  readonly accepted: unknown;
}

function readJob({ decisions, revisions }: RecallParts, { accepted, ...query }: Query): RecallJob {
  const rulebook = revisions.active;
  const given = readValidRequest(trimQuery({ accepted: accepted ?? '' }), ACCEPTED_FIELDS);
  return { store: decisions.store, rulebook, accepted: given.accepted, ...readSearch(query) };
}

/** Each entry saves a whole selection, and a configurator sends the same duty under many references. */
const selectionCache = new LRUCache<string, string>({ max: 2000 });

async function select(kind: DecisionKind, duty: Query, rulebook: Rulebook): Promise<Decision | undefined> {
  await nextTurn();
  const decider = DECIDERS[kind === 'drive-check' ? 'drive-selection' : kind];
  const answer = await orRefusal(decider(rulebook, duty).then(({ answer }) => answer));
  return answer instanceof Refusal ? undefined : answer;
}

/** Removes the fixed parts from a request. If it fixed both sprockets, their ratio takes their place. */
function withoutParts({ chain, strands, links, coupling, ...duty }: Query): Query {
  const { smallTeeth, largeTeeth, ...plain } = duty;
  return smallTeeth && largeTeeth ? asDuty('drive-check', duty) : plain;
}

/** What the rulebook selects now. Parts that a selection fixed stay fixed, unless nothing fits with them. */
async function chosenToday({ decision: { kind }, request }: StoredDecision, rulebook: Rulebook): Promise<string> {
  const { reference, ...duty } = request;
  const key = JSON.stringify([rulebook.revision, rulebook.prices?.version, kind, duty]);
  const cached = selectionCache.get(key);
  if (cached !== undefined) return cached;
  const unconstrained = withoutParts(duty);
  let answer = await select(kind, kind === 'drive-check' ? unconstrained : duty, rulebook);
  const hasFixedParts = kind !== 'drive-check' && Object.keys(duty).some((field) => !(field in unconstrained));
  if (hasFixedParts && !(answer && pickOf(answer))) answer = await select(kind, unconstrained, rulebook);
  const chosen = answer ? describeResult(answer) : 'the request is refused';
  selectionCache.set(key, chosen);
  return chosen;
}

async function entryFor(record: ScannedRecord, job: RecallJob): Promise<Recalled | Unjudged | undefined> {
  if (!('answer' in record)) return { id: record.id, message: 'Its record is damaged. Run "pitchline audit verify".' };
  const { id, createdAt, kind, reference, revision, product, result, accepted } = record;
  if (product === null || accepted !== (job.accepted ?? accepted)) return undefined;
  const assessment = await reassess(record, job.rulebook);
  if (assessment.status === 'sound') return undefined;
  const summary = { id, createdAt, kind, reference, revision, product, result, accepted };
  if (assessment.status === 'unjudged') return { ...summary, message: assessment.message };
  return { ...summary, ...assessment.overload, today: await chosenToday(assessment.stored, job.rulebook) };
}

async function readPage(job: RecallJob, before = job.page.before): Promise<RecallPage> {
  const deadline = performance.now() + PAGE_TIME_LIMIT_MS;
  const [decisions, unjudged]: [Recalled[], Unjudged[]] = [[], []];
  let [examined, lastPosition, hasMore] = [0, 0, false];
  for await (const record of scan(job.store, job.filter, before)) {
    const isFull = decisions.length + unjudged.length >= job.page.limit;
    hasMore = isFull || (examined >= MIN_EXAMINED && performance.now() > deadline);
    if (hasMore) break;
    const entry = await entryFor(record, job);
    if (entry && 'today' in entry) decisions.push(entry);
    else if (entry) unjudged.push(entry);
    examined += 1;
    lastPosition = record.position;
  }
  const { first, last } = await job.store.span();
  const unread = describeUnread(await job.store.archives(), 'recall');
  const { revision } = job.rulebook;
  const page = { revision, decisions, unjudged, examined, archived: first - 1, ...(unread && { unread }) };
  if (!hasMore) return { ...page, progressPercent: 100 };
  const progressPercent = Math.floor((1000 * (last + 1 - lastPosition)) / (last + 1 - first)) / 10;
  return { ...page, progressPercent, next: lastPosition };
}

/** One page of the decisions whose drive or coupling fails a capacity check of the active revision. */
export async function recallPage(parts: RecallParts, query: Query = {}): Promise<RecallPage> {
  const job = readJob(parts, query);
  return readPage({ ...job, filter: await knownFilter(job.store, job.rulebook, job) });
}

/** Every page, all by the revision that is active now. A wrong query is refused before the first page. */
export function recallAll(parts: RecallParts, query: Query = {}): AsyncGenerator<RecallPage> {
  const job = readJob(parts, query);
  return (async function* pages(): AsyncGenerator<RecallPage> {
    const filter = await knownFilter(job.store, job.rulebook, job);
    let page: RecallPage | undefined;
    do {
      page = await readPage({ ...job, filter }, page?.next);
      yield page;
    } while (page.next !== undefined);
  })();
}
