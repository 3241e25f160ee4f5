import type { Decision } from '../../decisions/decision.js';
import { t } from '../language/text.js';
import { TASKS } from '../select/tasks.js';
import { createStore } from '../state/store.js';
import { ApiError, fetchJson } from './client.js';

/** A result that can be logged. */
export type Trial = Pick<Decision, 'kind' | 'revision' | 'request'>;

interface Kept {
  readonly id: string;
  readonly revision: string;
}

/** The ids logged in this visit, so that keeping, sharing, printing and drawing one result log only one decision. */
const keptIds = createStore<Readonly<Record<string, string>>>({});
const underWay = new Map<string, Promise<unknown>>();

const keyOf = ({ kind, revision, request }: Trial): string => JSON.stringify([kind, revision, request]);

export function useKeptId(trial: Trial | undefined): string | undefined {
  const ids = keptIds.use();
  return trial && ids[keyOf(trial)];
}

/** Shares a request that logs among those who ask for it while it runs, such as two downloads. */
export function shared<T>(key: string, send: () => Promise<T>): Promise<T> {
  const running = (underWay.get(key) as Promise<T> | undefined) ?? send().finally(() => underWay.delete(key));
  underWay.set(key, running);
  return running;
}

async function log(trial: Trial): Promise<Kept> {
  const { id, revision } = await fetchJson<Kept>({ path: TASKS[trial.kind].endpoint, body: trial.request });
  keptIds.set({ ...keptIds.get(), [keyOf({ ...trial, revision })]: id });
  return { id, revision };
}

/** Logs a trial, once. The decision has another revision if the rules have changed since the trial. */
export async function keep(trial: Trial): Promise<Kept> {
  const id = keptIds.get()[keyOf(trial)];
  return id === undefined ? shared(keyOf(trial), () => log(trial)) : { id, revision: trial.revision };
}

/** A file must show what is on screen, which a decision by other rules may not. */
export function requireRevision(shown: string, logged: string): void {
  if (shown !== logged) throw new ApiError(409, t('web.request.rules-changed'));
}

/** Logs a trial for a file that must name its decision. */
export async function keepForFile(trial: Trial): Promise<string> {
  const { id, revision } = await keep(trial);
  requireRevision(trial.revision, revision);
  return id;
}
