/** What the routes that log decisions share. */
import type { Request } from 'express';
import type { Decided } from '../../decisions/decided.js';
import type { DecisionKind } from '../../decisions/decision.js';
import { badKey, KEY_HEADER, type CallerOptions } from '../../decisions/idempotency.js';
import { JsonText, type RouteContext } from './route.js';

export const REPLAYED_HEADER = 'Idempotent-Replayed';

/** A string of RFC 8941, as the draft asks. */
const QUOTED_KEY = /^"((?:[ !#-[\]-~]|\\["\\])*)"$/;
/** Most clients leave out the quotes. A comma is refused, because it joins the values of a header that was sent twice. */
const BARE_KEY = /^[ !#-+\--~]+$/;

function keyIn(request: Request): string | undefined {
  const text = request.get(KEY_HEADER);
  if (text === undefined || BARE_KEY.test(text)) return text;
  const [, quoted] = QUOTED_KEY.exec(text) ?? [];
  if (quoted === undefined) throw badKey();
  return quoted.replace(/\\(.)/g, '$1');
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
