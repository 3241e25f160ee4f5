import { storedCalculation } from '../../../decisions/calculation/calculate.js';
import { Calculation } from '../../../decisions/calculation/schemas.js';
import { recallCsv } from '../../../decisions/recall/recall-csv.js';
import { RECALL_FIELDS, recallAll, recallPage } from '../../../decisions/recall/recall.js';
import { RecallPage } from '../../../decisions/recall/schemas.js';
import { asAttachment, sheetMediaTypes, sendStream, acceptedSheetFormat } from '../files.js';
import { pathParameter, type Route } from '../route.js';

export const RECALL_ROUTES: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/decisions/recall',
    summary: 'The decisions that are overloaded by the active revision',
    description:
      'Judges the drive or coupling of each decision by the active capacity checks. A page ends after about a ' +
      'second, so follow `next` until it is absent. With "Accept: text/csv" it gives every entry as a file.',
    access: 'auditor',
    query: () => RECALL_FIELDS,
    reply: RecallPage,
    fileTypes: sheetMediaTypes('csv'),
    handle({ pitchline, request, response, units }): unknown {
      if (acceptedSheetFormat(request, 'csv') === undefined) return recallPage(pitchline, request.query);
      const pages = recallAll(pitchline, request.query);
      return sendStream(asAttachment(response, 'recall', 'csv'), recallCsv(pages, units));
    },
  },
  {
    method: 'get',
    path: '/v1/decisions/{id}/calculation',
    summary: 'The worked calculation of a decision',
    description:
      "Uses the decision's own revision, and gives each formula with its numbers put in, each factor with its row and source, " +
      'and each check with its margin.',
    access: 'open',
    reply: Calculation,
    handle: ({ pitchline, request, units }) => storedCalculation(pitchline, pathParameter(request, 'id'), units),
  },
];
