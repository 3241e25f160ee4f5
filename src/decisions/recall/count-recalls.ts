import type { Rulebook } from '../../rulebook/rulebook.js';
import type { DecisionStore } from '../../store/store.js';
import { reassess } from './reassess.js';
import { scan } from './scan.js';
import type { RecallCount } from './schemas.js';

/** Short, because a person is waiting for the preview. */
const DEFAULT_BUDGET_MS = 3000;

/** Counts the stored decisions that a draft would add to the recall, newest first, until the time budget is spent. */
export async function countRecalls(
  store: DecisionStore,
  active: Rulebook,
  draft: Rulebook,
  budgetMs = DEFAULT_BUDGET_MS,
): Promise<RecallCount> {
  const deadline = performance.now() + budgetMs;
  const archived = (await store.span()).first - 1;
  const count = { recalled: 0, unjudged: 0, examined: 0, ...(archived > 0 && { archived }) };
  for await (const record of scan(store, {})) {
    if (performance.now() >= deadline) return { ...count, complete: false };
    count.examined += 1;
    if (!('answer' in record)) continue;
    const { status } = await reassess(record, draft);
    if (status === 'sound' || status === (await reassess(record, active)).status) continue;
    count[status === 'overloaded' ? 'recalled' : 'unjudged'] += 1;
  }
  return { ...count, complete: true };
}
