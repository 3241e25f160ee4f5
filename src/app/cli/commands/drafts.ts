import { Option, type Command } from 'commander';
import type { DraftSummary, DraftView } from '../../../authoring/drafts/schemas.js';
import { previewDraft } from '../../../authoring/previews/preview.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import { writeBaseFile } from '../../../authoring/publishing/export.js';
import { documentOf } from '../../../rulebook/document.js';
import { writeFolder } from '../../../rulebook/files/folder.js';
import { checkShape } from '../../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../../rulebook/problem.js';
import type { Pitchline } from '../../pitchline.js';
import { bullets, present, print, section, table } from '../output.js';
import { ACCEPT_OPTION, COMMENT_OPTION, subcommand } from '../input.js';
import { author, DRAFT_PATH_HELP, readSource, refuseToOverwrite } from '../publishing/input.js';
import { withPublishedRevision } from '../open.js';
import { renderDiff, renderPreview, renderPublished } from '../publishing/render.js';

interface Flags {
  readonly name?: string;
  readonly comment?: string;
  readonly accept?: string;
  readonly from?: string;
  readonly keep?: 'draft' | 'published';
}

interface DraftContext {
  readonly pitchline: Pitchline;
  readonly draft: DraftView;
  /** The flags, the version of the draft that was read, and the author of the change. */
  readonly input: Flags & { version: number; author: string };
}

type DraftAction = (context: DraftContext, secondArgument?: string) => Promise<void>;

function describeState({ state, approval, publishAt, unscheduled }: DraftSummary): string {
  const notes = [
    approval && `approved by ${approval.by}`,
    publishAt && `takes effect at ${publishAt}`,
    unscheduled && `no longer scheduled for ${unscheduled.at}, because ${unscheduled.by} edited it`,
  ].filter(Boolean);
  return [...(state === 'approved' || state === 'scheduled' ? [] : [state]), ...notes].join(', ');
}

const renderHeading = (draft: DraftView): string[] => [
  `Draft "${draft.name}" (${draft.id}), by ${draft.writers.join(', ')}: ${describeState(draft)}`,
  `In the web app: ${draft.link}`,
  ...(draft.failure === null ? [] : [draft.failure]),
];

const renderDraft = (draft: DraftView): string[] => [
  ...renderHeading(draft),
  ...section('Changes', renderDiff(draft.diff)),
  ...section('Conflicts', bullets(draft.conflicts)),
];

async function findDraft({ drafts }: Pitchline, name: string): Promise<DraftView> {
  const all = await drafts.list();
  const named = all.filter((draft) => draft.name === name);
  const [found, other] = named.length > 0 ? named : all.filter(({ id }) => name !== '' && id.startsWith(name));
  if (other) throw invalid([{ field: 'draft', message: `More than one draft answers to "${name}". Give its id.` }]);
  if (!found) throw new Refusal('not-found', `There is no draft "${name}". "pitchline drafts list" lists them.`);
  return drafts.get(found.id);
}

/** Reads a draft's files, with the revision that they were exported from, or else the published one, as their base. */
async function readDraftFiles({ revisions }: Pitchline, path: string): Promise<Pick<DraftView, 'files' | 'base'>> {
  const { files, base } = await readSource(path);
  const known = base !== undefined && (await revisions.store.document(base)) !== undefined;
  return { files: documentOf(files).files, base: known ? base : revisions.published.revision };
}

export function drafts(group: Command): void {
  const jsonCommand = (usage: string, description: string): Command =>
    subcommand(group, usage, description).option('--json', 'print JSON');
  const draftCommand = (name: string, description: string, action: DraftAction): Command =>
    jsonCommand(name, description)
      .argument('<draft>', 'its name, its id, or the start of that')
      .action(function (this: Command, named: string) {
        return withPublishedRevision(async (pitchline) => {
          const draft = await findDraft(pitchline, named);
          const input = { ...this.opts<Flags>(), version: draft.version, author: author() };
          await action({ pitchline, draft, input }, this.args[1]);
        });
      });

  jsonCommand('list', 'list the drafts').action(() =>
    withPublishedRevision(async ({ drafts }) =>
      present(await drafts.list(), (all) =>
        all.length === 0
          ? ['There are no drafts.']
          : table(all.map((draft) => [draft.id, draft.name, draft.author, describeState(draft)])),
      ),
    ),
  );
  jsonCommand('create <name>', 'store a new draft')
    .argument('[files]', `${DRAFT_PATH_HELP}; by default the active revision`)
    .option('--from <revision>', 'start from an earlier revision, or from the held edit with "folder"')
    .option(...COMMENT_OPTION)
    .action((name: string, path: string | undefined, { from, comment }: Flags) =>
      withPublishedRevision(async (pitchline) => {
        const source = path === undefined ? {} : await readDraftFiles(pitchline, path);
        const draft = await pitchline.drafts.create({ name, comment, from, ...source, author: author() });
        present(draft, renderDraft);
      }),
    );
  draftCommand('show', "show a draft's changes and questions", async ({ pitchline, draft }) => {
    const { files, ...summary } = draft;
    const shown = { ...summary, ...(await previewDraft(pitchline, files)) };
    present(shown, () => [...renderHeading(draft), '', ...renderPreview(shown)]);
  });
  draftCommand('export', 'write a draft as files, to edit', async ({ draft: { files, base } }, folder = '') => {
    await refuseToOverwrite(folder);
    const problems = checkShape(files);
    if (problems.length > 0) throw refuseRulebook(problems);
    await writeFolder(folder, files);
    await writeBaseFile(folder, base);
    print(`The draft is in ${folder}.`);
  }).argument('<folder>');
  draftCommand('update', 'change a draft, or resolve its conflicts', async ({ pitchline, draft, input }, path) => {
    const side = input.keep === 'draft' ? 'mine' : 'theirs';
    const choices = input.keep && Object.fromEntries(draft.conflicts.map(({ id }) => [id, side] as const));
    const source = path === undefined ? {} : await readDraftFiles(pitchline, path);
    present(await pitchline.drafts.update(draft.id, { ...input, ...source, choices }), renderDraft);
  })
    .argument('[files]', DRAFT_PATH_HELP)
    .option('--name <name>', 'a new name')
    .addOption(new Option('--keep <side>', 'which side wins each conflict').choices(['draft', 'published']))
    .option(...COMMENT_OPTION);
  draftCommand('approve', "approve another maintainer's draft", async ({ pitchline, draft, input }) =>
    present(await pitchline.drafts.approve(draft.id, input), renderDraft),
  ).option(...ACCEPT_OPTION);
  draftCommand('schedule', 'set the time at which a draft takes effect', async ({ pitchline, draft, input }, at = '') =>
    present(await pitchline.drafts.schedule(draft.id, { ...input, at: at === 'none' ? null : at }), renderHeading),
  )
    .argument('<time>', 'with its zone, such as 2030-01-31T06:00+01:00; "none" cancels the schedule')
    .option(...ACCEPT_OPTION)
    .option(...COMMENT_OPTION);
  draftCommand('publish', 'publish a draft now', async ({ pitchline, draft, input }) =>
    present(await pitchline.drafts.publish(draft.id, input), renderPublished),
  )
    .option(...ACCEPT_OPTION)
    .option(...COMMENT_OPTION);
  draftCommand('discard', 'discard a draft', async ({ pitchline, draft: { id, name, version } }) => {
    await pitchline.drafts.discard(id, version);
    present({ id }, () => [`The draft "${name}" is discarded.`]);
  });
}
