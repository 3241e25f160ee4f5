import { asRefused, send, type Call } from '../../api/client.js';

/** Publishes or rolls back on `base`. Whether that or someone else's change came first, the page is then behind. */
export async function replaceRulebook(call: Call, base: string, refresh: () => void): Promise<void> {
  try {
    await send({ ...call, headers: { 'If-Match': `"${base}"` } });
    refresh();
  } catch (error) {
    if (asRefused(error).status === 412) refresh();
    throw error;
  }
}
