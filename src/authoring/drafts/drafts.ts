import { randomUUID } from 'node:crypto';
import type { Log } from '../../common/log.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import type { Conflict, MergeResult, Side } from '../../rulebook/merging/merge.js';
import { describeError, invalid, Refusal } from '../../common/refusal.js';
import { rebaseEdits } from '../publishing/rebase.js';
import type { FolderSync } from '../publishing/folder-sync.js';
import {
  requirePassed,
  questionErrors,
  openQuestionsOf,
  requireAcceptance,
  reviewDraft,
} from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { diffRulebooks } from '../../rulebook/diff.js';
import { documentOf } from '../../rulebook/document.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftStore } from '../../store/store.js';
import { readFutureTime } from './read-time.js';
import type {
  DraftApproval,
  DraftChange,
  DraftPublication,
  DraftSchedule,
  DraftSummary,
  DraftView,
  NewDraft,
} from './schemas.js';
import {
  approvedTime,
  conflictKey,
  DRAFT_FORMAT,
  summarizeDraft,
  type DraftDetails,
  type DraftRecord,
} from './draft-record.js';

type WithAuthor<T> = T & { readonly author: string };

interface DraftsOptions {
  readonly revisions: Revisions;
  readonly folder: FolderSync;
  readonly log: Log;
  /** Whether a publication needs a second maintainer's approval. */
  readonly approval: boolean;
}

const MAX_DRAFTS = 200;
const MAX_NAME_LENGTH = 100;

function readName(name: string): string {
  if (name.trim() !== '' && name.length <= MAX_NAME_LENGTH) return name.trim();
  throw invalid([{ field: 'name', message: `Give the draft a name of up to ${MAX_NAME_LENGTH} characters.` }]);
}

function toStorableFiles(files: Files): Files {
  const problems = checkSize(files);
  if (problems.length > 0) throw refuseRulebook(problems);
  return documentOf(files).files;
}

/** The workflow of stored drafts: they are edited, approved, and published at once or at a set time. */
export class Drafts {
  readonly approval: boolean;
  readonly #revisions: Revisions;

  constructor(
    private readonly store: DraftStore<DraftDetails>,
    private readonly options: DraftsOptions,
  ) {
    this.approval = options.approval;
    this.#revisions = options.revisions;
  }

  /** Oldest first. */
  async list(): Promise<DraftSummary[]> {
    const active = await this.#active();
    const summaries: DraftSummary[] = [];
    for (const entry of await this.store.list()) {
      if (entry.published !== undefined || entry.format > DRAFT_FORMAT) continue;
      const outdated = entry.details.base === active.revision ? undefined : await this.store.get(entry.id);
      const conflicts = outdated ? (await this.#rebase(outdated, active.document)).conflicts : [];
      summaries.push(summarizeDraft(entry, conflicts.length > 0));
    }
    return summaries;
  }

  async get(id: string): Promise<DraftView> {
    return this.#view(await this.#load(id));
  }

  /** With neither `files` nor `from`, it starts as a copy of the active revision. */
  async create({ author, name, comment = '', ...source }: WithAuthor<NewDraft>): Promise<DraftView> {
    if ((await this.store.list()).length >= MAX_DRAFTS) {
      throw new Refusal('conflict', `There are ${MAX_DRAFTS} drafts, which is the most. Discard some first.`);
    }
    const active = await this.#active();
    const files = toStorableFiles((await this.#startingFiles(source)) ?? active.document.files);
    const base = source.base === undefined ? active.revision : (await this.#revisions.document(source.base)).revision;
    const now = new Date().toISOString();
    const details: DraftDetails = {
      name: readName(name),
      comment,
      author,
      writers: [author],
      createdAt: now,
      updatedAt: now,
      base,
      settled: {},
      approval: null,
      accepted: [],
      schedule: null,
      failure: null,
    };
    return this.#view(await this.store.put({ id: randomUUID(), format: DRAFT_FORMAT, details, files }, 0));
  }

  /** Any change but that of its name voids the approval. */
  async update(id: string, { author, version, choices = {}, ...change }: WithAuthor<DraftChange>): Promise<DraftView> {
    const [before, active] = [await this.#load(id, version), await this.#active()];
    let draft = change.files
      ? await this.#withFiles(before, toStorableFiles(change.files), change.base ?? active.revision)
      : before;
    const { conflicts } = await this.#rebase(draft, active.document);
    const chosen = Object.entries(choices).map(([key, side]) => {
      const conflict = conflicts.find((open) => open.id === key);
      if (!conflict) throw invalid([{ field: 'choices', message: `The draft has no open conflict "${key}".` }]);
      return [conflictKey(conflict), side] as const;
    });
    const settled = { ...draft.details.settled, ...Object.fromEntries(chosen) };
    draft = { ...draft, details: { ...draft.details, settled } };

    const oldResult = await this.#rebase(before, active.document);
    const newResult = await this.#rebase(draft, active.document);
    if (newResult.conflicts.length === 0)
      draft = { ...draft, files: newResult.files, details: { ...draft.details, base: active.revision, settled: {} } };
    const { name = before.details.name, comment = before.details.comment } = change;
    const isEdited = !jsonEqual(oldResult, newResult);
    const voidsApproval = before.details.approval !== null && (isEdited || comment !== before.details.comment);
    return this.#save(draft, {
      name: readName(name),
      comment,
      ...(isEdited && { writers: [...new Set([...before.details.writers, author])], failure: null }),
      ...(voidsApproval && { approval: null, accepted: [] }),
    });
  }

  /** A second maintainer approves this version, and accepts its questions by their digest. */
  async approve(id: string, { author, version, accept }: WithAuthor<DraftApproval>): Promise<DraftView> {
    const draft = await this.#load(id, version);
    if (draft.details.writers.includes(author)) {
      throw new Refusal('forbidden', `${author} wrote in this draft, so another maintainer must approve it.`);
    }
    const { files, active } = await this.#rebaseWithoutConflicts(draft);
    const review = requirePassed(await reviewDraft(active, files));
    const accepted = requireAcceptance(await openQuestionsOf(active, review), { accept });
    const schedule = draft.details.schedule && { ...draft.details.schedule, approved: true };
    const approval = { by: author, at: new Date().toISOString() };
    return this.#save(draft, { approval, accepted, schedule, failure: null });
  }

  /** If approval is required, the approver accepts the questions, and moving an approved time voids the approval. */
  async schedule(id: string, { author, version, accept, comment, at }: WithAuthor<DraftSchedule>): Promise<DraftView> {
    const draft = await this.#load(id, version);
    const schedule = at === null ? null : { at: readFutureTime(at), by: author, approved: false };
    let { accepted } = draft.details;
    if (schedule) {
      const { files, active } = await this.#rebaseWithoutConflicts(draft);
      const review = requirePassed(await reviewDraft(active, files));
      if (!this.approval) accepted = requireAcceptance(await openQuestionsOf(active, review), { accept, accepted });
    }
    const voidsApproval = this.approval && approvedTime(draft.details) !== undefined;
    return this.#save(draft, {
      ...{ schedule, accepted, failure: null, comment: comment ?? draft.details.comment },
      ...(voidsApproval && { approval: null, accepted: [] }),
    });
  }

  async publish(id: string, { author, version, accept, comment }: WithAuthor<DraftPublication>): Promise<Published> {
    const draft = await this.#load(id, version);
    const time = approvedTime(draft.details);
    if (this.approval && time !== undefined && time > new Date().toISOString()) {
      const advice = 'To publish it now, take its time off and have it approved again.';
      throw new Refusal('forbidden', `This draft was approved to take effect at ${time}. ${advice}`);
    }
    const note = author === draft.details.author ? '' : `Published by ${author}.`;
    return this.#publish(draft, note, accept, comment);
  }

  async discard(id: string, version?: number): Promise<void> {
    await this.store.remove(id, (await this.#load(id, version)).version);
  }

  /** Publishes each draft whose time has come, earliest first. The store lets only one process publish a draft. */
  async publishDue(): Promise<void> {
    const [entries, now] = [await this.store.list(), new Date().toISOString()];
    for (const { id } of entries.filter(({ published }) => published !== undefined)) await this.store.remove(id);
    const due = entries.flatMap(({ id, version, format, published, details: { schedule } }) =>
      format <= DRAFT_FORMAT && published === undefined && schedule && schedule.at <= now
        ? [{ id, version, ...schedule }]
        : [],
    );
    for (const { id, version, at, by } of due.sort((a, b) => a.at.localeCompare(b.at))) {
      try {
        await this.#publishOrRecordFailure(await this.#load(id, version), `Set by ${by} to take effect at ${at}.`);
      } catch (error) {
        // Another process was quicker. Stop here, so that the next poll takes the remaining drafts in order.
        if (error instanceof Refusal && (error.kind === 'stale' || error.kind === 'not-found')) return;
        throw error;
      }
    }
  }

  async #active(): Promise<Rulebook> {
    await this.#revisions.refresh();
    return this.#revisions.published;
  }

  async #load(id: string, version?: number): Promise<DraftRecord> {
    const draft = await this.store.get(id);
    if (draft === undefined || draft.published !== undefined) {
      const advice = 'It may have been discarded, or published: the history lists those.';
      throw new Refusal('not-found', `There is no such draft. ${advice}`);
    }
    if (draft.format > DRAFT_FORMAT)
      throw new Refusal('unavailable', 'A newer version of Pitchline wrote this draft. Upgrade this one.');
    if (version === undefined || version === draft.version) return draft;
    const message = 'The draft has changed since you read it. Read it again.';
    throw new Refusal('stale', message, [], { version: draft.version });
  }

  async #save(draft: DraftRecord, change: Partial<DraftDetails>): Promise<DraftView> {
    const { id, format, files, version } = draft;
    const details = { ...draft.details, ...change, updatedAt: new Date().toISOString() };
    return this.#view(await this.store.put({ id, format, files, details }, version));
  }

  async #view(draft: DraftRecord): Promise<DraftView> {
    const { document } = await this.#active();
    const { files, conflicts } = await this.#rebase(draft, document);
    const diff = diffRulebooks(document.files, files);
    return { ...summarizeDraft(draft, conflicts.length > 0), base: document.revision, files, conflicts, diff };
  }

  /** Applies the draft's edits to another revision. An unresolved conflict shows the draft's side, and is returned. */
  async #rebase({ files, details }: DraftRecord, onto: { revision: string; files: Files }): Promise<MergeResult> {
    if (details.base === onto.revision) return { files, conflicts: [] };
    const base = (await this.#revisions.document(details.base)).files;
    const chosenSide = (conflict: Conflict): Side | undefined => details.settled[conflictKey(conflict)];
    const merged = rebaseEdits({ base, mine: files, theirs: onto.files }, (conflict) => chosenSide(conflict) ?? 'mine');
    return { files: merged.files, conflicts: merged.conflicts.filter((conflict) => !chosenSide(conflict)) };
  }

  /** The draft's files on top of the active revision. Throws a refusal while any conflict is unresolved. */
  async #rebaseWithoutConflicts(draft: DraftRecord): Promise<{ files: Files; active: Rulebook }> {
    const active = await this.#active();
    const { files, conflicts } = await this.#rebase(draft, active.document);
    if (conflicts.length === 0) return { files, active };
    const message = 'The draft conflicts with what was published since. Settle each conflict first.';
    throw new Refusal('conflict', message, questionErrors({ questions: [], conflicts }), { conflicts });
  }

  async #publish(draft: DraftRecord, note: string, accept?: string, comment?: string): Promise<Published> {
    const { id, version, details } = draft;
    if (this.approval && details.approval === null) {
      throw new Refusal('forbidden', 'A second maintainer must approve this draft first.');
    }
    const { files, active } = await this.#rebaseWithoutConflicts(draft);
    const published = await this.#revisions.publish(files, {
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

  async #publishOrRecordFailure(draft: DraftRecord, note: string): Promise<void> {
    try {
      await this.#publish(draft, note);
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'stale' || error.kind === 'unavailable') throw error;
      const { name, schedule } = draft.details;
      const failure = `It did not take effect at ${schedule?.at}. ${describeError(error)}`;
      await this.#save(draft, { schedule: null, failure });
      const { message: reason, errors } = error;
      this.options.log.error('A draft did not take effect at its time', { draft: name, reason, errors });
    }
  }

  async #startingFiles({ files, from, base }: Pick<NewDraft, 'files' | 'from' | 'base'>): Promise<Files | undefined> {
    if (from !== undefined && files) throw invalid([{ field: 'from', message: 'Give either files or from.' }]);
    if (base !== undefined && !files) throw invalid([{ field: 'base', message: 'Give this only with files.' }]);
    if (from !== 'folder') return from === undefined ? files : (await this.#revisions.document(from)).files;
    const edit = await this.options.folder.pending();
    if (edit === undefined) throw new Refusal('conflict', 'The rulebook folder holds no edit to make a draft of.');
    return edit.files;
  }

  /** `files` were edited from the draft as rebased onto `base`. Saving them must not silently resolve a conflict. */
  async #withFiles(draft: DraftRecord, files: Files, base: string): Promise<DraftRecord> {
    const document = await this.#revisions.document(base);
    const rebased = await this.#rebase(draft, document);
    if (rebased.conflicts.length === 0)
      return { ...draft, files, details: { ...draft.details, base: document.revision, settled: {} } };
    const merged = rebaseEdits({ base: rebased.files, mine: files, theirs: draft.files }, () => 'mine');
    return { ...draft, files: merged.files };
  }
}
