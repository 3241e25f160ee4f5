import type { Message } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Report } from '../selection/answer.js';
import { driveIn, noChainDrive, type DecidedDrive } from '../selection/cad/layout-file.js';
import { COUPLING_PICK } from '../selection/couplings/select-coupling.js';
import { readPick } from '../selection/drives/explain-drive.js';
import { readValidRequest } from '../selection/read-request.js';
import { hasParts } from '../selection/why-not/answer-question.js';
import type { DecisionRecord } from '../store/store.js';
import { parseRecord, type StoredDecision } from './audit/record.js';
import type { Query } from './audit/search-query.js';
import { describeCandidate, pickOf, resultOf, type Identity } from './decision.js';
import { asDuty, explainCandidate } from './make-decision.js';
import type { RulebookSource } from './rulebook-source.js';

/** The parts of an open `Pitchline` that give a logged decision with its own revision and prices. */
export interface LogParts {
  readonly decisions: { record(id: string): Promise<DecisionRecord> };
  readonly revisions: Pick<RulebookSource, 'rulebookOf'>;
}

export async function withOwnRevision(parts: LogParts, id: string): Promise<[StoredDecision, Rulebook]> {
  const stored = parseRecord(await parts.decisions.record(id));
  return [stored, await parts.revisions.rulebookOf(stored.decision)];
}

function namedParts(rulebook: Rulebook, { decision, request }: StoredDecision, pick: Query): Query {
  if (decision.kind === 'coupling-selection') return readValidRequest(pick, COUPLING_PICK);
  const { chain, strands, smallTeeth, largeTeeth } = readPick(rulebook, pick, request);
  return { chain: chain?.id, strands, smallTeeth, largeTeeth };
}

/**
 * The candidate that `pick` names for a decision's duty, where that is not the decision's own. What the pick leaves
 * open is filled in as for an explanation. `rulebook` must be the decision's own revision.
 */
export async function otherCandidate(
  stored: StoredDecision,
  rulebook: Rulebook,
  pick: Query,
): Promise<(Identity & Report) | undefined> {
  const { decision, request } = stored;
  const own = pickOf(decision);
  if (hasParts<Query>(own ?? {}, namedParts(rulebook, stored, pick))) return undefined;
  const other = await explainCandidate(rulebook, decision.kind, request, pick, { ranked: false });
  return own && describeCandidate(own) === describeCandidate(other) ? undefined : other;
}

export function otherCandidateNote({ decision }: StoredDecision): Message {
  const result = resultOf(decision);
  return decision.id === null
    ? say('other-candidate.of-trial', { result })
    : say('other-candidate.of-decision', { decision: decision.id, result });
}

/** The drive of a logged decision, or another that `pick` names for its duty, with the revision that judged it. */
export async function loggedDrive(parts: LogParts, id: string, pick: Query = {}): Promise<[DecidedDrive, Rulebook]> {
  const [stored, rulebook] = await withOwnRevision(parts, id);
  const { decision, request } = stored;
  if (decision.kind === 'coupling-selection') throw noChainDrive();
  const drive = await otherCandidate(stored, rulebook, pick);
  if (drive === undefined) return [driveIn(decision), rulebook];
  const [duty, note] = [asDuty(decision.kind, request), otherCandidateNote(stored)];
  return [{ drive, duty, decision: null, note, inchShafts: decision.inchShafts }, rulebook];
}
