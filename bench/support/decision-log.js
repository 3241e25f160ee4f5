// Fills a decision log far more quickly than by selecting, by storing a few real decisions many times.
import { randomUUID } from 'node:crypto';
import { openPitchline } from '../../dist/src/index.js';
import { scratchFolder } from './processes.js';

const APPENDS_AT_ONCE = 500;
const MINUTE_MS = 60_000;
const FIRST_DECISION = Date.UTC(2025, 0, 1);

/** The time of the decision with this number. They are a minute apart. */
export const createdAtOf = (number) => new Date(FIRST_DECISION + number * MINUTE_MS).toISOString();

/** Selects a drive for each duty, and returns the stored records. */
export async function sampleRecords(duties) {
  const pitchline = await openPitchline({ dataFolder: scratchFolder() });
  const records = [];
  for (const duty of duties) {
    const { decision } = await pitchline.decisions.decide('drive-selection', duty);
    records.push(await pitchline.decisions.record(decision.id));
  }
  await pitchline.close();
  return records;
}

/** A copy of one of the samples, with a new id, time and reference. */
export function copyRecord(samples, number) {
  const sample = samples[number % samples.length];
  const [id, createdAt] = [randomUUID(), createdAtOf(number)];
  const answer = sample.answer.replace(sample.id, id).replace(sample.createdAt, createdAt);
  return { ...sample, id, createdAt, reference: `order-${number}`, answer };
}

/** Opens a new store with `size` decisions. The caller closes it. */
export async function openFilledLog(samples, size) {
  const dataFolder = scratchFolder();
  const pitchline = await openPitchline({ dataFolder });
  const ids = [];
  while (ids.length < size) {
    const length = Math.min(APPENDS_AT_ONCE, size - ids.length);
    const records = Array.from({ length }, (_, index) => copyRecord(samples, ids.length + index));
    await Promise.all(records.map((record) => pitchline.decisions.store.append(record)));
    ids.push(...records.map(({ id }) => id));
  }
  return { dataFolder, pitchline, ids, size };
}
