import { Type } from '@sinclair/typebox';
import { decisionsCsv } from '../../../decisions/audit/export.js';
import { AnswerChange } from '../../../decisions/audit/replay.js';
import { Repricing } from '../../../decisions/audit/reprice.js';
import { readSearch, SEARCH_FIELDS, type Query } from '../../../decisions/audit/search-query.js';
import { describeUnread } from '../../../decisions/audit/unread-archives.js';
import { storedCalculation } from '../../../decisions/calculation/calculate.js';
import { Calculation } from '../../../decisions/calculation/schemas.js';
import { recallCsv } from '../../../decisions/recall/recall-csv.js';
import { RECALL_FIELDS, recallAll, recallPage } from '../../../decisions/recall/recall.js';
import { RecallPage } from '../../../decisions/recall/schemas.js';
import { storedWhyNot, WhyNot } from '../../../decisions/why-not.js';
import { COUPLING_PICK } from '../../../selection/couplings/select-coupling.js';
import { DriveMap } from '../../../selection/drives/explain-drive.js';
import { AnswerHeader } from '../../../selection/answer.js';
import { optionalWordedMembers } from '../../../common/messages/schemas.js';
import { Refusal } from '../../../common/refusal.js';
import { nullable } from '../../../common/schema.js';
import { pickIn } from '../drive-parameters.js';
import { asAttachment, awaitFirstChunk, sendStream, acceptedFormat } from '../files.js';
import { JsonText, pathParameter, type Route, type Routes } from '../route.js';
import { DECISION_SCHEMAS, ExplainedCoupling, ExplainedDrive, pickFields } from './selection.js';

const { Array: List, String: Text, Optional } = Type;

const AnyDecision = Type.Unsafe({ anyOf: Object.values(DECISION_SCHEMAS) });

export const DecisionSummary = Type.Object(
  {
    id: Text(),
    createdAt: Text(),
    revision: Text(),
    kind: AnswerHeader.properties.kind,
    reference: nullable(Text()),
    product: nullable(Text({ description: 'The chain or coupling that was recommended or checked.' })),
    result: Text(),
    accepted: Type.Boolean(),
    caller: AnswerHeader.properties.caller,
    orderedFrom: AnswerHeader.properties.orderedFrom,
    damaged: Optional(
      Type.Literal(true, { description: 'Its stored text is damaged, and is shown as far as it can be read.' }),
    ),
  },
  { title: 'DecisionSummary' },
);

export const candidateFields: Route['query'] = (rulebook) => [...pickFields(rulebook), ...COUPLING_PICK];

function ownQuery(query: Query, caller: string): Query {
  if (!query.caller || query.caller === caller) return { ...query, caller };
  throw new Refusal('forbidden', `The token "${caller}" has the role client, and finds only its own decisions.`);
}

export const AUDIT_ROUTES: Routes = {
  // A fixed path must precede /v1/decisions/{id}, which would match it too.
  'GET /v1/decisions/recall': {
    summary: 'The decisions that are overloaded by the active revision',
    description:
      'Judges the drive or coupling of each decision by the active capacity checks, orders first. A page ends after about a ' +
      'second, so follow `next` until it is absent. With "Accept: text/csv" it gives every entry as a file.',
    access: 'auditor',
    query: () => RECALL_FIELDS,
    checksWholeQuery: true,
    reply: RecallPage,
    formats: ['csv'],
    async handle({ pitchline, request, response, renderer }): Promise<unknown> {
      if (acceptedFormat(request, ['csv']) === undefined) return recallPage(pitchline, request.query);
      const lines = await awaitFirstChunk(recallCsv(recallAll(pitchline, request.query), renderer));
      return sendStream(asAttachment(response, 'recall', 'csv'), lines);
    },
  },
  'GET /v1/decisions/{id}/calculation': {
    summary: 'The worked calculation of a decision',
    description:
      "Uses the decision's own revision, and gives each formula with its numbers put in, each factor with its row and source, " +
      'and each check with its margin. The parameters name another candidate for the same duty, as for explain.',
    access: 'open',
    query: candidateFields,
    reply: Calculation,
    handle: ({ pitchline, request }) => storedCalculation(pitchline, pathParameter(request, 'id'), pickIn(request)),
  },
  'GET /v1/decisions': {
    summary: 'Search decisions',
    description:
      'Newest first. A client finds only the decisions that its token made. With "Accept: text/csv" it gives every match as a file.',
    access: 'client',
    query: () => SEARCH_FIELDS,
    checksWholeQuery: true,
    example: () => ({ parameters: { limit: 10 } }),
    reply: Type.Object({
      decisions: List(DecisionSummary),
      next: Optional(Type.Integer()),
      unread: RecallPage.properties.unread,
    }),
    formats: ['csv'],
    async handle({ pitchline: { decisions }, request, response, caller }): Promise<unknown> {
      const query = caller?.role === 'client' ? ownQuery(request.query, caller.name) : request.query;
      if (acceptedFormat(request, ['csv']) === undefined) {
        const page = await decisions.search(query);
        return { ...page, unread: describeUnread(await decisions.store.archives(), 'audit search') };
      }
      // The query is validated first, because the status cannot change once the stream has begun.
      readSearch(query);
      return sendStream(asAttachment(response, 'decisions', 'csv'), decisionsCsv(decisions.searchAll(query)));
    },
  },
  'GET /v1/decisions/rejections': {
    summary: 'Which rules reject most',
    description: 'In how many of the matching decisions each rule rejected something.',
    access: 'auditor',
    query: () => SEARCH_FIELDS.filter(({ field }) => field !== 'limit' && field !== 'before'),
    checksWholeQuery: true,
    reply: Type.Object({ rules: List(Type.Object({ rule: Text(), decisions: Type.Integer() })) }),
    handle: async ({ pitchline, request }) => ({ rules: await pitchline.decisions.countRules(request.query) }),
  },
  'GET /v1/decisions/{id}': {
    summary: 'A decision as it was answered',
    access: 'open',
    reply: AnyDecision,
    handle: async ({ pitchline, request }) =>
      new JsonText((await pitchline.decisions.record(pathParameter(request, 'id'))).answer),
  },
  'GET /v1/decisions/{id}/explain': {
    summary: "Every rule's outcome for one candidate",
    description:
      "Uses the decision's own revision. Of the candidates that match the parameters, it explains the best accepted one, or else the nearest miss.",
    access: 'open',
    query: candidateFields,
    reply: Type.Object({
      decision: Text(),
      revision: Text(),
      ...optionalWordedMembers('note', 'Says so if another version of the program made the decision.'),
      drive: Type.Union([ExplainedDrive, ExplainedCoupling]),
    }),
    handle: ({ pitchline, request }) => pitchline.decisions.explain(pathParameter(request, 'id'), { ...request.query }),
  },
  'GET /v1/decisions/{id}/why-not': {
    summary: 'Why not this chain or coupling, in short',
    description:
      "The answer for a customer, by the decision's own revision: the chain on its most sensible sprockets, one to three reasons, and what was offered in its place.",
    access: 'open',
    query: candidateFields,
    example: () => ({ parameters: { chain: '35' } }),
    reply: WhyNot,
    handle: ({ pitchline, request }) => storedWhyNot(pitchline, pathParameter(request, 'id'), { ...request.query }),
  },
  'GET /v1/decisions/{id}/map': {
    summary: 'Which rules rejected each chain and tooth count',
    access: 'open',
    query: pickFields,
    reply: DriveMap,
    handle: ({ pitchline, request }) => pitchline.decisions.map(pathParameter(request, 'id'), { ...request.query }),
  },
  'GET /v1/decisions/{id}/replay': {
    summary: "What today's rules would say, and what the parts cost today",
    access: 'open',
    reply: Type.Object({
      changed: Type.Boolean(),
      revision: Text(),
      ...AnswerChange.properties,
      today: nullable(AnyDecision),
      prices: nullable(Repricing),
    }),
    handle: ({ pitchline, request }) => pitchline.decisions.replay(pathParameter(request, 'id')),
  },
};
