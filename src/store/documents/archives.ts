import { EMPTY_HEAD, type HeadRow } from '../decision-log/tables.js';
import type { ArchiveEntry } from '../store.js';
import { ARCHIVES, type DocumentReader } from './documents.js';

/** Where a chain begins: at the last position that was archived, with its hash and the totals up to there. */
export type Base = Omit<HeadRow, 'format'>;

export interface StoredArchive extends ArchiveEntry {
  readonly ruleTotals: string;
}

/** Oldest first. This list alone says what has left the log: rows up to its end are ignored, then deleted. */
export async function readArchives(reader: DocumentReader): Promise<StoredArchive[]> {
  return (await reader.read<StoredArchive[]>(ARCHIVES)) ?? [];
}

export function baseOf(archives: readonly StoredArchive[]): Base {
  const latest = archives.at(-1);
  return latest ? { seq: latest.last, hash: latest.head, rule_totals: latest.ruleTotals } : EMPTY_HEAD;
}

export async function readBase(reader: DocumentReader): Promise<Base> {
  return baseOf(await readArchives(reader));
}
