export { previewDraft, type Preview } from '../../authoring/previews/preview.js';
export { rebaseEdits as mergeRulebooks } from '../../authoring/publishing/rebase.js';
export { upgradeOwnRange, type OwnRangeUpgrade } from '../../authoring/publishing/upgrade/upgrade-own-folder.js';
export { diffRulebooks, type Difference } from '../../rulebook/diff.js';

export type { DraftSummary, DraftView } from '../../authoring/drafts/schemas.js';
export type { Conflict } from '../../rulebook/merging/merge.js';
export type { Published } from '../../authoring/publishing/revisions.js';
