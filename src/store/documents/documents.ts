import { createHash } from 'node:crypto';
import { damaged, FORMAT, requireFormat } from '../errors.js';
import type { DraftEntry, Page } from '../store.js';

export interface DocumentReader {
  /** Returns undefined only if the document does not exist. Throws if it cannot be read. */
  read<T>(name: string): Promise<T | undefined>;
  names(group: Group): Promise<string[]>;
}

export interface DocumentWriter extends DocumentReader {
  write(name: string, data: object): Promise<void>;
  remove(name: string): Promise<void>;
  clear(group: Group): Promise<void>;
}

/** Named JSON documents: files in the embedded store, rows in PostgreSQL. */
export interface Documents extends DocumentReader {
  /** Holds a write lock against all processes. After a crash, only the first few of the writes may have happened. */
  exclusively<T>(work: (writer: DocumentWriter) => Promise<T>): Promise<T>;
}

/** Every store has these groups. The optional ones, and the list of drafts, are created on first use. */
export const REQUIRED_GROUPS = ['revisions', 'history'] as const;
export const OPTIONAL_GROUPS = ['drafts', 'prices', 'price-history', 'keys'] as const;
export const GROUPS = [...REQUIRED_GROUPS, ...OPTIONAL_GROUPS] as const;
type Group = (typeof GROUPS)[number];

export const ARCHIVES = 'archives.json';
export const STATUS = 'store.json';
export const DRAFTS = 'drafts.json';
export const HEAD = 'head.json';
export const PRICE_HEAD = 'prices/head.json';
export const FORMER_PRICES = 'prices/former.json';
export const TOKENS = 'tokens.json';

export function entryName(number: number): string {
  return `history/${String(number).padStart(8, '0')}.json`;
}

export const priceEntryName = (number: number): string => `price-${entryName(number)}`;

/** Callers choose the hash they ask for, so one that is not a safe file name on every system is hashed again. */
const fileNameOf = (hash: string): string => `${/^[0-9a-f]{1,128}$/.test(hash) ? hash : `_${checksumOf(hash)}`}.json`;

export const revisionName = (revision: string): string => `revisions/${fileNameOf(revision)}`;

export const priceListName = (version: string): string => `prices/${fileNameOf(version)}`;

export const keyName = (key: string, period: number): string => `keys/${period}_${checksumOf(key)}.json`;

export function draftName({ id, version }: Pick<DraftEntry, 'id' | 'version'>): string {
  return `drafts/${checksumOf(id).slice(0, 32)}_${version}.json`;
}

/** Writes the documents that every store has, so that a missing one always means damage. */
export async function writeBlankDocuments(writer: DocumentWriter): Promise<void> {
  await writer.write(HEAD, {});
  await writer.write(TOKENS, []);
}

export async function readRequired<T>(reader: DocumentReader, name: string): Promise<T> {
  const data = await reader.read<T>(name);
  if (data === undefined) throw damaged(name, 'missing');
  return data;
}

/** A page of a history whose latest entry is number `last`, newest first. */
export async function readHistory<T>(
  reader: DocumentReader,
  nameOf: (number: number) => string,
  last: number,
  { before = Infinity, limit }: Page,
): Promise<T[]> {
  const entries: T[] = [];
  for (let number = Math.min(last, before - 1); number > 0 && entries.length < limit; number--) {
    entries.push(await readRequired(reader, nameOf(number)));
  }
  return entries;
}

export function encodeDocument(data: unknown): string {
  return `${JSON.stringify({ format: FORMAT, checksum: checksumOf(data), data })}\n`;
}

/** The checksum finds damage that leaves the JSON valid, so no schema validation is needed. */
export function decodeDocument<T>(name: string, text: string): T {
  if (text === '') throw damaged(name, 'empty');
  let envelope: { format?: unknown; checksum?: unknown; data?: T } | null;
  try {
    envelope = JSON.parse(text) as typeof envelope;
  } catch (error) {
    throw damaged(name, 'damaged', error);
  }
  requireFormat(name, envelope?.format);
  if (envelope?.data === undefined || envelope.checksum !== checksumOf(envelope.data)) throw damaged(name, 'damaged');
  return envelope.data;
}

function checksumOf(data: unknown): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('hex');
}
