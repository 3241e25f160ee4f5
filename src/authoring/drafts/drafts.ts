import { randomUUID } from 'node:crypto';
import type { Log } from '../../common/log.js';
import { alike } from '../../rulebook/merging/json.js';
import { invalid, Refusal } from '../../common/refusal.js';
import { carryOver } from '../publishing/carry-over.js';
import type { FolderSync } from '../publishing/folder-sync.js';
import { admit, openQuestionsOf, requireAcceptance, reviewDraft } from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { documentOf } from '../../rulebook/document.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../rulebook/problem.js';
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
import { DraftRepository } from './draft-repository.js';
import { approvedTime, conflictKey, DRAFT_FORMAT, summarizeDraft, type Details, type DraftRecord } from './stored.js';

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
  readonly #repository: DraftRepository;

  constructor(
    private readonly store: DraftStore<Details>,
    private readonly options: DraftsOptions,
  ) {
    this.approval = options.approval;
    this.#revisions = options.revisions;
    this.#repository = new DraftRepository(store, options.revisions, options.approval);
  }

  /** Oldest first. */
  async list(): Promise<DraftSummary[]> {
    const active = await this.#repository.active();
    const summaries: DraftSummary[] = [];
    for (const entry of await this.store.list()) {
      if (entry.published !== undefined || entry.format > DRAFT_FORMAT) continue;
      const outdated = entry.details.base === active.revision ? undefined : await this.store.get(entry.id);
      const conflicts = outdated ? (await this.#repository.rebase(outdated, active.document)).conflicts : [];
      summaries.push(summarizeDraft(entry, conflicts.length > 0));
    }
    return summaries;
  }

  async get(id: string): Promise<DraftView> {
    return this.#repository.view(await this.#repository.load(id));
  }

  /** With neither `files` nor `from`, it starts as a copy of the active revision. */
  async create({ author, name, comment = '', ...source }: WithAuthor<NewDraft>): Promise<DraftView> {
    if ((await this.store.list()).length >= MAX_DRAFTS) {
      throw new Refusal('conflict', `There are ${MAX_DRAFTS} drafts, which is the most. Discard some first.`);
    }
    const active = await this.#repository.active();
    const files = toStorableFiles((await this.#startingFiles(source)) ?? active.document.files);
    const base = source.base === undefined ? active.revision : (await this.#revisions.document(source.base)).revision;
    const now = new Date().toISOString();
    const details: Details = {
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
    return this.#repository.view(await this.store.put({ id: randomUUID(), format: DRAFT_FORMAT, details, files }, 0));
  }

  /** Any change but that of its name voids the approval. */
  async update(id: string, { author, version, choices = {}, ...change }: WithAuthor<DraftChange>): Promise<DraftView> {
    const [before, active] = [await this.#repository.load(id, version), await this.#repository.active()];
    let draft = change.files
      ? await this.#withFiles(before, toStorableFiles(change.files), change.base ?? active.revision)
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
    const isEdited = !alike(oldResult, newResult);
    const voidsApproval = before.details.approval !== null && (isEdited || comment !== before.details.comment);
    return this.#repository.save(draft, {
      name: readName(name),
      comment,
      ...(isEdited && { writers: [...new Set([...before.details.writers, author])], failure: null }),
      ...(voidsApproval && { approval: null, accepted: [] }),
    });
  }

  /** A second maintainer approves this version, and accepts its questions by their digest. */
  async approve(id: string, { author, version, accept }: WithAuthor<DraftApproval>): Promise<DraftView> {
    const draft = await this.#repository.load(id, version);
    if (draft.details.writers.includes(author)) {
      throw new Refusal('forbidden', `${author} wrote in this draft, so another maintainer must approve it.`);
    }
    const { files, active } = await this.#repository.rebaseWithoutConflicts(draft);
    const review = admit(await reviewDraft(active, files));
    const accepted = requireAcceptance(await openQuestionsOf(active, review), { accept });
    const schedule = draft.details.schedule && { ...draft.details.schedule, approved: true };
    const approval = { by: author, at: new Date().toISOString() };
    return this.#repository.save(draft, { approval, accepted, schedule, failure: null });
  }

  /** If approval is required, the approver accepts the questions, and moving an approved time voids the approval. */
  async schedule(id: string, { author, version, accept, comment, at }: WithAuthor<DraftSchedule>): Promise<DraftView> {
    const draft = await this.#repository.load(id, version);
    const schedule = at === null ? null : { at: readFutureTime(at), by: author, approved: false };
    let { accepted } = draft.details;
    if (schedule) {
      const { files, active } = await this.#repository.rebaseWithoutConflicts(draft);
      const review = admit(await reviewDraft(active, files));
      if (!this.approval) accepted = requireAcceptance(await openQuestionsOf(active, review), { accept, accepted });
    }
    const voidsApproval = this.approval && approvedTime(draft.details) !== undefined;
    return this.#repository.save(draft, {
      ...{ schedule, accepted, failure: null, comment: comment ?? draft.details.comment },
      ...(voidsApproval && { approval: null, accepted: [] }),
    });
  }

  async publish(id: string, { author, version, accept, comment }: WithAuthor<DraftPublication>): Promise<Published> {
    const draft = await this.#repository.load(id, version);
    const time = approvedTime(draft.details);
    if (this.approval && time !== undefined && time > new Date().toISOString()) {
      throw new Refusal(
        'forbidden',
        `This draft was approved to take effect at ${time}. To publish it now, take its time off and have it approved again.`,
      );
    }
    const note = author === draft.details.author ? '' : `Published by ${author}.`;
    return this.#repository.publish(draft, { accept, comment, note });
  }

  async discard(id: string, version?: number): Promise<void> {
    await this.store.remove(id, (await this.#repository.load(id, version)).version);
  }

  publishDue(): Promise<void> {
    return this.#repository.publishDue(this.options.log);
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
    const rebased = await this.#repository.rebase(draft, document);
    if (rebased.conflicts.length === 0)
      return { ...draft, files, details: { ...draft.details, base: document.revision, settled: {} } };
    const merged = carryOver({ base: rebased.files, mine: files, theirs: draft.files }, () => 'mine');
    return { ...draft, files: merged.files };
  }
}
