import { LRUCache } from 'lru-cache';
import type { Log } from '../../common/log.js';
import { Refusal } from '../../common/refusal.js';
import { diffRulebooks, type Difference } from '../../rulebook/diff.js';
import type { Problem } from '../../rulebook/problem.js';
import { compileRulebook, type Rulebook } from '../../rulebook/rulebook.js';
import { RULEBOOK_FORMAT, type Files } from '../../rulebook/schemas/files.js';
import type { Head, HistoryEntry, Publication, RevisionStore, StoredRevision } from '../../store/store.js';
import { revisionNamed, WHOLE_HASH } from './history.js';
import {
  admit,
  askedOf,
  requireAcceptance,
  reviewDraft,
  type Acceptance,
  type Admitted,
  type Asked,
} from './review.js';

export interface Authorship {
  readonly author: string;
  readonly comment?: string;
  /** The revision that the change was made on. Refused if another has become active since. */
  readonly base: string;
}

export interface PublishOptions extends Authorship, Acceptance, Pick<Asked, 'conflicts'> {
  /** What the history says of a stored draft. */
  readonly notes?: Pick<Publication, 'draft' | 'draftName' | 'writers' | 'approver'>;
}

export interface Published {
  readonly revision: string;
  /** The new history entry; null where this revision was active already. */
  readonly entry: HistoryEntry | null;
  readonly diff: Difference[];
  readonly warnings: readonly Problem[];
}

interface Current {
  readonly entry: HistoryEntry;
  readonly rulebook: Rulebook;
}

const OLD_REVISIONS_KEPT = 8;

/** The active rulebook, the earlier ones, and the ways from one to the next. */
export class Revisions {
  readonly #compiled = new LRUCache<string, Rulebook>({ max: OLD_REVISIONS_KEPT });
  #current: Current | undefined;
  #standIn: Rulebook | undefined;

  constructor(
    readonly store: RevisionStore,
    private readonly log: Log,
  ) {}

  /** What this process answers by. A request takes this once and keeps it, and so sees one revision only. */
  get active(): Rulebook {
    return this.#standIn ?? this.published;
  }

  /** What the store has as active. It differs from `active` only in a command that answers by its folder. */
  get published(): Rulebook {
    if (this.#current === undefined) throw new Refusal('unavailable', 'No rulebook is active yet.');
    return this.#current.rulebook;
  }

  /** Makes this process alone answer by a rulebook. */
  answerBy(rulebook: Rulebook): void {
    this.#standIn = rulebook;
  }

  /** By its hash, the start of that, or its number in the history. */
  async document(name: string): Promise<StoredRevision> {
    const revision = WHOLE_HASH.test(name) ? name : await revisionNamed(this.store, name);
    const document =
      revision === this.#standIn?.revision ? this.#standIn.document : await this.store.document(revision);
    if (document === undefined) throw new Refusal('not-found', 'There is no such revision. The history lists them.');
    if (document.format > RULEBOOK_FORMAT) {
      throw new Refusal('unavailable', `A newer version of Pitchline wrote revision ${revision}. Upgrade this one.`);
    }
    return document;
  }

  async rulebook(revision: string): Promise<Rulebook> {
    if (this.#current?.rulebook.revision === revision) return this.#current.rulebook;
    const rulebook = this.#compiled.get(revision) ?? compileRulebook(await this.document(revision));
    this.#compiled.set(rulebook.revision, rulebook);
    return rulebook;
  }

  /** Follows the stored head wherever it has gone: on to what any process has published, or back after a failover. */
  async refresh(): Promise<Head | undefined> {
    const known = this.#current;
    const head = await this.store.head();
    if (head) this.#activate(known, { entry: head.entry, rulebook: await this.rulebook(head.entry.revision) });
    return head;
  }

  /** For a rulebook that has passed the gate and the guard. */
  async commit(rulebook: Rulebook, publication: Omit<Publication, 'document'>): Promise<HistoryEntry> {
    const known = this.#current;
    const entry = await this.store.publish({ ...publication, document: rulebook.document });
    this.#standIn = undefined;
    this.#activate(known, { entry, rulebook });
    return entry;
  }

  /** The guard's questions and failing scenarios block it, until they are accepted. */
  async publish(files: Files, options: PublishOptions): Promise<Published> {
    const { author, comment = '', conflicts, notes } = options;
    const { active, after } = await this.#standingOn(options.base);
    const review = admit(await reviewDraft(active, files));
    const asked = options.acceptChanges ? { questions: review.questions } : await askedOf(active, review);
    const accepted = requireAcceptance({ ...asked, conflicts }, options);
    return this.replace(active, review, {
      ...{ author, comment, via: 'publish', after, ...notes },
      ...(accepted.length > 0 && { accepted }),
    });
  }

  /** Makes a revision that was active before active again, as a new entry. The guard has seen it then. */
  async rollBack(name: string | number, { author, comment, base }: Authorship): Promise<Published> {
    const { active, after } = await this.#standingOn(base);
    const { revision, files } = await this.document(await revisionNamed(this.store, String(name)));
    const review = admit(await reviewDraft(active, files, { guard: false }));
    return this.replace(active, review, {
      author,
      comment: comment || `Back to revision ${revision}.`,
      via: 'rollback',
      after,
    });
  }

  /** Commits what differs from the active revision, and says what changed. */
  async replace(
    active: Rulebook,
    { rulebook, warnings }: Admitted,
    publication: Omit<Publication, 'document'>,
  ): Promise<Published> {
    const diff = diffRulebooks(active.document.files, rulebook.document.files);
    const entry = rulebook.revision === active.revision ? null : await this.commit(rulebook, publication);
    return { revision: rulebook.revision, entry, diff, warnings };
  }

  /** `to` left out is the active revision. */
  async diff(from: string, to: string = this.active.revision): Promise<Difference[]> {
    return diffRulebooks((await this.document(from)).files, (await this.document(to)).files);
  }

  async #standingOn(base: string): Promise<{ active: Rulebook; after: number }> {
    const { number, revision } = (await this.refresh())?.entry ?? {};
    if (number === undefined || revision !== base) {
      const message = `Revision ${revision} is active, and this change was made on another. Fetch it and make the change again.`;
      throw new Refusal('stale', message, [], { revision });
    }
    return { active: await this.rulebook(base), after: number };
  }

  /** `known` is what was current when the store was asked. */
  #activate(known: Current | undefined, next: Current): void {
    const [now, { entry }] = [this.#current?.entry, next];
    // A slow answer may arrive after a later one. Only a fresh answer can take the head back.
    const overtaken = this.#current !== known && now !== undefined && entry.number <= now.number;
    if (overtaken || (entry.number === now?.number && entry.revision === now.revision)) return;
    this.#current = next;
    if (now !== undefined && entry.number <= now.number) {
      this.log.warn('The store has lost publications, as after a failover', { from: now.number, to: entry.number });
    }
    this.log.info('Rulebook active', { revision: entry.revision, author: entry.author, via: entry.via });
  }
}
