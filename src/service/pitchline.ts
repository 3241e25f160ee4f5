import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '../store/open-store.js';
import { Decisions } from '../deciding/decisions.js';
import { FolderSync } from '../publishing/folder-sync.js';
import { causeOf, createLog, type Log } from '../logging/log.js';
import { Revisions } from '../publishing/revisions.js';
import type { Settings } from '../settings/settings.js';
import { Tokens } from '../access/tokens.js';

export interface PitchlineOptions extends Pick<Settings, 'dataFolder'>, Partial<Omit<Settings, 'dataFolder'>> {
  /** Keep taking up edits of the folder and other processes' publications until `close`. */
  readonly watch?: boolean;
  /** Go on with the stored revision, where there is one, and leave edits of the folder a draft. */
  readonly leaveFolder?: boolean;
  readonly log?: Log;
}

/** Everything that needs a store. The HTTP service and the command are thin faces on it. */
export interface Pitchline {
  readonly revisions: Revisions;
  readonly decisions: Decisions;
  readonly tokens: Tokens;
  readonly folder: FolderSync;
  /** Resolves only if a decision could be stored now. */
  probe(): Promise<void>;
  close(): Promise<void>;
}

const POLL_MS = 400;

/** Repeats a task until the signal. A failure is logged once, not at every round, and the task goes on. */
async function repeat(what: string, task: () => Promise<unknown>, log: Log, signal: AbortSignal): Promise<void> {
  let lastFailure: string | undefined;
  while (await sleep(POLL_MS, true, { signal, ref: false }).catch(() => false)) {
    const failure = await task().then(() => undefined, causeOf);
    if (failure !== undefined && failure !== lastFailure) log.error(`Cannot ${what}`, { reason: failure });
    lastFailure = failure;
  }
}

export async function openPitchline(options: PitchlineOptions): Promise<Pitchline> {
  const { log = createLog('silent') } = options;
  const store = await openStore(options);
  const revisions = new Revisions(store.revisions, log);
  const folder = new FolderSync(options.rulebookFolder, revisions, log);
  try {
    if (!options.leaveFolder || !(await revisions.refresh())) await folder.sync();
  } catch (error) {
    await store.close();
    throw error;
  }

  const stop = new AbortController();
  const watchers = options.watch
    ? [
        repeat('look for a new revision', () => revisions.refresh(), log, stop.signal),
        repeat('take in the rulebook folder', () => folder.poll(), log, stop.signal),
      ]
    : [];
  return {
    revisions,
    folder,
    decisions: new Decisions(store.decisions, revisions),
    tokens: new Tokens(store.tokens, options.token),
    probe: () => store.probe(),
    async close(): Promise<void> {
      stop.abort();
      await Promise.all(watchers);
      await store.close();
    },
  };
}
