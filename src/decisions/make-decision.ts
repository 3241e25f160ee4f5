/** Dispatches a request to the selection code for its kind of decision. Nothing here is logged. */
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Answered } from '../selection/answer-header.js';
import type { Explanation, SheetOrigin } from '../selection/answer.js';
import { explainCoupling, selectCoupling } from '../selection/couplings/select-coupling.js';
import { checkDrive } from '../selection/drives/check-drive.js';
import { explainDrive } from '../selection/drives/explain-drive.js';
import { selectDrive } from '../selection/drives/select-drive.js';
import type { ExplainOptions } from '../selection/select.js';
import type { DecisionKind, DecisionOf, Identity } from './decision.js';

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

/** Removes the drive from a check's request. If the request has no speed or ratio, the sprockets supply the ratio. */
export function asDuty(kind: DecisionKind, request: Readonly<Record<string, unknown>>): Record<string, unknown> {
  if (kind !== 'drive-check') return request;
  const { chain, strands, smallTeeth, largeTeeth, links, ...duty } = request;
  return 'ratio' in duty || 'drivenSpeed' in duty ? duty : { ...duty, ratio: Number(largeTeeth) / Number(smallTeeth) };
}

/** Explains the candidate that `pick` names, for the duty in a request of the given kind. */
export function explainCandidate(
  rulebook: Rulebook,
  kind: DecisionKind,
  request: Readonly<Record<string, unknown>>,
  pick: unknown,
  options?: ExplainOptions,
): Promise<Identity & Explanation> {
  const duty = asDuty(kind, request);
  return kind === 'coupling-selection'
    ? explainCoupling(rulebook, duty, pick)
    : explainDrive(rulebook, duty, pick, options);
}
