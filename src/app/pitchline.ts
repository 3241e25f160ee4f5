import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '../store/open-store.js';
import { Decisions } from '../decisions/decisions.js';
import { Drafts } from '../authoring/drafts/drafts.js';
import type { DraftDetails } from '../authoring/drafts/draft-record.js';
import type { DraftStore } from '../store/store.js';
import { FolderSync } from '../authoring/publishing/folder-sync.js';
import { causeOf, createLog, type Log } from '../common/log.js';
import { PriceLists } from '../authoring/prices/price-lists.js';
import { Revisions } from '../authoring/publishing/revisions.js';
import type { Settings } from './settings.js';
import { Tokens } from './tokens.js';

export interface PitchlineOptions extends Pick<Settings, 'dataFolder'>, Partial<Omit<Settings, 'dataFolder'>> {
  /** Until `close`, poll for edits of the rulebook folder, other processes' publications and prices, and scheduled drafts. */
  readonly watch?: boolean;
  /** Use the stored revision, if there is one, and ignore edits in the rulebook folder. */
  readonly leaveFolder?: boolean;
  /** Apply the folder's edits in this process only, as the command does. Others keep using the stored revision. */
  readonly answerByFolder?: boolean;
  readonly log?: Log;
}

/** Everything that needs a store. The HTTP service and the command are thin interfaces to it. */
export interface Pitchline {
  readonly revisions: Revisions;
  readonly decisions: Decisions;
  readonly drafts: Drafts;
  readonly prices: PriceLists;
  readonly tokens: Tokens;
  readonly folder: FolderSync;
  /** From the settings. */
  readonly firm?: string;
  /** Resolves only if a decision could be stored now. */
  probe(): Promise<void>;
  close(): Promise<void>;
}

const POLL_MS = 400;

/** Repeats a task until the signal aborts. A failure does not stop it, and a repeated failure is logged only once. */
async function pollUntilAborted(
  action: string,
  task: () => Promise<unknown>,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  let lastFailure: string | undefined;
  while (await sleep(POLL_MS, true, { signal, ref: false }).catch(() => false)) {
    const failure = await task().then(() => undefined, causeOf);
    if (failure !== undefined && failure !== lastFailure) log.error(`Cannot ${action}`, { reason: failure });
    lastFailure = failure;
  }
}

export async function openPitchline(options: PitchlineOptions): Promise<Pitchline> {
  const { log = createLog('silent') } = options;
  const store = await openStore(options);
  const prices = new PriceLists(store.prices, log);
  const revisions = new Revisions(store.revisions, log, prices);
  const folder = new FolderSync(options.rulebookFolder, revisions, log);
  const approval = options.approval ?? false;
  const drafts = new Drafts(store.drafts as DraftStore<DraftDetails>, { revisions, folder, log, approval });
  try {
    if (options.leaveFolder) await folder.fill();
    else if (options.answerByFolder) await folder.answerBy();
    else await folder.sync();
    await prices.refresh();
    // Drafts that fell due while no instance ran take effect before the first answer. Polling logs any failure.
    if (options.watch) await drafts.publishDue().catch(() => undefined);
  } catch (error) {
    await store.close();
    throw error;
  }

  const stop = new AbortController();
  const watchers = options.watch
    ? [
        pollUntilAborted('look for a new revision', () => revisions.refresh(), log, stop.signal),
        pollUntilAborted('look for a new price list', () => prices.refresh(), log, stop.signal),
        pollUntilAborted('take in the rulebook folder', () => folder.poll(), log, stop.signal),
        pollUntilAborted('publish the drafts that are due', () => drafts.publishDue(), log, stop.signal),
      ]
    : [];
  const decisions = new Decisions(store.decisions, revisions, { workers: options.workers, log });
  return {
    revisions,
    folder,
    firm: options.firm,
    decisions,
    drafts,
    prices,
    tokens: new Tokens(store.tokens, options.token),
    probe: () => store.probe(),
    async close(): Promise<void> {
      stop.abort();
      await Promise.all(watchers);
      await decisions.close();
      await store.close();
    },
  };
}
