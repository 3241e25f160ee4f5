import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { writeRangeWorkbook } from '../../../authoring/workbook/range/write-range.js';
import { Refusal } from '../../../common/refusal.js';
import { withoutProducts } from '../../../rulebook/catalog/products.js';
import { PAGE_FIELDS, pageOf } from '../../../decisions/audit/search-query.js';
import { PREVIEW_FIELDS, previewDraft } from '../../../authoring/previews/preview.js';
import { checkDraftCommand } from '../publishing/check.js';
import type { FolderAcceptance } from '../../../authoring/publishing/folder-sync.js';
import { proposalOf, publishFrom } from '../../../authoring/publishing/from-disk.js';
import { writeFolder } from '../../../rulebook/files/folder.js';
import { recordShippedBase } from '../../../rulebook/upgrade/shipped-base.js';
import { requireValidRulebook } from '../../../rulebook/validation/validate.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { runScenarios } from '../../../authoring/publishing/run-scenarios.js';
import { numberIn } from '../../../selection/duty.js';
import { readValidRequest } from '../../../selection/read-request.js';
import { failIf, present, print } from '../output.js';
import { ACCEPT_OPTION, COMMENT_OPTION, subcommand } from '../input.js';
import { author, DRAFT_PATH_HELP, folderOrDefault, readSource, refuseToOverwrite } from '../publishing/input.js';
import { withPublishedRevision } from '../open.js';
import { renderDiff, renderHistory, renderPreview, renderPublished, renderScenarios } from '../publishing/render.js';
import { addRulebookFolderCommands } from './rulebook-folder.js';

const RANGE_WORKBOOK = 'range.xlsx';

type PublishFlags = Omit<FolderAcceptance, 'author'>;

function addDraftCommands(rulebook: Command): void {
  const draftCommand = (name: string, description: string): Command =>
    subcommand(rulebook, name, description).argument('[draft]', `${DRAFT_PATH_HELP}; by default the rulebook folder`);

  draftCommand('check', 'validate a draft, and compare it with the active revision').action(checkDraftCommand);
  draftCommand('test', 'run the scenarios, and name the rules that they do not exercise')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined) => {
      const report = await runScenarios(await requireValidRulebook((await readSource(path)).files));
      present(report, renderScenarios);
      failIf(report.failed > 0);
    });
  draftCommand('preview', 'show what a draft would change, and change nothing')
    .option('--last <count>', 'how many of the latest decisions to try it on')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined, { last }: { last?: string }) => {
      const [source, count] = [await readSource(path), numberIn(readValidRequest({ last }, PREVIEW_FIELDS), 'last')];
      await withPublishedRevision(async (pitchline) => {
        const { files, conflicts, inFolder } = await proposalOf(pitchline, source);
        const preview = await previewDraft(pitchline, files, count, { conflicts, scenariosBlock: !inFolder });
        present({ ...preview, conflicts }, renderPreview);
        failIf(preview.scenarios?.failed !== 0 || preview.digest !== '');
      });
    });
}

function addPublishing(rulebook: Command): void {
  const publishingCommand = (name: string, description: string): Command =>
    subcommand(rulebook, name, description)
      .addOption(
        new Option('--keep <side>', 'which side wins a conflict; by default the files').choices(['files', 'published']),
      )
      .option(...COMMENT_OPTION)
      .option('--json', 'print JSON');
  const publish = async (path: string | undefined, flags: PublishFlags): Promise<void> => {
    const source = await readSource(path);
    await withPublishedRevision(async (pitchline) =>
      present(await publishFrom(pitchline, source, { ...flags, author: author() }), renderPublished),
    );
  };

  publishingCommand('publish', 'make a draft the active revision')
    .argument('[draft]', `${DRAFT_PATH_HELP}; by default the rulebook folder`)
    .option(...ACCEPT_OPTION)
    .option('--accept-changes', 'accept all questions without showing them; for scripts')
    .action(publish);
  publishingCommand('accept', 'publish the edit that is held in the rulebook folder')
    .argument('[digest]', 'the digest of its questions; without it, they are shown')
    .action((accept: string | undefined, flags: PublishFlags) => publish(undefined, { ...flags, accept }));
}

function addHistoryCommands(rulebook: Command): void {
  const historyCommand = (name: string, description: string): Command =>
    subcommand(rulebook, name, description).option('--json', 'print JSON');

  historyCommand('history', 'list who changed the rulebook, when and why')
    .option('--limit <count>', 'entries to show')
    .option('--before <number>', 'only entries below this number')
    .option('--changes', 'show what each entry changed')
    .action(({ limit, before, changes }: { limit?: string; before?: string; changes?: boolean }) =>
      withPublishedRevision(async ({ revisions }) => {
        const page = pageOf(readValidRequest({ limit, before }, PAGE_FIELDS));
        present(await revisions.history(page, changes), renderHistory);
      }),
    );
  historyCommand('diff', 'show what changed between two revisions')
    .argument('<from>', 'a number in the history, a hash, or the start of one')
    .argument('[to]', 'by default the active revision')
    .action((from: string, to: string | undefined) =>
      withPublishedRevision(async ({ revisions }) => present(await revisions.diff(from, to), renderDiff)),
    );
  historyCommand('rollback', 'make an earlier revision active again')
    .argument('<revision>', 'its number in the history, its hash, or the start of that')
    .option(...COMMENT_OPTION)
    .action((revision: string, { comment }: { comment?: string }) =>
      withPublishedRevision(async ({ revisions }) => {
        const authorship = { author: author(), comment, base: revisions.active.revision };
        present(await revisions.rollBack(revision, authorship), renderPublished);
      }),
    );
}

export function init(command: Command): void {
  command
    .argument('[folder]', 'where rules/, catalog/ and schemas/ go', '.')
    .option('--own', `leave out the shipped products, and write ${RANGE_WORKBOOK} to enter your own`)
    .action(async (folder: string, { own }: { own?: boolean }) => {
      await refuseToOverwrite(folder);
      const { files } = (await loadRulebook()).document;
      const workbook = join(folder, RANGE_WORKBOOK);
      if (own && existsSync(workbook))
        throw new Refusal('conflict', `${workbook} exists already. Name another folder.`);
      await writeFolder(folder, own ? withoutProducts(files) : files);
      await recordShippedBase(folder);
      print(`The rulebook is in ${folder}. Set PITCHLINE_RULEBOOK to that folder to use it.`);
      if (!own) return;
      await writeFile(workbook, await writeRangeWorkbook(files));
      print(
        `It has no products yet. Fill in ${workbook}, and run:`,
        `  pitchline workbook import ${workbook} --into ${folder}`,
      );
    });
}

export function rulebook(group: Command): void {
  addDraftCommands(group);
  addPublishing(group);
  addHistoryCommands(group);
  subcommand(group, 'export', 'write the active revision as tidy files')
    .argument('[folder]', 'by default PITCHLINE_RULEBOOK')
    .option('--force', 'replace edits that were never published')
    .action((named: string | undefined, { force }: { force?: boolean }) => {
      const folder = folderOrDefault(named, 'Name the folder to write to');
      return withPublishedRevision(async (pitchline) =>
        print(`Revision ${(await pitchline.folder.export(folder, force)).revision} is in ${folder}.`),
      );
    });
  addRulebookFolderCommands(group);
}
