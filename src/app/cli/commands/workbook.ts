import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Option, type Command } from 'commander';
import { describeField, Refusal } from '../../../common/refusal.js';
import type { Acceptance } from '../../../authoring/publishing/review.js';
import { planFolderImport } from '../../../authoring/workbook/folder-import.js';
import { importWorkbook, type WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRangeWorkbook } from '../../../authoring/workbook/range/write-range.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { readFolder, writeRulebookFile } from '../../../rulebook/files/folder.js';
import { formatFromExtension, readInput, subcommand } from '../input.js';
import { failIf, indented, present, print, section } from '../output.js';
import { confirmQuestions } from '../publishing/confirm.js';
import { author } from '../publishing/input.js';
import { withPublishedRevision } from '../open.js';

function renderImport({ draft, diff, problems, questions, notes }: WorkbookImport): string[] {
  const changes = diff.map(({ text }) => `  ${text}`);
  return [
    draft ? `Made the draft "${draft.name}", ${draft.id}.` : 'The workbook changes nothing, so no draft was made.',
    ...notes,
    ...section('Changes', changes),
    ...section('Problems', indented(problems.map(describeField))),
    ...section('Questions', indented(questions.map(describeField))),
  ];
}

interface ImportFlags extends Acceptance {
  readonly name?: string;
  readonly into?: string;
}

async function importIntoFolder(bytes: Uint8Array, folder: string, acceptance: Acceptance): Promise<void> {
  const { summary, questions, writes } = await planFolderImport(await readFolder(folder), bytes);
  print(...summary);
  await confirmQuestions(questions, acceptance);
  for (const [file, content] of writes)
    await (content === undefined ? rm(join(folder, file)) : writeRulebookFile(folder, file, content));
  print(writes.length > 0 ? `It is now in ${folder}.` : `${folder} holds all this already.`);
}

export function workbook(group: Command): void {
  subcommand(group, 'export', "write the active rulebook's tables, a sheet for each")
    .argument('<file>', 'an .xlsx file')
    .option('--range', 'write the blank workbook of an own range instead')
    .action((path: string, { range }: { range?: boolean }) => {
      formatFromExtension(path, ['xlsx']);
      if (range && existsSync(path)) throw new Refusal('conflict', `${path} exists already. Name another file.`);
      return withPublishedRevision(async ({ revisions: { published } }) => {
        await writeFile(
          path,
          await (range ? writeRangeWorkbook(published.document.files) : writeRulebookWorkbook(published)),
        );
        print(`Wrote ${path}.`);
      });
    });

  subcommand(group, 'import <file>', 'make a draft of an edited workbook, or write it into a folder')
    .option('--name <name>', "the draft's name; by default the file's")
    .option('--json', 'print JSON')
    .addOption(
      new Option('--into <folder>', 'write it into this rulebook folder, and make no draft').conflicts([
        'name',
        'json',
      ]),
    )
    .option('--accept <digest>', 'with --into, accept the questions that an earlier run showed with this digest')
    .option('--accept-changes', 'with --into, accept all questions; for scripts')
    .action(async (path: string, { name = basename(path), into, ...acceptance }: ImportFlags) => {
      const bytes = await readInput(path);
      if (into !== undefined) return importIntoFolder(bytes, into, acceptance);
      await withPublishedRevision(async (pitchline) => {
        const imported = await importWorkbook(pitchline, bytes, { name, author: author() });
        present(imported, renderImport);
        failIf(imported.problems.length > 0);
      });
    });
}
