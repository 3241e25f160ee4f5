import type { Response } from 'express';
import { anyObject, closed, oneOf } from '../../../common/schema.js';
import { nextTurn } from '../../../common/turns.js';
import { loggedParts, loggedPartsFile, partsOfDecision } from '../../../decisions/decision-parts.js';
import { DECIDERS } from '../../../decisions/make-decision.js';
import { DECISION_KINDS } from '../../../rulebook/schemas/common.js';
import { partsFile, type PartsFile } from '../../../selection/cad/parts-list.js';
import { PartsList } from '../../../selection/parts/parts-answer.js';
import { nest } from '../../../selection/read-request.js';
import { pickIn } from '../drive-parameters.js';
import { acceptedFormat } from '../files.js';
import { pathParameter, withBody, type Routes } from '../route.js';
import { candidateFields } from './audit.js';
import { EXAMPLE_DUTY } from './selection.js';

const FORMATS = ['csv', 'xlsx'] as const;

const shared = { access: 'open', query: candidateFields, reply: PartsList, formats: FORMATS } as const;

const SHARED_NOTE =
  'The parameters name another drive or coupling for the same duty, as for explain. Where nothing fits and none is named, the status is 404. With "Accept: text/csv", or that of xlsx, it gives a file.';

const Trial = closed({
  kind: oneOf(DECISION_KINDS),
  request: anyObject('The body that a selection or a check of that kind takes.'),
});

function sendFile(response: Response, { name, bytes }: PartsFile): void {
  response.attachment(name).send(Buffer.from(bytes));
}

export const PARTS_ROUTES: Routes = {
  'GET /v1/decisions/{id}/parts': {
    ...shared,
    summary: 'What to order for a drive or coupling, and what it costs',
    description: `Uses the decision's own revision and price list. ${SHARED_NOTE}`,
    async handle({ pitchline, request, response, reader }): Promise<PartsList | void> {
      const [id, pick, format] = [pathParameter(request, 'id'), pickIn(request), acceptedFormat(request, FORMATS)];
      if (format === undefined) return loggedParts(pitchline, id, pick);
      sendFile(response, await loggedPartsFile(pitchline, id, pick, format, reader));
    },
  },
  'POST /v1/parts': {
    ...shared,
    summary: 'What to order for a duty, without a decision',
    description: `Uses the active revision and today's prices, and logs nothing. ${SHARED_NOTE}`,
    example: () => ({ body: { kind: 'drive-selection', request: { ...EXAMPLE_DUTY, driverShaft: 28 } } }),
    ...withBody(Trial, async (trial, { pitchline, request, response, renderer }): Promise<PartsList | void> => {
      await nextTurn();
      const rulebook = pitchline.revisions.active;
      const { answer, given } = await DECIDERS[trial.kind](rulebook, trial.request);
      const list = await partsOfDecision({ decision: answer, request: nest(given) }, rulebook, pickIn(request));
      const format = acceptedFormat(request, FORMATS);
      return format === undefined ? list : sendFile(response, await partsFile(list, format, renderer));
    }),
  },
};
