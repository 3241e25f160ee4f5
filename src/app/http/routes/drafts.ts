import { Type, type Static, type TObject } from '@sinclair/typebox';
import * as schemas from '../../../authoring/drafts/schemas.js';
import { Preview, PREVIEW_FIELDS, previewDraft } from '../../../authoring/previews/preview.js';
import { PublishedReply } from '../../../authoring/publishing/schemas.js';
import { numberIn } from '../../../selection/duty.js';
import type { Pitchline } from '../../pitchline.js';
import { pathParameter, readQuery, withBody, type Route, type Routes } from '../route.js';

/** A route that acts on a draft. The name of the caller's token is recorded as the author. */
function draftAction<S extends TObject>(
  schema: S,
  act: (drafts: Pitchline['drafts'], id: string, input: Static<S> & { author: string }) => Promise<unknown>,
): Pick<Route, 'access' | 'body' | 'example' | 'reply' | 'handle'> {
  const route = withBody(schema, (body, { pitchline, request, caller }) =>
    act(pitchline.drafts, pathParameter(request, 'id'), { ...body, author: caller?.name ?? '' }),
  );
  return { ...route, access: 'maintainer', example: () => ({ body: { version: 1 } }), reply: schemas.DraftView };
}

export const DRAFT_ROUTES: Routes = {
  'GET /v1/drafts': {
    summary: 'List the stored drafts',
    description: 'Oldest first, without their files.',
    access: 'auditor',
    reply: Type.Object({ approval: Type.Boolean(), drafts: Type.Array(schemas.DraftSummary) }),
    handle: async ({ pitchline: { drafts } }) => ({ approval: drafts.approval, drafts: await drafts.list() }),
  },
  'POST /v1/drafts': {
    ...draftAction(schemas.NewDraft, (drafts, _id, input) => drafts.create(input)),
    summary: 'Start a draft',
    example: () => ({ body: { name: 'API example' } }),
    description: 'With neither files nor from, it is a copy of the active revision.',
  },
  'GET /v1/drafts/{id}': {
    summary: 'A draft, merged with what was published since it was made',
    access: 'auditor',
    reply: schemas.DraftView,
    handle: ({ pitchline, request }) => pitchline.drafts.get(pathParameter(request, 'id')),
  },
  'PUT /v1/drafts/{id}': {
    ...draftAction(schemas.DraftChange, (drafts, id, input) => drafts.update(id, input)),
    summary: 'Change a draft, or resolve its conflicts',
    example: () => ({ body: { version: 1, name: 'API example, renamed' } }),
    description:
      'Any change but that of its name voids its approval. Where none is required, an edit of its files cancels its schedule. A version that is not the latest gives 412.',
  },
  'GET /v1/drafts/{id}/preview': {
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
  'POST /v1/drafts/{id}/approve': {
    ...draftAction(schemas.DraftApproval, (drafts, id, input) => drafts.approve(id, input)),
    summary: "Approve another maintainer's draft",
    description:
      'Anyone who wrote in it gets 403, so use another token than the one that made it. Questions give 409, until their digest is sent.',
  },
  'POST /v1/drafts/{id}/schedule': {
    ...draftAction(schemas.DraftSchedule, (drafts, id, input) => drafts.schedule(id, input)),
    summary: 'Set the time at which a draft takes effect',
    example: () => ({ body: { version: 1, at: '2099-01-31T06:00+01:00' } }),
    description: 'It is checked again then. A question that was not accepted beforehand stops it.',
  },
  'POST /v1/drafts/{id}/publish': {
    ...draftAction(schemas.DraftPublication, (drafts, id, input) => drafts.publish(id, input)),
    summary: 'Publish a draft now',
    description: 'Problems give 422, conflicts and questions 409, and a missing approval 403.',
    reply: PublishedReply,
  },
  'POST /v1/drafts/{id}/discard': {
    ...draftAction(schemas.DraftVersion, (drafts, id, { version }) => drafts.discard(id, version).then(() => ({ id }))),
    summary: 'Discard a draft',
    reply: Type.Object({ id: Type.String() }),
  },
};
