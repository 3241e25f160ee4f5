import * as batches from '../../decisions/batches/batch.js';
import { BATCH_KINDS, type BatchKind } from '../../decisions/batches/kinds.js';
import { invalid, presentRefusal, Refusal } from '../../common/refusal.js';
import { rendererFor } from '../../rulebook/texts/renderers.js';
import { readerOf } from './reader.js';

export { resultFile } from '../../decisions/batches/results.js';
export type { Batch, BatchOptions, BatchRow } from '../../decisions/batches/batch.js';
export type { Mapping } from '../../rulebook/records/mapping.js';
export type { TableReport } from '../../decisions/batches/lists/report.js';

/** Reads a file of duties. A `Refusal` lists its open questions in `errors`, and its columns in `extra.tables`. */
export async function openBatch<K extends BatchKind = 'drives'>(
  pitchline: Parameters<typeof batches.openBatch>[0],
  bytes: Uint8Array,
  options: batches.BatchOptions<K> = {},
): Promise<batches.Batch<K>> {
  if (options.kind !== undefined && !BATCH_KINDS.includes(options.kind)) {
    throw invalid([{ field: 'kind', message: 'Use drives, couplings or chains.', choices: BATCH_KINDS }]);
  }
  const { active } = pitchline.revisions;
  const reader = readerOf(active, options);
  try {
    return await batches.openBatch(pitchline, bytes, { ...options, ...reader });
  } catch (error) {
    throw error instanceof Refusal ? presentRefusal(rendererFor(active, reader), error) : error;
  }
}
