import { LRUCache } from 'lru-cache';
import { pickOf, type Decision, type DecisionKind } from '../decision.js';
import { resultOf } from '../describe-decision.js';
import { asDuty, DECIDERS } from '../make-decision.js';
import type { RulebookSource } from '../rulebook-source.js';
import type { StoredDecision } from '../audit/record.js';
import { readSearch, SEARCH_FIELDS, type Page } from '../audit/search-query.js';
import { Refusal } from '../../common/refusal.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { nextTurn } from '../../common/turns.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import type { DecisionFilter, DecisionStore } from '../../store/store.js';
import { standingOf } from './reassess.js';
import { scan, type Scanned } from './scan.js';
import type { Recalled, RecallPage, Unjudged } from './schemas.js';

/** An open Pitchline has these. */
export interface RecallParts {
  readonly decisions: { readonly store: DecisionStore };
  readonly revisions: Pick<RulebookSource, 'active'>;
}

type Query = Readonly<Record<string, unknown>>;

const ACCEPTED = [
  parameter('accepted', 'boolean', 'True leaves out the checked drives that were rejected at the time.'),
];

export const RECALL_FIELDS: readonly Field[] = [...ACCEPTED, ...SEARCH_FIELDS];

/** A page ends after so long even if it is not full: a caller sees progress, and no proxy takes it for silence. */
const PAGE_MS = 1000;
/** But not before so many decisions, so that a small log comes in one page however busy the service is. */
const LEAST_EXAMINED = 1000;

interface Order {
  readonly store: DecisionStore;
  readonly rulebook: Rulebook;
  readonly filter: DecisionFilter;
  readonly accepted: unknown;
}

function readOrder({ decisions, revisions }: RecallParts, { accepted, ...query }: Query): Order & { page: Page } {
  const rulebook = revisions.active;
  const own = readValidRequest(accepted === undefined || accepted === '' ? {} : { accepted }, ACCEPTED);
  return { store: decisions.store, rulebook, accepted: own.accepted, ...readSearch(query, rulebook) };
}

/** A configurator sends the same duty under many references. */
const choices = new LRUCache<string, string>({ max: 2000 });

async function select(kind: DecisionKind, duty: Query, rulebook: Rulebook): Promise<Decision | undefined> {
  await nextTurn();
  return DECIDERS[kind === 'drive-check' ? 'drive-selection' : kind](rulebook, duty).then(
    ({ answer }) => answer,
    (error: unknown) => {
      if (error instanceof Refusal) return undefined;
      throw error;
    },
  );
}

/** Two sprockets that are let go leave their ratio behind. */
function withoutParts({ chain, strands, links, coupling, ...duty }: Query): Query {
  const { smallTeeth, largeTeeth, ...plain } = duty;
  return smallTeeth && largeTeeth ? asDuty('drive-check', duty) : plain;
}

/** With the parts that a selection fixed, as long as anything fits with them; else with none fixed. */
async function chosenToday({ decision: { kind }, request }: StoredDecision, rulebook: Rulebook): Promise<string> {
  const { reference, ...asked } = request;
  const key = JSON.stringify([rulebook.revision, kind, asked]);
  const known = choices.get(key);
  if (known !== undefined) return known;
  const free = withoutParts(asked);
  let answer = await select(kind, kind === 'drive-check' ? free : asked, rulebook);
  const fixed = kind !== 'drive-check' && Object.keys(asked).some((field) => !(field in free));
  if (fixed && !(answer && pickOf(answer))) answer = await select(kind, free, rulebook);
  const chosen = answer ? resultOf(answer) : 'the request is refused';
  choices.set(key, chosen);
  return chosen;
}

async function entryFor(record: Scanned, order: Order): Promise<Recalled | Unjudged | undefined> {
  if (!('answer' in record)) return { id: record.id, message: 'Its record is damaged. Run "pitchline audit verify".' };
  const { id, createdAt, kind, reference, revision, product, result, accepted } = record;
  if (product === null || accepted !== (order.accepted ?? accepted)) return undefined;
  const standing = await standingOf(record, order.rulebook);
  if (standing.is === 'sound') return undefined;
  const summary = { id, createdAt, kind, reference, revision, product, result, accepted };
  if (standing.is === 'unjudged') return { ...summary, message: standing.message };
  return { ...summary, ...standing.overload, today: await chosenToday(standing.stored, order.rulebook) };
}

async function pageOf(order: Order, { before, limit }: Page): Promise<RecallPage> {
  const deadline = performance.now() + PAGE_MS;
  const [decisions, unjudged]: [Recalled[], Unjudged[]] = [[], []];
  let [examined, reached, more] = [0, 0, false];
  for await (const record of scan(order.store, order.filter, before)) {
    more = decisions.length + unjudged.length >= limit || (examined >= LEAST_EXAMINED && performance.now() > deadline);
    if (more) break;
    const entry = await entryFor(record, order);
    if (entry && 'today' in entry) decisions.push(entry);
    else if (entry) unjudged.push(entry);
    examined += 1;
    reached = record.position;
  }
  const { first, last } = await order.store.span();
  const page = { revision: order.rulebook.revision, decisions, unjudged, examined, archived: first - 1 };
  if (!more) return { ...page, progressPercent: 100 };
  const progressPercent = Math.floor((1000 * (last + 1 - reached)) / (last + 1 - first)) / 10;
  return { ...page, progressPercent, next: reached };
}

/** One page of the decisions whose drive or coupling fails a capacity check of the active revision. */
export async function recallPage(parts: RecallParts, query: Query = {}): Promise<RecallPage> {
  const order = readOrder(parts, query);
  return pageOf(order, order.page);
}

/** Every page, all by the revision that is active now. A wrong query is refused at once, before the first page. */
export function recallAll(parts: RecallParts, query: Query = {}): AsyncGenerator<RecallPage> {
  const order = readOrder(parts, query);
  return (async function* pages(): AsyncGenerator<RecallPage> {
    let { before } = order.page;
    do {
      const page = await pageOf(order, { before, limit: order.page.limit });
      yield page;
      before = page.next;
    } while (before !== undefined);
  })();
}
