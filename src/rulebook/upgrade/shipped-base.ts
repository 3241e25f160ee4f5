/** A folder records the shipped rulebook that it started from, so that an upgrade can tell the firm's edits from ours. */
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../common/refusal.js';
import { writeInFolder } from '../files/folder.js';
import { parseJson } from '../files/parse-json.js';
import { isRecord } from '../merging/json.js';
import type { Files } from '../schemas/files.js';
import { PROGRAM_VERSION } from '../shipped.js';
import { checkShape } from '../validation/check-shape.js';
import { thisRelease, type Release } from './releases.js';

export const SHIPPED_BASE_FILE = '.pitchline-shipped.json';
const FORMAT = 1;

/** By default the folder is recorded as made from the rulebook that is shipped today. */
export async function recordShippedBase(folder: string, base?: Release): Promise<void> {
  const record = { format: FORMAT, ...(base ?? (await thisRelease())) };
  await writeInFolder(join(folder, SHIPPED_BASE_FILE), `${JSON.stringify(record)}\n`);
}

export const forgetShippedBase = (folder: string): Promise<void> =>
  rm(join(folder, SHIPPED_BASE_FILE), { force: true });

/** Undefined if the folder has no record, or a damaged one. */
export async function readShippedBase(folder: string): Promise<Release | undefined> {
  const parsed = await readFile(join(folder, SHIPPED_BASE_FILE)).then(parseJson, () => ({}));
  const { format, version, files } = 'value' in parsed && isRecord(parsed.value) ? parsed.value : ({} as Files);
  if (typeof version !== 'string') return undefined;
  if (version.localeCompare(PROGRAM_VERSION, 'en', { numeric: true }) > 0) {
    const message = `${folder} has the rules of Pitchline ${version}, and this is ${PROGRAM_VERSION}. Upgrade Pitchline.`;
    throw new Refusal('conflict', message);
  }
  return format === FORMAT && isRecord(files) && checkShape(files).length === 0 ? { version, files } : undefined;
}
