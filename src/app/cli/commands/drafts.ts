import { Option, type Command } from 'commander';
import type { DraftSummary, DraftView } from '../../../authoring/drafts/schemas.js';
import { previewDraft } from '../../../authoring/previews/preview.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import { noteBase } from '../../../authoring/publishing/export.js';
import { documentOf } from '../../../rulebook/document.js';
import { holdsRulebook, writeFolder } from '../../../rulebook/folder.js';
import { checkShape } from '../../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../../rulebook/problem.js';
import type { Pitchline } from '../../pitchline.js';
import { bullets, present, print, section, table } from '../output.js';
import { author, DRAFT, readSource, withStore } from '../publishing/input.js';
import { renderDiff, renderPreview, renderPublished } from '../publishing/render.js';

interface Flags {
  readonly name?: string;
  readonly comment?: string;
  readonly accept?: string;
  readonly from?: string;
  readonly keep?: 'draft' | 'published';
}

/** `step` names the version that was read, and who acts on it. */
type Work = (
  pitchline: Pitchline,
  draft: DraftView,
  step: { version: number; author: string } & Flags,
  self: Command,
) => Promise<void>;

const ACCEPT = ['--accept <digest>', 'accept the questions that were shown with this digest'] as const;
const COMMENT = ['--comment <text>', 'why, for the history'] as const;

function standingOf({ state, approval, publishAt }: DraftSummary): string {
  const notes = [approval && `approved by ${approval.by}`, publishAt && `takes effect at ${publishAt}`].filter(Boolean);
  return [...(state === 'approved' || state === 'scheduled' ? [] : [state]), ...notes].join(', ');
}

const renderHeading = (draft: DraftView): string[] => [
  `Draft "${draft.name}" (${draft.id}), by ${draft.writers.join(', ')}: ${standingOf(draft)}`,
  `In the web app: ${draft.link}`,
  ...(draft.failure === null ? [] : [draft.failure]),
];

const renderDraft = (draft: DraftView): string[] => [
  ...renderHeading(draft),
  ...section('Changes', renderDiff(draft.diff)),
  ...section('Conflicts', bullets(draft.conflicts)),
];

async function draftNamed({ drafts }: Pitchline, name: string): Promise<DraftView> {
  const all = await drafts.list();
  const named = all.filter((draft) => draft.name === name);
  const [found, other] = named.length > 0 ? named : all.filter(({ id }) => name !== '' && id.startsWith(name));
  if (other) throw invalid([{ field: 'draft', message: `More than one draft answers to "${name}". Give its id.` }]);
  if (!found) throw new Refusal('not-found', `There is no draft "${name}". "pitchline drafts list" lists them.`);
  return drafts.get(found.id);
}

/** Files on a disk, as an edit of the revision or of the draft that they were written out from. */
async function filesAt({ revisions }: Pitchline, path: string): Promise<Pick<DraftView, 'files' | 'base'>> {
  const { files, base } = await readSource(path);
  const known = base !== undefined && (await revisions.store.document(base)) !== undefined;
  return { files: documentOf(files).files, base: known ? base : revisions.published.revision };
}

export function addDrafts(program: Command): void {
  const group = program.command('drafts').description('keep, approve, schedule and publish drafts of the rulebook');
  const command = (name: string, description: string): Command =>
    group.command(name).description(description).option('--json', 'print JSON');
  const onDraft = (name: string, description: string, work: Work): Command =>
    command(name, description)
      .argument('<draft>', 'its name, its id, or the start of that')
      .action(function (this: Command, named: string) {
        return withStore(async (pitchline) => {
          const draft = await draftNamed(pitchline, named);
          await work(pitchline, draft, { ...this.opts<Flags>(), version: draft.version, author: author() }, this);
        });
      });

  command('list', 'list the drafts').action((_flags: unknown, self: Command) =>
    withStore(async ({ drafts }) =>
      present(await drafts.list(), self, (all) =>
        all.length === 0
          ? ['There are no drafts.']
          : table(all.map((one) => [one.id, one.name, one.author, standingOf(one)])),
      ),
    ),
  );
  command('create', 'keep a draft in the store')
    .argument('<name>')
    .argument('[files]', `${DRAFT}; by default the active revision`)
    .option('--from <revision>', 'start from an earlier revision, or from the held edit with "folder"')
    .option(...COMMENT)
    .action((name: string, path: string | undefined, { from, comment }: Flags, self: Command) =>
      withStore(async (pitchline) => {
        const source = path === undefined ? {} : await filesAt(pitchline, path);
        present(await pitchline.drafts.create({ name, comment, from, ...source, author: author() }), self, renderDraft);
      }),
    );
  onDraft('show', 'show what a draft would change, and its questions', async (pitchline, draft, _step, self) => {
    const { files, ...summary } = draft;
    const shown = { ...summary, ...(await previewDraft(pitchline, files)) };
    present(shown, self, () => [...renderHeading(draft), '', ...renderPreview(shown)]);
  });
  onDraft(
    'export',
    'write a draft as files, to edit',
    async (_pitchline, { files, base }, _step, { args: [, folder = ''] }) => {
      if (await holdsRulebook(folder))
        throw new Refusal('conflict', `${folder} already holds a rulebook. Name another folder.`);
      const problems = checkShape(files);
      if (problems.length > 0) throw refuseRulebook(problems);
      await writeFolder(folder, files);
      await noteBase(folder, base);
      print(`The draft is in ${folder}.`);
    },
  ).argument('<folder>');
  onDraft('update', 'change a draft, or settle its conflicts', async (pitchline, { id, conflicts }, step, self) => {
    const [, path] = self.args;
    const side = step.keep === 'draft' ? 'mine' : 'theirs';
    const choices = step.keep && Object.fromEntries(conflicts.map((conflict) => [conflict.id, side] as const));
    const source = path === undefined ? {} : await filesAt(pitchline, path);
    present(await pitchline.drafts.update(id, { ...step, ...source, choices }), self, renderDraft);
  })
    .argument('[files]', DRAFT)
    .option('--name <name>', 'a new name')
    .addOption(new Option('--keep <side>', 'which stands in each conflict').choices(['draft', 'published']))
    .option(...COMMENT);
  onDraft('approve', "approve another maintainer's draft", async ({ drafts }, { id }, step, self) =>
    present(await drafts.approve(id, step), self, renderDraft),
  ).option(...ACCEPT);
  onDraft('schedule', 'set the time at which a draft takes effect', async ({ drafts }, { id }, step, self) => {
    const [, time = ''] = self.args;
    present(await drafts.schedule(id, { ...step, at: time === 'none' ? null : time }), self, renderHeading);
  })
    .argument('<time>', 'with its zone, such as 2030-01-31T06:00+01:00; "none" takes the time off')
    .option(...ACCEPT)
    .option(...COMMENT);
  onDraft('publish', 'publish a draft now', async ({ drafts }, { id }, step, self) =>
    present(await drafts.publish(id, step), self, renderPublished),
  )
    .option(...ACCEPT)
    .option(...COMMENT);
  onDraft('discard', 'discard a draft', async ({ drafts }, { id, name }, { version }, self) => {
    await drafts.discard(id, version);
    present({ id }, self, () => [`The draft "${name}" is discarded.`]);
  });
}
