import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { CAD_MEDIA_TYPES } from '../../selection/cad/cad-file.js';
import { parameter } from '../../selection/parameter.js';
import { SHEET_MEDIA_TYPES, type SheetFormat } from '../../common/sheets/write-sheet.js';

export const SHEET_QUERY = [
  parameter(
    'encoding',
    'text',
    'The encoding of a text file that is not Unicode, if it is detected wrongly: big5, gbk, shift-jis, windows-874 …',
  ),
  parameter('decimal', 'choice', "The file's decimal mark, where the file does not show it.", {
    values: ['point', 'comma'],
  }),
];

export const MEDIA_TYPES = { ...SHEET_MEDIA_TYPES, ...CAD_MEDIA_TYPES, json: 'application/json', text: 'text/plain' };
export type FileFormat = keyof typeof MEDIA_TYPES;

/** A parameter of a media range other than its weight, such as `; charset="utf-8"`. */
const MEDIA_PARAMETER = /;(?!\s*q=)[^;,"]*(?:"[^"]*")?/gi;

/** The format that `Accept` prefers to the route's default, if any. */
export function acceptedFormat<F extends FileFormat>(
  request: Request,
  formats: readonly F[],
  byDefault: FileFormat = 'json',
): F | undefined {
  // Express would match parameters too, and each format is offered in one form only.
  request.headers.accept &&= request.headers.accept.replace(MEDIA_PARAMETER, '');
  const best = request.accepts([byDefault, ...formats].map((format) => MEDIA_TYPES[format]));
  return formats.find((format) => MEDIA_TYPES[format] === best);
}

export function asAttachment(response: Response, name: string, format: SheetFormat): Response {
  return response.attachment(`${name}.${format}`).type(MEDIA_TYPES[format]);
}

/** Compression buffers its input until it is flushed. Flushing after every chunk would cost 5 % more bytes. */
const FLUSH_MS = 50;

/** Sends each chunk promptly, but no faster than the client reads. It is not an error if the client disconnects. */
export async function sendStream(response: Response, chunks: AsyncIterable<string | Uint8Array>): Promise<void> {
  let flushTimer: NodeJS.Timeout | undefined;
  async function* withFlushing(): AsyncGenerator<string | Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk;
      flushTimer ??= setTimeout(() => {
        flushTimer = undefined;
        if (!response.writableEnded && !response.destroyed) response.flush();
      }, FLUSH_MS);
    }
  }
  // Without this, nginx would buffer the whole answer.
  response.set('X-Accel-Buffering', 'no');
  await pipeline(Readable.from(withFlushing(), { highWaterMark: 1 }), response)
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    })
    .finally(() => clearTimeout(flushTimer));
}

/** Waits for the first chunk, so that a failure before it can still be answered with its own status. */
export async function awaitFirstChunk<T>(chunks: AsyncGenerator<T>): Promise<AsyncIterable<T>> {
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
