import type { VNode } from 'preact';
import type { Decision } from '../../decisions/decision.js';
import type { DecisionPage } from '../../store/store.js';
import { useFetch } from '../api/use-fetch.js';
import { ErrorNotice } from '../components/error-notice.js';
import { BulletList } from '../components/lists.js';
import { joinNames, rich, t } from '../language/text.js';
import { linkTo } from '../state/route.js';
import { formatTimestamp } from '../units/format.js';

const MAX_ORDERS = 500;

/** Leads from an order to its quote, and from a quote to its orders. */
export function OrderLinks({ decision: { id, orderedFrom } }: { decision: Decision }): VNode {
  const request = { path: `v1/decisions/${id}/orders`, query: { limit: MAX_ORDERS } };
  const { data, error, reload } = useFetch<DecisionPage>(orderedFrom === undefined ? request : undefined);
  if (orderedFrom !== undefined) {
    const quote = <a href={linkTo(`decisions/${orderedFrom}`)}>{orderedFrom}</a>;
    return <p class="notice info">{rich('web.decision.ordered-from', { quote })}</p>;
  }
  if (!data?.decisions.length) return <ErrorNotice error={error} retry={reload} />;
  const items = data.decisions.map((order) => (
    <a href={linkTo(`decisions/${order.id}`)}>
      {joinNames([...(order.reference ? [order.reference] : []), order.result, formatTimestamp(order.createdAt)])}
    </a>
  ));
  return (
    <section class="notice info" aria-label={t('web.decision.orders')}>
      <strong>{t('web.decision.orders')}</strong>
      <BulletList items={items} />
    </section>
  );
}
