import type { Log } from '../../common/log.js';
import { describeError, Refusal } from '../../common/refusal.js';
import type { Conflict, Merged, Side } from '../../rulebook/merging/merge.js';
import { carryOver } from '../publishing/carry-over.js';
import { errorsOf } from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftStore } from '../../store/store.js';
import type { DraftView } from './schemas.js';
import { conflictKey, DRAFT_FORMAT, summarizeDraft, type Details, type DraftRecord } from './stored.js';

/** Loads, saves and publishes stored drafts, and presents each as rebased onto the active revision. */
export class DraftRepository {
  constructor(
    private readonly store: DraftStore<Details>,
    private readonly revisions: Revisions,
    private readonly approval: boolean,
  ) {}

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
    if (version === undefined || version === draft.version) return draft;
    throw new Refusal('stale', 'The draft has changed since you read it. Read it again.', [], {
      version: draft.version,
    });
  }

  async save(draft: DraftRecord, change: Partial<Details>): Promise<DraftView> {
    const { id, format, files, version } = draft;
    const details = { ...draft.details, ...change, updatedAt: new Date().toISOString() };
    return this.view(await this.store.put({ id, format, files, details }, version));
  }

  async view(draft: DraftRecord): Promise<DraftView> {
    const { document } = await this.active();
    const { files, conflicts } = await this.rebase(draft, document);
    return {
      ...summarizeDraft(draft, conflicts.length > 0),
      base: document.revision,
      files,
      conflicts,
      diff: diffRulebooks(document.files, files),
    };
  }

  /** Applies the draft's edits to another revision. An unresolved conflict shows the draft's side, and is returned. */
  async rebase({ files, details }: DraftRecord, onto: { revision: string; files: Files }): Promise<Merged> {
    if (details.base === onto.revision) return { files, conflicts: [] };
    const base = (await this.revisions.document(details.base)).files;
    const chosenSide = (conflict: Conflict): Side | undefined => details.settled[conflictKey(conflict)];
    const merged = carryOver({ base, mine: files, theirs: onto.files }, (conflict) => chosenSide(conflict) ?? 'mine');
    return { files: merged.files, conflicts: merged.conflicts.filter((conflict) => !chosenSide(conflict)) };
  }

  /** The draft's files on top of the active revision. Throws a refusal while any conflict is unresolved. */
  async rebaseWithoutConflicts(draft: DraftRecord): Promise<{ files: Files; active: Rulebook }> {
    const active = await this.active();
    const { files, conflicts } = await this.rebase(draft, active.document);
    if (conflicts.length === 0) return { files, active };
    const message = 'The draft conflicts with what was published since. Settle each conflict first.';
    throw new Refusal('conflict', message, errorsOf({ questions: [], conflicts }), { conflicts });
  }

  async publish(
    draft: DraftRecord,
    { accept, comment, note }: { accept?: string; comment?: string; note: string },
  ): Promise<Published> {
    const { id, version, details } = draft;
    if (this.approval && details.approval === null) {
      throw new Refusal('forbidden', 'A second maintainer must approve this draft first.');
    }
    const { files, active } = await this.rebaseWithoutConflicts(draft);
    const published = await this.revisions.publish(files, {
      ...{ author: details.author, base: active.revision, accepted: details.accepted },
      comment: [comment || details.comment || details.name, note].filter(Boolean).join(' — '),
      // If approval is required, only the approver may accept questions.
      ...(this.approval ? { advice: 'A second maintainer must approve it again.' } : { accept }),
      notes: {
        draft: { id, version },
        draftName: details.name,
        writers: details.writers,
        ...(details.approval && { approver: details.approval.by }),
      },
    });
    await this.store.remove(id, version);
    return published;
  }

  /** Publishes each draft whose time has come, earliest first. The store lets only one process publish a draft. */
  async publishDue(log: Log): Promise<void> {
    const [entries, now] = [await this.store.list(), new Date().toISOString()];
    for (const { id } of entries.filter(({ published }) => published !== undefined)) await this.store.remove(id);
    const due = entries.flatMap(({ id, version, format, published, details: { schedule } }) =>
      format <= DRAFT_FORMAT && published === undefined && schedule && schedule.at <= now
        ? [{ id, version, ...schedule }]
        : [],
    );
    for (const { id, version, at, by } of due.sort((a, b) => a.at.localeCompare(b.at))) {
      try {
        await this.#publishOrRecordFailure(await this.load(id, version), `Set by ${by} to take effect at ${at}.`, log);
      } catch (error) {
        // Another process was quicker. Stop here, so that the next poll takes the remaining drafts in order.
        if (error instanceof Refusal && (error.kind === 'stale' || error.kind === 'not-found')) return;
        throw error;
      }
    }
  }

  async #publishOrRecordFailure(draft: DraftRecord, note: string, log: Log): Promise<void> {
    try {
      await this.publish(draft, { note });
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'stale' || error.kind === 'unavailable') throw error;
      const { name, schedule } = draft.details;
      const failure = `It did not take effect at ${schedule?.at}. ${describeError(error)}`;
      await this.save(draft, { schedule: null, failure });
      log.error('A draft did not take effect at its time', {
        draft: name,
        reason: error.message,
        errors: error.errors,
      });
    }
  }
}
