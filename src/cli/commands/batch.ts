import { open, rename, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { invalid } from '../../problems/refusal.js';
import { openBatch, type Batch, type BatchRow } from '../../batches/batch.js';
import { describeRowError, resultJson, resultSheet, statusOf } from '../../batches/results.js';
import { sheetOptions, type SheetWords } from '../../sheets/sheet-options.js';
import { formatOf, readInput, withSheetFlags } from '../input.js';
import { withPitchline } from '../open.js';
import { failIf, warn } from '../output.js';

interface Flags extends SheetWords {
  readonly out?: string;
  readonly json?: boolean;
  readonly trial?: boolean;
}

const PROGRESS_EVERY_MS = 1000;

/** Reports progress, bad rows and the totals on standard error. */
async function* withProgress(batch: Batch): AsyncGenerator<BatchRow> {
  const total = batch.sheet.rows.length;
  const counts = { selected: 0, 'nothing fits': 0, error: 0 };
  let [done, shownAt] = [0, Date.now()];
  try {
    for await (const row of batch.rows()) {
      counts[statusOf(row)] += 1;
      done += 1;
      if ('errors' in row) warn(...row.errors.map((error) => `Row ${row.row}, ${describeRowError(error)}`));
      if (Date.now() - shownAt >= PROGRESS_EVERY_MS) {
        process.stderr.write(`${done} of ${total} rows${process.stderr.isTTY ? '\r' : '\n'}`);
        shownAt = Date.now();
      }
      yield row;
    }
  } finally {
    warn(
      `${done} of ${total} rows: ${counts.selected} selected, ${counts['nothing fits']} where nothing fits, ${counts.error} with errors.`,
    );
    failIf(counts.error > 0 || done < total);
  }
}

/** The file is opened before the work and named after it, so that a wrong path costs no time and a failure no old file. */
async function writeTo(path: string, chunks: AsyncIterable<string | Buffer>): Promise<void> {
  const part = `${path}.part`;
  const file = await open(part, 'w');
  try {
    await pipeline(chunks, file.createWriteStream());
    await rename(part, path);
  } finally {
    await rm(part, { force: true });
  }
}

export function addBatch(program: Command): void {
  withSheetFlags(program.command('batch'))
    .description('select a drive for each row of a CSV, TSV or xlsx file')
    .argument('<file>', 'the duties, one to a row')
    .option('-o, --out <file>', 'write a .csv, .xlsx or .json file; by default CSV goes to standard output')
    .option('--json', 'print JSON')
    .option('--trial', 'answer without logging decisions')
    .action(async (path: string, { out, json, trial, ...words }: Flags) => {
      const format = out === undefined ? (json ? 'json' : 'csv') : formatOf(out, ['csv', 'xlsx', 'json']);
      if (out !== undefined && resolve(out) === resolve(path)) {
        throw invalid([{ field: '--out', message: 'This is the file that is read. Name another.' }]);
      }
      const bytes = await readInput(path);
      await withPitchline(async (pitchline) => {
        const batch = await openBatch(pitchline, bytes, { ...sheetOptions(words), trial });
        for (const note of [...batch.sheet.notes, ...batch.unusedColumns.map(({ message }) => message)]) warn(note);
        async function* results(): AsyncGenerator<string | Buffer> {
          if (format === 'json') yield* resultJson(batch, withProgress(batch));
          else yield await resultSheet(batch, withProgress(batch), format);
        }
        await (out === undefined ? pipeline(results(), process.stdout, { end: false }) : writeTo(out, results()));
      });
    });
}
