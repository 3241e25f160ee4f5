import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Option, type Command } from 'commander';
import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import { openBatch, type Batch, type JudgedRow } from '../../../decisions/batches/batch.js';
import type { BatchKind } from '../../../decisions/batches/kinds.js';
import { describeRowError, statusOf } from '../../../decisions/batches/result-columns.js';
import { STATUSES, type Status } from '../../../decisions/batches/result-names.js';
import { resultJson, resultPieces } from '../../../decisions/batches/results.js';
import { writeAtomically } from '../../../common/atomic-files.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import { sheetOptions, type RawSheetOptions } from '../../../common/sheets/sheet-options.js';
import { formatFromExtension, readInput, withSheetFlags, withUnits } from '../input.js';
import { readMapping, withMapFlags, type MapFlags } from '../map-flags.js';
import { withPitchline } from '../open.js';
import { outputFlags, failIf, warn } from '../output.js';

interface Flags extends RawSheetOptions, MapFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly trial?: boolean;
  readonly couplings?: boolean;
  readonly chains?: boolean;
}

const PROGRESS_EVERY_MS = 1000;
const MAP_EXAMPLES = 'E=temperature:°F, Zone=ignore; or answer the question on a row: "cell F2=use"';

/** Reports progress, bad rows and the totals on standard error. */
async function* withProgress(batch: Batch<BatchKind>, isForFile: boolean): AsyncGenerator<JudgedRow> {
  const [{ renderer }, total] = [batch, batch.sheet.rows.length];
  const counts = new Map<Status, number>(STATUSES[batch.kind].map((status) => [status, 0]));
  let [done, shownAt] = [0, Date.now()];
  try {
    for await (const judged of batch.judged(undefined, isForFile)) {
      const row = judged.answer;
      const status = statusOf(row);
      counts.set(status, (counts.get(status) ?? 0) + 1);
      done += 1;
      const about = (code: Code, text: string): string =>
        renderer.say(code, { hasSheet: row.sheet !== undefined, sheet: row.sheet ?? '', row: row.row, text });
      if ('errors' in row)
        warn(...row.errors.map((error) => about('command.batch.error', describeRowError(error, renderer))));
      for (const note of row.notes ?? []) warn(about('command.batch.note', note));
      if (Date.now() - shownAt >= PROGRESS_EVERY_MS) {
        process.stderr.write(
          renderer.say('command.batch.progress', { done, total }) + (process.stderr.isTTY ? '\r' : '\n'),
        );
        shownAt = Date.now();
      }
      yield judged;
    }
  } finally {
    const totals = Array.from(counts, ([status, count]) => say(`command.batch.total.${status}`, { count }));
    warn(
      renderer.say('command.batch.totals', {
        done,
        total,
        totals: totals.reduce((first, next) => say('command.batch.join', { first, next })),
      }),
    );
    failIf(counts.get('error') !== 0 || done < total);
  }
}

/** Adds the command's own way to answer a question about a column. */
function rethrowWithMapHint(error: unknown): never {
  if (!(error instanceof Refusal && 'tables' in error.extra)) throw error;
  throw new Refusal(error.kind, say('command.batch.open-questions', error.wording.values), error.errors);
}

async function runBatch(path: string, flags: Flags): Promise<void> {
  const { out, json, trial, couplings, chains } = flags;
  const format = out === undefined ? (json ? 'json' : 'csv') : formatFromExtension(out, ['csv', 'xlsx', 'json']);
  if (out !== undefined && resolve(out) === resolve(path)) {
    throw invalid([{ field: '--out', ...say('command.batch.same-file') }]);
  }
  const [bytes, mapping] = [await readInput(path), await readMapping(flags)];
  const kind: BatchKind = chains ? 'chains' : couplings ? 'couplings' : 'drives';
  await withPitchline(async (pitchline) => {
    const options = { ...sheetOptions(flags), kind, mapping, trial, units: outputFlags.units, lang: outputFlags.lang };
    const batch = await openBatch<BatchKind>(pitchline, bytes, options).catch(rethrowWithMapHint);
    for (const note of [...batch.sheet.notes, ...batch.unusedColumns.map(({ message }) => message)]) warn(note);
    const rows = withProgress(batch, format !== 'json');
    const results = format === 'json' ? resultJson(batch, rows) : resultPieces(batch, rows, format);
    await (out === undefined ? pipeline(results, process.stdout, { end: false }) : writeAtomically(out, results));
  });
}

export function batch(command: Command): void {
  withMapFlags(withUnits(withSheetFlags(command)), MAP_EXAMPLES)
    .argument('<file>', 'the duties, one to a row')
    .option('-o, --out <file>', 'write a .csv, .xlsx or .json file; by default CSV goes to standard output')
    .option('--json', 'print JSON')
    .option('--trial', 'answer without logging decisions')
    .option('--couplings', 'select couplings, not drives')
    .addOption(new Option('--chains', 'name measured chains, and judge their wear').conflicts('couplings'))
    .action(runBatch);
}
