import { partsOfDecision } from '../../../decisions/decision-parts.js';
import { withOwnRevision } from '../../../decisions/named-candidate.js';
import { PartsList } from '../../../selection/parts/parts-answer.js';
import { pickIn } from '../drive-parameters.js';
import { pathParameter, type Routes } from '../route.js';
import { candidateFields } from './audit.js';

export const PARTS_ROUTES: Routes = {
  'GET /v1/decisions/{id}/parts': {
    summary: 'What to order for a drive or coupling, and what it costs',
    description:
      "Uses the decision's own revision and price list. The parameters name another drive or coupling for the same duty, as for explain. Where nothing fits and none is named, the status is 404.",
    access: 'open',
    query: candidateFields,
    reply: PartsList,
    async handle({ pitchline, request }): Promise<PartsList> {
      const [stored, rulebook] = await withOwnRevision(pitchline, pathParameter(request, 'id'));
      return partsOfDecision(stored, rulebook, pickIn(request));
    },
  },
};
