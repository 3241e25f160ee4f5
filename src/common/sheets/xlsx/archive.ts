import { crc32 } from 'node:zlib';
import { fromBufferPromise, type Entry } from 'yauzl';
import { say } from '../../messages/say.js';
import { Refusal } from '../../refusal.js';
import { limitExceeded, SHEET_LIMITS } from '../sheet.js';
import { inSlices } from '../in-slices.js';

/** A zip archive. Names are matched without regard to case, as in Excel. */
export interface Archive {
  readonly has: (name: string) => boolean;
  /** The unpacked size that the archive states. */
  readonly sizeOf: (name: string) => number;
  /** Streams a part's bytes. A missing part is empty. */
  readonly read: (name: string) => AsyncGenerator<Buffer>;
}

const PIECE_BYTES = 64 * 1024;

export function damaged(): Refusal {
  return new Refusal('malformed', say('file.damaged'));
}

export function isZip(bytes: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));
}

/** A download may end in a stray line break, for which yauzl would refuse the whole file. */
function withoutTrailingBytes(bytes: Buffer): Buffer {
  const end = bytes.lastIndexOf('PK\x05\x06');
  return bytes.subarray(0, end + 22 + bytes.readUInt16LE(end + 20));
}

async function listParts(bytes: Buffer): Promise<Archive> {
  const zip = await fromBufferPromise(withoutTrailingBytes(bytes), { validateEntrySizes: true });
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  const find = (name: string): Entry | undefined => entries.get(name.toLowerCase());
  const opened = new Set<Entry>();
  let statedBytes = 0;

  async function* read(name: string): AsyncGenerator<Buffer> {
    const entry = find(name);
    if (!entry) return;
    if (!opened.has(entry)) statedBytes += entry.uncompressedSize;
    opened.add(entry);
    if (statedBytes > SHEET_LIMITS.inflatedBytes) throw limitExceeded('inflatedBytes');
    // yauzl enforces a part's stated size as it unpacks, but leaves the checksum to its caller.
    let checksum = 0;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum);
        // An uncompressed part arrives megabytes at a time, and parsing that at once would block the event loop.
        yield* inSlices(chunk, PIECE_BYTES);
      }
    } catch {
      throw damaged();
    }
    if (checksum !== entry.crc32) throw damaged();
  }

  return { has: (name) => find(name) !== undefined, sizeOf: (name) => find(name)?.uncompressedSize ?? 0, read };
}

/** Lists the parts without unpacking any. The size that a part states is checked before it is read. */
export const openArchive = (bytes: Buffer): Promise<Archive> => listParts(bytes).catch(() => Promise.reject(damaged()));
