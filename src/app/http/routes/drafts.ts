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

/** A maintainer's step on a draft, made in the name of their token. */
function step<S extends TObject>(
  schema: S,
  take: (drafts: Pitchline['drafts'], id: string, given: Static<S> & { author: string }) => Promise<unknown>,
): Pick<Route, 'method' | 'access' | 'body' | 'reply' | 'handle'> {
  const read = bodyReader(schema);
  return {
    method: 'post',
    access: 'maintainer',
    body: { kind: 'files' in schema.properties ? 'rulebook' : 'json', schema: () => schema },
    reply: DraftView,
    handle: ({ pitchline, request, body, caller }) =>
      take(pitchline.drafts, pathParameter(request, 'id'), { ...read(body), author: caller?.name ?? '' }),
  };
}

export const DRAFTS: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/drafts',
    summary: 'The drafts that the service keeps',
    description: 'Oldest first, without their files.',
    access: 'auditor',
    reply: Type.Object({ approval: Type.Boolean(), drafts: Type.Array(DraftSummary) }),
    handle: async ({ pitchline: { drafts } }) => ({ approval: drafts.approval, drafts: await drafts.list() }),
  },
  {
    ...step(NewDraft, (drafts, _id, given) => drafts.create(given)),
    path: '/v1/drafts',
    summary: 'Start a draft',
    example: () => ({ body: { name: 'API example' } }),
    description: 'With neither files nor from, it is a copy of the active revision.',
  },
  {
    method: 'get',
    path: '/v1/drafts/{id}',
    summary: 'A draft, carried over to the active revision',
    access: 'auditor',
    reply: DraftView,
    handle: ({ pitchline, request }) => pitchline.drafts.get(pathParameter(request, 'id')),
  },
  {
    ...step(DraftChange, (drafts, id, given) => drafts.update(id, given)),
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
    ...step(DraftApproval, (drafts, id, given) => drafts.approve(id, given)),
    path: '/v1/drafts/{id}/approve',
    summary: "Approve another maintainer's draft",
    example: () => ({ body: { version: 1 } }),
    description:
      'Anyone who wrote in it gets 403, so use another token than the one that made it. Questions give 409, until their digest is sent.',
  },
  {
    ...step(DraftSchedule, (drafts, id, given) => drafts.schedule(id, given)),
    path: '/v1/drafts/{id}/schedule',
    summary: 'Set the time at which a draft takes effect',
    example: () => ({ body: { version: 1, at: '2099-01-31T06:00+01:00' } }),
    description: 'It is checked again then. A question that was not accepted beforehand stops it.',
  },
  {
    ...step(DraftPublication, (drafts, id, given) => drafts.publish(id, given)),
    path: '/v1/drafts/{id}/publish',
    summary: 'Publish a draft now',
    example: () => ({ body: { version: 1 } }),
    description: 'Problems give 422, conflicts and questions 409, and a missing approval 403.',
    reply: PublishedReply,
  },
  {
    ...step(DraftVersion, (drafts, id, { version }) => drafts.discard(id, version).then(() => ({ id }))),
    path: '/v1/drafts/{id}/discard',
    summary: 'Discard a draft',
    example: () => ({ body: { version: 1 } }),
    reply: Type.Object({ id: Type.String() }),
  },
];
