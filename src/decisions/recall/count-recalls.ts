import type { Rulebook } from '../../rulebook/rulebook.js';
import type { DecisionStore } from '../../store/store.js';
import { standingOf } from './reassess.js';
import { scan } from './scan.js';
import type { RecallCount } from './schemas.js';

/** A person waits for the preview. */
const USUAL_BUDGET_MS = 3000;

/** How many stored decisions a draft would add to the recall, the latest first, for as long as the budget lasts. */
export async function countRecalls(
  store: DecisionStore,
  active: Rulebook,
  draft: Rulebook,
  budgetMs = USUAL_BUDGET_MS,
): Promise<RecallCount> {
  const deadline = performance.now() + budgetMs;
  const count = { recalled: 0, unjudged: 0, examined: 0 };
  for await (const record of scan(store, {})) {
    if (performance.now() >= deadline) return { ...count, complete: false };
    count.examined += 1;
    if (!('answer' in record)) continue;
    const { is } = await standingOf(record, draft);
    if (is === 'sound' || is === (await standingOf(record, active)).is) continue;
    count[is === 'overloaded' ? 'recalled' : 'unjudged'] += 1;
  }
  return { ...count, complete: true };
}
