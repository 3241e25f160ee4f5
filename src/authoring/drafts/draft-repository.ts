import { randomUUID } from 'node:crypto';
import { Refusal } from '../../common/refusal.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import { documentOf } from '../../rulebook/document.js';
import type { Conflict, MergeResult, Side } from '../../rulebook/merging/merge.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import type { DraftStore } from '../../store/store.js';
import { rebaseEdits } from '../publishing/rebase.js';
import { questionErrors } from '../publishing/review.js';
import type { Revisions } from '../publishing/revisions.js';
import { conflictKey, DRAFT_FORMAT, summarizeDraft, withAcceptanceOrigin } from './draft-record.js';
import type { DraftDetails, DraftRecord } from './draft-record.js';
import type { DraftSummary, DraftView } from './schemas.js';

const MAX_DRAFTS = 200;

function toStorableFiles(files: Files): Files {
  const problems = checkSize(files);
  if (problems.length > 0) throw refuseRulebook(problems);
  return documentOf(files).files;
}

/** Reads and writes stored drafts, and carries their edits over to the active revision. */
export class DraftRepository {
  constructor(
    private readonly store: DraftStore<DraftDetails>,
    private readonly revisions: Revisions,
  ) {}

  /** Oldest first. */
  async list(): Promise<DraftSummary[]> {
    const active = await this.active();
    const summaries: DraftSummary[] = [];
    for (const entry of await this.store.list()) {
      if (entry.published !== undefined || entry.format > DRAFT_FORMAT) continue;
      const outdated = entry.details.base === active.revision ? undefined : await this.store.get(entry.id);
      const conflicts = outdated ? (await this.rebase(outdated, active.document)).conflicts : [];
      summaries.push(summarizeDraft(entry, conflicts.length > 0));
    }
    return summaries;
  }

  async active(): Promise<Rulebook> {
    await this.revisions.refresh();
    return this.revisions.published;
  }

  async load(id: string, version?: number): Promise<DraftRecord> {
    const draft = await this.store.get(id);
    if (draft === undefined || draft.published !== undefined) {
      const advice = 'It may have been discarded, or published: the history lists those.';
      throw new Refusal('not-found', `There is no such draft. ${advice}`);
    }
    if (draft.format > DRAFT_FORMAT)
      throw new Refusal('unavailable', 'A newer version of Pitchline wrote this draft. Upgrade this one.');
    if (version === undefined || version === draft.version) return withAcceptanceOrigin(draft);
    const message = 'The draft has changed since you read it. Read it again.';
    throw new Refusal('stale', message, [], { version: draft.version });
  }

  async add(details: DraftDetails, files: Files): Promise<DraftView> {
    if ((await this.store.list()).length >= MAX_DRAFTS) {
      throw new Refusal('conflict', `There are ${MAX_DRAFTS} drafts, which is the most. Discard some first.`);
    }
    const draft = { id: randomUUID(), format: DRAFT_FORMAT, details, files: toStorableFiles(files) };
    return this.view(await this.store.put(draft, 0));
  }

  async save(draft: DraftRecord, change: Partial<DraftDetails>): Promise<DraftView> {
    const { id, format, files, version } = draft;
    const details = { ...draft.details, ...change, updatedAt: new Date().toISOString() };
    return this.view(await this.store.put({ id, format, files, details }, version));
  }

  async view(draft: DraftRecord): Promise<DraftView> {
    const { document } = await this.active();
    const { files, conflicts } = await this.rebase(draft, document);
    const diff = diffRulebooks(document.files, files);
    return { ...summarizeDraft(draft, conflicts.length > 0), base: document.revision, files, conflicts, diff };
  }

  /** Applies the draft's edits to another revision. An unresolved conflict shows the draft's side, and is returned. */
  async rebase({ files, details }: DraftRecord, onto: { revision: string; files: Files }): Promise<MergeResult> {
    if (details.base === onto.revision) return { files, conflicts: [] };
    const base = (await this.revisions.document(details.base)).files;
    const chosenSide = (conflict: Conflict): Side | undefined => details.settled[conflictKey(conflict)];
    const merged = rebaseEdits({ base, mine: files, theirs: onto.files }, (conflict) => chosenSide(conflict) ?? 'mine');
    return { files: merged.files, conflicts: merged.conflicts.filter((conflict) => !chosenSide(conflict)) };
  }

  /** The draft's files on top of the active revision. Throws a refusal while any conflict is unresolved. */
  async rebaseWithoutConflicts(draft: DraftRecord): Promise<{ files: Files; active: Rulebook }> {
    const active = await this.active();
    const { files, conflicts } = await this.rebase(draft, active.document);
    if (conflicts.length === 0) return { files, active };
    const message = 'The draft conflicts with what was published since. Settle each conflict first.';
    throw new Refusal('conflict', message, questionErrors({ questions: [], conflicts }), { conflicts });
  }

  /** `files` were edited from the draft as rebased onto `base`. Saving them must not silently resolve a conflict. */
  async withFiles(draft: DraftRecord, edited: Files, base: string): Promise<DraftRecord> {
    const files = toStorableFiles(edited);
    const document = await this.revisions.document(base);
    const rebased = await this.rebase(draft, document);
    if (rebased.conflicts.length === 0)
      return { ...draft, files, details: { ...draft.details, base: document.revision, settled: {} } };
    const merged = rebaseEdits({ base: rebased.files, mine: files, theirs: draft.files }, () => 'mine');
    return { ...draft, files: merged.files };
  }
}
