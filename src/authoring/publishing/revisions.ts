import { LRUCache } from 'lru-cache';
import type { Log } from '../../common/log.js';
import { Refusal } from '../../common/refusal.js';
import { nextTurn } from '../../common/turns.js';
import type { MadeWith } from '../../decisions/rulebook-source.js';
import { diffRulebooks, type Difference } from '../../rulebook/diff.js';
import type { Problem } from '../../rulebook/problem.js';
import { compileRulebook, withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import { RULEBOOK_FORMAT, type Files } from '../../rulebook/schemas/files.js';
import type { Head, HistoryEntry, Page, Publication, RevisionStore, StoredRevision } from '../../store/store.js';
import type { PriceLists } from '../prices/price-lists.js';
import { resolveRevision, FULL_HASH } from './history.js';
import {
  requirePassed,
  openQuestionsOf,
  requireAcceptance,
  reviewDraft,
  type Acceptance,
  type PassedReview,
  type OpenQuestions,
} from './review.js';

export interface Authorship {
  readonly author: string;
  readonly comment?: string;
  /** The revision that the change was made on. The change is refused if another has become active since. */
  readonly base: string;
}

interface PublishOptions extends Authorship, Acceptance, Pick<OpenQuestions, 'conflicts'> {
  /** What the history records about the stored draft that is being published. */
  readonly notes?: Pick<Publication, 'draft' | 'draftName' | 'writers' | 'approver'>;
}

export interface Published {
  readonly revision: string;
  /** The new history entry; null where this revision was active already. */
  readonly entry: HistoryEntry | null;
  readonly diff: Difference[];
  readonly warnings: readonly Problem[];
}

export type EntryWithDiff = HistoryEntry & { readonly diff?: Difference[] };

interface Current {
  readonly entry: HistoryEntry;
  readonly rulebook: Rulebook;
}

const MAX_CACHED_REVISIONS = 8;

/** Holds the active rulebook, loads earlier revisions, and publishes new ones. */
export class Revisions {
  readonly #compiled = new LRUCache<string, Rulebook>({ max: MAX_CACHED_REVISIONS });
  #current: Current | undefined;
  #override: Rulebook | undefined;

  constructor(
    readonly store: RevisionStore,
    private readonly log: Log,
    private readonly prices?: Pick<PriceLists, 'current' | 'list'>,
  ) {}

  /** The rulebook that this process uses, with the current prices. A request reads it once, and so sees one of each. */
  get active(): Rulebook {
    return withPrices(this.#override ?? this.published, this.prices?.current);
  }

  /** The store's active revision, without prices. It is another revision than `active` only after `answerBy`. */
  get published(): Rulebook {
    if (this.#current === undefined) throw new Refusal('unavailable', 'No rulebook is active yet.');
    return this.#current.rulebook;
  }

  /** Makes this process use a rulebook without publishing it. */
  answerBy(rulebook: Rulebook): void {
    this.#override = rulebook;
  }

  /** `name` is a revision's hash, a prefix of it, or a number in the history. */
  async document(name: string): Promise<StoredRevision> {
    const revision = FULL_HASH.test(name) ? name : await resolveRevision(this.store, name);
    const document =
      revision === this.#override?.revision ? this.#override.document : await this.store.document(revision);
    if (document === undefined) throw new Refusal('not-found', 'There is no such revision. The history lists them.');
    if (document.format > RULEBOOK_FORMAT) {
      throw new Refusal('unavailable', `A newer version of Pitchline wrote revision ${revision}. Upgrade this one.`);
    }
    return document;
  }

  /** A revision without prices. */
  async rulebook(revision: string): Promise<Rulebook> {
    if (this.#current?.rulebook.revision === revision) return this.#current.rulebook;
    const rulebook = this.#compiled.get(revision) ?? compileRulebook(await this.document(revision));
    this.#compiled.set(rulebook.revision, rulebook);
    return rulebook;
  }

  /** The revision that a decision was made with, and its price list if it had one. */
  async rulebookOf({ revision, priceList }: MadeWith): Promise<Rulebook> {
    const rulebook = await this.rulebook(revision);
    return withPrices(rulebook, priceList === undefined ? undefined : await this.prices?.list(priceList));
  }

  /** Adopts the store's active revision, which another process may have advanced, or a failover set back. */
  async refresh(): Promise<Head | undefined> {
    const previous = this.#current;
    const head = await this.store.head();
    if (head) this.#activate(previous, { entry: head.entry, rulebook: await this.rulebook(head.entry.revision) });
    return head;
  }

  /** Stores and activates a rulebook. The caller must have reviewed it. */
  async commit(rulebook: Rulebook, publication: Omit<Publication, 'document'>): Promise<HistoryEntry> {
    const previous = this.#current;
    const entry = await this.store.publish({ ...publication, document: rulebook.document });
    this.#override = undefined;
    this.#activate(previous, { entry, rulebook });
    return entry;
  }

  /** Refuses until the guard's questions and any newly failing scenarios are accepted. */
  async publish(files: Files, options: PublishOptions): Promise<Published> {
    const { author, comment = '', conflicts, notes } = options;
    const { active, after } = await this.#requireActive(options.base);
    const review = requirePassed(await reviewDraft(active, files, { history: this }));
    const open = options.acceptChanges ? { questions: review.questions } : await openQuestionsOf(active, review);
    const { accepted } = requireAcceptance({ ...open, conflicts }, options);
    const details = { ...notes, ...(accepted.length > 0 && { accepted }) };
    return this.replace(active, review, { author, comment, via: 'publish', after, ...details });
  }

  /** Reactivates an earlier revision as a new history entry. The guard has seen it before, and is skipped. */
  async rollBack(name: string | number, { author, comment, base }: Authorship): Promise<Published> {
    const { active, after } = await this.#requireActive(base);
    const { revision, files } = await this.document(await resolveRevision(this.store, String(name)));
    const review = requirePassed(await reviewDraft(active, files, { guard: false }));
    comment ||= `Back to revision ${revision}.`;
    return this.replace(active, review, { author, comment, via: 'rollback', after });
  }

  /** Commits a reviewed rulebook unless it is already active, and returns the differences. */
  async replace(
    active: Rulebook,
    { rulebook, warnings }: PassedReview,
    publication: Omit<Publication, 'document'>,
  ): Promise<Published> {
    const diff = diffRulebooks(active.document.files, rulebook.document.files);
    const entry = rulebook.revision === active.revision ? null : await this.commit(rulebook, publication);
    return { revision: rulebook.revision, entry, diff, warnings };
  }

  async diff(from: string, to: string = this.active.revision): Promise<Difference[]> {
    return diffRulebooks((await this.document(from)).files, (await this.document(to)).files);
  }

  /** Newest first. With `changes`, each entry but the first has its diff, which is computed from the stored revisions. */
  async history(page: Page, changes = false): Promise<EntryWithDiff[]> {
    const entries: EntryWithDiff[] = [];
    for (const entry of await this.store.history(page)) {
      const { previous, revision } = entry;
      if (changes) await nextTurn();
      entries.push(changes && previous ? { ...entry, diff: await this.diff(previous, revision) } : entry);
    }
    return entries;
  }

  async #requireActive(base: string): Promise<{ active: Rulebook; after: number }> {
    const { number, revision } = (await this.refresh())?.entry ?? {};
    if (number === undefined || revision !== base) {
      const message = `Revision ${revision} is active, and this change was made on another. Fetch it and make the change again.`;
      throw new Refusal('stale', message, [], { revision });
    }
    return { active: await this.rulebook(base), after: number };
  }

  /** `previous` is what was current when the store was queried. */
  #activate(previous: Current | undefined, next: Current): void {
    const [current, { entry }] = [this.#current?.entry, next];
    // A slow reply may arrive after a newer one. Only the newest reply may move the head backwards.
    const isOutdated = this.#current !== previous && current !== undefined && entry.number <= current.number;
    if (isOutdated || (entry.number === current?.number && entry.revision === current.revision)) return;
    this.#current = next;
    if (current !== undefined && entry.number <= current.number) {
      this.log.warn('The store has lost publications, as after a failover', { from: current.number, to: entry.number });
    }
    this.log.info('Rulebook active', { revision: entry.revision, author: entry.author, via: entry.via });
  }
}
