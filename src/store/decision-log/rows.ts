import { createHash } from 'node:crypto';
import { deflateSync, inflateSync } from 'node:zlib';
import type { DecisionKind, DecisionRecord, DecisionSummary } from '../store.js';
import type { DecisionRow, RejectionRow } from './tables.js';

/** A decision as it is stored, before it has a place in the chain. */
export interface Packed {
  readonly columns: Omit<DecisionRow, 'seq'>;
  readonly rejections: readonly Omit<RejectionRow, 'seq'>[];
  readonly body: Uint8Array;
}

export interface Link extends Packed {
  readonly seq: number;
  readonly hash: string;
}

/** Higher levels take about twice as long to save a few hundred bytes. */
const COMPRESSION = { level: 3 };

/** JSON's escapes, because neither database keeps a NUL or a lone surrogate. Ordinary text stays as it is. */
export function escapeText(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function unescapeText(stored: string): string | undefined {
  try {
    return JSON.parse(`"${stored}"`) as string;
  } catch {
    return undefined;
  }
}

/** Stored text as it was given; where it is damaged, what is left of it. */
export function readable(stored: string): string {
  return unescapeText(stored) ?? String(stored).replace(/\p{Cc}/gu, '\uFFFD');
}

/** Escaped text holds no tab, so a list contains the one-item list of each of its items, and of nothing else. */
export function packList(items: readonly string[]): string {
  return `\t${items.map((item) => `${escapeText(item)}\t`).join('')}`;
}

/** The items, still escaped. */
export function splitList(list: string): string[] {
  // A flipped bit can turn a text into a number or a null.
  return String(list).split('\t').slice(1, -1);
}

export function pack(record: DecisionRecord): Packed {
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
      rules: packList(Object.keys(record.rejections).sort()),
    },
    rejections: Object.entries(record.rejections).map(([rule, products]) => ({
      rule: escapeText(rule),
      products: packList(products),
    })),
    body: deflateSync(JSON.stringify([record.given, record.answer]), COMPRESSION),
  };
}

/** Damage that shows without the hash: text that the log cannot have written. */
function looksDamaged({ accepted, rules, ...texts }: Packed['columns']): boolean {
  const stored = [...Object.values(texts), ...String(rules).split('\t')];
  return stored.some((text) => text !== null && unescapeText(text) === undefined);
}

export function summaryOf(columns: Packed['columns']): DecisionSummary {
  return {
    id: readable(columns.id),
    createdAt: readable(columns.created_at),
    revision: readable(columns.revision),
    kind: readable(columns.kind) as DecisionKind,
    reference: columns.reference === null ? null : readable(columns.reference),
    product: columns.product === null ? null : readable(columns.product),
    result: readable(columns.result),
    accepted: columns.accepted === 1,
    ...(looksDamaged(columns) && { damaged: true }),
  };
}

/** Undefined where it is damaged, which deflate's own checksum shows. */
export function unpackBody(body: Uint8Array): Pick<DecisionRecord, 'given' | 'answer'> | undefined {
  try {
    const [given, answer] = JSON.parse(inflateSync(body).toString()) as [string, string];
    return { given, answer };
  } catch {
    return undefined;
  }
}

/** Undefined where it is damaged. */
export function unpack({ columns, rejections, body }: Packed): DecisionRecord | undefined {
  const [summary, texts] = [summaryOf(columns), unpackBody(body)];
  const rejected = rejections.map((row) => [readable(row.rule), splitList(row.products).map(readable)] as const);
  return texts && !summary.damaged ? { ...summary, rejections: Object.fromEntries(rejected), ...texts } : undefined;
}

/** The id by which a decision was answered, even if its column is what was damaged. */
export function idOf({ columns, body }: Packed): string {
  return /^\{"id": ?"([\w-]+)"/.exec(unpackBody(body)?.answer ?? '')?.[1] ?? readable(columns.id);
}

/** Taken over the stored form, so that checking and copying need not decode what may have been altered. */
export function hashOf(previous: string, seq: number, { columns, rejections, body }: Packed): string {
  const { id, created_at, revision, kind, reference, product, result, accepted, rules } = columns;
  const rejected = rejections.toSorted((a, b) => (a.rule < b.rule ? -1 : 1)).map((row) => [row.rule, row.products]);
  const fields = [previous, seq, id, created_at, revision, kind, reference, product, result, accepted, rules, rejected];
  return createHash('sha256').update(JSON.stringify(fields)).update(body).digest('hex');
}
