import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import Sqlite from 'libsql';
import { Refusal, type RefusalKind } from '../../src/common/refusal.js';
import { openStore, type StoreLocation } from '../../src/store/open-store.js';
import type { DecisionRecord, Publication, Store, StoredRevision, StoredToken } from '../../src/store/store.js';
import { runSql } from '../support/postgres.js';

export const AWKWARD_TEXT = 'nul \0 lone \ud800 tab \t quote " slash \\ 鏈條 🔗 %_';

export function decision(number: number, changes: Partial<DecisionRecord> = {}): DecisionRecord {
  return {
    id: `d${number}`,
    createdAt: new Date(Date.UTC(2026, 0, number)).toISOString(),
    revision: 'a1',
    kind: 'drive-selection',
    reference: null,
    product: 'CHE40',
    result: 'CHE40, 19 and 38 teeth',
    accepted: true,
    rejections: { 'wrap-angle': ['CHE60', 'CHE80'] },
    given: '{"power":3.7}',
    answer: `{"id": "d${number}"}`,
    ...changes,
  };
}

export function revision(name: string): StoredRevision {
  return { revision: name, format: 1, files: { 'rules/wrap.json': { limit: 120, id: name } } };
}

export function publication(name: string, after: number, changes: Partial<Publication> = {}): Publication {
  return { document: revision(name), after, author: 'ana', comment: `Publish ${name}`, via: 'publish', ...changes };
}

export function token(name: string): StoredToken {
  return { name, role: 'auditor', hash: 'f'.repeat(64), createdAt: '2026-01-01T00:00:00.000Z' };
}

export async function appendMany(store: Store, count: number, first = 1): Promise<void> {
  await Promise.all(Array.from({ length: count }, (_, index) => store.decisions.append(decision(first + index))));
}

export async function refusalOf(attempt: Promise<unknown>, kind: RefusalKind): Promise<Refusal> {
  const error = await attempt.then(
    () => expect.fail(`Expected a refusal of kind ${kind}.`),
    (reason: unknown) => reason,
  );
  if (!(error instanceof Refusal)) throw error;
  expect(error.kind, error.message).to.equal(kind);
  return error;
}

/** Changes the tables directly, bypassing the store. */
export async function tamper({ dataFolder, databaseUrl }: StoreLocation, sql: string): Promise<void> {
  if (databaseUrl) return void (await runSql(databaseUrl, sql));
  const file = new Sqlite(join(dataFolder, 'decisions.sqlite'));
  file.exec(sql);
  file.close();
}

export interface StoreFixtures {
  /** A location without a store: a folder that does not exist, or an empty database or schema. */
  fresh(): Promise<StoreLocation>;
  open(location?: StoreLocation): Promise<Store>;
}

/** Call it inside `describe`. Stores are closed and folders removed after each test. */
export function useStores(freshUrl?: () => Promise<string>): StoreFixtures {
  const folders: string[] = [];
  const stores: Store[] = [];
  afterEach(async () => {
    for (const store of stores.splice(0)) await store.close();
    for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
  });

  async function fresh(): Promise<StoreLocation> {
    const folder = mkdtempSync(join(tmpdir(), 'pitchline store #'));
    folders.push(folder);
    return { dataFolder: join(folder, 'data'), databaseUrl: await freshUrl?.() };
  }
  return {
    fresh,
    async open(location) {
      const store = await openStore(location ?? (await fresh()));
      stores.push(store);
      // As the service does, each decision comes with its revision.
      const append: Store['decisions']['append'] = (record, document = revision(record.revision), prices = undefined) =>
        store.decisions.append(record, document, prices);
      return { ...store, decisions: { ...store.decisions, append } };
    },
  };
}

export function draft(id: string, name = 'Raise a factor') {
  return { id, format: 1, details: { name }, files: { 'rules/a.json': { name } } };
}
