import type { RulebookDocument } from '../../../rulebook/document.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { savedStore } from '../../state/store.js';
import { alike } from './places.js';

export interface Draft {
  /** Kept whole, since carrying the edits over to a later revision needs what they were made on. */
  readonly base: RulebookDocument;
  readonly files: Files;
}

/** Null while nothing is changed. */
export const draft = savedStore<Draft | null>('localStorage', 'draft', null);

/** By file: typed JSON that does not parse yet, and so cannot be part of the draft. */
export const unparsed = savedStore<Readonly<Record<string, string | undefined>>>('localStorage', 'unparsed', {});

export const comment = savedStore<string>('localStorage', 'comment', '');

export function saveDraft(base: RulebookDocument, files: Files): void {
  draft.set(alike(base.files, files) ? null : { base, files });
}

export function discardDraft(): void {
  draft.set(null);
  unparsed.set({});
  comment.set('');
}
