import type { DecisionOf } from '../../decisions/decision.js';
import type { CallerOptions } from '../../decisions/idempotency.js';
import * as orders from '../../decisions/orders.js';
import type { Pitchline } from '../pitchline.js';
import { forReader, type UnitsOption } from './reader.js';
import type { DrivePick } from './requests.js';

export type { CallerOptions };

/** What is left out is taken from the recommendation, or else from the one alternative, that matches the rest. */
export interface OrderRequest extends Omit<DrivePick, 'maker'> {
  readonly links?: number;
  readonly coupling?: string;
  readonly reference?: string;
}

/** Judges what is ordered by today's rules, and logs it with `orderedFrom`. If they reject it, it throws a `conflict`. */
export function placeOrder(
  { decisions, revisions }: Pick<Pitchline, 'decisions' | 'revisions'>,
  quoteId: string,
  order: OrderRequest = {},
  options?: UnitsOption & CallerOptions,
): Promise<DecisionOf<orders.OrderKind>> {
  return forReader(
    revisions.active,
    options,
    async () => (await orders.placeOrder(decisions, quoteId, order, options)).decision,
  );
}
