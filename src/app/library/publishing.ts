export { previewDraft, type Preview } from '../previews/preview.js';
export { carryOver as mergeRulebooks } from '../publishing/carry-over.js';
export { diffRulebooks, type Difference } from '../rulebook/diff.js';

export type { DraftSummary, DraftView } from '../drafts/schemas.js';
export type { Conflict } from '../merging/merge.js';
export type { Published } from '../publishing/revisions.js';
