import { parentPort } from 'node:worker_threads';
import type { RulebookDocument } from '../rulebook/document.js';
import { compileRulebook, type Rulebook } from '../rulebook/rulebook.js';
import { perform, type Outcome, type Task } from './task.js';

/** What a worker thread is sent. It replies to each in order, after a first reply that says it has started. */
export interface Order {
  readonly task: Task;
  readonly revision: string;
  /** Sent where the worker does not hold that revision. */
  readonly document?: RulebookDocument;
  /** A revision that it is to drop. */
  readonly forget?: string;
}

/** Null for a task that was refused or failed: the main thread does it again, and so has the error itself. */
export type Reply = Outcome['made'] | null;

const rulebooks = new Map<string, Rulebook>();

async function reply({ task, revision, document, forget }: Order): Promise<Reply> {
  if (forget !== undefined) rulebooks.delete(forget);
  if (document) rulebooks.set(revision, compileRulebook(document));
  const rulebook = rulebooks.get(revision);
  return rulebook ? (await perform(task, rulebook)).made : null;
}

let last = Promise.resolve();
parentPort?.on('message', (order: Order) => {
  last = last.then(async () => parentPort?.postMessage(await reply(order).catch(() => null)));
});
parentPort?.postMessage(null);
