import { useEffect } from 'preact/hooks';
import { withValue } from '../../../rulebook/editing/places.js';
import type { Figure } from '../../../authoring/previews/figures.js';
import type { RulebookDocument } from '../../../rulebook/document.js';
import { useAnswer } from '../../api/use-answer.js';
import { useStore } from '../../state/store.js';
import { cancel, change, draft, filesNow, keepStepsOf, redo, undo, type OpenDraft } from './draft.js';
import type { Editor } from './editor.js';
import { adoptBrowserDraft, keepInStep } from './saving.js';
import { CHECK_AFTER_MS, useReview, type Review } from './use-review.js';

const SAVE_AFTER_MS = 700;

const LOOK_EVERY_MS = 10_000;

const NO_FIGURES: readonly Figure[] = [];

function useSaving(open: OpenDraft | null, active: RulebookDocument, refresh: () => void): void {
  useEffect(() => {
    if (!open?.unsaved) return;
    const timer = setTimeout(() => void keepInStep(active.files), SAVE_AFTER_MS);
    const warn = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => {
      clearTimeout(timer);
      removeEventListener('beforeunload', warn);
    };
  }, [open]);
  useEffect(() => {
    const look = (): void => void keepInStep(active.files);
    const timer = setInterval(() => document.hidden || look(), LOOK_EVERY_MS);
    addEventListener('hashchange', look);
    look();
    return () => {
      clearInterval(timer);
      removeEventListener('hashchange', look);
      // Unsaved edits are also saved when the user leaves the page.
      if (draft.get()?.unsaved) look();
    };
  }, [active.revision]);
  useEffect(() => {
    if (open && open.base !== active.revision) refresh();
  }, [open?.base]);
}

/** Binds Ctrl+Z and Ctrl+Y, except in text inputs, which have their own undo. */
function useUndoKeys({ undo: back, redo: forth, mayEdit }: Editor): void {
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const key = (event.ctrlKey && !event.altKey) || event.metaKey ? event.key.toLowerCase() : '';
      if (!mayEdit || (key !== 'z' && key !== 'y') || (event.target as Element).matches('input, textarea')) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? forth : back)();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  });
}

interface Workshop {
  readonly editor: Editor;
  readonly open: OpenDraft | null;
  readonly review: Review;
}

/** Provides the editor for the open draft, or else the active rulebook, with autosave, checking and undo. */
export function useWorkshop(
  active: RulebookDocument,
  given: Pick<Editor, 'vocabulary' | 'schemas' | 'mayEdit'>,
  refresh: () => void,
): Workshop {
  const open = useStore(draft);
  const review = useReview(given.mayEdit ? open?.files : undefined, active.revision);
  const figures = useAnswer<{ figures: Figure[] }>(
    { path: 'v1/rulebook/figures', body: { files: open?.files } },
    CHECK_AFTER_MS,
  );
  useEffect(() => void (given.mayEdit && adoptBrowserDraft()), []);
  useEffect(() => {
    keepStepsOf(active);
    return figures.reload;
  }, [active.revision]);
  useEffect(() => {
    if (review.data && review.data.base !== active.revision) refresh();
  }, [review.data]);
  useSaving(open, active, refresh);

  const changeFiles: Editor['change'] = (next, stroke) => change(active, next(filesNow(active)), stroke);
  const editor: Editor = {
    ...given,
    files: filesNow(active),
    baseFiles: active.files,
    remarks: review.remarks,
    figures: figures.data?.figures ?? NO_FIGURES,
    checking: figures.pending || figures.error !== undefined,
    change: changeFiles,
    edit: (at, value, stroke) => changeFiles((files) => withValue(files, at, value), stroke),
    cancel: (stroke) => cancel(active, stroke),
    undo: () => undo(active),
    redo: () => redo(active),
  };
  useUndoKeys(editor);
  return { editor, open, review };
}
