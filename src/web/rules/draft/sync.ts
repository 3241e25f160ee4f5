import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { mergeRulebooks } from '../../../rulebook/merging/merge.js';
import { ApiError, fetchJson, toApiError } from '../../api/client.js';
import { linkTo } from '../../state/route.js';
import { createStore, persistentStore } from '../../state/store.js';
import { formatTimestamp } from '../../units/format.js';
import { applyChange, conflictingChange } from './change.js';
import { closeDraft, draft, hasConflictingEdits, hasLocalEdits, isHeldBySchedule } from './draft.js';
import type { ActiveRevision, OpenDraft } from './draft.js';
import { carryTypedJson, dropTypedTexts } from './typed-text.js';

interface SyncState {
  readonly error?: ApiError;
  /** Explains why the draft that was open no longer exists. */
  readonly goneNotice?: string;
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
function enqueue<T>(work: () => T | Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** Adopts the service's copy of the draft, and merges into it the edits made in this tab since `ancestor`. */
function mergeRemote(remote: DraftView, ancestor: Files, more?: Partial<OpenDraft>): void {
  const current = draft.get();
  if (!current) return;
  const edits = { before: ancestor, after: current.files };
  const { files, conflicts } = jsonEqual(ancestor, remote.files)
    ? { files: current.files, conflicts: [] }
    : applyChange(edits, remote.files);
  const added = conflicts.length > 0 ? [conflictingChange(edits, remote.files)] : [];
  const conflicting = [...(current.conflicting ?? []), ...added];
  const unsaved = !jsonEqual(files, remote.files);
  if (!current.kept) carryTypedJson('', remote.id);
  draft.set({ ...current, files, base: remote.base, kept: remote, unsaved, conflicting, ...more });
}

async function pull({ id, files }: DraftView): Promise<void> {
  mergeRemote(await fetchJson<DraftView>({ path: `v1/drafts/${id}` }), files);
}

async function push(open: OpenDraft): Promise<void> {
  const { files, base, kept: saved, unsaved } = open;
  if (!saved) {
    const name = `Draft of ${formatTimestamp(new Date().toISOString())}`;
    return mergeRemote(await fetchJson<DraftView>({ path: 'v1/drafts', body: { name, files, base } }), files);
  }
  if (!unsaved || isHeldBySchedule(open)) return pull(saved);
  const body = { version: saved.version, files, base };
  const remote = await fetchJson<DraftView>({ path: `v1/drafts/${saved.id}`, method: 'PUT', body });
  mergeRemote(remote, files, { joinedVersion: remote.version });
}

/** Someone else published or discarded the draft, or its time came. What this tab holds continues as a new draft. */
function onDraftGone({ id, name }: DraftView): void {
  const current = draft.get();
  const continues = current && hasLocalEdits(current);
  carryTypedJson(id, '');
  if (continues) draft.set({ ...current, kept: undefined, unsaved: true });
  else closeDraft();
  const gone = `The draft “${name}” has been published or discarded. The history lists what was published.`;
  syncState.set({ goneNotice: continues ? `${gone} Your edits go on in a new draft.` : gone });
}

async function save(): Promise<void> {
  const localDraft = draft.get();
  if (!localDraft) return;
  try {
    await push(localDraft);
  } catch (error) {
    const { status } = toApiError(error);
    if (!localDraft.kept || (status !== 412 && status !== 404)) throw error;
    return status === 412 ? pull(localDraft.kept) : onDraftGone(localDraft.kept);
  }
}

const discard = ({ id, version }: DraftView): Promise<unknown> =>
  fetchJson({ path: `v1/drafts/${id}/discard`, body: { version } });

function isEmpty(open: OpenDraft, activeFiles: Files): boolean {
  const hasState = hasConflictingEdits(open) || (open.kept !== undefined && open.kept.state !== 'open');
  return open.casual === true && !hasState && jsonEqual(open.files, activeFiles);
}

/** Saves local edits and fetches other people's. It never rejects: a failure is reported through `syncState`. */
export function syncDraft(activeFiles: Files): Promise<void> {
  const report = (error?: ApiError): void => syncState.set({ ...syncState.get(), error });
  return enqueue(async () => {
    const localDraft = draft.get();
    if (!localDraft || !isEmpty(localDraft, activeFiles)) return save();
    draft.set(null);
    if (!localDraft.kept) return;
    carryTypedJson(localDraft.kept.id, '');
    // If someone else has edited the draft meanwhile, the service refuses to discard it, which is what we want.
    await discard(localDraft.kept).catch(() => undefined);
  }).then(
    () => report(),
    (error) => report(toApiError(error)),
  );
}

/** Lets the edits that a schedule holds back be saved into the scheduled draft. */
export function joinScheduledDraft(): void {
  const open = draft.get();
  if (open) draft.set({ ...open, joinedVersion: open.kept?.version });
}

/** Makes a new draft of the edits that a schedule holds back. The scheduled draft stays as it is. */
export function leaveScheduledDraft(active: ActiveRevision): void {
  void enqueue(() => {
    const open = draft.get();
    if (!open?.kept) return;
    const versions = { base: open.kept.files, mine: open.files, theirs: active.files };
    const { files } = mergeRulebooks(versions, () => 'mine');
    carryTypedJson(open.kept.id, '');
    draft.set({ files, base: active.revision, unsaved: true, casual: true, conflicting: open.conflicting });
  });
}

/** Throws unless the service then has all that this tab holds. */
async function saveAll(): Promise<DraftView | undefined> {
  while (draft.get()?.unsaved && !isHeldBySchedule(draft.get())) await save();
  if (hasLocalEdits(draft.get()))
    throw new ApiError(409, 'Some edits of the open draft are not saved. Answer the question about them first.');
  return draft.get()?.kept;
}

/** What a maintainer reads before approving, scheduling or publishing a draft. */
const reviewedPart = ({ files, comment, publishAt }: DraftView): object => ({ files, comment, publishAt });

/**
 * Saves the open draft, then runs `work` on that version. If the version proves stale, the newer one is fetched. With
 * `shown`, the work is refused if the draft is no longer what the user was shown.
 */
export function withSavedDraft(work: (saved: DraftView) => Promise<void>, shown?: DraftView): Promise<void> {
  const changed = new ApiError(412, 'Someone else has just changed the draft, so nothing was done. Read it again.');
  return enqueue(async () => {
    const saved = await saveAll();
    if (!saved) return;
    if (shown && !jsonEqual(reviewedPart(shown), reviewedPart(saved))) throw changed;
    try {
      await work(saved);
    } catch (error) {
      if (toApiError(error).status !== 412) throw error;
      await pull(saved);
      throw changed;
    }
  });
}

/** Sends a request that returns the updated draft: a rename, conflict choices, an approval or a schedule. */
export function amendDraft(action: '' | '/approve' | '/schedule', body: object, shown?: DraftView): Promise<void> {
  return withSavedDraft(async ({ id, version, files }) => {
    const method = action === '' ? 'PUT' : undefined;
    const request = { path: `v1/drafts/${id}${action}`, method, body: { version, ...body } } as const;
    mergeRemote(await fetchJson<DraftView>(request), files, { casual: false });
  }, shown);
}

/** Closes a draft that this tab has published or discarded. */
export function forgetDraft(): void {
  dropTypedTexts(draft.get()?.kept?.id);
  closeDraft();
  syncState.set({});
}

export function discardDraft(): Promise<void> {
  return enqueue(async () => {
    const saved = draft.get()?.kept;
    if (saved) await discard(saved);
    forgetDraft();
  });
}

/** Saves and closes the open draft, then opens the one with `id`, if given. */
export function openDraft(id?: string): Promise<void> {
  return enqueue(async () => {
    if (id !== undefined && draft.get()?.kept?.id === id) return;
    const remote =
      id === undefined ? undefined : await fetchJson<DraftView>({ path: `v1/drafts/${encodeURIComponent(id)}` });
    await saveAll();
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
