import type { Database } from './decision-log/tables.js';
import type { Documents } from './documents/documents.js';

/** Everything that differs between the embedded store, PostgreSQL and an archive. */
export interface Backend {
  readonly documents: Documents;
  readonly database: Database;
  /** Whether a document exists, as seen from a transaction on the log. */
  hasDocument(transaction: Database, name: string): Promise<boolean>;
  /** Names the missing database privilege, if that caused the error. The text is safe to show to clients. */
  describeMissingGrant?(error: unknown): string | undefined;
  /** Rewords a failure to open or copy for the operator. The result may contain paths and host names. */
  explain(error: unknown): Error;
}

/** The content of `store.json`. Only a ready store may be used. */
export interface StoreStatus {
  readonly state: 'creating' | 'copying' | 'ready';
  /** Identifies the copy that is filling the store. */
  readonly copy?: string;
}

/** The state that a newly created store gets, or `never` to refuse to create one. */
export type CreateMode = 'ready' | 'copying' | 'never';

/** Returns the backend once `prepare` succeeds. If it fails, closes the backend and throws the explained error. */
export async function prepareBackend(backend: Backend, prepare: () => Promise<void>): Promise<Backend> {
  try {
    await prepare();
    return backend;
  } catch (error) {
    await backend.database.queries.destroy();
    throw backend.explain(error);
  }
}

export function explainErrors<T>(backend: Backend, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => Promise.reject(backend.explain(error)));
}
