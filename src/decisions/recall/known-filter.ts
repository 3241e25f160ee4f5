import { invalid, type FieldError } from '../../common/refusal.js';
import { didYouMean } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { DecisionFilter, DecisionStore } from '../../store/store.js';
import { filterFor } from '../audit/product-names.js';
import { describeUnread } from '../audit/unread-archives.js';
import type { LogSearch } from '../audit/search-query.js';

/**
 * The store's filter for a recall. A mistyped name is refused, because it would match nothing, and so pass for a clean
 * recall. A name that only the log still knows is valid.
 */
export async function knownFilter(
  store: DecisionStore,
  rulebook: Rulebook,
  search: LogSearch,
): Promise<DecisionFilter> {
  const { drive, coupling } = rulebook;
  const { named } = search;
  const filter = await filterFor(store, rulebook, search);
  const { product, rule } = filter;
  const isLogged = async (part: DecisionFilter): Promise<boolean> =>
    (await store.search(part, { limit: 1 })).decisions.length > 0;
  const errors: FieldError[] = [];
  const isUnknown = named && !Array.isArray(product);
  if (isUnknown && !(await isLogged({ product })) && !(rule && (await isLogged({ product, rule })))) {
    const message = `Neither the catalog nor the log has a ${named.field} ${quote(named.name)}.`;
    errors.push({ field: named.field, message });
  }
  const ids = [...drive.checks, ...coupling.checks].map(({ id }) => id);
  if (rule !== undefined && !ids.includes(rule) && !(await isLogged({ rule }))) {
    const message = `Neither the rulebook nor the log has a check ${quote(rule)}.${didYouMean(rule, ids)}`;
    errors.push({ field: 'rule', message });
  }
  if (errors.length === 0) return filter;
  const unread = describeUnread(await store.archives(), 'recall');
  throw invalid(errors.map(({ field, message }) => ({ field, message: unread ? `${message} ${unread}` : message })));
}
