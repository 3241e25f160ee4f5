import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Explanation, AnswerHeader, SheetOrigin } from '../answer.js';
import { answerHeader, type Answered } from '../answer-header.js';
import { readRequest } from '../read-request.js';
import { Search } from '../search.js';
import type { DriveIdentity } from './drive-search-space.js';
import { reportGivenDrive, understandGivenDrive } from './given-drive.js';
import { requestFields } from './request-fields.js';

export type DriveCheck = AnswerHeader & { kind: 'drive-check'; drive: DriveIdentity & Explanation };

/** Judges the one drive that the request names. */
export async function checkDrive(
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
): Promise<Answered<DriveCheck>> {
  const { duty, family, member } = understandGivenDrive(
    rulebook,
    readRequest(request, requestFields(rulebook).check, sheet),
  );
  const drive = await reportGivenDrive(rulebook, new Search(rulebook.drive, duty.facts), family, member);
  return { answer: { ...answerHeader('drive-check', rulebook, request, duty, sheet), drive }, given: duty.given };
}
