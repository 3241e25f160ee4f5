/** What the routes that log decisions share. */
import type { Request } from 'express';
import { parseItem } from 'structured-headers';
import type { Decided } from '../../decisions/decided.js';
import type { DecisionKind } from '../../decisions/decision.js';
import { badKey, KEY_HEADER, type CallerOptions } from '../../decisions/idempotency.js';
import { JsonText, type RouteContext } from './route.js';

export const REPLAYED_HEADER = 'Idempotent-Replayed';

/**
 * The draft asks for a quoted string (RFC 8941), but most clients leave out the quotes. A comma is refused, because it
 * joins the values of a header that was sent twice.
 */
const BARE_KEY = /^[ !#-+\--~]+$/;

function keyIn(request: Request): string | undefined {
  const text = request.get(KEY_HEADER);
  if (text === undefined || BARE_KEY.test(text)) return text;
  try {
    const item: readonly [unknown, ReadonlyMap<string, unknown>] = parseItem(text);
    const [key, parameters] = item;
    if (typeof key === 'string' && parameters.size === 0) return key;
  } catch {
    // Text that cannot be parsed is refused like any other bad key.
  }
  throw badKey();
}

export function callerOptions({ caller, request }: RouteContext, trial: boolean): CallerOptions {
  return { trial, caller: caller?.name, idempotencyKey: keyIn(request) };
}

/** The reply for one decision. The request's log line and the metrics get to know of it. */
export function replyWith<K extends DecisionKind>({ response }: RouteContext, kind: K, decided: Decided<K>): JsonText {
  const { id, revision, json, repeated } = decided;
  if (id !== null) response.locals.decision = { id, kind, revision, repeated };
  if (repeated) response.set(REPLAYED_HEADER, 'true');
  return new JsonText(json);
}
