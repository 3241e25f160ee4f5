import { invalid, type FieldError } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { DecisionFilter, DecisionStore } from '../../store/store.js';
import { describeUnread } from '../audit/unread-archives.js';
import type { LogSearch } from '../audit/search-query.js';

/** A mistyped name would match nothing, and so pass for a clean recall. A name that only the log still knows is valid. */
export async function requireKnownNames(
  store: DecisionStore,
  { drive, coupling }: Rulebook,
  { filter: { product, rule }, unknownProduct }: LogSearch,
): Promise<void> {
  const isLogged = async (filter: DecisionFilter): Promise<boolean> =>
    (await store.search(filter, { limit: 1 })).decisions.length > 0;
  const errors: FieldError[] = [];
  if (product && unknownProduct && !(await isLogged({ product })) && !(rule && (await isLogged({ product, rule })))) {
    const message = `Neither the catalog nor the log has a ${unknownProduct} ${quote(product)}.`;
    errors.push({ field: unknownProduct, message });
  }
  const ids = [...drive.checks, ...coupling.checks].map(({ id }) => id);
  if (rule !== undefined && !ids.includes(rule) && !(await isLogged({ rule }))) {
    const message = `Neither the rulebook nor the log has a check ${quote(rule)}.${didYouMean(rule, ids)}`;
    errors.push({ field: 'rule', message });
  }
  if (errors.length === 0) return;
  const unread = describeUnread(await store.archives(), 'recall');
  throw invalid(errors.map(({ field, message }) => ({ field, message: unread ? `${message} ${unread}` : message })));
}
