import { Type } from '@sinclair/typebox';
import { orRefusal } from '../../../decisions/audit/replay.js';
import { PAGE_FIELDS, pageOf } from '../../../decisions/audit/search-query.js';
import { Refusal } from '../../../common/refusal.js';
import { PUBLIC_COPY_NOTICE, publicCopyOf } from '../../../rulebook/catalog/public-copy.js';
import { Difference } from '../../../rulebook/diff.js';
import { rendererFor } from '../../../rulebook/texts/renderers.js';
import { Vocabulary, vocabularyOf } from '../../../rulebook/vocabulary.js';
import { numberIn } from '../../../selection/duty.js';
import { parameter } from '../../../selection/parameter.js';
import { readValidRequest, type Given } from '../../../selection/read-request.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { Draft, readDraft } from '../../../authoring/publishing/read-draft.js';
import { checkDraft, DraftCheck, Preview, PREVIEW_FIELDS, previewDraft } from '../../../authoring/previews/preview.js';
import type { Authorship, Published } from '../../../authoring/publishing/revisions.js';
import { healthOf } from '../../../authoring/publishing/health.js';
import type { Acceptance } from '../../../authoring/publishing/review.js';
import { HistoryLine, PublishedReply, RulebookStatus } from '../../../authoring/publishing/schemas.js';
import { bearerToken } from '../router.js';
import { pathParameter, readQuery, type RouteContext, type Route, type Routes } from '../route.js';

export const RulebookDocument = Type.Required(Type.Omit(Draft, ['comment']));

const COMMENT = parameter('comment', 'text', 'Why, for the history.', { maxLength: 1000 });
export const ACCEPTANCE_FIELDS = [
  parameter('accept', 'text', 'Accepts questions, by the `digest` in the 409 or the preview that showed them.'),
  parameter('acceptChanges', 'boolean', 'Accepts all questions without showing them. For scripts.'),
  COMMENT,
];
const FOLDER_FIELDS = [
  ...ACCEPTANCE_FIELDS,
  parameter('keep', 'choice', 'Which side wins where the files conflict with what was published.', {
    values: ['files', 'published'],
    default: 'files',
  }),
];
const CHECK_QUERY = [
  parameter(
    'guard',
    'boolean',
    'With false, the draft is only validated and not compared with the active revision, which is quicker.',
    { default: true },
  ),
];
const DIFF_QUERY = [
  parameter('from', 'text', 'The earlier revision: a number or a hash from `GET /v1/rulebook/history`.', {
    required: true,
  }),
  parameter('to', 'text', 'The later revision; by default the active one.'),
];
const HISTORY_QUERY = [...PAGE_FIELDS, parameter('changes', 'boolean', 'Adds the `diff` of each entry.')];
const VOCABULARY_QUERY = [parameter('revision', 'text', 'By default the active one.')];
const ROLLBACK_FIELDS = [
  parameter('revision', 'text', 'Its number in the history, its hash, or the start of that.', { required: true }),
  COMMENT,
];

/** The example is the active rulebook itself, so that publishing it changes nothing. */
const TAKES_RULEBOOK: Pick<Route, 'body' | 'example'> = {
  body: { kind: 'rulebook', schema: () => Draft },
  example: ({ document }) => ({ body: document }),
};

const PUBLISHES = { access: 'maintainer', reply: PublishedReply, sendsEtag: true } as const;

/** Ends the ETag of a copy without the internal columns, which no cache or script may take for the whole rulebook. */
const PUBLIC_SUFFIX = '-public';

/** The revision in If-Match, or of a list the active one. A weak tag counts, since a proxy that compresses weakens it. */
async function readBase({ request, pitchline }: RouteContext): Promise<string> {
  const listed = (request.get('If-Match') ?? '').split(',').map((tag) => tag.trim().replace(/^W\/|"/g, ''));
  const tags = listed.filter((tag) => tag !== '' && tag !== '*');
  if (tags[0] === undefined) {
    throw new Refusal('precondition-required', 'Send If-Match with the ETag of the rulebook that you changed.');
  }
  const active = (await pitchline.revisions.refresh())?.entry.revision;
  const base = tags.find((tag) => tag === active) ?? tags[0];
  if (base.endsWith(PUBLIC_SUFFIX)) throw new Refusal('stale', PUBLIC_COPY_NOTICE, [], { revision: active });
  return base;
}

async function readAuthorship(context: RouteContext, comment: unknown): Promise<Authorship> {
  const base = await readBase(context);
  return { author: context.caller?.name ?? '', base, comment: typeof comment === 'string' ? comment : undefined };
}

/** The route is open, so a missing or unknown token gets the public copy and no refusal. */
async function visibleDocument({ pitchline, request, response }: RouteContext): Promise<object> {
  const { document } = pitchline.revisions.active;
  const copy = publicCopyOf(document);
  if (copy === document) return document;
  const auditor = await orRefusal(pitchline.tokens.authorize(bearerToken(request), 'auditor'));
  if (!(auditor instanceof Refusal)) return document;
  if (auditor.kind === 'unavailable') throw auditor;
  response.set('ETag', `"${copy.revision}${PUBLIC_SUFFIX}"`);
  return copy;
}

export const readAcceptance = ({ accept, acceptChanges }: Given): Acceptance => ({
  accept: accept?.toString(),
  acceptChanges: acceptChanges === true,
});

/** A service that requires approval publishes only through stored drafts. */
function refuseIfApprovalRequired({ pitchline }: RouteContext, member: string): void {
  if (!pitchline.drafts.approval) return;
  const advice = `Make it a draft, by POST /v1/drafts with a name and ${member}, and have that approved.`;
  throw new Refusal('forbidden', `A publication needs a second maintainer's approval here. ${advice}`);
}

export const RULEBOOK_ROUTES: Routes = {
  'GET /v1/rulebook': {
    summary: 'The active rulebook, with its ETag',
    description:
      "The catalog's internal columns are shown only with the token of an auditor or a maintainer. A copy without them cannot be published.",
    access: 'open',
    reply: RulebookDocument,
    sendsEtag: true,
    handle: visibleDocument,
  },
  'PUT /v1/rulebook': {
    summary: 'Publish a rulebook',
    description:
      'Send the document that `GET /v1/rulebook` gave, edited. The example is the active rulebook, and so changes nothing. Problems give 422, questions of the guard and failing scenarios 409, a stale If-Match 412. Where approval is needed it gives 403.',
    ...PUBLISHES,
    needsIfMatch: true,
    ...TAKES_RULEBOOK,
    query: () => ACCEPTANCE_FIELDS,
    async handle(context): Promise<Published> {
      const query = readQuery(context.request, ACCEPTANCE_FIELDS);
      const { files, comment } = readDraft(context.body);
      refuseIfApprovalRequired(context, 'the files');
      const options = { ...(await readAuthorship(context, comment ?? query.comment)), ...readAcceptance(query) };
      return context.pitchline.revisions.publish(files, options);
    },
  },
  'POST /v1/rulebook/check': {
    summary: "A draft's problems, questions and diff",
    access: 'maintainer',
    ...TAKES_RULEBOOK,
    query: () => CHECK_QUERY,
    reply: DraftCheck,
    async handle({ pitchline, request, body }): Promise<DraftCheck> {
      const guard = readQuery(request, CHECK_QUERY).guard !== false;
      const { revisions } = pitchline;
      return (await checkDraft(revisions.active, readDraft(body).files, { guard, history: revisions })).check;
    },
  },
  'POST /v1/rulebook/preview': {
    summary: 'What a draft would change',
    description:
      'Its problems and questions, the diff, the scenarios, and the stored decisions that would change or be recalled. Nothing is logged.',
    access: 'maintainer',
    ...TAKES_RULEBOOK,
    query: () => PREVIEW_FIELDS,
    reply: Preview,
    handle: ({ pitchline, request, body }) =>
      previewDraft(pitchline, readDraft(body).files, numberIn(readQuery(request, PREVIEW_FIELDS), 'last')),
  },
  'POST /v1/rulebook/rollback': {
    summary: 'Make an earlier revision active again',
    description: 'The example names the active revision, and so changes nothing.',
    ...PUBLISHES,
    needsIfMatch: true,
    body: { kind: 'json', schema: () => requestSchema(ROLLBACK_FIELDS) },
    example: ({ revision }) => ({ body: { revision } }),
    async handle(context): Promise<Published> {
      const values = readValidRequest(context.body, ROLLBACK_FIELDS);
      refuseIfApprovalRequired(context, 'the revision as "from"');
      const authorship = await readAuthorship(context, values.comment);
      return context.pitchline.revisions.rollBack(String(values.revision), authorship);
    },
  },
  'GET /v1/rulebook/history': {
    summary: 'Who changed the rulebook, when and why',
    access: 'auditor',
    query: () => HISTORY_QUERY,
    reply: Type.Object({ entries: Type.Array(HistoryLine), next: Type.Optional(Type.Integer()) }),
    async handle({ pitchline, request }): Promise<unknown> {
      const query = readQuery(request, HISTORY_QUERY);
      const entries = await pitchline.revisions.history(pageOf(query), query.changes === true);
      const oldest = entries.at(-1)?.number ?? 1;
      return { entries, ...(oldest > 1 && { next: oldest }) };
    },
  },
  'GET /v1/rulebook/revisions/{revision}': {
    summary: 'An earlier rulebook',
    access: 'auditor',
    example: ({ revision }) => ({ parameters: { revision } }),
    reply: RulebookDocument,
    handle: ({ pitchline, request }) => pitchline.revisions.document(pathParameter(request, 'revision')),
  },
  'GET /v1/rulebook/diff': {
    summary: 'What changed between two revisions',
    access: 'auditor',
    query: () => DIFF_QUERY,
    example: () => ({ parameters: { from: '1' } }),
    reply: Type.Object({ diff: Type.Array(Difference) }),
    async handle({ pitchline, request }): Promise<unknown> {
      const { from, to } = readQuery(request, DIFF_QUERY);
      return { diff: await pitchline.revisions.diff(String(from), to?.toString()) };
    },
  },
  'GET /v1/rulebook/status': {
    summary: "The caller's role, the state of the rulebook folder, and whether the scenarios pass",
    access: 'auditor',
    reply: RulebookStatus,
    async handle({ pitchline: { revisions, folder, drafts }, caller }): Promise<unknown> {
      const health = await healthOf(revisions.active);
      const { revision } = revisions.active;
      return { revision, caller, approval: drafts.approval, ...health, folder: folder.status };
    },
  },
  'POST /v1/rulebook/folder/accept': {
    summary: 'Publish the edit that is held in the rulebook folder',
    description:
      'As `accept`, send the digest that `GET /v1/rulebook/status` gives. If the files have changed since, 409 has the new questions.',
    ...PUBLISHES,
    body: { kind: 'json', schema: () => requestSchema(FOLDER_FIELDS) },
    example: () => ({ body: { comment: 'API example' } }),
    handle(context): Promise<Published> {
      const values = readValidRequest(context.body, FOLDER_FIELDS);
      refuseIfApprovalRequired(context, '"from": "folder"');
      const keep = values.keep === 'published' ? 'published' : 'files';
      const attribution = { author: context.caller?.name ?? '', comment: values.comment?.toString() };
      return context.pitchline.folder.accept({ ...attribution, ...readAcceptance(values), keep });
    },
  },
  'GET /v1/rulebook/vocabulary': {
    summary: 'Inputs, facts, checks and products, with labels and units',
    access: 'open',
    query: () => VOCABULARY_QUERY,
    reply: Vocabulary,
    isTranslated: true,
    async handle({ pitchline: { revisions }, request, reader }): Promise<Vocabulary> {
      const { revision = revisions.active.revision } = readQuery(request, VOCABULARY_QUERY);
      const rulebook = await revisions.rulebook(String(revision));
      return vocabularyOf(rulebook, rendererFor(rulebook, reader, revisions.active));
    },
  },
};
