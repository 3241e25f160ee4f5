import { crc32, createInflateRaw } from 'node:zlib';
import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../problems/refusal.js';
import { pastLimit } from '../limits.js';
import { SHEET_LIMITS } from '../sheet.js';

/** Names are matched in any case, as Excel does. */
export interface Archive {
  readonly has: (name: string) => boolean;
  /** Unpacked, as the archive states it. */
  readonly sizeOf: (name: string) => number;
  /** The part's bytes, a piece at a time. Nothing for a part that is not there. */
  readonly read: (name: string) => AsyncGenerator<Buffer>;
}

interface Entry {
  readonly deflated: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Buffer;
}

const PIECE_BYTES = 64 * 1024;
const IN_ZIP64_FIELD = 0xffffffff;

export function damaged(): Refusal {
  return new Refusal('malformed', 'The workbook is damaged or incomplete. Open it in a spreadsheet and save it again.');
}

export function isZip(bytes: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));
}

/** Unpacked size, packed size and offset. Streaming writers use the Zip64 field even for small files. */
function extentOf(record: Buffer, extra: Buffer): number[] {
  let at = 0;
  while (at < extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return [24, 20, 42].map((field) => {
    const value = record.readUInt32LE(field);
    return value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value;
  });
}

/** Reads the central directory. fflate does so only to unpack whole parts at once, trusting their stated sizes. */
function entriesOf(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf('PK\x05\x06');
  if (end < 0) throw damaged();
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64_FIELD) at = Number(zip.readBigUInt64LE(zip.lastIndexOf('PK\x06\x06') + 48));
  const entries = new Map<string, Entry>();
  while (zip.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    const record = zip.subarray(at);
    const nameEnd = 46 + record.readUInt16LE(28);
    const extraEnd = nameEnd + record.readUInt16LE(30);
    const [size = 0, packedSize = 0, offset = 0] = extentOf(record, record.subarray(nameEnd, extraEnd));
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    entries.set(record.toString('utf8', 46, nameEnd).replaceAll('\\', '/').toLowerCase(), {
      deflated: record.readUInt16LE(10) !== 0,
      checksum: record.readUInt32LE(16),
      size,
      packed: zip.subarray(start, start + packedSize),
    });
    at += extraEnd + record.readUInt16LE(32);
  }
  return entries;
}

async function* piecesOf({ deflated, packed }: Entry): AsyncGenerator<Buffer> {
  if (!deflated) {
    for (let start = 0; start < packed.length; start += PIECE_BYTES) yield packed.subarray(start, start + PIECE_BYTES);
    return;
  }
  try {
    yield* createInflateRaw({ chunkSize: PIECE_BYTES }).end(packed) as AsyncIterable<Buffer>;
  } catch {
    throw damaged();
  }
}

/** A part's stated size is checked before it is unpacked, and the part is then held to it piece by piece. */
export function openArchive(zip: Buffer): Archive {
  let entries: Map<string, Entry>;
  try {
    entries = entriesOf(zip);
  } catch {
    throw damaged();
  }
  const find = (name: string): Entry | undefined => entries.get(name.toLowerCase());
  const opened = new Set<Entry>();
  let statedBytes = 0;

  async function* read(name: string): AsyncGenerator<Buffer> {
    const entry = find(name);
    if (!entry) return;
    if (!opened.has(entry)) statedBytes += entry.size;
    opened.add(entry);
    if (statedBytes > SHEET_LIMITS.inflatedBytes) throw pastLimit('inflatedBytes');
    let size = 0;
    let checksum = 0;
    for await (const piece of piecesOf(entry)) {
      size += piece.length;
      if (size > entry.size) throw damaged();
      checksum = crc32(piece, checksum);
      yield piece;
      await setImmediate();
    }
    if (checksum !== entry.checksum) throw damaged();
  }

  return { has: (name) => find(name) !== undefined, sizeOf: (name) => find(name)?.size ?? 0, read };
}
