import type { Database } from './decision-log/tables.js';
import type { Documents } from './documents/documents.js';

/** All that differs between the embedded store, PostgreSQL and an archive. */
export interface Backend {
  readonly documents: Documents;
  readonly database: Database;
  /** Whether a document is there, as seen from a transaction on the log. */
  holds(transaction: Database, name: string): Promise<boolean>;
  /** What the operator has to grant, where that is why something failed. Clients may see it. */
  lacks?(error: unknown): string | undefined;
  /** Says where a failure to open or copy happened. For the operator: it may hold paths and hosts. */
  explain(error: unknown): Error;
}

/** The `store` document. Only a ready store may be used. */
export interface Condition {
  readonly state: 'creating' | 'copying' | 'ready';
  /** Identifies the copy that is filling the store. */
  readonly copy?: string;
}

/** The state in which to leave a store that has to be created first, or `never` to refuse a missing one. */
export type Creation = 'ready' | 'copying' | 'never';
