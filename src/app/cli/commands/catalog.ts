import { writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { planImport, type ImportSource } from '../../../authoring/rating-import.js';
import type { Acceptance } from '../../../authoring/publishing/review.js';
import { readRatingSheet, writeGrid } from '../../../rulebook/ratings/rating-sheet.js';
import { readFolder, writeRulebookFile } from '../../../rulebook/files/folder.js';
import { unconfirmedSuspects } from '../../../rulebook/validation/check-catalog.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { findRatingTable } from '../../../rulebook/ratings/find-table.js';
import { STANDINGS } from '../../../rulebook/schemas/common.js';
import { countText } from '../../../common/quantities/quote.js';
import { readSettings } from '../../settings.js';
import { sheetOptions, type RawSheetOptions } from '../../../common/sheets/sheet-options.js';
import { formatFromExtension, readInput, subcommand, withSheetFlags } from '../input.js';
import { withPitchline } from '../open.js';
import { bullets, failIf, present, print, warn } from '../output.js';
import { confirmQuestions } from '../publishing/confirm.js';
import { folderOrDefault } from '../publishing/input.js';

interface ImportFlags extends RawSheetOptions, ImportSource, Acceptance {
  readonly table: string;
  readonly into?: string;
}

/** Nothing is written until the rulebook, with the new table, has passed validation and the guard. */
async function importTable(path: string, flags: ImportFlags): Promise<void> {
  const folder = folderOrDefault(flags.into, 'Name the rulebook folder with --into');
  const { grid, notes } = await readRatingSheet(await readInput(path), sheetOptions(flags));
  const plan = await planImport(await readFolder(folder), grid, flags.table, flags);
  print(...notes, ...plan.summary);
  if (plan.refusal) {
    print(...bullets(plan.questions));
    throw plan.refusal;
  }
  await confirmQuestions(plan.questions, flags);
  for (const [file, content] of plan.writes) await writeRulebookFile(folder, file, content);
  print(`Wrote ${plan.writes.map(([file]) => file).join(' and ')} in ${folder}.`);
  if (plan.isHeld) print('A service that watches this folder holds the change until a maintainer accepts it there.');
}

export function catalog(group: Command): void {
  withSheetFlags(group.command('check <file>'))
    .description('find typing and scanning errors in a CSV or xlsx rating table')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: RawSheetOptions) => {
      const { grid, notes } = await readRatingSheet(await readInput(path), sheetOptions(flags));
      for (const note of notes) warn(note);
      const suspects = unconfirmedSuspects(grid, (await loadRulebook(readSettings().rulebookFolder)).document.files);
      const clean = `No suspect cells in ${countText(grid.rows.length, 'row')} of ${countText(grid.speedsRpm.length, 'speed')}.`;
      present(suspects, () => (suspects.length === 0 ? [clean] : suspects.map(({ message }) => message)));
      failIf(suspects.length > 0);
    });

  withSheetFlags(group.command('import <file>'))
    .description('put a CSV or xlsx rating table into a rulebook folder')
    .requiredOption('--table <name>', "the table's name, as a chain's ratingTable gives it")
    .option('--into <folder>', 'the rulebook folder; by default PITCHLINE_RULEBOOK')
    .option('--source <id>', 'where the figures come from; a new table needs it')
    .addOption(
      new Option('--standing <standing>', 'what the figures count as; new ones are "assumed" without it').choices(
        STANDINGS,
      ),
    )
    .option('--accept <digest>', 'accept the questions that an earlier run showed with this digest')
    .option('--accept-changes', 'accept all questions; for scripts')
    .action(importTable);

  subcommand(group, 'export <name>', 'write an active rating table as CSV or xlsx')
    .option('-o, --out <file>', 'a .csv or .xlsx file; by default CSV goes to standard output')
    .action((name: string, { out }: { out?: string }) =>
      withPitchline(async ({ revisions }) => {
        const table = findRatingTable(revisions.active, name);
        const bytes = await writeGrid(table, out === undefined ? 'csv' : formatFromExtension(out, ['csv', 'xlsx']));
        if (out === undefined) process.stdout.write(bytes);
        else await writeFile(out, bytes);
      }),
    );
}
