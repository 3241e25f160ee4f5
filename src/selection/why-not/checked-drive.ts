/** The short answer about the very drive that a check judged, at its own length. */
import { say } from '../../common/messages/say.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { isAccepted } from '../candidate.js';
import { driveSearchSpace, type DriveIdentity } from '../drives/drive-search-space.js';
import { understandGivenDrive } from '../drives/given-drive.js';
import { requestFields } from '../drives/request-fields.js';
import { readRequest } from '../read-request.js';
import { report } from '../report.js';
import { Search } from '../search.js';
import type { ShortAnswer } from './answer-question.js';
import { reasonOf } from './rank-reasons.js';
import { blockerReason, blockersOf, MAX_REASONS } from './rejection-reasons.js';

export async function aboutCheckedDrive(rulebook: Rulebook, request: unknown): Promise<ShortAnswer<DriveIdentity>> {
  const { duty, family, member } = understandGivenDrive(rulebook, readRequest(request, requestFields(rulebook).check));
  const [space, search] = [driveSearchSpace(rulebook), new Search(rulebook.drive, duty.facts)];
  const candidate = search.searchFamily(family, member);
  const drive = await report(space, search, candidate);
  if (isAccepted(candidate))
    return { outcome: 'accepted', drive, reasons: [reasonOf('search', say('why-not.checked-itself'))] };
  const blockers = blockersOf(search, [[candidate]]).slice(0, MAX_REASONS);
  const reasons = blockers.map((blocker) => blockerReason(space, search, blocker, candidate));
  return { outcome: 'rejected', drive, reasons };
}
