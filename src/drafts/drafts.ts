import { randomUUID } from 'node:crypto';
import type { Log } from '../logging/log.js';
import { alike } from '../merging/json.js';
import { describeError, invalid, Refusal } from '../problems/refusal.js';
import { carryOver } from '../publishing/carry-over.js';
import type { FolderSync } from '../publishing/folder-sync.js';
import { admit, askedOf, requireAcceptance, reviewDraft } from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { diffRulebooks } from '../rulebook/diff.js';
import { documentOf } from '../rulebook/document.js';
import { checkSize } from '../rulebook/gate/check-shape.js';
import { refuseRulebook } from '../rulebook/problem.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Files } from '../rulebook/schemas/files.js';
import type { DraftStore } from '../store/store.js';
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
import { approvedTime, DRAFT_FORMAT, follow, markOf, summaryOf, type Details, type Draft } from './stored.js';

/** Who does it. */
type By<T> = T & { readonly author: string };

interface Surroundings {
  readonly revisions: Revisions;
  readonly folder: FolderSync;
  readonly log: Log;
  /** A publication needs a second maintainer's approval. */
  readonly approval: boolean;
}

const MOST_DRAFTS = 200;
const LONGEST_NAME = 100;

function readName(name: string): string {
  if (name.trim() !== '' && name.length <= LONGEST_NAME) return name.trim();
  throw invalid([{ field: 'name', message: `Give the draft a name of up to ${LONGEST_NAME} characters.` }]);
}

function storable(files: Files): Files {
  const problems = checkSize(files);
  if (problems.length > 0) throw refuseRulebook(problems);
  return documentOf(files).files;
}

/** Drafts that the store keeps: edited, approved, and published now or at a set time. */
export class Drafts {
  readonly approval: boolean;
  readonly #revisions: Revisions;

  constructor(
    private readonly store: DraftStore<Details>,
    private readonly around: Surroundings,
  ) {
    this.approval = around.approval;
    this.#revisions = around.revisions;
  }

  /** Oldest first. */
  async list(): Promise<DraftSummary[]> {
    const active = await this.#active();
    const summaries: DraftSummary[] = [];
    for (const entry of await this.store.list()) {
      if (entry.published !== undefined || entry.format > DRAFT_FORMAT) continue;
      const behind = entry.details.base === active.revision ? undefined : await this.store.get(entry.id);
      const conflicts = behind ? (await follow(this.#revisions, behind, active.document)).conflicts : [];
      summaries.push(summaryOf(entry, conflicts.length > 0));
    }
    return summaries;
  }

  async get(id: string): Promise<DraftView> {
    return this.#view(await this.#load(id));
  }

  /** With neither `files` nor `from`, it starts as a copy of the active revision. */
  async create({ author, name, comment = '', ...source }: By<NewDraft>): Promise<DraftView> {
    if ((await this.store.list()).length >= MOST_DRAFTS) {
      throw new Refusal('conflict', `There are ${MOST_DRAFTS} drafts, which is the most. Discard some first.`);
    }
    const active = await this.#active();
    const files = storable((await this.#startingFiles(source)) ?? active.document.files);
    const base = source.base === undefined ? active.revision : (await this.#revisions.document(source.base)).revision;
    const now = new Date().toISOString();
    const details: Details = {
      ...{
        name: readName(name),
        comment,
        author,
        writers: [author],
        createdAt: now,
        updatedAt: now,
        base,
        settled: {},
      },
      ...{ approval: null, accepted: [], schedule: null, failure: null },
    };
    return this.#view(await this.store.put({ id: randomUUID(), format: DRAFT_FORMAT, details, files }, 0));
  }

  /** Any change but that of its name voids the approval. */
  async update(id: string, { author, version, choices = {}, ...change }: By<DraftChange>): Promise<DraftView> {
    const [before, active] = [await this.#load(id, version), await this.#active()];
    let draft = change.files
      ? await this.#withFiles(before, storable(change.files), change.base ?? active.revision)
      : before;
    const { conflicts } = await follow(this.#revisions, draft, active.document);
    const chosen = Object.entries(choices).map(([key, side]) => {
      const conflict = conflicts.find((one) => one.id === key);
      if (!conflict) throw invalid([{ field: 'choices', message: `The draft has no open conflict "${key}".` }]);
      return [markOf(conflict), side] as const;
    });
    draft = {
      ...draft,
      details: { ...draft.details, settled: { ...draft.details.settled, ...Object.fromEntries(chosen) } },
    };

    const [was, now] = [
      await follow(this.#revisions, before, active.document),
      await follow(this.#revisions, draft, active.document),
    ];
    if (now.conflicts.length === 0)
      draft = { ...draft, files: now.files, details: { ...draft.details, base: active.revision, settled: {} } };
    const { name = before.details.name, comment = before.details.comment } = change;
    const edited = !alike(was, now);
    const voided = before.details.approval !== null && (edited || comment !== before.details.comment);
    return this.#save(draft, {
      ...{ name: readName(name), comment },
      ...(edited && { writers: [...new Set([...before.details.writers, author])], failure: null }),
      ...(voided && { approval: null, accepted: [] }),
    });
  }

  /** A second maintainer vouches for this version, and accepts its questions by their digest. */
  async approve(id: string, { author, version, accept }: By<DraftApproval>): Promise<DraftView> {
    const draft = await this.#load(id, version);
    if (draft.details.writers.includes(author)) {
      throw new Refusal('forbidden', `${author} wrote in this draft, so another maintainer must approve it.`);
    }
    const { files, active } = await this.#ready(draft);
    const accepted = requireAcceptance(await askedOf(active, admit(await reviewDraft(active, files))), { accept });
    const schedule = draft.details.schedule && { ...draft.details.schedule, approved: true };
    return this.#save(draft, {
      approval: { by: author, at: new Date().toISOString() },
      accepted,
      schedule,
      failure: null,
    });
  }

  /** Where approval is needed, the questions are the approver's, and moving a time that was approved voids that. */
  async schedule(id: string, { author, version, accept, comment, at }: By<DraftSchedule>): Promise<DraftView> {
    const draft = await this.#load(id, version);
    const schedule = at === null ? null : { at: readFutureTime(at), by: author, approved: false };
    let { accepted } = draft.details;
    if (schedule) {
      const { files, active } = await this.#ready(draft);
      const review = admit(await reviewDraft(active, files));
      if (!this.approval) accepted = requireAcceptance(await askedOf(active, review), { accept, accepted });
    }
    const moved = this.approval && approvedTime(draft.details) !== undefined;
    return this.#save(draft, {
      ...{ schedule, accepted, failure: null, comment: comment ?? draft.details.comment },
      ...(moved && { approval: null, accepted: [] }),
    });
  }

  async publish(id: string, { author, version, accept, comment }: By<DraftPublication>): Promise<Published> {
    const draft = await this.#load(id, version);
    const time = approvedTime(draft.details);
    if (this.approval && time !== undefined && time > new Date().toISOString()) {
      throw new Refusal(
        'forbidden',
        `This draft was approved to take effect at ${time}. To publish it now, take its time off and have it approved again.`,
      );
    }
    const note = author === draft.details.author ? '' : `Published by ${author}.`;
    return this.#publish(draft, { accept, comment, note });
  }

  async discard(id: string, version?: number): Promise<void> {
    await this.store.remove(id, (await this.#load(id, version)).version);
  }

  /** Publishes each draft whose time has come, the earliest first. The store lets only one process do so. */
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
        await this.#publishOrFail(await this.#load(id, version), `Set by ${by} to take effect at ${at}.`);
      } catch (error) {
        // Another process was quicker. What is still due comes up in the next round, in its order.
        if (error instanceof Refusal && (error.kind === 'stale' || error.kind === 'not-found')) return;
        throw error;
      }
    }
  }

  async #publishOrFail(draft: Draft, note: string): Promise<void> {
    try {
      await this.#publish(draft, { note });
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'stale' || error.kind === 'unavailable') throw error;
      const failure = `It did not take effect at ${draft.details.schedule?.at}. ${describeError(error)}`;
      await this.#save(draft, { schedule: null, failure });
      this.around.log.error('A draft did not take effect at its time', {
        draft: draft.details.name,
        reason: error.message,
        errors: error.errors,
      });
    }
  }

  async #publish(
    draft: Draft,
    { accept, comment, note }: { accept?: string; comment?: string; note: string },
  ): Promise<Published> {
    const { id, version, details } = draft;
    if (this.approval && details.approval === null) {
      throw new Refusal('forbidden', 'A second maintainer must approve this draft first.');
    }
    const { files, active } = await this.#ready(draft);
    const published = await this.#revisions.publish(files, {
      ...{ author: details.author, base: active.revision, accepted: details.accepted },
      comment: [comment || details.comment || details.name, note].filter(Boolean).join(' — '),
      // With approval, nobody but the approver accepts a question.
      accept: this.approval ? undefined : accept,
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

  async #active(): Promise<Rulebook> {
    await this.#revisions.refresh();
    return this.#revisions.published;
  }

  async #load(id: string, version?: number): Promise<Draft> {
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

  async #save(draft: Draft, change: Partial<Details>): Promise<DraftView> {
    const { id, format, files, version } = draft;
    const details = { ...draft.details, ...change, updatedAt: new Date().toISOString() };
    return this.#view(await this.store.put({ id, format, files, details }, version));
  }

  async #view(draft: Draft): Promise<DraftView> {
    const { document } = await this.#active();
    const { files, conflicts } = await follow(this.#revisions, draft, document);
    return {
      ...summaryOf(draft, conflicts.length > 0),
      base: document.revision,
      files,
      conflicts,
      diff: diffRulebooks(document.files, files),
    };
  }

  /** Its files on the active revision, once no conflict is open. */
  async #ready(draft: Draft): Promise<{ files: Files; active: Rulebook }> {
    const active = await this.#active();
    const { files, conflicts } = await follow(this.#revisions, draft, active.document);
    if (conflicts.length === 0) return { files, active };
    const errors = conflicts.map(({ file, message }) => ({ field: file, message }));
    throw new Refusal(
      'conflict',
      'The draft conflicts with what was published since. Settle each conflict first.',
      errors,
      { conflicts },
    );
  }

  async #startingFiles({ files, from, base }: Pick<NewDraft, 'files' | 'from' | 'base'>): Promise<Files | undefined> {
    if (from !== undefined && files) throw invalid([{ field: 'from', message: 'Give either files or from.' }]);
    if (base !== undefined && !files) throw invalid([{ field: 'base', message: 'Give this only with files.' }]);
    if (from !== 'folder') return from === undefined ? files : (await this.#revisions.document(from)).files;
    const edit = await this.around.folder.pending();
    if (edit === undefined) throw new Refusal('conflict', 'The rulebook folder holds no edit to make a draft of.');
    return edit.files;
  }

  /** `files` were edited from the draft as it showed on `base`. Saving them must not settle a conflict unasked. */
  async #withFiles(draft: Draft, files: Files, base: string): Promise<Draft> {
    const document = await this.#revisions.document(base);
    const shown = await follow(this.#revisions, draft, document);
    if (shown.conflicts.length === 0)
      return { ...draft, files, details: { ...draft.details, base: document.revision, settled: {} } };
    return { ...draft, files: carryOver({ base: shown.files, mine: files, theirs: draft.files }, () => 'mine').files };
  }
}
