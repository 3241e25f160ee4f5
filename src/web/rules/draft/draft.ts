import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { token } from '../../api/client.js';
import { createStore, persistentStore } from '../../state/store.js';

/**
 * The draft that this tab has open. The service stores drafts; this copy lets unsaved edits survive a reload. The
 * member names are part of the format in sessionStorage.
 */
export interface OpenDraft {
  readonly files: Files;
  /** The revision on which `files` are based. */
  readonly base: string;
  /** The draft as the service last returned it. Undefined until the first save. */
  readonly kept?: DraftView;
  readonly unsaved: boolean;
  /** True for a draft that an edit created implicitly. It is discarded once all its edits are undone. */
  readonly casual?: boolean;
}

export const draft = persistentStore<OpenDraft | null>('sessionStorage', 'open-draft', null);

/** Text from the JSON view that does not parse yet, and so cannot be part of the draft, by file. */
export const unparsedJson = persistentStore<Partial<Record<string, string>>>('localStorage', 'unparsed', {});

const MAX_UNDO_STEPS = 200;

interface UndoHistory {
  readonly past: readonly Files[];
  readonly future: readonly Files[];
  /** The group of the latest change. A further change in the same group joins the same undo step. */
  readonly undoGroup?: unknown;
}

export const undoHistory = createStore<UndoHistory>({ past: [], future: [] });

export const clearUndoHistory = (): void => undoHistory.set({ past: [], future: [] });

interface ActiveRevision {
  readonly revision: string;
  readonly files: Files;
}

let historyRevision: string | undefined;

/** Clears the history when the active revision changes, since an undo would then revert what was published. */
export function trackActiveRevision({ revision }: ActiveRevision): void {
  if (revision !== historyRevision) clearUndoHistory();
  historyRevision = revision;
}

export const currentFiles = (active: ActiveRevision): Files => draft.get()?.files ?? active.files;

function setFiles(active: ActiveRevision, files: Files): void {
  draft.set({ ...(draft.get() ?? { base: active.revision, casual: true }), files, unsaved: true });
}

export function change(active: ActiveRevision, files: Files, undoGroup?: unknown): void {
  const { past, undoGroup: latestGroup } = undoHistory.get();
  const continuesGroup = undoGroup !== undefined && undoGroup === latestGroup;
  const steps = continuesGroup ? past : [...past.slice(1 - MAX_UNDO_STEPS), currentFiles(active)];
  undoHistory.set({ past: steps, future: [], undoGroup });
  setFiles(active, files);
}

export function undo(active: ActiveRevision): void {
  const { past, future } = undoHistory.get();
  const previous = past.at(-1);
  if (!previous) return;
  undoHistory.set({ past: past.slice(0, -1), future: [...future, currentFiles(active)] });
  setFiles(active, previous);
}

export function redo(active: ActiveRevision): void {
  const { past, future } = undoHistory.get();
  const next = future.at(-1);
  if (!next) return;
  undoHistory.set({ past: [...past, currentFiles(active)], future: future.slice(0, -1) });
  setFiles(active, next);
}

export function cancel(active: ActiveRevision, undoGroup: unknown): void {
  if (undoHistory.get().undoGroup !== undoGroup) return;
  undo(active);
  undoHistory.set({ ...undoHistory.get(), future: [] });
}

export function closeDraft(): void {
  draft.set(null);
  unparsedJson.set({});
  clearUndoHistory();
}

// Signing out closes a saved draft, so that the next user starts from the active rulebook.
token.subscribe(() => token.get() === '' && !draft.get()?.unsaved && closeDraft());
