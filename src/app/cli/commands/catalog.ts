import { writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { IMPORT_KINDS, planTableImport, type TableImport } from '../../../authoring/import/import-table.js';
import type { Acceptance } from '../../../authoring/publishing/review.js';
import { readRatingFile } from '../../../rulebook/ratings/rating-file.js';
import { writeGrid } from '../../../rulebook/ratings/rating-sheet.js';
import { readFolder, writeRulebookFile } from '../../../rulebook/files/folder.js';
import { unconfirmedSuspects } from '../../../rulebook/validation/check-catalog.js';
import { loadRulebook } from '../../../rulebook/load-rulebook.js';
import { findRatingTable } from '../../../rulebook/ratings/find-table.js';
import { STANDINGS } from '../../../rulebook/schemas/common.js';
import { countText } from '../../../common/quantities/quote.js';
import { readSettings } from '../../settings.js';
import { sheetOptions, type RawSheetOptions } from '../../../common/sheets/sheet-options.js';
import { formatFromExtension, readInput, subcommand, withSheetFlags } from '../input.js';
import { readRecordMapping, withMapFlags, type MapFlags } from '../map-flags.js';
import { withPitchline } from '../open.js';
import { bullets, failIf, present, print, warn } from '../output.js';
import { confirmQuestions } from '../publishing/confirm.js';
import { folderOrDefault } from '../publishing/input.js';

interface ImportFlags extends Omit<TableImport, 'mapping'>, MapFlags, Acceptance {
  readonly into?: string;
}

const MAP_EXAMPLES = 'G=maxBoreMm:in, Notes=ignore, "row 7=ignore", "every row=maker:Acme", "every column=mm"';

/** Nothing is written until the rulebook, with the table in it, has passed validation and the guard. */
async function importTable(path: string, flags: ImportFlags): Promise<void> {
  const folder = folderOrDefault(flags.into, 'Name the rulebook folder with --into');
  const [bytes, mapping] = [await readInput(path), await readRecordMapping(flags)];
  const plan = await planTableImport(await readFolder(folder), bytes, { ...flags, mapping });
  print(...plan.summary);
  if (plan.refusal) {
    print(...bullets(plan.questions));
    throw plan.refusal;
  }
  await confirmQuestions(plan.questions, flags);
  for (const [file, content] of plan.writes) await writeRulebookFile(folder, file, content);
  const written = plan.writes.map(([file]) => file);
  print(written.length > 0 ? `Wrote ${written.join(' and ')} in ${folder}.` : `Nothing changes in ${folder}.`);
  if (plan.isHeld) print('A service that watches this folder holds the change until a maintainer accepts it there.');
}

async function checkRatings(path: string, flags: RawSheetOptions & MapFlags): Promise<void> {
  const { document, catalog } = await loadRulebook(readSettings().rulebookFolder);
  const options = { ...sheetOptions(flags), mapping: await readRecordMapping(flags), wordFiles: catalog.wordFiles() };
  const { tables, notes } = await readRatingFile(await readInput(path), options);
  for (const note of notes) warn(note);
  const checked = tables.map(({ grid, chain, placeOf }) => {
    const suspects = unconfirmedSuspects(grid, document.files).map((suspect) => ({
      ...suspect,
      chain: chain?.name,
      place: placeOf?.(suspect.row ?? '', suspect.speedRpm ?? NaN),
    }));
    const clean = `No suspect cells in ${countText(grid.rows.length, 'row')} of ${countText(grid.speedsRpm.length, 'speed')}.`;
    const lines = suspects.map(({ place, message }) => (place ? `${place}: ${message}` : message));
    return {
      suspects,
      lines: (lines.length > 0 ? lines : [clean]).map((line) => (chain ? `${chain.name}: ${line}` : line)),
    };
  });
  const suspects = checked.flatMap((table) => table.suspects);
  present(suspects, () => checked.flatMap(({ lines }) => lines));
  failIf(suspects.length > 0);
}

export function catalog(group: Command): void {
  withMapFlags(withSheetFlags(group.command('check <file>')), 'C=power:hp, Notes=ignore')
    .description('find typing and scanning errors in CSV or xlsx ratings')
    .option('--json', 'print JSON')
    .action(checkRatings);

  withMapFlags(withSheetFlags(group.command('import <file>')), MAP_EXAMPLES)
    .description("put a maker's CSV or xlsx table of chains, sprockets, couplings or ratings into a rulebook folder")
    .addOption(new Option('--as <kind>', 'what the table lists; by default ratings').choices(IMPORT_KINDS))
    .option('--table <name>', "for ratings that name no chain: the table's name, as a chain's ratingTable gives it")
    .option('--into <folder>', 'the rulebook folder; by default PITCHLINE_RULEBOOK')
    .option('--source <source>', 'where the figures come from: the id of a source, or the title of a new publication')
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
