import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Files } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { token } from '../../api/client.js';
import { createStore, persistentStore } from '../../state/store.js';
import { applyChange, conflictingChange, inverseOf, resolutionOf } from './change.js';
import type { Change, Choices, ConflictingChange } from './change.js';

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
  /** Edits that wait for the user's choice, oldest first. Everything else goes on being saved. */
  readonly conflicting?: readonly ConflictingChange[];
  /** The stored version that this tab may add edits to although it is scheduled. */
  readonly joinedVersion?: number;
}

export const draft = persistentStore<OpenDraft | null>('sessionStorage', 'open-draft', null);

export const hasConflictingEdits = (open: OpenDraft | null): boolean => Boolean(open?.conflicting?.length);

/** Whether the tab holds something that the service does not have. */
export const hasLocalEdits = (open: OpenDraft | null): boolean => open?.unsaved === true || hasConflictingEdits(open);

/** Edits are not saved into a scheduled draft until the user says that they belong there. */
export const isHeldBySchedule = (open: OpenDraft | null): boolean =>
  open?.unsaved === true && Boolean(open.kept?.publishAt) && open.joinedVersion !== open.kept?.version;

/** Says why the editor stopped what the user was doing. The next edit clears it. */
export const interruption = createStore<string | undefined>(undefined);

const MAX_UNDO_STEPS = 200;

interface UndoHistory {
  readonly past: readonly Change[];
  readonly future: readonly Change[];
  /** The group of the latest change. A further change in the same group joins the same undo step. */
  readonly undoGroup?: unknown;
}

export const undoHistory = createStore<UndoHistory>({ past: [], future: [] });

export interface ActiveRevision {
  readonly revision: string;
  readonly files: Files;
}

export const currentFiles = (active: ActiveRevision): Files => draft.get()?.files ?? active.files;

const ownVersions = new WeakSet<Files>();

/** False for files that came from the service, in which other people may have changed anything. */
export const isOwnVersion = (files: Files): boolean => ownVersions.has(files);

function setFiles(active: ActiveRevision, files: Files): void {
  const open: Omit<OpenDraft, 'files' | 'unsaved'> = draft.get() ?? { base: active.revision, casual: true };
  ownVersions.add(files);
  interruption.set(undefined);
  draft.set({ ...open, files, unsaved: !jsonEqual(files, open.kept?.files) });
}

export function change(active: ActiveRevision, after: Files, undoGroup?: unknown): void {
  const { past, undoGroup: latestGroup } = undoHistory.get();
  const current = currentFiles(active);
  const continued = undoGroup !== undefined && undoGroup === latestGroup ? past.at(-1) : undefined;
  // What others changed during the step goes into its base, so that undoing the step leaves that alone.
  const before = continued ? applyChange(inverseOf(continued), current).files : current;
  const earlier = continued ? past.slice(0, -1) : past.slice(1 - MAX_UNDO_STEPS);
  undoHistory.set({ past: [...earlier, { before, after }], future: [], undoGroup });
  setFiles(active, after);
}

/** Applies a change that was made against an earlier version. What conflicts waits for the user's choice. */
export function merge(active: ActiveRevision, late: Change): void {
  const onto = currentFiles(active);
  const { files, conflicts } = applyChange(late, onto);
  change(active, files);
  const open = draft.get();
  if (open && conflicts.length > 0)
    draft.set({ ...open, conflicting: [...(open.conflicting ?? []), conflictingChange(late, onto)] });
}

/** Resolves the oldest of the conflicting edits. */
export function resolveConflicts(active: ActiveRevision, choices: Choices): void {
  const open = draft.get();
  const [oldest, ...conflicting] = open?.conflicting ?? [];
  if (!open || !oldest) return;
  draft.set({ ...open, conflicting });
  merge(active, resolutionOf(oldest, choices));
}

/** Reverts the latest step of one list and moves it to the other. A step that would overwrite others is dropped. */
function revert(active: ActiveRevision, from: 'past' | 'future', to: typeof from): void {
  const { undoGroup, ...history } = undoHistory.get();
  const step = history[from].at(-1);
  if (!step) return;
  const before = currentFiles(active);
  const { files: after, conflicts } = applyChange(inverseOf(step), before);
  const reverted = conflicts.length === 0 ? [{ before, after }] : [];
  undoHistory.set({ ...history, [from]: history[from].slice(0, -1), [to]: [...history[to], ...reverted] });
  if (conflicts.length === 0) setFiles(active, after);
  else interruption.set('That step was skipped, because someone else has changed the same value since.');
}

export const undo = (active: ActiveRevision): void => revert(active, 'past', 'future');
export const redo = (active: ActiveRevision): void => revert(active, 'future', 'past');

export function cancel(active: ActiveRevision, undoGroup: unknown): void {
  if (undoHistory.get().undoGroup !== undoGroup) return;
  undo(active);
  undoHistory.set({ ...undoHistory.get(), future: [] });
}

export function closeDraft(): void {
  draft.set(null);
  interruption.set(undefined);
  undoHistory.set({ past: [], future: [] });
}

// Signing out closes a saved draft, so that the next user starts from the active rulebook.
token.subscribe(() => token.get() === '' && !hasLocalEdits(draft.get()) && closeDraft());

addEventListener('beforeunload', (event) => hasLocalEdits(draft.get()) && event.preventDefault());
