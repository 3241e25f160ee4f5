import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { SearchSpace } from '../search-space.js';

/** Why a search has no candidate at all. Undefined if the catalog offers products, so that the request is the cause. */
export function whyNothingIsOffered<I>({ rulebook: { catalog }, rules }: SearchSpace<I>): Message | undefined {
  if (rules.folder === 'rules/coupling/')
    return catalog.couplings.couplings.length === 0 ? say('catalog.no-couplings') : undefined;
  if (catalog.chains.some(({ offered }) => offered === 'always')) return undefined;
  return say(
    catalog.chains.some(({ offered }) => offered !== 'never') ? 'catalog.only-on-request' : 'catalog.no-chains',
  );
}
