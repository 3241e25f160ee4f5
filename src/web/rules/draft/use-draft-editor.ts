import { useEffect } from 'preact/hooks';
import type { Figure } from '../../../authoring/previews/figures.js';
import type { RulebookDocument } from '../../../rulebook/document.js';
import { withValue } from '../../../rulebook/editing/paths.js';
import { useFetch } from '../../api/use-fetch.js';
import { formatTimestamp } from '../../units/format.js';
import { cancel, change, currentFiles, draft, merge, redo, resolveConflicts, undo, type OpenDraft } from './draft.js';
import type { Editor } from './editor.js';
import { migrateLegacyDraft, syncDraft } from './sync.js';
import { migrateLegacyJson } from './typed-text.js';
import { CHECK_DEBOUNCE_MS, useDraftCheck, type DraftCheckState } from './use-draft-check.js';

const SAVE_DEBOUNCE_MS = 700;

/** How often the editor looks for other people's changes, and retries a failed save. */
export const POLL_INTERVAL_MS = 10_000;

const NO_FIGURES: readonly Figure[] = [];

function useAutosave(localDraft: OpenDraft | null, active: RulebookDocument, refresh: () => void): void {
  useEffect(() => {
    if (!localDraft?.unsaved) return;
    const timer = setTimeout(() => void syncDraft(active.files), SAVE_DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [localDraft]);
  useEffect(() => {
    const sync = (): void => void syncDraft(active.files);
    const timer = setInterval(() => document.hidden || sync(), POLL_INTERVAL_MS);
    addEventListener('hashchange', sync);
    sync();
    return () => {
      clearInterval(timer);
      removeEventListener('hashchange', sync);
      // Unsaved edits are also saved when the user leaves the page.
      if (draft.get()?.unsaved) sync();
    };
  }, [active.revision]);
  useEffect(() => {
    if (localDraft && localDraft.base !== active.revision) refresh();
  }, [localDraft?.base]);
}

/** Binds Ctrl+Z and Ctrl+Y, except in text inputs, which have their own undo. */
function useUndoKeys({ undo: onUndo, redo: onRedo, canEdit }: Editor): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = (event.ctrlKey && !event.altKey) || event.metaKey ? event.key.toLowerCase() : '';
      if (!canEdit || (key !== 'z' && key !== 'y') || (event.target as Element).matches('input, textarea')) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? onRedo : onUndo)();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });
}

function editWarningFor(open: OpenDraft | null, { approval, caller }: Editor['status']): string | undefined {
  if (!open?.kept || open.unsaved) return undefined;
  const { approval: approved, writers, publishAt } = open.kept;
  if (approved) return `An edit of this draft voids the approval by ${approved.by}.`;
  if (approval && !writers.includes(caller.name)) return 'If you edit this draft, you can no longer approve it.';
  return publishAt && !approval ? `This draft is scheduled for ${formatTimestamp(publishAt)}.` : undefined;
}

export type EditorInputs = Pick<Editor, 'status' | 'refresh' | 'vocabulary' | 'schemas'> & { active: RulebookDocument };

/** Provides the editor for the open draft, or else the active rulebook, with autosave, checking and undo. */
export function useDraftEditor({ active, ...context }: EditorInputs): { editor: Editor; check: DraftCheckState } {
  const { refresh, status } = context;
  const canEdit = status.caller.role === 'maintainer';
  const localDraft = draft.use();
  const check = useDraftCheck(canEdit ? localDraft?.files : undefined, active.revision);
  const figures = useFetch<{ figures: Figure[] }>(
    { path: 'v1/rulebook/figures', body: { files: localDraft?.files } },
    CHECK_DEBOUNCE_MS,
  );
  useEffect(() => {
    if (!canEdit) return;
    migrateLegacyDraft();
    migrateLegacyJson();
  }, []);
  useEffect(() => figures.reload, [active.revision]);
  useEffect(() => {
    if (check.data && check.data.base !== active.revision) refresh();
  }, [check.data]);
  useAutosave(localDraft, active, refresh);

  const changeFiles: Editor['change'] = (next, undoGroup) => change(active, next(currentFiles(active)), undoGroup);
  const editor: Editor = {
    ...context,
    canEdit,
    editWarning: canEdit ? editWarningFor(localDraft, status) : undefined,
    activeRevision: active.revision,
    files: currentFiles(active),
    baseFiles: active.files,
    diagnostics: check.diagnostics,
    figures: figures.data?.figures ?? NO_FIGURES,
    figuresStale: figures.pending || figures.error !== undefined,
    change: changeFiles,
    edit: (at, value, undoGroup) => changeFiles((files) => withValue(files, at, value), undoGroup),
    merge: (late) => merge(active, late),
    resolveConflicts: (choices) => resolveConflicts(active, choices),
    cancel: (undoGroup) => cancel(active, undoGroup),
    undo: () => undo(active),
    redo: () => redo(active),
  };
  useUndoKeys(editor);
  return { editor, check };
}
