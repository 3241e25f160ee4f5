import { rm, writeFile } from 'node:fs/promises';
import stubbornFs from 'stubborn-fs';

/** Windows refuses a rename while a virus scanner, an indexer or a reader has either file open. */
const RENAME_RETRIES = { timeout: 5000, interval: 100 };

export const renameFile = (from: string, to: string): Promise<void> =>
  stubbornFs.retry.rename(RENAME_RETRIES)(from, to);

/** No reader sees half a file, and a failure leaves an older file intact. One path takes one writer at a time. */
export async function writeAtomically(
  path: string,
  data: string | Uint8Array | AsyncIterable<string | Uint8Array>,
  options?: { readonly mode?: number; readonly flush?: boolean },
): Promise<void> {
  const temporary = `${path}.tmp`;
  try {
    await writeFile(temporary, data, options);
    await renameFile(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
