import type { DraftView } from '../../../authoring/drafts/schemas.js';
import { alike, type Files } from '../../../rulebook/editing/places.js';
import { mergeRulebooks } from '../../../rulebook/merging/merge.js';
import { ask, asRefused, type Refused } from '../../api/client.js';
import { createStore, savedStore } from '../../state/store.js';
import { momentText } from '../../units/format.js';
import { closeDraft, draft, forgetSteps, type OpenDraft } from './draft.js';

export type Choices = Readonly<Record<string, 'mine' | 'theirs'>>;

interface Saving {
  readonly error?: Refused;
  /** Set when someone else has saved the same draft with values that conflict with this tab's unsaved edits. */
  readonly clash?: { readonly view: DraftView; readonly conflicts: DraftView['conflicts'] };
  /** Explains why the draft that was open no longer exists. */
  readonly gone?: string;
}

export const saving = createStore<Saving>({});

/** Release 1.0.0 stored its single draft in the browser. */
const browserDraft = savedStore<{ base: { revision: string }; files: Files } | null>('localStorage', 'draft', null);

export function adoptBrowserDraft(): void {
  const old = browserDraft.get();
  if (!old || draft.get()) return;
  draft.set({ files: old.files, base: old.base.revision, unsaved: true });
  void inTurn(async () => {
    await save();
    browserDraft.set(null);
  }).catch(() => undefined);
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs requests one at a time, since each must carry the version that the previous one returned. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** Adopts the service's copy of the draft, and merges into it the edits made in this tab since `ancestor`. */
function receive(view: DraftView, known: Files, choices: Choices = {}): void {
  const now = draft.get();
  if (!now) return;
  const versions = { base: known, mine: now.files, theirs: view.files };
  const moved = !alike(known, view.files);
  const { files, conflicts } = moved
    ? mergeRulebooks(versions, ({ id }) => choices[id] ?? 'mine')
    : { files: now.files, conflicts: [] };
  if (conflicts.some(({ id }) => !(id in choices))) return saving.set({ clash: { view, conflicts: [...conflicts] } });
  // An undo would otherwise also revert other people's edits.
  if (moved) forgetSteps();
  draft.set({ casual: now.casual, files, base: view.base, kept: view, unsaved: !alike(files, view.files) });
  saving.set({});
}

export function settleClash(choices: Choices): void {
  const [view, known] = [saving.get().clash?.view, draft.get()?.kept?.files];
  if (view && known) receive(view, known, choices);
}

async function fetchAgain({ id, files }: DraftView): Promise<void> {
  receive(await ask<DraftView>({ path: `v1/drafts/${id}` }), files);
}

async function send({ files, base, kept, unsaved }: OpenDraft): Promise<void> {
  if (!kept) {
    const name = `Draft of ${momentText(new Date().toISOString())}`;
    return receive(await ask<DraftView>({ path: 'v1/drafts', body: { name, files, base } }), files);
  }
  if (!unsaved) return fetchAgain(kept);
  const body = { version: kept.version, files, base };
  receive(await ask<DraftView>({ path: `v1/drafts/${kept.id}`, method: 'PUT', body }), files);
}

async function save(): Promise<void> {
  const open = draft.get();
  if (!open || saving.get().clash) return;
  try {
    await send(open);
  } catch (error) {
    const { status, message } = asRefused(error);
    if (!open.kept || (status !== 412 && status !== 404)) throw error;
    if (status === 412) return fetchAgain(open.kept);
    const now = draft.get();
    // The draft is gone from the service, so unsaved edits continue as a new draft.
    if (now?.unsaved) return draft.set({ ...now, kept: undefined });
    closeDraft();
    saving.set({ gone: message });
  }
}

const discard = ({ id, version }: DraftView): Promise<unknown> =>
  ask({ path: `v1/drafts/${id}/discard`, body: { version } });

/** Saves local edits and fetches other people's. It never rejects: a failure is reported through `syncState`. */
export function keepInStep(activeFiles: Files): Promise<void> {
  return inTurn(async () => {
    const open = draft.get();
    const isEmpty = open?.casual && open.kept?.state !== 'conflict' && alike(open.files, activeFiles);
    if (!isEmpty) return save();
    draft.set(null);
    // If someone else has edited the draft meanwhile, the service refuses to discard it, which is what we want.
    if (open.kept) await discard(open.kept).catch(() => undefined);
  }).catch((error) => saving.set({ error: asRefused(error) }));
}

async function saveAll(): Promise<DraftView | undefined> {
  while (draft.get()?.unsaved && !saving.get().clash) await save();
  return draft.get()?.kept;
}

/** Saves the open draft, then runs `work` on that version. If the version proves stale, the newer one is fetched. */
export function onDraft<T>(work: (kept: DraftView) => Promise<T>): Promise<T | undefined> {
  return inTurn(async () => {
    const kept = await saveAll();
    if (!kept) return undefined;
    try {
      return await work(kept);
    } catch (error) {
      if (asRefused(error).status === 412) await fetchAgain(kept);
      throw error;
    }
  });
}

/** Sends a request that returns the updated draft: a rename, conflict choices, an approval or a schedule. */
export function amendDraft(action: '' | '/approve' | '/schedule', body: object): Promise<void> {
  return onDraft(async ({ id, version, files }) => {
    const method = action === '' ? 'PUT' : undefined;
    receive(await ask<DraftView>({ path: `v1/drafts/${id}${action}`, method, body: { version, ...body } }), files);
    const now = draft.get();
    if (now) draft.set({ ...now, casual: false });
  });
}

export function discardDraft(): Promise<void> {
  return inTurn(async () => {
    const kept = draft.get()?.kept;
    if (kept) await discard(kept);
    closeDraft();
    saving.set({});
  });
}

/** Saves and closes the open draft, then opens the one with `id`, if given. */
export function openDraft(id?: string): Promise<void> {
  return inTurn(async () => {
    const kept = await saveAll();
    if (saving.get().clash || (id !== undefined && kept?.id === id)) return;
    const view = id === undefined ? undefined : await ask<DraftView>({ path: `v1/drafts/${encodeURIComponent(id)}` });
    closeDraft();
    saving.set({});
    if (view) draft.set({ files: view.files, base: view.base, kept: view, unsaved: false });
  });
}
