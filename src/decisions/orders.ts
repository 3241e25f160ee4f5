/** An order is a new decision: today's judgement of exactly what a customer buys, linked to the quote for it. */
import { messageIn } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import { invalid, Refusal, type FieldError } from '../common/refusal.js';
import type { Literal } from '../engine/operators.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Field } from '../rulebook/topics/fields.js';
import type { Report } from '../selection/answer.js';
import { COUPLING_PICK } from '../selection/couplings/select-coupling.js';
import { makerIn, readParts } from '../selection/drives/parts.js';
import { inputFor } from '../selection/duty.js';
import { readValidRequest, type Given } from '../selection/read-request.js';
import { readCouplingName } from '../rulebook/words/coupling-words.js';
import { hasParts } from '../selection/why-not/answer-question.js';
import type { StoredDecision } from './audit/record.js';
import type { Query } from './audit/search-query.js';
import type { Decided } from './decided.js';
import { nameOfCandidate, pickOf, type Decision, type Identity } from './decision.js';
import type { Decisions } from './decisions.js';
import { attempt, type CallerOptions } from './idempotency.js';
import { asDuty } from './make-decision.js';
import { withOwnRevision } from './named-candidate.js';

export type OrderKind = 'drive-check' | 'coupling-selection';

const referenceOf = ({ drive }: Rulebook): Field[] => drive.inputs.filter(({ field }) => field === 'reference');

export const driveOrderFields = (rulebook: Rulebook): Field[] => [
  ...rulebook.drive.parts.map((part) => ({ ...part, required: false })),
  ...referenceOf(rulebook),
];

const couplingOrderFields = (rulebook: Rulebook): Field[] => [...COUPLING_PICK, ...referenceOf(rulebook)];

/** The quote's own pick if it has all the named parts, or else the alternatives that do. */
function offersWith(decision: Decision, named: Partial<Identity>): (Identity & Report)[] {
  const matches = (offer: Identity): boolean => hasParts(offer, named);
  const own = pickOf(decision);
  if (own && matches(own)) return [own];
  return decision.kind === 'drive-check' ? [] : (decision.alternatives as (Identity & Report)[]).filter(matches);
}

const notOffered = (fields: readonly string[]): Refusal =>
  invalid(fields.map((field) => ({ field, ...say('order.part-missing') })));

/** Sprockets that the quote was given also stood for its speeds, which an order with other sprockets must keep. */
function dutyOf({ decision, request }: StoredDecision): Query {
  const { chain, strands, smallTeeth, largeTeeth, links, ...duty } = request;
  if (smallTeeth === undefined || largeTeeth === undefined) return duty;
  const { driverSpeed, drivenSpeed } = decision.duty;
  return asDuty('drive-check', { ...request, driverSpeed, ...(drivenSpeed !== undefined && { drivenSpeed }) });
}

/** An offered drive keeps its quoted length, since that is the chain that will be cut. */
function driveRequest(stored: StoredDecision, quoted: Rulebook, { reference, links, ...named }: Given): Query {
  const maker = makerIn(quoted.drive, stored.request);
  const ofMaker = maker === undefined ? {} : { [inputFor(quoted.drive, 'maker')?.field ?? '']: maker };
  const { chain, strands, smallTeeth, largeTeeth, errors } = readParts(quoted, { ...ofMaker, ...named });
  const offers =
    errors.length > 0 ? [] : offersWith(stored.decision, { chain: chain?.id, strands, smallTeeth, largeTeeth });
  const offered = offers.length === 1 ? offers[0] : undefined;
  const needed = ['chain', ...(offers.length > 1 ? ['strands'] : []), 'smallTeeth', 'largeTeeth'];
  const missing = needed.filter((part) => !(part in named));
  if (offered === undefined && missing.length > 0) throw errors.length > 0 ? invalid(errors) : notOffered(missing);
  const drive =
    offered && 'chain' in offered
      ? {
          chain: offered.chain,
          strands: offered.strands,
          smallTeeth: offered.smallTeeth,
          largeTeeth: offered.largeTeeth,
        }
      : named;
  const length = links ?? offered?.facts.links;
  return { ...dutyOf(stored), ...drive, ...(length !== undefined && { links: length }) };
}

function couplingRequest({ decision, request }: StoredDecision, today: Rulebook, named: Literal | undefined): Query {
  const field = inputFor(today.coupling, 'coupling')?.field;
  if (field === undefined) throw new Refusal('conflict', say('order.no-coupling-input'));
  const pick = pickOf(decision);
  const size = named ?? (pick && 'coupling' in pick ? pick.coupling : undefined);
  if (size === undefined) throw notOffered(['coupling']);
  const reading = named === undefined ? undefined : readCouplingName(named, today.catalog.couplings.couplings);
  if (reading && 'error' in reading) throw invalid([{ field: 'coupling', ...reading.error }]);
  return { ...request, [field]: size };
}

function requireAccepted(json: string): void {
  const decision = JSON.parse(json) as Decision;
  if (pickOf(decision)?.verdict === 'accepted') return;
  const judged = decision.kind === 'drive-check' ? decision.drive : decision.rejected[0];
  if (judged === undefined) throw new Refusal('conflict', say('order.refused'));
  const findings = judged.findings.filter(({ severity }) => severity === 'reject');
  const field = 'chain' in judged ? 'chain' : 'coupling';
  const errors = findings.map((finding) => ({ field, ...messageIn(finding) }));
  const message = say('order.rejected', { candidate: nameOfCandidate(judged) });
  throw new Refusal('conflict', message, errors, { findings, revision: decision.revision });
}

/** An error in what the order itself names is the caller's. Any other means that the rules have changed since the quote. */
function asOrderRefusal(error: unknown, isCallers: (error: FieldError) => boolean): unknown {
  const isStale = error instanceof Refusal && error.kind === 'invalid' && !error.errors.some(isCallers);
  return isStale ? new Refusal('conflict', say('order.refused'), error.errors) : error;
}

/** Logs an order, unless today's rules reject it. What it leaves out is taken from the drive or coupling that was offered. */
export async function placeOrder(
  decisions: Decisions,
  quoteId: string,
  order: unknown,
  options: CallerOptions = {},
): Promise<Decided<OrderKind>> {
  const { revisions } = decisions;
  const [stored, quoted] = await withOwnRevision({ decisions, revisions }, quoteId);
  const { id, kind, stage, inchShafts, orderedFrom } = stored.decision;
  if (orderedFrom !== undefined) throw new Refusal('conflict', say('order.of-order', { quote: orderedFrom }));
  const isCoupling = kind === 'coupling-selection';
  const given = readValidRequest(order, (isCoupling ? couplingOrderFields : driveOrderFields)(quoted));
  const { reference } = given;
  const marks = { orderedFrom: String(id), ...(inchShafts && { inchShafts }) };

  return attempt(decisions, options, ['order', id, order], async ({ seed }) => {
    const parts = isCoupling
      ? couplingRequest(stored, revisions.active, given.coupling)
      : driveRequest(stored, quoted, given);
    const request = { ...parts, ...(reference !== undefined && { reference }) };
    const { caller, trial } = options;
    const isQuoted =
      isCoupling ||
      offersWith(stored.decision, { chain: parts.chain, strands: parts.strands } as Partial<Identity>).length > 0;
    const isCallers = ({ field, code }: FieldError): boolean =>
      code === 'series.differs-from-chain' || (field in given && !(isQuoted && ['chain', 'strands'].includes(field)));
    return decisions
      .decide(isCoupling ? kind : 'drive-check', request, {
        caller,
        trial,
        seed,
        stage,
        marks,
        review: requireAccepted,
      })
      .catch((error: unknown) => Promise.reject(asOrderRefusal(error, isCallers) as Error));
  });
}
