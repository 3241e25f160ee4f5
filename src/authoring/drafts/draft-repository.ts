import { Refusal } from '../../common/refusal.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftStore } from '../../store/store.js';
import type { DraftView } from './schemas.js';
import { DRAFT_FORMAT, follow, summaryOf, type Details, type Draft } from './stored.js';

/** Moves drafts between the store and the active revision. */
export class Shelf {
  constructor(
    readonly store: DraftStore<Details>,
    private readonly revisions: Revisions,
    private readonly approval: boolean,
  ) {}

  async active(): Promise<Rulebook> {
    await this.revisions.refresh();
    return this.revisions.published;
  }

  async load(id: string, version?: number): Promise<Draft> {
    const draft = await this.store.get(id);
    if (draft === undefined || draft.published !== undefined) {
      throw new Refusal(
        'not-found',
        'There is no such draft. It may have been discarded, or published: the history lists those.',
      );
    }
    if (draft.format > DRAFT_FORMAT)
      throw new Refusal('unavailable', 'A newer version of Pitchline wrote this draft. Upgrade this one.');
    if (version === undefined || version === draft.version) return draft;
    throw new Refusal('stale', 'The draft has changed since you read it. Read it again.', [], {
      version: draft.version,
    });
  }

  async save(draft: Draft, change: Partial<Details>): Promise<DraftView> {
    const { id, format, files, version } = draft;
    const details = { ...draft.details, ...change, updatedAt: new Date().toISOString() };
    return this.view(await this.store.put({ id, format, files, details }, version));
  }

  async view(draft: Draft): Promise<DraftView> {
    const { document } = await this.active();
    const { files, conflicts } = await follow(this.revisions, draft, document);
    return {
      ...summaryOf(draft, conflicts.length > 0),
      base: document.revision,
      files,
      conflicts,
      diff: diffRulebooks(document.files, files),
    };
  }

  /** Its files on the active revision, once no conflict is open. */
  async ready(draft: Draft): Promise<{ files: Files; active: Rulebook }> {
    const active = await this.active();
    const { files, conflicts } = await follow(this.revisions, draft, active.document);
    if (conflicts.length === 0) return { files, active };
    const errors = conflicts.map(({ file, message }) => ({ field: file, message }));
    throw new Refusal(
      'conflict',
      'The draft conflicts with what was published since. Settle each conflict first.',
      errors,
      { conflicts },
    );
  }

  async publish(
    draft: Draft,
    { accept, comment, note }: { accept?: string; comment?: string; note: string },
  ): Promise<Published> {
    const { id, version, details } = draft;
    if (this.approval && details.approval === null) {
      throw new Refusal('forbidden', 'A second maintainer must approve this draft first.');
    }
    const { files, active } = await this.ready(draft);
    const published = await this.revisions.publish(files, {
      ...{ author: details.author, base: active.revision, accepted: details.accepted },
      comment: [comment || details.comment || details.name, note].filter(Boolean).join(' — '),
      // With approval, nobody but the approver accepts a question.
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
}
