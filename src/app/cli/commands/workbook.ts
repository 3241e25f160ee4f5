import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { describeField, type FieldError } from '../../../common/refusal.js';
import { importWorkbook, type WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { formatOf, readInput } from '../input.js';
import { failIf, present, print, section } from '../output.js';
import { author, withStore } from '../publishing/input.js';

const atCells = (said: readonly FieldError[]): string[] => said.map((one) => `  ${describeField(one)}`);

function renderImport({ draft, diff, problems, questions, notes }: WorkbookImport): string[] {
  return [
    draft ? `Made the draft "${draft.name}", ${draft.id}.` : 'The workbook changes nothing, so no draft was made.',
    ...notes,
    ...section(
      'Changes',
      diff.map(({ text }) => `  ${text}`),
    ),
    ...section('Problems', atCells(problems)),
    ...section('Questions', atCells(questions)),
  ];
}

export function addWorkbook(program: Command): void {
  const workbook = program.command('workbook').description("the rulebook's tables as one xlsx workbook, out and back");

  workbook
    .command('export')
    .description("write the active rulebook's tables, a sheet for each")
    .argument('<file>', 'an .xlsx file')
    .action((path: string) => {
      formatOf(path, ['xlsx']);
      return withStore(async ({ revisions }) => {
        await writeFile(path, await writeRulebookWorkbook(revisions.published));
        print(`Wrote ${path}.`);
      });
    });

  workbook
    .command('import')
    .description('make a draft of an edited workbook, and show its diff')
    .argument('<file>')
    .option('--name <name>', "of the draft; by default the file's")
    .option('--json', 'print JSON')
    .action(async (path: string, { name = basename(path) }: { name?: string }, self: Command) => {
      const bytes = await readInput(path);
      await withStore(async (pitchline) => {
        const imported = await importWorkbook(pitchline, bytes, { name, author: author() });
        present(imported, self, renderImport);
        failIf(imported.problems.length > 0);
      });
    });
}
