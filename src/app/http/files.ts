import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { parameter } from '../../selection/parameter.js';
import { SHEET_MEDIA_TYPES, type SheetFormat } from '../../common/sheets/write-sheet.js';

export const SHEET_QUERY = [
  parameter(
    'encoding',
    'text',
    'For text that is not Unicode, where its words do not show it: big5, gbk, shift-jis, windows-874 …',
  ),
  parameter('decimal', 'choice', "The file's decimal mark, where the file does not show it.", {
    values: ['point', 'comma'],
  }),
];

const bareType = (format: SheetFormat): string => SHEET_MEDIA_TYPES[format].replace(/;.*/, '');

export const sheetTypes = (...formats: SheetFormat[]): string[] => formats.map(bareType);

/** The file format that `Accept` prefers to JSON, if any. */
export function wantedFormat(request: Request, ...formats: SheetFormat[]): SheetFormat | undefined {
  const best = request.accepts(['application/json', ...sheetTypes(...formats)]);
  return formats.find((format) => bareType(format) === best);
}

export function asFile(response: Response, name: string, format: SheetFormat): Response {
  return response.attachment(`${name}.${format}`).type(SHEET_MEDIA_TYPES[format]);
}

/** Brotli and gzip hold back what they are given. A flush for every chunk would cost 5 % more bytes. */
const FLUSH_MS = 50;

/** Sends each chunk soon, but no faster than the client reads. A client that leaves is no fault. */
export async function stream(response: Response, chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
  let flush: NodeJS.Timeout | undefined;
  async function* flushed(): AsyncGenerator<string | Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk;
      flush ??= setTimeout(() => {
        flush = undefined;
        if (!response.writableEnded && !response.destroyed) response.flush();
      }, FLUSH_MS);
    }
  }
  // nginx would gather the answer in buffers of its own.
  response.set('X-Accel-Buffering', 'no');
  await pipeline(Readable.from(flushed(), { highWaterMark: 1 }), response)
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    })
    .finally(() => clearTimeout(flush));
}

/** Waits for the first chunk, so that a failure before it can still be answered with its own status. */
export async function begun<T>(chunks: AsyncGenerator<T>): Promise<AsyncIterable<T>> {
  const first = await chunks.next();
  return (async function* (): AsyncGenerator<T> {
    try {
      if (!first.done) yield first.value;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  })();
}
