import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { mergeRulebooks } from '../../../rulebook/merging/merge.js';
import { fetchJson, toApiError, type ApiError } from '../../api/client.js';
import { linkTo } from '../../state/route.js';
import { createStore, persistentStore } from '../../state/store.js';
import { formatTimestamp } from '../../units/format.js';
import { clearUndoHistory, closeDraft, draft, type OpenDraft } from './draft.js';

export type Choices = Readonly<Record<string, 'mine' | 'theirs'>>;

interface SyncState {
  readonly error?: ApiError;
  /** Set when someone else has saved the same draft with values that conflict with this tab's unsaved edits. */
  readonly editConflict?: { readonly remote: DraftView; readonly conflicts: DraftView['conflicts'] };
  /** Explains why the draft that was open no longer exists. */
  readonly closedReason?: string;
}

export const syncState = createStore<SyncState>({});

/** Release 1.0.0 stored its single draft in the browser. */
const legacyDraft = persistentStore<{ base: { revision: string }; files: Files } | null>('localStorage', 'draft', null);

export function migrateLegacyDraft(): void {
  const legacy = legacyDraft.get();
  if (!legacy || draft.get()) return;
  draft.set({ files: legacy.files, base: legacy.base.revision, unsaved: true });
  void enqueue(async () => {
    await save();
    legacyDraft.set(null);
  }).catch(() => undefined);
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs requests one at a time, since each must carry the version that the previous one returned. */
function enqueue<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** Adopts the service's copy of the draft, and merges into it the edits made in this tab since `ancestor`. */
function mergeRemote(remote: DraftView, ancestor: Files, choices: Choices = {}): void {
  const current = draft.get();
  if (!current) return;
  const versions = { base: ancestor, mine: current.files, theirs: remote.files };
  const remoteChanged = !jsonEqual(ancestor, remote.files);
  const { files, conflicts } = remoteChanged
    ? mergeRulebooks(versions, ({ id }) => choices[id] ?? 'mine')
    : { files: current.files, conflicts: [] };
  if (conflicts.some(({ id }) => !(id in choices)))
    return syncState.set({ editConflict: { remote, conflicts: [...conflicts] } });
  // An undo would otherwise also revert other people's edits.
  if (remoteChanged) clearUndoHistory();
  draft.set({
    casual: current.casual,
    files,
    base: remote.base,
    kept: remote,
    unsaved: !jsonEqual(files, remote.files),
  });
  syncState.set({});
}

export function resolveEditConflict(choices: Choices): void {
  const [remote, ancestor] = [syncState.get().editConflict?.remote, draft.get()?.kept?.files];
  if (remote && ancestor) mergeRemote(remote, ancestor, choices);
}

async function pull({ id, files }: DraftView): Promise<void> {
  mergeRemote(await fetchJson<DraftView>({ path: `v1/drafts/${id}` }), files);
}

async function push({ files, base, kept: saved, unsaved }: OpenDraft): Promise<void> {
  if (!saved) {
    const name = `Draft of ${formatTimestamp(new Date().toISOString())}`;
    return mergeRemote(await fetchJson<DraftView>({ path: 'v1/drafts', body: { name, files, base } }), files);
  }
  if (!unsaved) return pull(saved);
  const body = { version: saved.version, files, base };
  mergeRemote(await fetchJson<DraftView>({ path: `v1/drafts/${saved.id}`, method: 'PUT', body }), files);
}

async function save(): Promise<void> {
  const localDraft = draft.get();
  if (!localDraft || syncState.get().editConflict) return;
  try {
    await push(localDraft);
  } catch (error) {
    const { status, message } = toApiError(error);
    if (!localDraft.kept || (status !== 412 && status !== 404)) throw error;
    if (status === 412) return pull(localDraft.kept);
    const current = draft.get();
    // The draft is gone from the service, so unsaved edits continue as a new draft.
    if (current?.unsaved) return draft.set({ ...current, kept: undefined });
    closeDraft();
    syncState.set({ closedReason: message });
  }
}

const discard = ({ id, version }: DraftView): Promise<unknown> =>
  fetchJson({ path: `v1/drafts/${id}/discard`, body: { version } });

/** Saves local edits and fetches other people's. It never rejects: a failure is reported through `syncState`. */
export function syncDraft(activeFiles: Files): Promise<void> {
  return enqueue(async () => {
    const localDraft = draft.get();
    const isEmpty =
      localDraft?.casual && localDraft.kept?.state !== 'conflict' && jsonEqual(localDraft.files, activeFiles);
    if (!isEmpty) return save();
    draft.set(null);
    // If someone else has edited the draft meanwhile, the service refuses to discard it, which is what we want.
    if (localDraft.kept) await discard(localDraft.kept).catch(() => undefined);
  }).catch((error) => syncState.set({ error: toApiError(error) }));
}

async function saveAll(): Promise<DraftView | undefined> {
  while (draft.get()?.unsaved && !syncState.get().editConflict) await save();
  return draft.get()?.kept;
}

/** Saves the open draft, then runs `work` on that version. If the version proves stale, the newer one is fetched. */
export function withSavedDraft<T>(work: (saved: DraftView) => Promise<T>): Promise<T | undefined> {
  return enqueue(async () => {
    const saved = await saveAll();
    if (!saved) return undefined;
    try {
      return await work(saved);
    } catch (error) {
      if (toApiError(error).status === 412) await pull(saved);
      throw error;
    }
  });
}

/** Sends a request that returns the updated draft: a rename, conflict choices, an approval or a schedule. */
export function amendDraft(action: '' | '/approve' | '/schedule', body: object): Promise<void> {
  return withSavedDraft(async ({ id, version, files }) => {
    const method = action === '' ? 'PUT' : undefined;
    const request = { path: `v1/drafts/${id}${action}`, method, body: { version, ...body } } as const;
    mergeRemote(await fetchJson<DraftView>(request), files);
    const current = draft.get();
    if (current) draft.set({ ...current, casual: false });
  });
}

export function discardDraft(): Promise<void> {
  return enqueue(async () => {
    const saved = draft.get()?.kept;
    if (saved) await discard(saved);
    closeDraft();
    syncState.set({});
  });
}

/** Saves and closes the open draft, then opens the one with `id`, if given. */
export function openDraft(id?: string): Promise<void> {
  return enqueue(async () => {
    const saved = await saveAll();
    if (syncState.get().editConflict || (id !== undefined && saved?.id === id)) return;
    const remote =
      id === undefined ? undefined : await fetchJson<DraftView>({ path: `v1/drafts/${encodeURIComponent(id)}` });
    closeDraft();
    syncState.set({});
    if (remote) draft.set({ files: remote.files, base: remote.base, kept: remote, unsaved: false });
  });
}

/** Creates a draft from an earlier revision or from the rulebook folder, and navigates to it. */
export async function createDraftFrom(from: string, name: string, comment?: string): Promise<void> {
  const { id } = await fetchJson<DraftView>({ path: 'v1/drafts', body: { name, from, comment } });
  location.hash = linkTo('rules', { draft: id });
}
