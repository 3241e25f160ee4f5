import { LRUCache } from 'lru-cache';
import { Refusal } from '../problems/refusal.js';
import { diffRulebooks, type Difference } from '../rulebook/diff.js';
import { admitRulebook } from '../rulebook/gate/gate.js';
import { compileRulebook, type Rulebook } from '../rulebook/rulebook.js';
import { RULEBOOK_FORMAT, type Files } from '../rulebook/schemas/files.js';
import type { Head, HistoryEntry, Publication, RevisionStore, StoredRevision } from '../store/store.js';
import type { Log } from '../logging/log.js';
import { failingScenarios, runScenarios } from '../scenarios/run-scenarios.js';

export interface Authorship {
  readonly author: string;
  readonly comment?: string;
  /** The revision that the change was made on. Refused if another has become active since. */
  readonly base: string;
}

export interface Published {
  readonly revision: string;
  /** The new history entry; null where this revision was active already. */
  readonly entry: HistoryEntry | null;
  readonly diff: Difference[];
}

const OLD_REVISIONS_KEPT = 8;

/** The active rulebook, the earlier ones, and the ways from one to the next. */
export class Revisions {
  readonly #compiled = new LRUCache<string, Rulebook>({ max: OLD_REVISIONS_KEPT });
  #current: { entry: HistoryEntry; rulebook: Rulebook } | undefined;

  constructor(
    readonly store: RevisionStore,
    private readonly log: Log,
  ) {}

  /** A request takes this once and keeps it, and so sees one revision only. */
  get active(): Rulebook {
    if (this.#current === undefined) throw new Refusal('unavailable', 'No rulebook is active yet.');
    return this.#current.rulebook;
  }

  async document(revision: string): Promise<StoredRevision> {
    const document = /^[0-9a-f]{32}$/.test(revision) ? await this.store.document(revision) : undefined;
    if (document === undefined) throw new Refusal('not-found', 'There is no such revision. The history lists them.');
    if (document.format > RULEBOOK_FORMAT) {
      throw new Refusal('unavailable', `A newer version of Pitchline wrote revision ${revision}. Upgrade this one.`);
    }
    return document;
  }

  async rulebook(revision: string): Promise<Rulebook> {
    if (this.#current?.rulebook.revision === revision) return this.#current.rulebook;
    const rulebook = this.#compiled.get(revision) ?? compileRulebook(await this.document(revision));
    this.#compiled.set(revision, rulebook);
    return rulebook;
  }

  /** Takes up what any process has published. */
  async refresh(): Promise<Head | undefined> {
    const head = await this.store.head();
    if (head) this.#activate(head.entry, await this.rulebook(head.entry.revision));
    return head;
  }

  /** For a rulebook that has passed the gate. */
  async commit(rulebook: Rulebook, publication: Omit<Publication, 'document'>): Promise<HistoryEntry> {
    const entry = await this.store.publish({ ...publication, document: rulebook.document });
    this.#activate(entry, rulebook);
    return entry;
  }

  /** Failing scenarios block it, unless `acceptChanges` says that they are meant. */
  async publish(files: Files, options: Authorship & { readonly acceptChanges?: boolean }): Promise<Published> {
    return this.#replace(options, 'publish', async () => {
      const rulebook = await admitRulebook(files);
      const scenarios = options.acceptChanges ? undefined : await runScenarios(rulebook);
      if (!scenarios?.failed) return rulebook;
      const count = scenarios.failed === 1 ? 'One scenario fails' : `${scenarios.failed} scenarios fail`;
      const advice = 'Correct the draft or the scenarios; or, if the change is meant, accept it with acceptChanges.';
      throw new Refusal('conflict', `${count}. ${advice}`, failingScenarios(scenarios), { scenarios });
    });
  }

  /** Makes an earlier revision active again, as a new entry. */
  async rollBack(revision: string, options: Authorship): Promise<Published> {
    const comment = options.comment || `Back to revision ${revision}.`;
    return this.#replace({ ...options, comment }, 'rollback', async () =>
      admitRulebook((await this.document(revision)).files),
    );
  }

  /** `to` left out is the active revision. */
  async diff(from: string, to: string = this.active.revision): Promise<Difference[]> {
    return diffRulebooks((await this.document(from)).files, (await this.document(to)).files);
  }

  async #replace(
    { author, comment = '', base }: Authorship,
    via: Publication['via'],
    admit: () => Promise<Rulebook>,
  ): Promise<Published> {
    const { number, revision } = (await this.refresh())?.entry ?? {};
    if (number === undefined || revision !== base) {
      const message = `Revision ${revision} is active, and this change was made on another. Fetch it and make the change again.`;
      throw new Refusal('stale', message, [], { revision });
    }
    const rulebook = await admit();
    const diff = diffRulebooks((await this.rulebook(base)).document.files, rulebook.document.files);
    const entry =
      rulebook.revision === base ? null : await this.commit(rulebook, { author, comment, via, after: number });
    return { revision: rulebook.revision, entry, diff };
  }

  #activate(entry: HistoryEntry, rulebook: Rulebook): void {
    // A slow poll may finish after a later publication.
    if (entry.number <= (this.#current?.entry.number ?? 0)) return;
    this.#current = { entry, rulebook };
    this.log.info('Rulebook active', { revision: entry.revision, author: entry.author, via: entry.via });
  }
}
