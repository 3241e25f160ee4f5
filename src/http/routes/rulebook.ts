import { Type } from '@sinclair/typebox';
import { PAGE_FIELDS, pageOf } from '../../audit/search-query.js';
import { Refusal } from '../../problems/refusal.js';
import { Difference } from '../../rulebook/diff.js';
import { oneOf } from '../../rulebook/schemas/common.js';
import { Vocabulary, vocabularyOf } from '../../rulebook/vocabulary.js';
import { nullable } from '../../selection/answer.js';
import { numberIn } from '../../selection/duty.js';
import { parameter } from '../../selection/parameter.js';
import { readSound } from '../../selection/read-request.js';
import { requestSchema } from '../../selection/request-schema.js';
import { Draft, readDraft } from '../../publishing/draft.js';
import { checkDraft, DraftCheck, Preview, PREVIEW_FIELDS, previewDraft } from '../../previews/preview.js';
import type { Authorship, Published } from '../../publishing/revisions.js';
import { ProblemDocument } from '../problems.js';
import { pathParameter, readQuery, type Call, type Route } from '../route.js';

const { Array: List, String: Text, Optional } = Type;

const Document = Type.Required(Type.Omit(Draft, ['comment']));

const Entry = Type.Object({
  number: Type.Integer(),
  revision: Text(),
  previous: Optional(Text()),
  createdAt: Text(),
  author: Text({ description: 'The name of the token, or "files".' }),
  comment: Text(),
  via: oneOf(['folder', 'publish', 'rollback']),
});

const PublishedReply = Type.Object({ revision: Text(), entry: nullable(Entry), diff: List(Difference) });

const COMMENT = parameter('comment', 'text', 'Why, for the history.', { maxLength: 1000 });
const PUBLISH_QUERY = [parameter('acceptChanges', 'boolean', 'Publish although scenarios fail.'), COMMENT];
const DIFF_QUERY = [
  parameter('from', 'text', 'The earlier revision.', { required: true }),
  parameter('to', 'text', 'The later revision; by default the active one.'),
];
const VOCABULARY_QUERY = [parameter('revision', 'text', 'By default the active one.')];
const ROLLBACK_FIELDS = [
  parameter('revision', 'text', 'The revision to make active again.', { required: true }),
  COMMENT,
];

const draftBody: Route['body'] = { kind: 'rulebook', schema: () => Draft };

function authorship({ request, caller }: Call, comment: unknown): Authorship {
  const base = request.get('If-Match')?.replace(/^W\/|"/g, '');
  if (base === undefined || base === '*') {
    throw new Refusal('precondition-required', 'Send If-Match with the ETag of the rulebook that you changed.');
  }
  return { author: caller?.name ?? '', base, comment: typeof comment === 'string' ? comment : undefined };
}

function tagged<T extends Pick<Published, 'revision'>>({ response }: Call, reply: T): T {
  response.set('ETag', `"${reply.revision}"`);
  return reply;
}

export const RULEBOOK: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/rulebook',
    summary: 'The active rulebook, with its ETag',
    access: 'open',
    reply: Document,
    handle: (call) => tagged(call, call.pitchline.revisions.active.document),
  },
  {
    method: 'put',
    path: '/v1/rulebook',
    summary: 'Publish a rulebook',
    description:
      'Send the document that GET gave, edited. Problems give 422, failing scenarios 409, a stale If-Match 412.',
    access: 'maintainer',
    needsIfMatch: true,
    body: draftBody,
    query: () => PUBLISH_QUERY,
    reply: PublishedReply,
    async handle(call): Promise<Published> {
      const query = readQuery(call.request, PUBLISH_QUERY);
      const { files, comment } = readDraft(call.body);
      const options = { ...authorship(call, comment ?? query.comment), acceptChanges: query.acceptChanges === true };
      return tagged(call, await call.pitchline.revisions.publish(files, options));
    },
  },
  {
    method: 'post',
    path: '/v1/rulebook/check',
    summary: "A draft's problems and diff",
    access: 'maintainer',
    body: draftBody,
    reply: DraftCheck,
    handle: async ({ pitchline, body }) => (await checkDraft(pitchline.revisions.active, readDraft(body).files)).check,
  },
  {
    method: 'post',
    path: '/v1/rulebook/preview',
    summary: 'What a draft would change',
    description:
      'Its problems, the diff, the scenarios, and the stored decisions that would change. Nothing is logged.',
    access: 'maintainer',
    body: draftBody,
    query: () => PREVIEW_FIELDS,
    reply: Preview,
    handle: ({ pitchline, request, body }) =>
      previewDraft(pitchline, readDraft(body).files, numberIn(readQuery(request, PREVIEW_FIELDS), 'last')),
  },
  {
    method: 'post',
    path: '/v1/rulebook/rollback',
    summary: 'Make an earlier revision active again',
    access: 'maintainer',
    needsIfMatch: true,
    body: { kind: 'json', schema: () => requestSchema(ROLLBACK_FIELDS) },
    reply: PublishedReply,
    async handle(call): Promise<Published> {
      const given = readSound(call.body, ROLLBACK_FIELDS);
      return tagged(
        call,
        await call.pitchline.revisions.rollBack(String(given.revision), authorship(call, given.comment)),
      );
    },
  },
  {
    method: 'get',
    path: '/v1/rulebook/history',
    summary: 'Who changed the rulebook, when and why',
    access: 'auditor',
    query: () => PAGE_FIELDS,
    reply: Type.Object({ entries: List(Entry), next: Optional(Type.Integer()) }),
    async handle({ pitchline, request }): Promise<unknown> {
      const entries = await pitchline.revisions.store.history(pageOf(readQuery(request, PAGE_FIELDS)));
      const oldest = entries.at(-1)?.number ?? 1;
      return { entries, ...(oldest > 1 && { next: oldest }) };
    },
  },
  {
    method: 'get',
    path: '/v1/rulebook/revisions/{revision}',
    summary: 'An earlier rulebook',
    access: 'auditor',
    reply: Document,
    handle: ({ pitchline, request }) => pitchline.revisions.document(pathParameter(request, 'revision')),
  },
  {
    method: 'get',
    path: '/v1/rulebook/diff',
    summary: 'What changed between two revisions',
    access: 'auditor',
    query: () => DIFF_QUERY,
    reply: Type.Object({ diff: List(Difference) }),
    async handle({ pitchline, request }): Promise<unknown> {
      const { from, to } = readQuery(request, DIFF_QUERY);
      return { diff: await pitchline.revisions.diff(String(from), to?.toString()) };
    },
  },
  {
    method: 'get',
    path: '/v1/rulebook/status',
    summary: 'Who you are, and whether the rulebook folder was taken in',
    access: 'auditor',
    reply: Type.Object({
      revision: Text(),
      caller: Type.Object({ name: Text(), role: Text() }),
      folder: Type.Object({
        state: oneOf(['in-step', 'behind', 'refused']),
        message: Optional(Text()),
        errors: Optional(ProblemDocument.properties.errors),
      }),
    }),
    handle: ({ pitchline: { revisions, folder }, caller }) => ({
      revision: revisions.active.revision,
      caller,
      folder: folder.status,
    }),
  },
  {
    method: 'get',
    path: '/v1/rulebook/vocabulary',
    summary: 'Inputs, facts, checks and products, with labels and units',
    access: 'open',
    query: () => VOCABULARY_QUERY,
    reply: Vocabulary,
    async handle({ pitchline: { revisions }, request }): Promise<Vocabulary> {
      const { revision = revisions.active.revision } = readQuery(request, VOCABULARY_QUERY);
      return vocabularyOf(await revisions.rulebook(String(revision)));
    },
  },
];
