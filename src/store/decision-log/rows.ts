import { createHash } from 'node:crypto';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import type { DecisionKind, DecisionRecord, DecisionSummary } from '../store.js';
import { isLabel, labelsIn, packLabels } from './labels.js';
import { decodeText, escapeText, packList, splitList, unescapeText } from './stored-text.js';
import type { DecisionRow, Tables } from './tables.js';

/** A decision as it is stored, before it has a position in the hash chain. */
export interface PackedDecision {
  readonly columns: Omit<DecisionRow, 'seq'>;
  readonly rejections: readonly Omit<Tables['rejections'], 'seq'>[];
  readonly body: Uint8Array;
}

/** A stored decision with its position and its hash. */
export interface LogEntry extends PackedDecision {
  readonly seq: number;
  readonly hash: string;
}

/** Higher levels take about twice as long to save a few hundred bytes. */
const COMPRESSION = { level: 3 };

export function pack(record: DecisionRecord): PackedDecision {
  const indexed = { ...record.rejections, ...packLabels(record) };
  return {
    columns: {
      id: escapeText(record.id),
      created_at: escapeText(record.createdAt),
      revision: escapeText(record.revision),
      kind: escapeText(record.kind),
      reference: record.reference === null ? null : escapeText(record.reference),
      product: record.product === null ? null : escapeText(record.product),
      result: escapeText(record.result),
      accepted: record.accepted ? 1 : 0,
      rules: packList(Object.keys(indexed).sort()),
    },
    rejections: Object.entries(indexed).map(([rule, products]) => ({
      rule: escapeText(rule),
      products: packList(products),
    })),
    body: deflateSync(JSON.stringify([record.given, record.answer]), COMPRESSION),
  };
}

/** Detects damage without the hash, by finding text that the log cannot have written. */
function looksDamaged({ accepted, rules, ...texts }: PackedDecision['columns']): boolean {
  const stored = [...Object.values(texts), ...String(rules).split('\t')];
  return stored.some((text) => text !== null && unescapeText(text) === undefined);
}

export function summaryOf(columns: PackedDecision['columns']): DecisionSummary {
  return {
    id: decodeText(columns.id),
    createdAt: decodeText(columns.created_at),
    revision: decodeText(columns.revision),
    kind: decodeText(columns.kind) as DecisionKind,
    reference: columns.reference === null ? null : decodeText(columns.reference),
    product: columns.product === null ? null : decodeText(columns.product),
    result: decodeText(columns.result),
    accepted: columns.accepted === 1,
    ...(looksDamaged(columns) && { damaged: true }),
  };
}

/** Returns undefined for a damaged body, which zlib's checksum detects. */
export function unpackBody(body: Uint8Array): Pick<DecisionRecord, 'given' | 'answer'> | undefined {
  try {
    const [given, answer] = JSON.parse(inflateSync(body).toString()) as [string, string];
    return { given, answer };
  } catch {
    return undefined;
  }
}

/** Returns undefined for a damaged decision. */
export function unpack({ columns, rejections, body }: PackedDecision): DecisionRecord | undefined {
  const [summary, texts] = [{ ...summaryOf(columns), ...labelsIn(rejections) }, unpackBody(body)];
  const rejected = rejections
    .filter(({ rule }) => !isLabel(rule))
    .map((row) => [decodeText(row.rule), splitList(row.products).map(decodeText)] as const);
  return texts && !summary.damaged ? { ...summary, rejections: Object.fromEntries(rejected), ...texts } : undefined;
}

/** Prefers the id inside the stored answer, because the id column may be what was damaged. */
export function idOf({ columns, body }: PackedDecision): string {
  return /^\{"id": ?"([\w-]+)"/.exec(unpackBody(body)?.answer ?? '')?.[1] ?? decodeText(columns.id);
}

/** Enough of a body for an ordinary request and the header of its answer. */
const HEADER_BYTES = 1024;
/** The answer follows the request in the body, and its header names any price list before the program's version. */
const HEADER = /","\{(.*?)programVersion/;

/** The version of the price list that a decision was made with. Inflating every whole body would take far longer. */
export function priceListIn({ body }: PackedDecision): string | undefined {
  const headerIn = (bytes: Uint8Array): string | undefined =>
    HEADER.exec(inflateSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).toString('latin1'))?.[1];
  try {
    return /\\"priceList\\":\\"(\w+)/.exec(headerIn(body.subarray(0, HEADER_BYTES)) ?? headerIn(body) ?? '')?.[1];
  } catch {
    return undefined;
  }
}

/** Hashes the stored form, so that verifying and copying need not decode what may have been altered. */
export function hashOf(previous: string, seq: number, { columns, rejections, body }: PackedDecision): string {
  const { id, created_at, revision, kind, reference, product, result, accepted, rules } = columns;
  const rejected = rejections.toSorted((a, b) => (a.rule < b.rule ? -1 : 1)).map((row) => [row.rule, row.products]);
  const fields = [previous, seq, id, created_at, revision, kind, reference, product, result, accepted, rules, rejected];
  return createHash('sha256').update(JSON.stringify(fields)).update(body).digest('hex');
}
