import type { Rulebook } from '../../rulebook/rulebook.js';
import type { AnswerHeader, Selection, SheetOrigin } from '../answer.js';
import { answerHeader, type Answered } from '../answer-header.js';
import { readRequest } from '../read-request.js';
import { select } from '../select.js';
import { driveSearchSpace, type DriveIdentity } from './drive-search-space.js';

export type DriveSelection = AnswerHeader & { kind: 'drive-selection' } & Selection<DriveIdentity>;

export async function selectDrive(
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
): Promise<Answered<DriveSelection>> {
  const space = driveSearchSpace(rulebook);
  const duty = space.understand(readRequest(request, space.fields, sheet));
  const answer = {
    ...answerHeader('drive-selection', rulebook, request, duty, sheet),
    ...(await select(space, duty)),
  };
  return { answer, given: duty.given };
}
