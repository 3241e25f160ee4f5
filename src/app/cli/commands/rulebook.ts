import { Option, type Command } from 'commander';
import { PAGE_FIELDS, pageOf } from '../../../decisions/audit/search-query.js';
import { PREVIEW_FIELDS, previewDraft } from '../../../authoring/previews/preview.js';
import { Refusal } from '../../../common/refusal.js';
import { checkDraftCommand } from '../publishing/check.js';
import { proposalOf, publishFrom } from '../../../authoring/publishing/from-disk.js';
import { holdsRulebook, writeFolder } from '../../../rulebook/folder.js';
import { admitRulebook } from '../../../rulebook/validation/validate.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { runScenarios } from '../../../authoring/scenarios/run-scenarios.js';
import { numberIn } from '../../../selection/duty.js';
import { readValidRequest } from '../../../selection/read-request.js';
import { readSettings } from '../../settings.js';
import { failIf, present, print } from '../output.js';
import { author, DRAFT_PATH_HELP, readSource } from '../publishing/input.js';
import { withPublishedRevision } from '../open.js';
import { renderDiff, renderHistory, renderPreview, renderPublished, renderScenarios } from '../publishing/render.js';
import { addRulebookFolderCommands } from './rulebook-folder.js';

interface PublishFlags {
  readonly accept?: string;
  readonly acceptChanges?: boolean;
  readonly keep?: 'files' | 'published';
  readonly comment?: string;
}

function addDraftCommands(rulebook: Command): void {
  const subcommand = (name: string, description: string): Command =>
    rulebook
      .command(name)
      .description(description)
      .argument('[draft]', `${DRAFT_PATH_HELP}; by default the rulebook folder`);

  subcommand('check', 'validate a draft, and compare it with the active revision').action(checkDraftCommand);
  subcommand('test', 'run the scenarios, and name the rules that they do not exercise')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined, _flags: unknown, command: Command) => {
      const report = await runScenarios(await admitRulebook((await readSource(path)).files));
      present(report, command, renderScenarios);
      failIf(report.failed > 0);
    });
  subcommand('preview', 'show what a draft would change, and change nothing')
    .option('--last <count>', 'how many of the latest decisions to try it on')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined, { last }: { last?: string }, command: Command) => {
      const [source, count] = [await readSource(path), numberIn(readValidRequest({ last }, PREVIEW_FIELDS), 'last')];
      await withPublishedRevision(async (pitchline) => {
        const { files, conflicts, inFolder } = await proposalOf(pitchline, source);
        const preview = await previewDraft(pitchline, files, count, { conflicts, scenariosBlock: !inFolder });
        present({ ...preview, conflicts }, command, renderPreview);
        failIf(preview.scenarios?.failed !== 0 || preview.digest !== '');
      });
    });
}

function addPublishing(rulebook: Command): void {
  const subcommand = (name: string, description: string): Command =>
    rulebook
      .command(name)
      .description(description)
      .addOption(
        new Option('--keep <side>', 'which side wins a conflict; by default the files').choices(['files', 'published']),
      )
      .option('--comment <text>', 'why, for the history')
      .option('--json', 'print JSON');
  const publish = async (path: string | undefined, flags: PublishFlags, command: Command): Promise<void> => {
    const source = await readSource(path);
    await withPublishedRevision(async (pitchline) =>
      present(await publishFrom(pitchline, source, { ...flags, author: author() }), command, renderPublished),
    );
  };

  subcommand('publish', 'make a draft the active revision')
    .argument('[draft]', `${DRAFT_PATH_HELP}; by default the rulebook folder`)
    .option('--accept <digest>', 'accept the questions that were shown with this digest')
    .option('--accept-changes', 'accept all questions without showing them; for scripts')
    .action(publish);
  subcommand('accept', 'publish the edit that is held in the rulebook folder')
    .argument('[digest]', 'the digest of its questions; without it, they are shown')
    .action((accept: string | undefined, flags: PublishFlags, command: Command) =>
      publish(undefined, { ...flags, accept }, command),
    );
}

function addHistoryCommands(rulebook: Command): void {
  const subcommand = (name: string, description: string): Command =>
    rulebook.command(name).description(description).option('--json', 'print JSON');

  subcommand('history', 'list who changed the rulebook, when and why')
    .option('--limit <count>', 'entries to show')
    .option('--before <number>', 'only entries below this number')
    .action(({ limit, before }: Record<string, string | undefined>, command: Command) =>
      withPublishedRevision(async ({ revisions }) => {
        const history = await revisions.store.history(pageOf(readValidRequest({ limit, before }, PAGE_FIELDS)));
        present(history, command, renderHistory);
      }),
    );
  subcommand('diff', 'show what changed between two revisions')
    .argument('<from>', 'a number in the history, a hash, or the start of one')
    .argument('[to]', 'by default the active revision')
    .action((from: string, to: string | undefined, _flags: unknown, command: Command) =>
      withPublishedRevision(async ({ revisions }) => present(await revisions.diff(from, to), command, renderDiff)),
    );
  subcommand('rollback', 'make an earlier revision active again')
    .argument('<revision>', 'its number in the history, its hash, or the start of that')
    .option('--comment <text>', 'why, for the history')
    .action((revision: string, { comment }: { comment?: string }, command: Command) =>
      withPublishedRevision(async ({ revisions }) => {
        const authorship = { author: author(), comment, base: revisions.active.revision };
        present(await revisions.rollBack(revision, authorship), command, renderPublished);
      }),
    );
}

function defineInit(command: Command): void {
  command.argument('[folder]', 'where rules/, catalog/ and schemas/ go', '.').action(async (folder: string) => {
    if (await holdsRulebook(folder))
      throw new Refusal('conflict', `${folder} already holds a rulebook. Name another folder.`);
    await writeFolder(folder, (await loadRulebook()).document.files);
    print(`The rulebook is in ${folder}. Set PITCHLINE_RULEBOOK to that folder to use it.`);
  });
}

function defineRulebook(rulebook: Command): void {
  addDraftCommands(rulebook);
  addPublishing(rulebook);
  addHistoryCommands(rulebook);
  rulebook
    .command('export')
    .description('write the active revision as tidy files')
    .argument('[folder]', 'by default PITCHLINE_RULEBOOK')
    .option('--force', 'replace edits that were never published')
    .action((named: string | undefined, { force }: { force?: boolean }) => {
      const folder = named ?? readSettings().rulebookFolder;
      if (folder === undefined) throw new Refusal('invalid', 'Name the folder to write to, or set PITCHLINE_RULEBOOK.');
      return withPublishedRevision(async (pitchline) =>
        print(`Revision ${(await pitchline.folder.export(folder, force)).revision} is in ${folder}.`),
      );
    });
  addRulebookFolderCommands(rulebook);
}

export const definitions = { init: defineInit, rulebook: defineRulebook };
