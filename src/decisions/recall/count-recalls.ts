import { countText } from '../../common/quantities/quote.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { DecisionStore } from '../../store/store.js';
import { readForRecall, reassess } from './reassess.js';
import { scan } from './scan.js';
import type { RecallCount } from './schemas.js';

/** Short, because a person is waiting for the preview. */
const DEFAULT_BUDGET_MS = 3000;

const MAX_PRODUCTS_NAMED = 8;

type Deleted = NonNullable<RecallCount['deleted']>;

const productIds = ({ catalog }: Rulebook): string[] =>
  [...catalog.chains, ...catalog.couplings.couplings].map(({ id }) => id);

/** The deleted products that have decisions. Counting needs no judging, so it covers the whole log. */
async function countDeleted(store: DecisionStore, active: Rulebook, draft: Rulebook): Promise<Deleted> {
  const kept = new Set(productIds(draft));
  const ids = productIds(active).filter((id) => !kept.has(id));
  const counts = ids.length > 0 ? await store.countBy('product') : undefined;
  return ids
    .map((product) => ({ product, decisions: counts?.get(product) ?? 0 }))
    .filter(({ decisions }) => decisions > 0)
    .sort((a, b) => b.decisions - a.decisions);
}

function describeUnjudged(unjudged: number, deleted: Deleted): string {
  const opening = `${countText(unjudged, 'logged decision')} can no longer be judged with this draft`;
  if (deleted.length === 0) return `${opening}, which refuses the duty or lacks the strand count.`;
  const named = deleted
    .slice(0, MAX_PRODUCTS_NAMED)
    .map(({ product, decisions }) => `${product} (${countText(decisions, 'decision')})`);
  const more = deleted.length > named.length ? [`${deleted.length - named.length} more`] : [];
  return (
    `${opening}, which deletes ${new Intl.ListFormat('en').format([...named, ...more])}. ` +
    'Retire a product in place of deleting it: keep it, and set its availability to "retired". ' +
    'It is then never offered, and a recall can still judge its decisions.'
  );
}

/** Counts the stored decisions that a draft would add to the recall, newest first, until the time budget is spent. */
export async function countRecalls(
  store: DecisionStore,
  active: Rulebook,
  draft: Rulebook,
  budgetMs = DEFAULT_BUDGET_MS,
): Promise<RecallCount> {
  const deleted = await countDeleted(store, active, draft);
  const deadline = performance.now() + budgetMs;
  const archived = (await store.span()).first - 1;
  const unjudged = deleted.reduce((sum, { decisions }) => sum + decisions, 0);
  const count = { recalled: 0, unjudged, examined: 0, complete: true };
  for await (const record of scan(store, {})) {
    count.complete = performance.now() < deadline;
    if (!count.complete) break;
    count.examined += 1;
    if (!('answer' in record) || record.product === null || deleted.some(({ product }) => product === record.product))
      continue;
    const stored = readForRecall(record);
    if ('status' in stored) continue;
    const { status } = await reassess(stored, draft);
    if (status === 'sound' || status === (await reassess(stored, active)).status) continue;
    count[status === 'overloaded' ? 'recalled' : 'unjudged'] += 1;
  }
  return {
    ...count,
    ...(archived > 0 && { archived }),
    ...(deleted.length > 0 && { deleted }),
    ...(count.unjudged > 0 && { message: describeUnjudged(count.unjudged, deleted) }),
  };
}
