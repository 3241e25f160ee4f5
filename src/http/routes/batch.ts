import { Type } from '@sinclair/typebox';
import type { Response } from 'express';
import { Refusal } from '../../problems/refusal.js';
import { openBatch, type Batch, type BatchRow } from '../../batches/batch.js';
import { resultJson, resultSheet } from '../../batches/results.js';
import { sheetOptions } from '../../sheets/sheet-options.js';
import { SHEET_LIMITS } from '../../sheets/sheet.js';
import { asFile, SHEET_QUERY, sheetTypes, stream, wantedFormat } from '../files.js';
import { readQuery, type Call, type Route } from '../route.js';
import { DECISION_SCHEMAS, TRIAL } from './selecting.js';

const { Array: List, String: Text, Optional } = Type;

const QUERY = [...SHEET_QUERY, TRIAL];
/** Each holds its file in memory, and they share one thread. */
const MOST_AT_ONCE = 4;
/** A client that stops reading must not hold one of those places for good. */
const STALLED_MS = 60_000;

const BatchReply = Type.Object({
  revision: Text(),
  header: List(Text()),
  rowCount: Type.Integer(),
  unusedColumns: List(Type.Object({ column: Text(), heading: Text(), message: Text() })),
  notes: List(Text(), { description: 'What was assumed in reading the file.' }),
  rows: List(
    Type.Object({
      row: Type.Integer({ description: 'As the spreadsheet shows it.' }),
      cells: List(Type.Unknown(), { description: "The row's own cells." }),
      decision: Optional(Type.Unsafe(DECISION_SCHEMAS['drive-selection'])),
      errors: Optional(List(Type.Object({ field: Text(), column: Optional(Text()), message: Text() }))),
    }),
  ),
  error: Optional(Text({ description: 'Why the rows end early, if they do.' })),
});

async function* whileConnected(batch: Batch, response: Response): AsyncGenerator<BatchRow> {
  let logged = 0;
  for await (const row of batch.rows()) {
    if ('decision' in row && row.decision.id !== null)
      response.locals.batch = { decisions: (logged += 1), revision: batch.revision };
    if (response.destroyed) return;
    yield row;
  }
}

async function answerBatch({ pitchline, request, response, body }: Call): Promise<void> {
  const query = readQuery(request, QUERY);
  const [, charset] = /;\s*charset="?([\w-]+)/i.exec(request.get('Content-Type') ?? '') ?? [];
  // Clients add "utf-8" to any text they send, so only another charset says something about the file.
  const stated = charset !== undefined && !/^utf-?8$/i.test(charset) && { encoding: charset };
  const batch = await openBatch(pitchline, body as Buffer, {
    ...sheetOptions({ ...stated, ...query }),
    trial: query.trial === true,
  });
  const format = wantedFormat(request, 'csv', 'xlsx');
  response.set('Pitchline-Unused-Columns', batch.unusedColumns.map(({ column }) => column).join(', '));
  if (format !== undefined) {
    const sheet = await resultSheet(batch, whileConnected(batch, response), format);
    return void asFile(response, 'drives', format).send(sheet);
  }
  await pitchline.probe().catch((error: unknown) => {
    if (query.trial !== true) throw error;
  });
  response.setTimeout(STALLED_MS);
  await stream(response.type('json'), resultJson(batch, whileConnected(batch, response)));
}

let running = 0;

export const BATCH: Route = {
  method: 'post',
  path: '/v1/drives/batch',
  summary: 'Select a drive for each row of a file',
  description: `The body is a CSV, TSV or xlsx file of up to ${SHEET_LIMITS.rows} rows. Accept chooses JSON, CSV or xlsx.`,
  access: 'open',
  body: { kind: 'file' },
  query: () => QUERY,
  reply: BatchReply,
  gives: sheetTypes('csv', 'xlsx'),
  async handle(call): Promise<void> {
    if (running >= MOST_AT_ONCE)
      throw new Refusal('too-many', `${MOST_AT_ONCE} batches are running. Send this one when one has ended.`);
    running += 1;
    await answerBatch(call).finally(() => (running -= 1));
  },
};
