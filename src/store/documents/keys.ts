import { KEY_LIFETIME_HOURS, type KeyClaim, type KeyStore } from '../store.js';
import { keyName, type Documents, type DocumentWriter } from './documents.js';

const LIFETIME_MS = KEY_LIFETIME_HOURS * 60 * 60 * 1000;
/** More than one, so that expired claims go faster than new ones come. */
const REMOVALS_PER_CLAIM = 4;

/** A claim is named by its period, which is one lifetime long, so that expired ones are found without reading them. */
const periodOf = (time: string): number => Math.floor(Date.parse(time) / LIFETIME_MS);

export function keyStore(documents: Documents): KeyStore {
  let expired = { asOf: NaN, names: [] as string[] };

  async function removeSomeExpired(writer: DocumentWriter, period: number): Promise<void> {
    if (expired.asOf !== period) {
      const names = await writer.names('keys');
      expired = { asOf: period, names: names.filter((name) => parseInt(name.slice('keys/'.length)) < period - 1) };
    }
    for (const name of expired.names.splice(-REMOVALS_PER_CLAIM)) await writer.remove(name);
  }

  return {
    claimKey: (key, claim) =>
      documents.exclusively(async (writer) => {
        const period = periodOf(claim.createdAt);
        // The next period too, since the clock of another instance may be ahead.
        for (const other of [period + 1, period, period - 1]) {
          const earlier = await writer.read<KeyClaim>(keyName(key, other));
          if (earlier && Date.parse(claim.createdAt) - Date.parse(earlier.createdAt) < LIFETIME_MS) return earlier;
        }
        await writer.write(keyName(key, period), claim);
        await removeSomeExpired(writer, period);
        return claim;
      }),

    releaseKey: (key, { createdAt }) =>
      documents.exclusively((writer) => writer.remove(keyName(key, periodOf(createdAt)))),
  };
}
