import type { Log } from '../../common/log.js';
import { describeError, Refusal } from '../../common/refusal.js';
import type { Shelf } from './draft-repository.js';
import { DRAFT_FORMAT, type Draft } from './stored.js';

/** Publishes each draft whose time has come, the earliest first. The store lets only one process do so. */
export async function publishDue(shelf: Shelf, log: Log): Promise<void> {
  const [entries, now] = [await shelf.store.list(), new Date().toISOString()];
  for (const { id } of entries.filter(({ published }) => published !== undefined)) await shelf.store.remove(id);
  const due = entries.flatMap(({ id, version, format, published, details: { schedule } }) =>
    format <= DRAFT_FORMAT && published === undefined && schedule && schedule.at <= now
      ? [{ id, version, ...schedule }]
      : [],
  );
  for (const { id, version, at, by } of due.sort((a, b) => a.at.localeCompare(b.at))) {
    try {
      await publishOrFail(shelf, log, await shelf.load(id, version), `Set by ${by} to take effect at ${at}.`);
    } catch (error) {
      // Another process was quicker. What is still due comes up in the next round, in its order.
      if (error instanceof Refusal && (error.kind === 'stale' || error.kind === 'not-found')) return;
      throw error;
    }
  }
}

async function publishOrFail(shelf: Shelf, log: Log, draft: Draft, note: string): Promise<void> {
  try {
    await shelf.publish(draft, { note });
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'stale' || error.kind === 'unavailable') throw error;
    const failure = `It did not take effect at ${draft.details.schedule?.at}. ${describeError(error)}`;
    await shelf.save(draft, { schedule: null, failure });
    log.error('A draft did not take effect at its time', {
      draft: draft.details.name,
      reason: error.message,
      errors: error.errors,
    });
  }
}
