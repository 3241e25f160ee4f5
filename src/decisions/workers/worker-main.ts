/** The entry point of a worker thread. Piscina calls its exports. */
import { LRUCache } from 'lru-cache';
import { Refusal } from '../../common/refusal.js';
import type { RulebookDocument } from '../../rulebook/document.js';
import { compileRulebook, type Rulebook } from '../../rulebook/rulebook.js';
import { runTask, type Task, type TaskResult } from './task.js';

export interface WorkerRequest {
  readonly task: Task;
  readonly revision: string;
  /** Sent only after a worker has replied `unknown-revision`. */
  readonly document?: RulebookDocument;
}

/** A `Refusal` would lose its class and its fields between threads, so the reply only says that there was one. */
export type WorkerReply =
  { readonly result: TaskResult } | { readonly error: unknown } | 'refused' | 'unknown-revision';

/** Room for the active revision, and for an earlier one that a running batch still uses. */
const rulebooks = new LRUCache<string, Rulebook>({ max: 2 });

export default async function decide({ task, revision, document }: WorkerRequest): Promise<WorkerReply> {
  const rulebook = rulebooks.get(revision) ?? (document && compileRulebook(document));
  if (!rulebook) return 'unknown-revision';
  rulebooks.set(revision, rulebook);
  try {
    return { result: await runTask(task, rulebook) };
  } catch (error) {
    return error instanceof Refusal ? 'refused' : { error };
  }
}

/** The reply tells the pool that this thread has finished loading. */
export function ping(): void {}
