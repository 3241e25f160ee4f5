import { writeFile } from 'node:fs/promises';
import { Option, type Command } from 'commander';
import { Refusal } from '../../problems/refusal.js';
import { readGrid, writeGrid } from '../../ratings/grid-sheet.js';
import { isRecord } from '../../rulebook/document.js';
import { readFolder, writeRulebookFile } from '../../rulebook/folder.js';
import { suspectsIn } from '../../rulebook/gate/check-catalog.js';
import { admitRulebook } from '../../rulebook/gate/gate.js';
import { STANDINGS } from '../../rulebook/schemas/common.js';
import { loadRulebook } from '../../rulebook/load-rulebook.js';
import { readSettings } from '../../settings/settings.js';
import { sheetOptions, type SheetWords } from '../../sheets/sheet-options.js';
import { ratingTable } from '../../rulebook/rating-table.js';
import { formatOf, readInput, withSheetFlags } from '../input.js';
import { withPitchline } from '../open.js';
import { failIf, present, print } from '../output.js';

interface ImportFlags extends SheetWords {
  readonly table: string;
  readonly into?: string;
  readonly source?: string;
  readonly standing: string;
}

/** The rulebook passes the gate with the new table before a byte is written. */
async function importTable(path: string, { table, into, source, standing, ...words }: ImportFlags): Promise<void> {
  const folder = into ?? readSettings().rulebookFolder;
  if (folder === undefined)
    throw new Refusal('invalid', 'Name the rulebook folder with --into, or set PITCHLINE_RULEBOOK.');
  const file = `catalog/ratings/${table}.json`;
  const files = await readFolder(folder);
  const old = files[file];
  if (old === undefined && source === undefined) {
    throw new Refusal('invalid', 'A new table needs --source, an id from catalog/sources.json.');
  }
  const content = {
    ...(isRecord(old) && old),
    ...(source !== undefined && { source: { ref: source, standing } }),
    ...(await readGrid(await readInput(path), sheetOptions(words))),
  };
  const { document } = await admitRulebook({ ...files, [file]: content });
  await writeRulebookFile(folder, file, document.files[file]);
  print(`Wrote ${file} in ${folder}.`);
}

export function addCatalog(program: Command): void {
  const catalog = program.command('catalog').description('check, import and export rating tables');

  withSheetFlags(catalog.command('check'))
    .description('find typing and scanning errors in a CSV or xlsx rating table')
    .argument('<file>')
    .option('--json', 'print JSON')
    .action(async (path: string, words: SheetWords, self: Command) => {
      const grid = await readGrid(await readInput(path), sheetOptions(words));
      const suspects = suspectsIn(grid, (await loadRulebook(readSettings().rulebookFolder)).document.files);
      const clean = `No suspect cells in ${grid.rows.length} rows of ${grid.speedsRpm.length} speeds.`;
      present(suspects, self, () => (suspects.length === 0 ? [clean] : suspects.map(({ message }) => message)));
      failIf(suspects.length > 0);
    });

  withSheetFlags(catalog.command('import'))
    .description('put a CSV or xlsx rating table into a rulebook folder')
    .argument('<file>')
    .requiredOption('--table <name>', "the table's name, as a chain's ratingTable gives it")
    .option('--into <folder>', 'the rulebook folder; by default PITCHLINE_RULEBOOK')
    .option('--source <id>', 'where the figures come from; a new table needs it')
    .addOption(new Option('--standing <standing>', 'with --source').choices(STANDINGS).default('printed'))
    .action(importTable);

  catalog
    .command('export')
    .description('write an active rating table as CSV or xlsx')
    .argument('<name>')
    .option('-o, --out <file>', 'a .csv or .xlsx file; by default CSV goes to standard output')
    .action((name: string, { out }: { out?: string }) =>
      withPitchline(async ({ revisions }) => {
        const bytes = await writeGrid(
          ratingTable(revisions.active, name),
          out === undefined ? 'csv' : formatOf(out, ['csv', 'xlsx']),
        );
        if (out === undefined) process.stdout.write(bytes);
        else await writeFile(out, bytes);
      }),
    );
}
