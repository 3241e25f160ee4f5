/** The entry point of a worker thread. Piscina calls its exports. */
import { LRUCache } from 'lru-cache';
import { Refusal } from '../../common/refusal.js';
import type { PriceList } from '../../rulebook/catalog/price-list.js';
import type { RulebookDocument } from '../../rulebook/document.js';
import { compileRulebook, withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import { runTask, type Task, type TaskResult } from './task.js';

export interface WorkerRequest {
  readonly task: Task;
  readonly revision: string;
  readonly priceList?: string;
  /** These two are sent only after a worker has replied `unknown-revision`, as it does when it lacks either. */
  readonly document?: RulebookDocument;
  readonly prices?: PriceList;
}

/** A `Refusal` would lose its class and its fields between threads, so the reply only says that there was one. */
export type WorkerReply =
  { readonly result: TaskResult } | { readonly error: unknown } | 'refused' | 'unknown-revision';

/** Room for the active revision, and for an earlier one that a running batch still uses. */
const rulebooks = new LRUCache<string, Rulebook>({ max: 2 });
const priceLists = new LRUCache<string, PriceList>({ max: 2 });

export default async function decide(request: WorkerRequest): Promise<WorkerReply> {
  const { task, revision, priceList, document } = request;
  const rulebook = rulebooks.get(revision) ?? (document && compileRulebook(document));
  const prices = priceList === undefined ? undefined : (priceLists.get(priceList) ?? request.prices);
  if (!rulebook || prices?.version !== priceList) return 'unknown-revision';
  rulebooks.set(revision, rulebook);
  if (prices) priceLists.set(prices.version, prices);
  try {
    return { result: await runTask(task, withPrices(rulebook, prices)) };
  } catch (error) {
    return error instanceof Refusal ? 'refused' : { error };
  }
}

/** The reply tells the pool that this thread has finished loading. */
export function ping(): void {}
