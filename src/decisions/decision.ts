import type { Report } from '../selection/answer.js';
import { describeCoupling, type CouplingIdentity } from '../selection/couplings/coupling-search-space.js';
import type { CouplingSelection } from '../selection/couplings/select-coupling.js';
import type { DriveCheck } from '../selection/drives/check-drive.js';
import { describeDrive, type DriveIdentity } from '../selection/drives/drive-search-space.js';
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

export function describeCandidate(identity: Identity): string {
  return 'chain' in identity ? describeDrive(identity) : describeCoupling(identity);
}

/** The answer in a few words. The log stores this text. */
export function describeResult(decision: Decision): string {
  const pick = pickOf(decision);
  if (pick === null) return 'nothing fits';
  return decision.kind === 'drive-check' ? `${describeCandidate(pick)}, ${pick.verdict}` : describeCandidate(pick);
}
