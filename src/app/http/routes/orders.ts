import { Type } from '@sinclair/typebox';
import { PAGE_FIELDS } from '../../../decisions/audit/search-query.js';
import { driveOrderFields, placeOrder } from '../../../decisions/orders.js';
import { COUPLING_PICK } from '../../../selection/couplings/select-coupling.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { callerOptions, replyWith } from '../decision-routes.js';
import { isTrial, pathParameter, readQuery, TRIAL_QUERY, type JsonText, type Routes } from '../route.js';
import { DecisionSummary } from './audit.js';
import { DECISION_SCHEMAS } from './selection.js';

export const ORDER_ROUTES: Routes = {
  'POST /v1/decisions/{id}/orders': {
    summary: 'Record an order from a quote',
    description:
      "Judges the drive or coupling by today's rules for the quote's duty, and logs that with `orderedFrom`. What the body leaves out is taken from the recommendation, or else from the one alternative, that matches it. Where today's rules reject it, the status is 409, and nothing is logged.",
    access: 'open',
    logs: true,
    status: 201,
    query: () => TRIAL_QUERY,
    body: {
      kind: 'json',
      schema: (rulebook) => ({
        ...requestSchema([...driveOrderFields(rulebook), ...COUPLING_PICK], true),
        title: 'OrderRequest',
      }),
    },
    example: () => ({ body: { reference: 'API example' } }),
    reply: Type.Unsafe({ anyOf: [DECISION_SCHEMAS['drive-check'], DECISION_SCHEMAS['coupling-selection']] }),
    async handle(context): Promise<JsonText> {
      const { pitchline, request, response, body } = context;
      const options = callerOptions(context, isTrial(request));
      const order = await placeOrder(pitchline.decisions, pathParameter(request, 'id'), body, options);
      if (order.id !== null) response.status(201).location(`/v1/decisions/${order.id}`);
      return replyWith(context, order.decision.kind, order);
    },
  },
  'GET /v1/decisions/{id}/orders': {
    summary: 'The orders of a quote',
    description: 'Newest first.',
    access: 'open',
    query: () => PAGE_FIELDS,
    reply: Type.Object({ decisions: Type.Array(DecisionSummary), next: Type.Optional(Type.Integer()) }),
    async handle({ pitchline: { decisions }, request, caller }): Promise<unknown> {
      const { id } = await decisions.record(pathParameter(request, 'id'));
      const own = caller?.ownDecisions && { caller: caller.name };
      return decisions.search({ ...readQuery(request, PAGE_FIELDS), orderedFrom: id, ...own });
    },
  },
};
