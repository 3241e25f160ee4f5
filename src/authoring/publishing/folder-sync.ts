import { realpath } from 'node:fs/promises';
import type { Log } from '../../common/log.js';
import { alike } from '../../rulebook/merging/json.js';
import { Refusal } from '../../common/refusal.js';
import { documentOf } from '../../rulebook/document.js';
import { folderStamp, readFolder } from '../../rulebook/folder.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { PACKAGE_FOLDER } from '../../rulebook/shipped.js';
import type { Head } from '../../store/store.js';
import { exportRulebook, noteBase, notedBase } from './export.js';
import { folderEdit, type FolderEdit, type Reading } from './folder-edit.js';
import { HELD, holdsOnlyStandIn, ignoresShipped, standInKey, THIS_RELEASE, type FolderKind } from './folder-marks.js';
import { askedIn, heldStatus, warnOf, type FolderStatus } from './folder-status.js';
import { admit, digestFor, errorsOf, requireAcceptance, sentencesOf, type Acceptance } from './review.js';
import type { Published, Revisions } from './revisions.js';

export interface FolderAcceptance extends Acceptance {
  readonly author: string;
  readonly comment?: string;
  /** Which stands where the files conflict with what was published. By default, the files. */
  readonly keep?: 'files' | 'published';
}

const numberOf = (head: Head | undefined): number => head?.entry.number ?? 0;

/**
 * Takes edits of the rulebook folder into the store. The store remembers what the folder held last, so that only what
 * was edited since is taken: an unchanged folder, or an edit of one rule, never undoes what was published meanwhile.
 */
export class FolderSync {
  readonly path: string;
  readonly #kind: FolderKind;
  #stampAtStart: string | undefined;
  #seen = '';
  #tried: { readonly stamp: string; readonly head: Head | undefined } | undefined;
  #heldRevision: string | undefined;
  #revision: string | undefined;
  #stopped: FolderStatus | undefined;

  constructor(
    ownFolder: string | undefined,
    private readonly revisions: Revisions,
    private readonly log: Log,
  ) {
    this.path = ownFolder ?? PACKAGE_FOLDER;
    this.#kind = ownFolder === undefined ? 'shipped' : 'own';
  }

  get status(): FolderStatus {
    return this.#stopped ?? { state: this.#revision === this.revisions.published.revision ? 'in-step' : 'behind' };
  }

  /** Waits until the folder has stood still since the last call, so that an edit of several files is taken whole. */
  async poll(): Promise<void> {
    const [previous, stamp] = [this.#seen, await folderStamp(this.path)];
    this.#seen = stamp;
    if (stamp !== previous) return;
    const [tried, head] = [this.#tried, await this.revisions.refresh()];
    // A publication may let a stopped edit through, and a failover may have lost one that was taken. Files that were
    // taken are not tried again otherwise, or two instances with different copies would undo each other for ever.
    const again = this.#stopped
      ? !alike(this.#standing(head), this.#standing(tried?.head))
      : numberOf(head) < numberOf(tried?.head);
    if (again || stamp !== tried?.stamp) await this.sync();
  }

  /** Publishes the folder's edits, or holds them. Throws a refusal only where there is no earlier revision to go on with. */
  sync(): Promise<void> {
    return this.#attempt(async (head, reading) => {
      if (head && this.#isTaken(head, reading)) return this.#markRelease(head, reading);
      // What a command brought from another folder is no revision to compare with.
      const afresh = head && holdsOnlyStandIn(head) && !(standInKey(this.path) in head.folders);
      const edit = await folderEdit(this.revisions, afresh ? undefined : head, reading);
      const { rulebook } = admit(edit.review);
      if (head && sentencesOf(askedIn(edit)).length > 0) return this.#hold(reading, edit);
      await this.#take(head, reading, edit, { author: 'files' });
      if (head || this.#kind === 'own') await warnOf(this.log, edit, rulebook);
      return undefined;
    });
  }

  /** Gives an empty store its first revision, which a service with another folder replaces. */
  async fill(): Promise<void> {
    if (await this.revisions.refresh()) return;
    await this.#attempt(async (head, reading) => {
      if (head) return undefined;
      const key = this.#kind === 'own' ? standInKey(this.path) : this.#kind;
      await this.#take(head, reading, await folderEdit(this.revisions, head, reading), { author: 'files' }, key);
      return undefined;
    });
  }

  /** Makes this process answer by the folder's edits, and publishes nothing. */
  async answerBy(): Promise<void> {
    await this.fill();
    await this.#attempt(async (head, reading) => {
      if (!head || this.#isTaken(head, reading) || head.entry.revision === reading.document.revision) return undefined;
      // It may be a copy, which the mark of the followed folder says nothing about.
      const folders = { ...head.folders, ...(reading.noted !== undefined && { own: reading.noted }) };
      const edit = await folderEdit(this.revisions, { ...head, folders }, reading);
      const [{ rulebook }, errors] = [admit(edit.review), errorsOf(askedIn(edit))];
      if (errors.length > 0 && head.folders[HELD] === reading.document.revision) {
        this.log.warn('The service holds an edit of the rulebook folder, so this answers by the active revision', {
          errors,
        });
        return undefined;
      }
      this.revisions.answerBy(rulebook);
      if (errors.length > 0)
        this.log.warn('This answers by edits of the rulebook folder that nobody has accepted', { errors });
      return undefined;
    });
  }

  /** What taking the folder in would publish; undefined where it holds nothing new. */
  async pending(): Promise<FolderEdit | undefined> {
    const [head, reading] = [await this.revisions.refresh(), await this.#read()];
    return head && this.#isTaken(head, reading) ? undefined : folderEdit(this.revisions, head, reading);
  }

  /** Publishes the folder's edits in a person's name, with what they accept. */
  async accept(options: FolderAcceptance): Promise<Published> {
    const [head, reading] = [await this.revisions.refresh(), await this.#read()];
    const active = this.revisions.published;
    if (!head || this.#isTaken(head, reading))
      return { revision: active.revision, entry: null, diff: [], warnings: [] };
    let edit = await folderEdit(this.revisions, head, reading);
    let accepted: string[];
    if (options.keep === 'published' && edit.conflicts.length > 0) {
      const shown = options.accept === digestFor(askedIn(edit)) ? sentencesOf(askedIn(edit)) : [];
      edit = await folderEdit(this.revisions, head, reading, 'theirs');
      edit = { ...edit, kept: edit.conflicts.map(({ message }) => message) };
      accepted = requireAcceptance({ questions: admit(edit.review).questions }, { ...options, accepted: shown });
    } else accepted = requireAcceptance({ ...askedIn(edit), questions: admit(edit.review).questions }, options);
    const published = await this.#take(head, reading, edit, { ...options, accepted });
    this.#stopped = undefined;
    return published;
  }

  /** Writes the active revision as tidy files. Without `force`, it will not write over edits that were never published. */
  async export(folder: string, force = false): Promise<Rulebook> {
    const rulebook = this.revisions.published;
    await exportRulebook(this.revisions.store, rulebook, folder, force);
    if (await this.isAt(folder))
      await this.revisions.store.markFolder({ key: this.#kind, document: rulebook.document });
    else await noteBase(folder, rulebook.revision);
    return rulebook;
  }

  async isAt(folder: string): Promise<boolean> {
    const [given, own] = await Promise.all([folder, this.path].map((path) => realpath(path).catch(() => undefined)));
    return given !== undefined && given === own;
  }

  async #read(): Promise<Reading> {
    const stamp = await folderStamp(this.path);
    this.#stampAtStart ??= stamp;
    const document = documentOf(await readFolder(this.path));
    this.#revision = document.revision;
    const base = this.#kind === 'own' ? await notedBase(this.path) : undefined;
    const noted = base !== undefined && (await this.revisions.store.document(base)) ? base : undefined;
    return { kind: this.#kind, document, noted, asAtStart: stamp === this.#stampAtStart };
  }

  #isTaken(head: Head, { document }: Reading): boolean {
    return head.folders[this.#kind] === document.revision || (this.#kind === 'shipped' && ignoresShipped(head));
  }

  /** `work` gives the status where it stops an edit. */
  async #attempt(work: (head: Head | undefined, reading: Reading) => Promise<FolderStatus | undefined>): Promise<void> {
    const [stamp, head] = [await folderStamp(this.path), await this.revisions.refresh()];
    try {
      this.#stopped = await work(head, await this.#read());
    } catch (error) {
      if (error instanceof Refusal && error.kind === 'stale') return this.#attempt(work);
      if (!(error instanceof Refusal) || error.kind === 'unavailable' || head === undefined) throw error;
      this.#stopped = { state: 'refused', message: error.message, errors: error.errors };
      const errors = error.errors.length > 0 ? error.errors : [{ field: this.path, message: error.message }];
      this.log.error('The rulebook folder was refused; the active revision stays', {
        folder: this.path,
        reason: error.message,
        errors,
      });
    }
    this.#tried = { stamp, head: this.#stopped ? head : await this.revisions.store.head() };
  }

  #standing(head: Head | undefined): unknown {
    return [head?.entry, head?.folders[this.#kind]];
  }

  async #hold({ document }: Reading, edit: FolderEdit): Promise<FolderStatus> {
    const status = heldStatus(this.revisions.published, edit);
    if (this.#heldRevision !== document.revision) await this.revisions.store.markFolder({ key: HELD, document });
    this.#heldRevision = document.revision;
    if (this.#stopped?.digest !== status.digest)
      this.log.warn(status.message, { folder: this.path, errors: status.errors });
    return status;
  }

  async #take(
    head: Head | undefined,
    reading: Reading,
    edit: FolderEdit,
    by: FolderAcceptance,
    key: string = this.#kind,
  ): Promise<Published> {
    const [review, folder] = [admit(edit.review), { key, document: reading.document }];
    const { rulebook, warnings } = review;
    const publication = {
      ...{
        author: by.author,
        comment: by.comment || edit.comment,
        via: 'folder' as const,
        after: head?.entry.number ?? 0,
        folder,
      },
      ...(by.accepted?.length && { accepted: by.accepted }),
      ...(edit.kept.length > 0 && { kept: edit.kept }),
    };
    const published = head
      ? await this.revisions.replace(await this.revisions.rulebook(head.entry.revision), review, publication)
      : { revision: rulebook.revision, entry: await this.revisions.commit(rulebook, publication), diff: [], warnings };
    if (published.entry === null) await this.revisions.store.markFolder(folder);
    await this.#markRelease(head, reading);
    return published;
  }

  async #markRelease(head: Head | undefined, { kind, document }: Reading): Promise<undefined> {
    if (kind === 'own' || (head && (THIS_RELEASE in head.folders || ignoresShipped(head)))) return;
    await this.revisions.store.markFolder({ key: THIS_RELEASE, document });
  }
}
