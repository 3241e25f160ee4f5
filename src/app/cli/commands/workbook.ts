import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { describeField } from '../../../common/refusal.js';
import { importWorkbook, type WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { formatFromExtension, readInput, subcommand } from '../input.js';
import { failIf, indented, present, print, section } from '../output.js';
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

export function workbook(group: Command): void {
  subcommand(group, 'export', "write the active rulebook's tables, a sheet for each")
    .argument('<file>', 'an .xlsx file')
    .action((path: string) => {
      formatFromExtension(path, ['xlsx']);
      return withPublishedRevision(async ({ revisions }) => {
        await writeFile(path, await writeRulebookWorkbook(revisions.published));
        print(`Wrote ${path}.`);
      });
    });

  subcommand(group, 'import <file>', 'make a draft of an edited workbook, and show its diff')
    .option('--name <name>', "the draft's name; by default the file's")
    .option('--json', 'print JSON')
    .action(async (path: string, { name = basename(path) }: { name?: string }) => {
      const bytes = await readInput(path);
      await withPublishedRevision(async (pitchline) => {
        const imported = await importWorkbook(pitchline, bytes, { name, author: author() });
        present(imported, renderImport);
        failIf(imported.problems.length > 0);
      });
    });
}
