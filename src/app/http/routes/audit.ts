import { Type } from '@sinclair/typebox';
import { decisionsCsv } from '../../../decisions/audit/export.js';
import { Shift } from '../../../decisions/audit/replay.js';
import { readSearch, SEARCH_FIELDS } from '../../../decisions/audit/search-query.js';
import { COUPLING_PICK } from '../../../selection/couplings/select-coupling.js';
import { DriveMap } from '../../../selection/drives/explain-drive.js';
import { requestFields } from '../../../selection/drives/request-fields.js';
import { AnswerHeader } from '../../../selection/answer.js';
import { nullable } from '../../../common/schema.js';
import { asFile, sheetTypes, stream, wantedFormat } from '../files.js';
import { pathParameter, type Route } from '../route.js';
import { DECISION_SCHEMAS, ExplainedCoupling, ExplainedDrive } from './selection.js';

const { Array: List, String: Text, Optional } = Type;

const AnyDecision = Type.Unsafe({ anyOf: Object.values(DECISION_SCHEMAS) });

const Summary = Type.Object(
  {
    id: Text(),
    createdAt: Text(),
    revision: Text(),
    kind: AnswerHeader.properties.kind,
    reference: nullable(Text()),
    product: nullable(Text({ description: 'The chain or coupling that was recommended or checked.' })),
    result: Text(),
    accepted: Type.Boolean(),
    damaged: Optional(
      Type.Literal(true, { description: 'Its stored text is damaged, and shown as far as it can be read.' }),
    ),
  },
  { title: 'DecisionSummary' },
);

export const AUDIT: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/decisions',
    summary: 'Search decisions',
    description: 'Newest first. With "Accept: text/csv" it gives every match as a file.',
    access: 'auditor',
    query: () => SEARCH_FIELDS,
    example: () => ({ parameters: { limit: 10 } }),
    reply: Type.Object({ decisions: List(Summary), next: Optional(Type.Integer()) }),
    gives: sheetTypes('csv'),
    handle({ pitchline: { decisions, revisions }, request, response }): unknown {
      if (wantedFormat(request, 'csv') === undefined) return decisions.search(request.query);
      // Once the stream has begun, a wrong query could no longer be refused.
      readSearch(request.query, revisions.active);
      return stream(asFile(response, 'decisions', 'csv'), decisionsCsv(decisions.searchAll(request.query)));
    },
  },
  {
    method: 'get',
    path: '/v1/decisions/rejections',
    summary: 'Which rules reject most',
    description: 'In how many of the matching decisions each rule rejected something.',
    access: 'auditor',
    query: () => SEARCH_FIELDS.filter(({ field }) => field !== 'limit' && field !== 'before'),
    reply: Type.Object({ rules: List(Type.Object({ rule: Text(), decisions: Type.Integer() })) }),
    handle: async ({ pitchline, request }) => ({ rules: await pitchline.decisions.countRules(request.query) }),
  },
  {
    method: 'get',
    path: '/v1/decisions/{id}',
    summary: 'A decision as it was answered',
    access: 'open',
    reply: AnyDecision,
    async handle({ pitchline, request, response }): Promise<void> {
      const { answer } = await pitchline.decisions.record(pathParameter(request, 'id'));
      response.type('json').send(answer);
    },
  },
  {
    method: 'get',
    path: '/v1/decisions/{id}/explain',
    summary: "Every rule's outcome for one candidate",
    description:
      "By the decision's own revision. What is left out means the best accepted candidate, else the nearest miss.",
    access: 'open',
    query: (rulebook) => [...requestFields(rulebook).pick, ...COUPLING_PICK],
    reply: Type.Object({
      decision: Text(),
      revision: Text(),
      note: Optional(Text({ description: 'Says so if another version of the program made the decision.' })),
      drive: Type.Union([ExplainedDrive, ExplainedCoupling]),
    }),
    handle: ({ pitchline, request }) => pitchline.decisions.explain(pathParameter(request, 'id'), { ...request.query }),
  },
  {
    method: 'get',
    path: '/v1/decisions/{id}/map',
    summary: 'Which rules rejected each chain and tooth count',
    access: 'open',
    query: (rulebook) => requestFields(rulebook).pick.filter(({ field }) => field === 'strands'),
    reply: DriveMap,
    handle: ({ pitchline, request }) => pitchline.decisions.map(pathParameter(request, 'id'), { ...request.query }),
  },
  {
    method: 'get',
    path: '/v1/decisions/{id}/replay',
    summary: "What today's rules would say",
    access: 'open',
    reply: Type.Object({
      changed: Type.Boolean(),
      revision: Text(),
      ...Shift.properties,
      today: nullable(AnyDecision),
    }),
    handle: ({ pitchline, request }) => pitchline.decisions.replay(pathParameter(request, 'id')),
  },
];
