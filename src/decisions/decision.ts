import type { Message } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import type { Report } from '../selection/answer.js';
import { nameOfCoupling, type CouplingIdentity } from '../selection/couplings/coupling-search-space.js';
import type { CouplingSelection } from '../selection/couplings/select-coupling.js';
import type { DriveCheck } from '../selection/drives/check-drive.js';
import { nameOfDrive, type DriveIdentity } from '../selection/drives/drive-search-space.js';
import type { DriveSelection } from '../selection/drives/select-drive.js';

export type Decision = DriveSelection | DriveCheck | CouplingSelection;
export type DecisionKind = Decision['kind'];
export type DecisionOf<K extends DecisionKind> = Extract<Decision, { kind: K }>;

/** The fields that identify a candidate: a chain with its strands and sprockets, or a coupling. */
export type Identity = DriveIdentity | CouplingIdentity;

/** The candidate that was recommended or checked, or null where nothing fits. */
export function pickOf(decision: Decision): (Identity & Report) | null {
  return decision.kind === 'drive-check' ? decision.drive : decision.recommended;
}

export const productOf = (identity: Identity): string => ('chain' in identity ? identity.chain : identity.coupling);

export const nameOfCandidate = (identity: Identity): Message =>
  'chain' in identity ? nameOfDrive(identity) : nameOfCoupling(identity);

export const describeCandidate = (identity: Identity): string => nameOfCandidate(identity).message;

/** The answer in a few words. */
export function resultOf(decision: Decision): Message {
  const pick = pickOf(decision);
  if (pick === null) return say('result.nothing-fits');
  const candidate = nameOfCandidate(pick);
  return decision.kind === 'drive-check' ? say('result.checked', { candidate, verdict: pick.verdict }) : candidate;
}

/** The log stores this text. */
export const describeResult = (decision: Decision): string => resultOf(decision).message;
