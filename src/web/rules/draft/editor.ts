import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Figure } from '../../../authoring/previews/figures.js';
import { editorFactsOf, topicFolderOf, type EditorFacts } from '../../../rulebook/editing/facts.js';
import type { RulebookPath, Files } from '../../../rulebook/editing/paths.js';
import type { Schemas } from '../../../rulebook/editing/schema.js';
import type { Vocabulary } from '../../../rulebook/vocabulary.js';
import type { RulebookStatus } from '../../api/answers.js';
import { createStore } from '../../state/store.js';
import type { Change, Choices } from './change.js';
import type { LocatedDiagnostic } from './diagnostics.js';

export interface Editor {
  readonly files: Files;
  /** The files of the active revision. */
  readonly baseFiles: Files;
  readonly activeRevision: string;
  readonly status: RulebookStatus;
  /** Reloads the active revision and the status, once the page's copy proves stale. */
  readonly refresh: () => void;
  readonly vocabulary: Vocabulary;
  readonly schemas: Schemas;
  readonly diagnostics: readonly LocatedDiagnostic[];
  readonly figures: readonly Figure[];
  /** True while `figures` belong to an earlier state of the draft. */
  readonly figuresStale: boolean;
  readonly canEdit: boolean;
  /** What an edit would cost, if the draft is open for review and not for writing. */
  readonly editWarning?: string;
  /** Consecutive changes with the same `undoGroup` form one undo step. */
  readonly change: (next: (files: Files) => Files, undoGroup?: unknown) => void;
  /** Applies a change that was prepared against an earlier version of the files. */
  readonly merge: (late: Change) => void;
  readonly resolveConflicts: (choices: Choices) => void;
  /** Reverts the latest undo step, if it belongs to this group. */
  readonly cancel: (undoGroup: unknown) => void;
  readonly undo: () => void;
  readonly redo: () => void;
  /** Sets the value at a location. Undefined removes it. */
  readonly edit: (at: RulebookPath, value: unknown, undoGroup?: unknown) => void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (editor === undefined) throw new Error('useEditor must be called inside the rules page.');
  return editor;
}

/** The table rows that the trial duty used. The trial panel sets them, and the grids highlight them. */
export const trialRows = createStore<readonly RulebookPath[]>([]);

const factsCache = new WeakMap<Files, Map<string, EditorFacts>>();

/** Returns the facts that a rule in this file may read. */
export function knownFacts({ files, vocabulary }: Editor, file: string): EditorFacts {
  const subject = topicFolderOf(file);
  const bySubject = factsCache.get(files) ?? new Map<string, EditorFacts>();
  const facts = bySubject.get(subject) ?? editorFactsOf(files, vocabulary, subject);
  factsCache.set(files, bySubject.set(subject, facts));
  return facts;
}

export const useKnownFacts = (file: string): EditorFacts => knownFacts(useEditor(), file);
