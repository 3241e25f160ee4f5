import { Type, type TObject } from '@sinclair/typebox';
import { say } from '../../../common/messages/say.js';
import { openBatch } from '../../../decisions/batches/batch.js';
import { DECISION_FOR, type BatchKind } from '../../../decisions/batches/kinds.js';
import type { CallerOptions } from '../../../decisions/idempotency.js';
import type { Mapping } from '../../../rulebook/records/mapping.js';
import { TableReport } from '../../../decisions/batches/lists/report.js';
import { resultJson, resultPieces } from '../../../decisions/batches/results.js';
import { MESSAGE_MEMBERS, messageList, optionalWordedMembers } from '../../../common/messages/schemas.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import { parseJson } from '../../../rulebook/files/parse-json.js';
import { parameter } from '../../../selection/parameter.js';
import type { Given } from '../../../selection/read-request.js';
import { ChainIdentification } from '../../../selection/wear/identify-chain.js';
import { sheetOptions } from '../../../common/sheets/sheet-options.js';
import { SHEET_LIMITS } from '../../../common/sheets/sheet.js';
import { asAttachment, awaitFirstChunk, SHEET_QUERY, sendStream, acceptedFormat } from '../files.js';
import { callerOptions } from '../decision-routes.js';
import { FieldErrorSchema } from '../problems.js';
import { readQuery, TRIAL_QUERY, type RouteContext, type RouteDefinition, type Routes } from '../route.js';
import { DECISION_SCHEMAS } from './selection.js';

const { Array: List, String: Text, Optional } = Type;

export const MAPPING = parameter(
  'mapping',
  'text',
  'What columns mean, as JSON, by letter or heading: {"E": "temperature:°F", "Zone": "ignore"}.',
  { maxLength: 8000 },
);
const KEY = parameter(
  'key',
  'text',
  'Any text of your own. A row that was logged with this key before, unchanged and by the same rules, gets that decision again.',
  { maxLength: 400 },
);
const BATCH_QUERY = [...SHEET_QUERY, MAPPING, KEY, ...TRIAL_QUERY];
/** Each batch holds its file in memory, and all of them share one thread. */
const MAX_CONCURRENT_BATCHES = 4;
/** A client that stops reading is disconnected, so that it cannot block other batches forever. */
const STALL_TIMEOUT_MS = 60_000;

const EXAMPLE_LISTS: Readonly<Record<BatchKind, string>> = {
  drives: 'Reference,Power (kW),Driver speed,Driven speed\nExample conveyor,0.75,30,15\nExample blower,5,300,900\n',
  couplings: 'Reference,Power (kW),Speed,Hours a day\nExample pump,11,1450,10\n',
  chains: 'Reference,Chain,Links,Measured length (mm),Large teeth\nExample conveyor,60,12,231.2,45\n',
};

const RowError = Type.Object({
  field: Text(),
  column: Optional(Text()),
  ...MESSAGE_MEMBERS,
  choices: FieldErrorSchema.properties.choices,
  ...optionalWordedMembers('question', 'For a question on a remark: the message without how to answer it.'),
  key: Optional(Text({ description: 'For a question on a remark: its key in `mapping`.' })),
  groupKey: Optional(Text({ description: 'The key that answers for all remarks like it.' })),
  answers: Optional(List(Text(), { description: 'The answers that need no value.' })),
});

const NoteMessages = messageList('The notes, with codes and values.');

const replySchema = (kind: BatchKind): TObject =>
  Type.Object({
    revision: Text(),
    header: List(Text()),
    rowCount: Type.Integer(),
    unusedColumns: List(Type.Object({ column: Text(), heading: Text(), ...MESSAGE_MEMBERS })),
    notes: List(Text(), { description: 'What was assumed in reading the file.' }),
    noteMessages: NoteMessages,
    tables: List(TableReport, { description: 'What each column was taken for. A 422 with questions has this too.' }),
    rows: List(
      Type.Object({
        row: Type.Integer({ description: 'As the spreadsheet shows it.' }),
        sheet: Optional(Text({ description: 'The worksheet, where the duties stand on several.' })),
        cells: List(Type.Unknown(), { description: "The row's own cells." }),
        ...(kind === 'chains'
          ? { identification: Optional(ChainIdentification) }
          : { decision: Optional(Type.Unsafe(DECISION_SCHEMAS[DECISION_FOR[kind]])) }),
        errors: Optional(List(RowError)),
        notes: Optional(List(Text(), { description: "What was made of the row's remarks." })),
        noteMessages: Optional(NoteMessages),
      }),
    ),
    ...optionalWordedMembers('error', 'Why the rows end early, if they do.'),
  });

export function parseMapping(text: unknown): Mapping | undefined {
  if (typeof text !== 'string') return undefined;
  const parsed = parseJson(Buffer.from(text));
  if ('value' in parsed) return parsed.value as Mapping;
  throw invalid([{ field: 'mapping', ...say('list.mapping.not-json', { cause: parsed.message }) }]);
}

async function answerBatch(
  kind: BatchKind,
  query: Given,
  options: CallerOptions,
  { pitchline, request, response, body, reader }: RouteContext,
): Promise<void> {
  const disconnected = new AbortController();
  // Compression and the pipeline already add as many listeners as Node allows without a warning.
  response.setMaxListeners(response.getMaxListeners() + 1).once('close', () => disconnected.abort());
  if (response.destroyed) return;
  const [, charset] = /;\s*charset="?([\w-]+)/i.exec(request.get('Content-Type') ?? '') ?? [];
  // Clients add "utf-8" to any text they send, so only another charset says something about the file.
  const declaredEncoding = charset !== undefined && !/^utf-?8$/i.test(charset) && { encoding: charset };
  const batch = await openBatch(pitchline, body as Buffer, {
    ...sheetOptions({ ...declaredEncoding, ...query }),
    ...reader,
    kind,
    mapping: parseMapping(query.mapping),
    ...options,
    key: query.key?.toString(),
  });
  if (query.trial !== true && kind !== 'chains') {
    await pitchline.probe();
    response.locals.batch = {
      get decisions(): number {
        return batch.logged;
      },
      revision: batch.revision,
      kind: DECISION_FOR[kind],
    };
  }
  const format = acceptedFormat(request, ['csv', 'xlsx']);
  const rows = batch.judged(disconnected.signal, format !== undefined);
  response.set('Pitchline-Unused-Columns', batch.unusedColumns.map(({ column }) => column).join(', '));
  if (format === undefined) {
    const chunks = resultJson(batch, rows, (reason) => (response.locals.broken = reason));
    return sendStream(response.setTimeout(STALL_TIMEOUT_MS).type('json'), chunks);
  }
  const pieces = await awaitFirstChunk(resultPieces(batch, rows, format));
  await sendStream(asAttachment(response.setTimeout(STALL_TIMEOUT_MS), kind, format), pieces);
}

let runningBatches = 0;
/** A second run with one key would do all the work of the first again, since it finds the rows not logged yet. */
const runningKeys = new Set<string | undefined>();

const batchRoute = (kind: BatchKind, task: string): RouteDefinition => ({
  summary: `${task} for each row of a file`,
  description:
    `The body is a CSV, TSV or xlsx file of up to ${SHEET_LIMITS.rows} rows. Accept chooses JSON, CSV or xlsx. ` +
    'A column that may be part of a duty and is not understood gives 422, which `mapping` answers.',
  access: 'open',
  logs: kind !== 'chains',
  body: { kind: 'file', formats: ['csv', 'xlsx'] },
  example: () => ({ body: EXAMPLE_LISTS[kind] }),
  query: () => BATCH_QUERY,
  reply: replySchema(kind),
  formats: ['csv', 'xlsx'],
  async handle(context): Promise<void> {
    if (runningBatches >= MAX_CONCURRENT_BATCHES)
      throw new Refusal('too-many', say('list.busy', { count: MAX_CONCURRENT_BATCHES }));
    const query = readQuery(context.request, BATCH_QUERY);
    const options = callerOptions(context, query.trial === true);
    const ownKey = options.trial ? undefined : (query.key ?? options.idempotencyKey);
    const key = ownKey === undefined ? undefined : JSON.stringify([options.caller, ownKey]);
    if (runningKeys.has(key)) throw new Refusal('conflict', say('list.still-logging'));
    if (key !== undefined) runningKeys.add(key);
    runningBatches += 1;
    await answerBatch(kind, query, options, context).finally(() => {
      runningBatches -= 1;
      runningKeys.delete(key);
    });
  },
});

export const BATCH_ROUTES: Routes = {
  'POST /v1/drives/batch': batchRoute('drives', 'Select a drive'),
  'POST /v1/couplings/batch': batchRoute('couplings', 'Select a coupling'),
  'POST /v1/chains/batch': batchRoute('chains', 'Name a measured chain and judge its wear'),
};
