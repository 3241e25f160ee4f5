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
  /** Someone else saved the same draft, with other values where this tab has unsaved ones. */
  readonly clash?: { readonly view: DraftView; readonly conflicts: DraftView['conflicts'] };
  /** Why the draft that was open is no more. */
  readonly gone?: string;
}

export const saving = createStore<Saving>({});

/** Release 1.0.0 kept the one draft in the browser. */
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

/** One call at a time, since each must carry the version that the one before it gave. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const done = queue.then(work);
  queue = done.catch(() => undefined);
  return done;
}

/** Takes in the service's view, and carries over to it what was changed here since `known`. */
function receive(view: DraftView, known: Files, choices: Choices = {}): void {
  const now = draft.get();
  if (!now) return;
  const versions = { base: known, mine: now.files, theirs: view.files };
  const moved = !alike(known, view.files);
  const { files, conflicts } = moved
    ? mergeRulebooks(versions, ({ id }) => choices[id] ?? 'mine')
    : { files: now.files, conflicts: [] };
  if (conflicts.some(({ id }) => !(id in choices))) return saving.set({ clash: { view, conflicts: [...conflicts] } });
  // An undo would otherwise take back what came from others too.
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
    // What was typed since goes on as a new draft.
    if (now?.unsaved) return draft.set({ ...now, kept: undefined });
    closeDraft();
    saving.set({ gone: message });
  }
}

const discard = ({ id, version }: DraftView): Promise<unknown> =>
  ask({ path: `v1/drafts/${id}/discard`, body: { version } });

/** Saves what is unsaved, and learns what others did. It never throws; `saving` tells of a failure. */
export function keepInStep(activeFiles: Files): Promise<void> {
  return inTurn(async () => {
    const open = draft.get();
    const isEmpty = open?.casual && open.kept?.state !== 'conflict' && alike(open.files, activeFiles);
    if (!isEmpty) return save();
    draft.set(null);
    // If someone has written in it meanwhile, the service refuses, and it stays theirs.
    if (open.kept) await discard(open.kept).catch(() => undefined);
  }).catch((error) => saving.set({ error: asRefused(error) }));
}

async function saveAll(): Promise<DraftView | undefined> {
  while (draft.get()?.unsaved && !saving.get().clash) await save();
  return draft.get()?.kept;
}

/** Runs a call on the open draft at the version that is shown. If it has moved on, the page gets the newer one. */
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

/** For a call that gives the draft back: a new name, choices, an approval or a time. */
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

/** Leaves the open draft, once it is saved, for another or for none. */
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
