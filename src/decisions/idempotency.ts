/**
 * Makes a retry safe, as draft-ietf-httpapi-idempotency-key-header describes. The first request claims its key with a
 * random seed, and its decisions get ids that follow from that seed. A retry finds the claim, and so the same ids, which
 * the log holds only once. No lock is held meanwhile, so a request that dies halfway is simply finished by its retry.
 */
import { createHash, randomUUID } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { say } from '../common/messages/say.js';
import { Refusal } from '../common/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { KEY_LIFETIME_HOURS, type KeyClaim, type KeyStore } from '../store/store.js';
import type { RulebookSource } from './rulebook-source.js';

export interface CallerOptions {
  /** Who asks, such as a token's name. The log records it. */
  readonly caller?: string;
  /** For a day, this caller gets the first answer again for the same key and request, and a refusal for another request. */
  readonly idempotencyKey?: string;
  /** Answer without logging; the decision's id is then null. A trial ignores the key. */
  readonly trial?: boolean;
}

export interface Attempt {
  /** The same for every attempt with one key, and never guessable. Undefined without a key. */
  readonly seed?: string;
  /** The revision and the prices of the first attempt. */
  readonly rulebook: () => Promise<Rulebook>;
}

const MAX_KEY_LENGTH = 255;
export const KEY_HEADER = 'Idempotency-Key';

export function badKey(): Refusal {
  const message = say('idempotency.bad-key', { limit: MAX_KEY_LENGTH });
  return new Refusal('malformed', message, [{ field: KEY_HEADER, ...message }]);
}

/** Runs `work` as one attempt at `operation`, which is whatever must be the same in a retry. */
export async function attempt<T>(
  { store, revisions }: { readonly store: KeyStore; readonly revisions: RulebookSource },
  { caller, idempotencyKey, trial }: CallerOptions,
  operation: unknown,
  work: (attempt: Attempt) => Promise<T>,
): Promise<T> {
  const { active } = revisions;
  if (idempotencyKey === undefined || trial) return work({ rulebook: () => Promise.resolve(active) });
  if (typeof idempotencyKey !== 'string' || idempotencyKey === '' || idempotencyKey.length > MAX_KEY_LENGTH)
    throw badKey();
  const key = JSON.stringify([caller ?? null, idempotencyKey]);
  const own: KeyClaim = {
    fingerprint: createHash('sha256')
      .update(String(stringify(operation)))
      .digest('hex'),
    seed: randomUUID(),
    createdAt: new Date().toISOString(),
    revision: active.revision,
    priceList: active.prices?.version,
  };
  const claim = await store.claimKey(key, own);
  if (claim.fingerprint !== own.fingerprint) {
    const message = say('idempotency.other-request', { hours: KEY_LIFETIME_HOURS });
    throw new Refusal('invalid', message, [{ field: KEY_HEADER, ...message }]);
  }
  const isCurrent = claim.revision === own.revision && claim.priceList === own.priceList;
  try {
    return await work({ seed: claim.seed, rulebook: async () => (isCurrent ? active : revisions.rulebookOf(claim)) });
  } catch (error) {
    // A refused request has logged nothing, so its corrected form may use the key. After any other failure it may have.
    const isRefused = error instanceof Refusal && error.kind !== 'unavailable';
    if (isRefused && claim.seed === own.seed) await store.releaseKey(key, own);
    throw error;
  }
}
