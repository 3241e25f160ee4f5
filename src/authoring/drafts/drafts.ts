import { randomUUID } from 'node:crypto';
import type { Log } from '../../common/log.js';
import { alike } from '../../rulebook/merging/json.js';
import { invalid, Refusal } from '../../common/refusal.js';
import { carryOver } from '../publishing/carry-over.js';
import type { FolderSync } from '../publishing/folder-sync.js';
import { admit, askedOf, requireAcceptance, reviewDraft } from '../publishing/review.js';
import type { Published, Revisions } from '../publishing/revisions.js';
import { documentOf } from '../../rulebook/document.js';
import { checkSize } from '../../rulebook/validation/check-shape.js';
import { refuseRulebook } from '../../rulebook/problem.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { DraftStore } from '../../store/store.js';
import { publishDue } from './publish-due.js';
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
import { Shelf } from './draft-repository.js';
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
  readonly #shelf: Shelf;

  constructor(
    private readonly store: DraftStore<Details>,
    private readonly around: Surroundings,
  ) {
    this.approval = around.approval;
    this.#revisions = around.revisions;
    this.#shelf = new Shelf(store, around.revisions, around.approval);
  }

  /** Oldest first. */
  async list(): Promise<DraftSummary[]> {
    const active = await this.#shelf.active();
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
    return this.#shelf.view(await this.#shelf.load(id));
  }

  /** With neither `files` nor `from`, it starts as a copy of the active revision. */
  async create({ author, name, comment = '', ...source }: By<NewDraft>): Promise<DraftView> {
    if ((await this.store.list()).length >= MOST_DRAFTS) {
      throw new Refusal('conflict', `There are ${MOST_DRAFTS} drafts, which is the most. Discard some first.`);
    }
    const active = await this.#shelf.active();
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
    return this.#shelf.view(await this.store.put({ id: randomUUID(), format: DRAFT_FORMAT, details, files }, 0));
  }

  /** Any change but that of its name voids the approval. */
  async update(id: string, { author, version, choices = {}, ...change }: By<DraftChange>): Promise<DraftView> {
    const [before, active] = [await this.#shelf.load(id, version), await this.#shelf.active()];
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
    return this.#shelf.save(draft, {
      ...{ name: readName(name), comment },
      ...(edited && { writers: [...new Set([...before.details.writers, author])], failure: null }),
      ...(voided && { approval: null, accepted: [] }),
    });
  }

  /** A second maintainer vouches for this version, and accepts its questions by their digest. */
  async approve(id: string, { author, version, accept }: By<DraftApproval>): Promise<DraftView> {
    const draft = await this.#shelf.load(id, version);
    if (draft.details.writers.includes(author)) {
      throw new Refusal('forbidden', `${author} wrote in this draft, so another maintainer must approve it.`);
    }
    const { files, active } = await this.#shelf.ready(draft);
    const accepted = requireAcceptance(await askedOf(active, admit(await reviewDraft(active, files))), { accept });
    const schedule = draft.details.schedule && { ...draft.details.schedule, approved: true };
    return this.#shelf.save(draft, {
      approval: { by: author, at: new Date().toISOString() },
      accepted,
      schedule,
      failure: null,
    });
  }

  /** Where approval is needed, the questions are the approver's, and moving a time that was approved voids that. */
  async schedule(id: string, { author, version, accept, comment, at }: By<DraftSchedule>): Promise<DraftView> {
    const draft = await this.#shelf.load(id, version);
    const schedule = at === null ? null : { at: readFutureTime(at), by: author, approved: false };
    let { accepted } = draft.details;
    if (schedule) {
      const { files, active } = await this.#shelf.ready(draft);
      const review = admit(await reviewDraft(active, files));
      if (!this.approval) accepted = requireAcceptance(await askedOf(active, review), { accept, accepted });
    }
    const moved = this.approval && approvedTime(draft.details) !== undefined;
    return this.#shelf.save(draft, {
      ...{ schedule, accepted, failure: null, comment: comment ?? draft.details.comment },
      ...(moved && { approval: null, accepted: [] }),
    });
  }

  async publish(id: string, { author, version, accept, comment }: By<DraftPublication>): Promise<Published> {
    const draft = await this.#shelf.load(id, version);
    const time = approvedTime(draft.details);
    if (this.approval && time !== undefined && time > new Date().toISOString()) {
      throw new Refusal(
        'forbidden',
        `This draft was approved to take effect at ${time}. To publish it now, take its time off and have it approved again.`,
      );
    }
    const note = author === draft.details.author ? '' : `Published by ${author}.`;
    return this.#shelf.publish(draft, { accept, comment, note });
  }

  async discard(id: string, version?: number): Promise<void> {
    await this.store.remove(id, (await this.#shelf.load(id, version)).version);
  }

  /** Publishes each draft whose time has come. */
  publishDue(): Promise<void> {
    return publishDue(this.#shelf, this.around.log);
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
