import type { Log } from '../../common/log.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { describeError, invalid, Refusal } from '../../common/refusal.js';
import type { FolderSync } from '../publishing/folder-sync.js';
import { requirePassed, openQuestionsOf, requireAcceptance, reviewDraft } from '../publishing/review.js';
import type { OpenQuestions } from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftStore } from '../../store/store.js';
import { DraftRepository } from './draft-repository.js';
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
import { approvedTime, conflictKey, DRAFT_FORMAT, type DraftDetails, type DraftRecord } from './draft-record.js';

type WithAuthor<T> = T & { readonly author: string };

interface DraftsOptions {
  readonly revisions: Revisions;
  readonly folder: FolderSync;
  readonly log: Log;
  /** Whether a publication needs a second maintainer's approval. */
  readonly approval: boolean;
}

const MAX_NAME_LENGTH = 100;

const NOTHING_ACCEPTED = { accepted: [], acceptedKeys: [], acceptedByEarlierGuard: false };

function readName(name: string): string {
  if (name.trim() !== '' && name.length <= MAX_NAME_LENGTH) return name.trim();
  throw invalid([{ field: 'name', message: `Give the draft a name of up to ${MAX_NAME_LENGTH} characters.` }]);
}

/** The workflow of stored drafts: they are edited, approved, and published at once or at a set time. */
export class Drafts {
  readonly approval: boolean;
  readonly #revisions: Revisions;
  readonly #repository: DraftRepository;

  constructor(
    private readonly store: DraftStore<DraftDetails>,
    private readonly options: DraftsOptions,
  ) {
    this.approval = options.approval;
    this.#revisions = options.revisions;
    this.#repository = new DraftRepository(store, options.revisions);
  }

  /** Oldest first. */
  list(): Promise<DraftSummary[]> {
    return this.#repository.list();
  }

  async get(id: string): Promise<DraftView> {
    return this.#repository.view(await this.#repository.load(id));
  }

  /** With neither `files` nor `from`, it starts as a copy of the active revision. */
  async create({ author, name, comment = '', ...source }: WithAuthor<NewDraft>): Promise<DraftView> {
    const active = await this.#repository.active();
    const files = (await this.#startingFiles(source)) ?? active.document.files;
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
      ...NOTHING_ACCEPTED,
      schedule: null,
      failure: null,
    };
    return this.#repository.add(details, files);
  }

  /** Any change but that of its name voids the approval. An edit that nobody has to approve cancels the schedule. */
  async update(id: string, { author, version, choices = {}, ...change }: WithAuthor<DraftChange>): Promise<DraftView> {
    const [before, active] = [await this.#repository.load(id, version), await this.#repository.active()];
    let draft = change.files
      ? await this.#repository.withFiles(before, change.files, change.base ?? active.revision)
      : before;
    const { conflicts } = await this.#repository.rebase(draft, active.document);
    const chosen = Object.entries(choices).map(([key, side]) => {
      const conflict = conflicts.find((open) => open.id === key);
      if (!conflict) throw invalid([{ field: 'choices', message: `The draft has no open conflict "${key}".` }]);
      return [conflictKey(conflict), side] as const;
    });
    const settled = { ...draft.details.settled, ...Object.fromEntries(chosen) };
    draft = { ...draft, details: { ...draft.details, settled } };

    const oldResult = await this.#repository.rebase(before, active.document);
    const newResult = await this.#repository.rebase(draft, active.document);
    if (newResult.conflicts.length === 0)
      draft = { ...draft, files: newResult.files, details: { ...draft.details, base: active.revision, settled: {} } };
    const { name = before.details.name, comment = before.details.comment } = change;
    const isEdited = !jsonEqual(oldResult, newResult);
    const voidsApproval = before.details.approval !== null && (isEdited || comment !== before.details.comment);
    const writers = [...new Set([...before.details.writers, author])];
    const cancelled = isEdited && !this.approval && before.details.schedule;
    return this.#repository.save(draft, {
      name: readName(name),
      comment,
      ...(isEdited && { writers, failure: null, ...NOTHING_ACCEPTED }),
      ...(cancelled && { schedule: null, unscheduled: { at: cancelled.at, by: author } }),
      ...(voidsApproval && { approval: null, ...NOTHING_ACCEPTED }),
    });
  }

  /** A second maintainer approves this version, and accepts its questions by their digest. */
  async approve(id: string, { author, version, accept }: WithAuthor<DraftApproval>): Promise<DraftView> {
    const draft = await this.#repository.load(id, version);
    if (draft.details.writers.includes(author)) {
      throw new Refusal('forbidden', `${author} wrote in this draft, so another maintainer must approve it.`);
    }
    const accepted = requireAcceptance(await this.#review(draft), { accept });
    const schedule = draft.details.schedule && { ...draft.details.schedule, approved: true };
    const approval = { by: author, at: new Date().toISOString() };
    return this.#repository.save(draft, {
      approval,
      ...accepted,
      acceptedByEarlierGuard: false,
      schedule,
      failure: null,
    });
  }

  /** If approval is required, the approver accepts the questions, and moving an approved time voids the approval. */
  async schedule(id: string, { author, version, accept, comment, at }: WithAuthor<DraftSchedule>): Promise<DraftView> {
    const draft = await this.#repository.load(id, version);
    const schedule = at === null ? null : { at: readFutureTime(at), by: author, approved: false };
    const open = schedule && (await this.#review(draft));
    let { accepted, acceptedKeys, acceptedByEarlierGuard } = draft.details;
    if (open && !this.approval) {
      acceptedByEarlierGuard &&= !accept;
      ({ accepted, acceptedKeys } = requireAcceptance(open, {
        accept,
        accepted,
        acceptedKeys,
        acceptedByEarlierGuard,
      }));
    }
    const voidsApproval = this.approval && approvedTime(draft.details) !== undefined;
    return this.#repository.save(draft, {
      ...{ schedule, failure: null, unscheduled: null, comment: comment ?? draft.details.comment },
      ...(voidsApproval ? { approval: null, ...NOTHING_ACCEPTED } : { accepted, acceptedKeys, acceptedByEarlierGuard }),
    });
  }

  async publish(id: string, { author, version, accept, comment }: WithAuthor<DraftPublication>): Promise<Published> {
    const draft = await this.#repository.load(id, version);
    const time = approvedTime(draft.details);
    if (this.approval && time !== undefined && time > new Date().toISOString()) {
      const advice = 'To publish it now, take its time off and have it approved again.';
      throw new Refusal('forbidden', `This draft was approved to take effect at ${time}. ${advice}`);
    }
    const note = author === draft.details.author ? '' : `Published by ${author}.`;
    return this.#publish(draft, note, accept, comment);
  }

  async discard(id: string, version?: number): Promise<void> {
    await this.store.remove(id, (await this.#repository.load(id, version)).version);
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
        await this.#publishOrRecordFailure(
          await this.#repository.load(id, version),
          `Set by ${by} to take effect at ${at}.`,
        );
      } catch (error) {
        // Another process was quicker. Stop here, so that the next poll takes the remaining drafts in order.
        if (error instanceof Refusal && (error.kind === 'stale' || error.kind === 'not-found')) return;
        throw error;
      }
    }
  }

  /** Throws a refusal if the draft has a conflict or a problem. */
  async #review(draft: DraftRecord): Promise<OpenQuestions> {
    const { files, active } = await this.#repository.rebaseWithoutConflicts(draft);
    return openQuestionsOf(active, requirePassed(await reviewDraft(active, files, { history: this.#revisions })));
  }

  async #publish(draft: DraftRecord, note: string, accept?: string, comment?: string): Promise<Published> {
    const { id, version, details } = draft;
    if (this.approval && details.approval === null) {
      throw new Refusal('forbidden', 'A second maintainer must approve this draft first.');
    }
    const { files, active } = await this.#repository.rebaseWithoutConflicts(draft);
    const published = await this.#revisions.publish(files, {
      ...{ author: details.author, base: active.revision, accepted: details.accepted },
      acceptedKeys: details.acceptedKeys,
      acceptedByEarlierGuard: details.acceptedByEarlierGuard,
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
      await this.#repository.save(draft, { schedule: null, failure });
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
}
