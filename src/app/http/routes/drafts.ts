import { Type, type Static, type TObject } from '@sinclair/typebox';
import {
  DraftApproval,
  DraftChange,
  DraftPublication,
  DraftSchedule,
  DraftSummary,
  DraftVersion,
  DraftView,
  NewDraft,
} from '../../../authoring/drafts/schemas.js';
import { Preview, PREVIEW_FIELDS, previewDraft } from '../../../authoring/previews/preview.js';
import { bodyReader } from '../../../authoring/publishing/draft.js';
import { PublishedReply } from '../../../authoring/publishing/schemas.js';
import { numberIn } from '../../../selection/duty.js';
import type { Pitchline } from '../../pitchline.js';
import { pathParameter, readQuery, type Route } from '../route.js';

/** A route that acts on a draft. The name of the caller's token is recorded as the author. */
function draftAction<S extends TObject>(
  schema: S,
  act: (drafts: Pitchline['drafts'], id: string, input: Static<S> & { author: string }) => Promise<unknown>,
): Pick<Route, 'method' | 'access' | 'body' | 'reply' | 'handle'> {
  const read = bodyReader(schema);
  return {
    method: 'post',
    access: 'maintainer',
    body: { kind: 'files' in schema.properties ? 'rulebook' : 'json', schema: () => schema },
    reply: DraftView,
    handle: ({ pitchline, request, body, caller }) =>
      act(pitchline.drafts, pathParameter(request, 'id'), { ...read(body), author: caller?.name ?? '' }),
  };
}

export const DRAFT_ROUTES: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/drafts',
    summary: 'List the stored drafts',
    description: 'Oldest first, without their files.',
    access: 'auditor',
    reply: Type.Object({ approval: Type.Boolean(), drafts: Type.Array(DraftSummary) }),
    handle: async ({ pitchline: { drafts } }) => ({ approval: drafts.approval, drafts: await drafts.list() }),
  },
  {
    ...draftAction(NewDraft, (drafts, _id, input) => drafts.create(input)),
    path: '/v1/drafts',
    summary: 'Start a draft',
    example: () => ({ body: { name: 'API example' } }),
    description: 'With neither files nor from, it is a copy of the active revision.',
  },
  {
    method: 'get',
    path: '/v1/drafts/{id}',
    summary: 'A draft, merged with what was published since it was made',
    access: 'auditor',
    reply: DraftView,
    handle: ({ pitchline, request }) => pitchline.drafts.get(pathParameter(request, 'id')),
  },
  {
    ...draftAction(DraftChange, (drafts, id, input) => drafts.update(id, input)),
    method: 'put',
    path: '/v1/drafts/{id}',
    summary: 'Change a draft, or resolve its conflicts',
    example: () => ({ body: { version: 1, name: 'API example, renamed' } }),
    description: 'Any change but that of its name voids its approval. A version that is not the latest gives 412.',
  },
  {
    method: 'get',
    path: '/v1/drafts/{id}/preview',
    summary: 'What a stored draft would change',
    description: 'Its digest accepts the questions that it shows.',
    access: 'auditor',
    query: () => PREVIEW_FIELDS,
    reply: Preview,
    async handle({ pitchline, request }): Promise<Preview> {
      const last = numberIn(readQuery(request, PREVIEW_FIELDS), 'last');
      return previewDraft(pitchline, (await pitchline.drafts.get(pathParameter(request, 'id'))).files, last);
    },
  },
  {
    ...draftAction(DraftApproval, (drafts, id, input) => drafts.approve(id, input)),
    path: '/v1/drafts/{id}/approve',
    summary: "Approve another maintainer's draft",
    example: () => ({ body: { version: 1 } }),
    description:
      'Anyone who wrote in it gets 403, so use another token than the one that made it. Questions give 409, until their digest is sent.',
  },
  {
    ...draftAction(DraftSchedule, (drafts, id, input) => drafts.schedule(id, input)),
    path: '/v1/drafts/{id}/schedule',
    summary: 'Set the time at which a draft takes effect',
    example: () => ({ body: { version: 1, at: '2099-01-31T06:00+01:00' } }),
    description: 'It is checked again then. A question that was not accepted beforehand stops it.',
  },
  {
    ...draftAction(DraftPublication, (drafts, id, input) => drafts.publish(id, input)),
    path: '/v1/drafts/{id}/publish',
    summary: 'Publish a draft now',
    example: () => ({ body: { version: 1 } }),
    description: 'Problems give 422, conflicts and questions 409, and a missing approval 403.',
    reply: PublishedReply,
  },
  {
    ...draftAction(DraftVersion, (drafts, id, { version }) => drafts.discard(id, version).then(() => ({ id }))),
    path: '/v1/drafts/{id}/discard',
    summary: 'Discard a draft',
    example: () => ({ body: { version: 1 } }),
    reply: Type.Object({ id: Type.String() }),
  },
];
