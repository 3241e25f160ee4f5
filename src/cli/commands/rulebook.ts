import { stat } from 'node:fs/promises';
import { userInfo } from 'node:os';
import type { Command } from 'commander';
import { PAGE_FIELDS, pageOf } from '../../audit/search-query.js';
import { describeField, Refusal } from '../../problems/refusal.js';
import type { Difference } from '../../rulebook/diff.js';
import { holdsRulebook, readFolder, writeFolder } from '../../rulebook/folder.js';
import { admitRulebook } from '../../rulebook/gate/gate.js';
import { describePlace } from '../../rulebook/problem.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { PACKAGE_FOLDER } from '../../rulebook/shipped.js';
import { numberIn } from '../../selection/duty.js';
import { readSound } from '../../selection/read-request.js';
import { readDraft } from '../../publishing/draft.js';
import { loadRulebook } from '../../rulebook/load-rulebook.js';
import { PREVIEW_FIELDS, previewDraft, type Preview } from '../../previews/preview.js';
import type { Published } from '../../publishing/revisions.js';
import { failingScenarios, runScenarios, type ScenarioReport } from '../../scenarios/run-scenarios.js';
import { readSettings } from '../../settings/settings.js';
import { readJsonFile } from '../input.js';
import { withPitchline } from '../open.js';
import { failIf, present, print, section, table } from '../output.js';

const DRAFT = 'a folder that holds rules/ and catalog/, or a JSON file as GET /v1/rulebook gives it';

async function readDraftFiles(path = readSettings().rulebookFolder ?? PACKAGE_FOLDER): Promise<Files> {
  const isFile = (await stat(path).catch(() => undefined))?.isFile() ?? false;
  return isFile ? readDraft(await readJsonFile(path)).files : readFolder(path);
}

const renderDiff = (diff: readonly Difference[]): string[] =>
  diff.length === 0 ? ['  None.'] : table(diff.map(({ file, text }) => [file, text]));

function renderScenarios(report: ScenarioReport): string[] {
  return [
    `Scenarios: ${report.passed} passed, ${report.failed} failed`,
    ...failingScenarios(report).map((failure) => `  ${describeField(failure)}`),
    `Rules that never failed: ${report.neverFailed.join(', ') || 'none'}`,
    `Rules that never passed: ${report.neverPassed.join(', ') || 'none'}`,
  ];
}

function renderPreview({ problems, diff, scenarios, decisions }: Preview): string[] {
  const shifts = decisions?.changed.flatMap(({ id, before, after, message }) => [
    `  ${id}: ${before} → ${after}`,
    `    ${message}`,
  ]);
  return [
    'Changes',
    ...renderDiff(diff),
    ...section(
      'Problems',
      problems.map((problem) => `  ${describePlace(problem)}: ${problem.message}`),
    ),
    ...(scenarios ? ['', ...renderScenarios(scenarios)] : []),
    ...(decisions
      ? ['', `${decisions.changed.length} of the last ${decisions.examined} decisions would change`, ...(shifts ?? [])]
      : []),
  ];
}

function renderPublished({ revision, entry, diff }: Published): string[] {
  return entry
    ? [`Revision ${revision} is active.`, ...renderDiff(diff)]
    : [`Revision ${revision} was active already.`];
}

function author(): string {
  try {
    return `${userInfo().username} (command)`;
  } catch {
    // In a container the user may have no name.
    return 'command';
  }
}

function addDraftCommands(rulebook: Command): void {
  const command = (name: string, description: string): Command =>
    rulebook.command(name).description(description).argument('[draft]', `${DRAFT}; by default the rulebook folder`);

  command('check', 'run the checks that every rulebook must pass').action(async (path?: string) => {
    const { revision, drive, coupling, catalog } = await admitRulebook(await readDraftFiles(path));
    print(
      `No problems. Revision ${revision} has ${drive.checks.length + coupling.checks.length} checks and ${catalog.chains.length} chains.`,
    );
  });
  command('test', 'run the scenarios, and name the rules that they leave untried')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined, _flags: unknown, self: Command) => {
      const report = await runScenarios(await admitRulebook(await readDraftFiles(path)));
      present(report, self, renderScenarios);
      failIf(report.failed > 0);
    });
  command('preview', 'show what a draft would change, and change nothing')
    .option('--last <count>', 'how many of the latest decisions to try it on')
    .option('--json', 'print JSON')
    .action(async (path: string | undefined, { last }: { last?: string }, self: Command) => {
      const [files, count] = [await readDraftFiles(path), numberIn(readSound({ last }, PREVIEW_FIELDS), 'last')];
      await withPitchline(
        async (pitchline) => {
          const preview = await previewDraft(pitchline, files, count);
          present(preview, self, renderPreview);
          failIf(preview.scenarios?.failed !== 0);
        },
        { leaveFolder: true },
      );
    });
}

function addHistoryCommands(rulebook: Command): void {
  const command = (name: string, description: string): Command =>
    rulebook.command(name).description(description).option('--json', 'print JSON');

  command('history', 'list who changed the rulebook, when and why')
    .option('--limit <count>', 'entries to show')
    .option('--before <number>', 'only entries below this number')
    .action(({ limit, before }: Record<string, string | undefined>, self: Command) =>
      withPitchline(async ({ revisions }) => {
        const history = await revisions.store.history(pageOf(readSound({ limit, before }, PAGE_FIELDS)));
        present(history, self, (entries) =>
          table(entries.map((one) => [`${one.number}`, one.createdAt, one.revision, one.author, one.comment])),
        );
      }),
    );
  command('diff', 'show what changed between two revisions')
    .argument('<from>')
    .argument('[to]', 'by default the active revision')
    .action((from: string, to: string | undefined, _flags: unknown, self: Command) =>
      withPitchline(async ({ revisions }) => present(await revisions.diff(from, to), self, renderDiff)),
    );
  command('rollback', 'make an earlier revision active again')
    .argument('<revision>')
    .option('--comment <text>', 'why, for the history')
    .action((revision: string, { comment }: { comment?: string }, self: Command) =>
      withPitchline(async ({ revisions }) => {
        const published = await revisions.rollBack(revision, {
          author: author(),
          comment,
          base: revisions.active.revision,
        });
        present(published, self, renderPublished);
      }),
    );
}

export function addRulebook(program: Command): void {
  program
    .command('init')
    .description('copy the shipped rulebook into a folder, to edit')
    .argument('[folder]', 'where rules/, catalog/ and schemas/ go', '.')
    .action(async (folder: string) => {
      if (await holdsRulebook(folder))
        throw new Refusal('conflict', `${folder} already holds a rulebook. Name another folder.`);
      await writeFolder(folder, (await loadRulebook()).document.files);
      print(`The rulebook is in ${folder}. Set PITCHLINE_RULEBOOK to that folder to use it.`);
    });

  const rulebook = program.command('rulebook').description('check, test, preview, export and roll back rules');
  addDraftCommands(rulebook);
  addHistoryCommands(rulebook);
  rulebook
    .command('export')
    .description('write the active revision as tidy files')
    .argument('[folder]', 'by default PITCHLINE_RULEBOOK')
    .option('--force', 'replace edits that no stored revision has')
    .action((named: string | undefined, { force }: { force?: boolean }) => {
      const folder = named ?? readSettings().rulebookFolder;
      if (folder === undefined) throw new Refusal('invalid', 'Name the folder to write to, or set PITCHLINE_RULEBOOK.');
      return withPitchline(async (pitchline) =>
        print(`Revision ${(await pitchline.folder.export(folder, force)).revision} is in ${folder}.`),
      );
    });
}
