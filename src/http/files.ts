import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { parameter } from '../selection/parameter.js';
import { SHEET_MEDIA_TYPES, type SheetFormat } from '../sheets/write-sheet.js';

export const SHEET_QUERY = [
  parameter(
    'encoding',
    'text',
    'For text that is neither Unicode nor Windows-1252: big5, gbk, shift-jis, windows-874 …',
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

/** Sends no faster than the client reads. A client that leaves is no fault. */
export async function stream(response: Response, chunks: AsyncIterable<string>): Promise<void> {
  await pipeline(Readable.from(chunks, { highWaterMark: 1 }), response).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}
