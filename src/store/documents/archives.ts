import { EMPTY_HEAD, type HeadRow } from '../decision-log/tables.js';
import type { ArchiveEntry } from '../store.js';
import { ARCHIVES, type DocumentReader } from './documents.js';

/** The start of the live hash chain: the last archived position, its hash, and the rule totals up to it. */
export type ChainBase = Omit<HeadRow, 'format'>;

export interface StoredArchive extends ArchiveEntry {
  readonly ruleTotals: string;
}

/** Oldest first. This list defines what has left the log: archived rows are ignored until they are deleted. */
export async function readArchives(reader: DocumentReader): Promise<StoredArchive[]> {
  return (await reader.read<StoredArchive[]>(ARCHIVES)) ?? [];
}

export const toEntry = ({ ruleTotals, ...entry }: StoredArchive): ArchiveEntry => entry;

export function baseOf(archives: readonly StoredArchive[]): ChainBase {
  const latest = archives.at(-1);
  return latest ? { seq: latest.last, hash: latest.head, rule_totals: latest.ruleTotals } : EMPTY_HEAD;
}

export async function readBase(reader: DocumentReader): Promise<ChainBase> {
  return baseOf(await readArchives(reader));
}
