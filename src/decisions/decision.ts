import { describeCoupling, type CouplingIdentity } from '../selection/couplings/coupling-subject.js';
import { explainCoupling, selectCoupling, type CouplingSelection } from '../selection/couplings/select-coupling.js';
import { checkDrive, type DriveCheck } from '../selection/drives/check-drive.js';
import { describeDrive, type DriveIdentity } from '../selection/drives/drive-subject.js';
import { explainDrive } from '../selection/drives/explain-drive.js';
import { selectDrive, type DriveSelection } from '../selection/drives/select-drive.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Explanation, Report, SheetOrigin } from '../selection/answer.js';
import type { Answered } from '../selection/answer-header.js';
import type { ExplainOptions } from '../selection/select.js';

export type Decision = DriveSelection | DriveCheck | CouplingSelection;
export type DecisionKind = Decision['kind'];
export type DecisionOf<K extends DecisionKind> = Extract<Decision, { kind: K }>;
export type Identity = DriveIdentity | CouplingIdentity;

type Decider<K extends DecisionKind> = (
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
) => Promise<Answered<DecisionOf<K>>>;

export const DECIDERS: { readonly [K in DecisionKind]: Decider<K> } = {
  'drive-selection': selectDrive,
  'drive-check': checkDrive,
  'coupling-selection': selectCoupling,
};

/** The candidate that was recommended or checked. */
export function pickOf(decision: Decision): (Identity & Report) | null {
  return decision.kind === 'drive-check' ? decision.drive : decision.recommended;
}

export const productOf = (identity: Identity): string => ('chain' in identity ? identity.chain : identity.coupling);

export const describe = (identity: Identity): string =>
  'chain' in identity ? describeDrive(identity) : describeCoupling(identity);

/** The answer in a few words. */
export function resultOf(decision: Decision): string {
  const pick = pickOf(decision);
  if (pick === null) return 'nothing fits';
  return decision.kind === 'drive-check' ? `${describe(pick)}, ${pick.verdict}` : describe(pick);
}

/** The request of a checked drive as a plain duty, with the checked sprockets' ratio where it gave no speed. */
export function asDuty(kind: DecisionKind, request: Readonly<Record<string, unknown>>): Record<string, unknown> {
  if (kind !== 'drive-check') return request;
  const { chain, strands, smallTeeth, largeTeeth, links, ...duty } = request;
  return 'ratio' in duty || 'drivenSpeed' in duty ? duty : { ...duty, ratio: Number(largeTeeth) / Number(smallTeeth) };
}

/** Explains the candidate that `pick` names, among those for the duty of a decision of this kind. */
export function explainCandidate(
  rulebook: Rulebook,
  kind: DecisionKind,
  request: Readonly<Record<string, unknown>>,
  pick: unknown,
  focus?: ExplainOptions,
): Promise<Identity & Explanation> {
  const duty = asDuty(kind, request);
  return kind === 'coupling-selection'
    ? explainCoupling(rulebook, duty, pick)
    : explainDrive(rulebook, duty, pick, focus);
}
