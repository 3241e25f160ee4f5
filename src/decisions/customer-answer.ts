/** Marks the assumptions that a customer needs to see. It takes further searches, so it is done only on request. */
import { Refusal } from '../common/refusal.js';
import { nextTurn } from '../common/turns.js';
import type { Literal } from '../engine/operators.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Field } from '../rulebook/topics/fields.js';
import type { Assumption } from '../selection/answer.js';
import { isAccepted } from '../selection/candidate.js';
import { couplingSearchSpace } from '../selection/couplings/coupling-search-space.js';
import { driveSearchSpace } from '../selection/drives/drive-search-space.js';
import { understandGivenDrive } from '../selection/drives/given-drive.js';
import { requestFields } from '../selection/drives/request-fields.js';
import { otherValuesOf } from '../selection/other-values.js';
import { readRequest, type RequestReading } from '../selection/read-request.js';
import type { SearchSpace } from '../selection/search-space.js';
import { Search } from '../selection/search.js';
import { firstInRank } from '../selection/select.js';
import { hasParts } from '../selection/why-not/answer-question.js';
import { pickOf, type Decision, type Identity } from './decision.js';
import { withOwnRevision, type LogParts } from './named-candidate.js';

/** Whether a request gets the decision's pick, or for a check, its verdict. A refused request does not. */
function hasSameResult(
  decision: Decision,
  rulebook: Rulebook,
  space: SearchSpace<Identity>,
  reading: RequestReading,
): boolean {
  try {
    if (decision.kind === 'drive-check') {
      const { duty, family, member } = understandGivenDrive(rulebook, reading);
      const candidate = new Search(rulebook.drive, duty.facts).searchFamily(family, member);
      return isAccepted(candidate) === (decision.drive.verdict === 'accepted');
    }
    const [pick, other] = [pickOf(decision), firstInRank(space, space.understand(reading))];
    return pick && other ? hasParts<Identity>(pick, other) : !pick && !other;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/**
 * Adds `matters` to each assumption. It is false only for a default whose other values were all tried, one at a time,
 * and gave the same result. `rulebook` must be the decision's own revision, and `parsed` is its request from the log.
 */
export async function forCustomer<D extends Decision>(decision: D, rulebook: Rulebook, parsed?: object): Promise<D> {
  const space: SearchSpace<Identity> =
    decision.kind === 'coupling-selection' ? couplingSearchSpace(rulebook) : driveSearchSpace(rulebook);
  const fields = decision.kind === 'drive-check' ? requestFields(rulebook).check : space.fields;
  const reading = parsed ? readRequest(parsed, fields) : readRequest(decision.request, fields, decision.sheet);
  const isSameWith = ({ field }: Field, value: Literal): boolean =>
    hasSameResult(decision, rulebook, space, { ...reading, given: { ...reading.given, [field]: value } });

  const matters = async ({ field, value }: Assumption): Promise<boolean> => {
    const input = space.rules.inputs.find((declared) => declared.field === field);
    if (input?.default === undefined || input.default !== value || field in reading.given) return true;
    const others = otherValuesOf(input, space.rules);
    for (const other of others ?? []) {
      await nextTurn();
      if (!isSameWith(input, other)) return true;
    }
    return others === undefined;
  };
  const assumptions: Assumption[] = [];
  for (const assumption of decision.assumptions)
    assumptions.push({ ...assumption, matters: await matters(assumption) });
  return { ...decision, assumptions };
}

/** As `forCustomer`, for a logged decision or a trial. */
export async function loggedForCustomer<D extends Decision>(parts: LogParts, decision: D): Promise<D> {
  if (decision.id === null) return forCustomer(decision, await parts.revisions.rulebookOf(decision));
  const [{ request }, rulebook] = await withOwnRevision(parts, decision.id);
  return forCustomer(decision, rulebook, request);
}
