import { realpath } from 'node:fs/promises';
import type { Log } from '../../common/log.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { diffRulebooks, type Difference } from '../../rulebook/diff.js';
import { writeEngineRules } from '../../rulebook/engine-rules.js';
import { describePlace } from '../../rulebook/problem.js';
import { documentOf } from '../../rulebook/document.js';
import { folderStamp, containsRulebook, readFolder, writeFolder } from '../../rulebook/files/folder.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { PACKAGE_FOLDER, PROGRAM_VERSION } from '../../rulebook/shipped.js';
import type { Release } from '../../rulebook/upgrade/releases.js';
import { forgetShippedBase, readShippedBase, recordShippedBase } from '../../rulebook/upgrade/shipped-base.js';
import type { Head } from '../../store/store.js';
import { failingScenarios } from './run-scenarios.js';
import { isSafeToOverwrite, writeBaseFile, readBaseFile } from './export.js';
import { prepareFolderEdit, type FolderEdit, type FolderSnapshot } from './folder-edit.js';
import { HELD_KEY, ignoresShipped, isProvisional, provisionalKey, THIS_RELEASE } from './folder-marks.js';
import {
  acceptanceDigest,
  asAccepted,
  requirePassed,
  questionErrors,
  requireAcceptance,
  scenarioReportOf,
  summarizeQuestions,
  type Acceptance,
  type Accepted,
  type OpenQuestions,
} from './review.js';
import type { Published, Revisions } from './revisions.js';

export interface FolderAcceptance extends Acceptance {
  readonly author: string;
  readonly comment?: string;
  /** The side that wins where the files conflict with what was published. By default, the files. */
  readonly keep?: 'files' | 'published';
}

export interface FolderStatus extends Partial<Pick<OpenQuestions, 'questions' | 'conflicts'>> {
  /** `behind`: a later revision was published, which `pitchline rulebook export` writes back. */
  readonly state: 'in-step' | 'behind' | 'refused' | 'held';
  readonly message?: string;
  readonly errors?: readonly FieldError[];
  /** This, the digest, the questions and the conflicts are present only while an edit is held. */
  readonly diff?: readonly Difference[];
  readonly digest?: string;
}

/** Returns a status if it holds the folder's edit. */
type SyncStep = (head: Head | undefined, snapshot: FolderSnapshot) => Promise<FolderStatus | undefined>;

const questionsOfEdit = ({ review: { questions }, conflicts }: FolderEdit): OpenQuestions => ({ questions, conflicts });

/** An edit of the folder is published with no caller to answer, so its warnings go to the log. */
async function logWarnings(log: Log, { review, kept, attention = [] }: FolderEdit, rulebook: Rulebook): Promise<void> {
  if (attention.length > 0) log.warn('The upgrade leaves figures of your range to be checked', { attention });
  if (kept.length > 0) log.warn('The shipped rulebook has changed, and what was published is kept', { kept });
  const warnings = review.warnings.map((warning) => ({ field: describePlace(warning), message: warning.message }));
  if (warnings.length > 0) log.warn('The edited rulebook is active, with warnings', { errors: warnings });
  const errors = failingScenarios(await scenarioReportOf(rulebook));
  if (errors.length > 0) log.warn('The edited rulebook is active, but scenarios fail', { errors });
}

const historyNumberOf = (head: Head | undefined): number => head?.entry.number ?? 0;

/**
 * Publishes edits of the rulebook folder. Only what differs from the folder's mark counts as an edit, so neither an
 * unchanged folder nor an edit of one rule undoes what was published by other means.
 */
export class FolderSync {
  readonly path: string;
  readonly #kind: FolderSnapshot['kind'];
  #stampAtStart: string | undefined;
  #lastStamp = '';
  #lastAttempt: { readonly stamp: string; readonly head: Head | undefined } | undefined;
  #heldRevision: string | undefined;
  #folderRevision: string | undefined;
  /** Set while an edit is held or refused. */
  #blocked: FolderStatus | undefined;

  constructor(
    ownFolder: string | undefined,
    private readonly revisions: Revisions,
    private readonly log: Log,
  ) {
    this.path = ownFolder ?? PACKAGE_FOLDER;
    this.#kind = ownFolder === undefined ? 'shipped' : 'own';
  }

  get status(): FolderStatus {
    const isInStep = this.#folderRevision === this.revisions.published.revision;
    return this.#blocked ?? { state: isInStep ? 'in-step' : 'behind' };
  }

  /** Syncs once the folder is unchanged between two calls, so that an edit of several files is published as one. */
  async poll(): Promise<void> {
    const [previous, stamp] = [this.#lastStamp, await folderStamp(this.path)];
    this.#lastStamp = stamp;
    if (stamp !== previous) return;
    const [last, head] = [this.#lastAttempt, await this.revisions.refresh()];
    // Retry unchanged files only if a publication may have unblocked them, or a failover may have lost them.
    // Otherwise two instances with different copies of the folder would undo each other for ever.
    const [was, is] = [last?.head, head].map((version) => [version?.entry, version?.folders[this.#kind]]);
    const shouldRetry = this.#blocked ? !jsonEqual(was, is) : historyNumberOf(head) < historyNumberOf(last?.head);
    if (shouldRetry || stamp !== last?.stamp) await this.sync();
  }

  /** Publishes or holds the folder's edits. Throws a refusal only if there is no active revision to fall back on. */
  sync(): Promise<void> {
    return this.#attempt(async (head, snapshot) => {
      if (head && this.#hasNoEdits(head, snapshot)) return this.#markRelease(head, snapshot);
      // A provisional revision from another folder is replaced, not compared with.
      const startsAfresh = head && isProvisional(head) && !(provisionalKey(this.path) in head.folders);
      const edit = await prepareFolderEdit(this.revisions, startsAfresh ? undefined : head, snapshot);
      const { rulebook } = requirePassed(edit.review);
      if (head && questionErrors(questionsOfEdit(edit)).length > 0) return this.#hold(snapshot, edit);
      await this.#publish(head, snapshot, edit, { author: 'files' });
      if (head || this.#kind === 'own') await logWarnings(this.log, edit, rulebook);
    });
  }

  /** Gives an empty store a provisional first revision, which a service with another folder may replace. */
  async fill(): Promise<void> {
    if (await this.revisions.refresh()) return;
    await this.#attempt(async (head, snapshot) => {
      if (head) return undefined;
      const key = this.#kind === 'own' ? provisionalKey(this.path) : this.#kind;
      const edit = await prepareFolderEdit(this.revisions, head, { ...snapshot, isOnlyForAnswers: true });
      await this.#publish(head, snapshot, edit, { author: 'files' }, key);
    });
  }

  /** Makes this process use the folder's edits without publishing them. */
  async answerBy(): Promise<void> {
    await this.fill();
    await this.#attempt(async (head, snapshot) => {
      if (!head || this.#hasNoEdits(head, snapshot) || head.entry.revision === snapshot.document.revision)
        return undefined;
      // An exported copy has a base of its own, and the mark of the service's folder does not apply to it.
      const folders = { ...head.folders, ...(snapshot.exportedFrom !== undefined && { own: snapshot.exportedFrom }) };
      const edit = await prepareFolderEdit(
        this.revisions,
        { ...head, folders },
        { ...snapshot, isOnlyForAnswers: true },
      );
      const [{ rulebook }, errors] = [requirePassed(edit.review), questionErrors(questionsOfEdit(edit))];
      const isHeld = errors.length > 0 && head.folders[HELD_KEY] === snapshot.document.revision;
      if (!isHeld) this.revisions.answerBy(rulebook);
      const warning = isHeld
        ? 'The service holds an edit of the rulebook folder, so this answers by the active revision'
        : 'This answers by edits of the rulebook folder that nobody has accepted';
      if (errors.length > 0) this.log.warn(warning, { errors });
    });
  }

  /** Whether the folder has changed since it was last published. One that cannot be read counts as changed. */
  async hasEdits(): Promise<boolean> {
    const [head, snapshot] = [await this.revisions.refresh(), await this.#read().catch(() => undefined)];
    if (!head || !snapshot) return true;
    return !this.#hasNoEdits(head, snapshot) && head.entry.revision !== snapshot.document.revision;
  }

  /** What publishing the folder would make active. Undefined if the folder holds nothing new. */
  async pending(): Promise<FolderEdit | undefined> {
    const [head, snapshot] = [await this.revisions.refresh(), await this.#read()];
    return head && this.#hasNoEdits(head, snapshot) ? undefined : prepareFolderEdit(this.revisions, head, snapshot);
  }

  /** Publishes the folder's edits in the name of a person who accepts their questions. */
  async accept(options: FolderAcceptance): Promise<Published> {
    const [head, snapshot] = [await this.revisions.refresh(), await this.#read()];
    const active = this.revisions.published;
    if (!head || this.#hasNoEdits(head, snapshot))
      return { revision: active.revision, entry: null, diff: [], warnings: [] };
    let edit = await prepareFolderEdit(this.revisions, head, snapshot);
    const open = questionsOfEdit(edit);
    let accepted: Accepted;
    if (options.keep === 'published' && edit.conflicts.length > 0) {
      const shown = asAccepted(options.accept === acceptanceDigest(open) ? open : { questions: [] });
      edit = await prepareFolderEdit(this.revisions, head, snapshot, 'theirs');
      edit = { ...edit, kept: edit.conflicts.map(({ message }) => message) };
      accepted = requireAcceptance({ questions: requirePassed(edit.review).questions }, { ...options, ...shown });
    } else accepted = requireAcceptance({ ...open, questions: requirePassed(edit.review).questions }, options);
    const published = await this.#publish(head, snapshot, edit, { ...options, ...accepted });
    this.#blocked = undefined;
    return published;
  }

  /** Writes the active revision to a folder. Without `force`, it refuses to overwrite unpublished edits. */
  async export(folder: string, force = false): Promise<Rulebook> {
    const { published: rulebook, store } = this.revisions;
    if (!force && (await containsRulebook(folder)) && !(await isSafeToOverwrite(store, folder))) {
      const advice = 'Use another folder, or --force to replace them.';
      throw new Refusal('conflict', `${folder} holds edits that were never published. ${advice}`);
    }
    const shippedBase = await this.#shippedBase();
    await writeFolder(folder, rulebook.document.files);
    await (shippedBase ? recordShippedBase(folder, shippedBase) : forgetShippedBase(folder));
    await writeEngineRules(folder, rulebook);
    if (await this.isAt(folder)) await store.markFolder({ key: this.#kind, document: rulebook.document });
    else await writeBaseFile(folder, rulebook.revision);
    return rulebook;
  }

  async isAt(folder: string): Promise<boolean> {
    const [given, own] = await Promise.all([folder, this.path].map((path) => realpath(path).catch(() => undefined)));
    return given !== undefined && given === own;
  }

  /** The shipped rulebook that the active revision's rules come from, where that is known. */
  async #shippedBase(): Promise<Release | undefined> {
    // Unpublished edits may include an upgrade, which the active revision then lacks.
    if (this.#kind === 'own') return (await this.hasEdits()) ? undefined : readShippedBase(this.path);
    const head = await this.revisions.refresh();
    if (!head?.folders.shipped || !(THIS_RELEASE in head.folders) || ignoresShipped(head)) return undefined;
    return { version: PROGRAM_VERSION, files: (await this.revisions.document(head.folders.shipped)).files };
  }

  async #read(): Promise<FolderSnapshot> {
    const stamp = await folderStamp(this.path);
    this.#stampAtStart ??= stamp;
    const document = documentOf(await readFolder(this.path));
    this.#folderRevision = document.revision;
    const base = this.#kind === 'own' ? await readBaseFile(this.path) : undefined;
    const exportedFrom = base !== undefined && (await this.revisions.store.document(base)) ? base : undefined;
    return { kind: this.#kind, document, exportedFrom, isUnchangedSinceStart: stamp === this.#stampAtStart };
  }

  #hasNoEdits(head: Head, { document }: FolderSnapshot): boolean {
    return head.folders[this.#kind] === document.revision || (this.#kind === 'shipped' && ignoresShipped(head));
  }

  /** Runs a step on the current head and folder, and retries it if another process publishes first. */
  async #attempt(work: SyncStep): Promise<void> {
    const [stamp, head] = [await folderStamp(this.path), await this.revisions.refresh()];
    try {
      this.#blocked = await work(head, await this.#read());
    } catch (error) {
      if (error instanceof Refusal && error.kind === 'stale') return this.#attempt(work);
      if (!(error instanceof Refusal) || error.kind === 'unavailable' || head === undefined) throw error;
      const [reason, folder] = [error.message, this.path];
      this.#blocked = { state: 'refused', message: reason, errors: error.errors };
      const errors = error.errors.length > 0 ? error.errors : [{ field: folder, message: reason }];
      this.log.error('The rulebook folder was refused; the active revision stays', { folder, reason, errors });
    }
    this.#lastAttempt = { stamp, head: this.#blocked ? head : await this.revisions.store.head() };
  }

  async #hold({ document }: FolderSnapshot, edit: FolderEdit): Promise<FolderStatus> {
    const open = questionsOfEdit(edit);
    const [digest, errors] = [acceptanceDigest(open), questionErrors(open)];
    const advice = `Correct the files; or, if the change is meant, accept it on the Rules page or with "pitchline rulebook accept ${digest}".`;
    const message = `An edit of the rulebook folder is held; the active revision stays. ${summarizeQuestions(open)} ${advice}`;
    const diff = diffRulebooks(this.revisions.published.document.files, edit.files);
    if (this.#heldRevision !== document.revision) await this.revisions.store.markFolder({ key: HELD_KEY, document });
    this.#heldRevision = document.revision;
    if (this.#blocked?.digest !== digest) this.log.warn(message, { folder: this.path, errors });
    return { state: 'held', message, errors, ...open, diff, digest };
  }

  async #publish(
    head: Head | undefined,
    snapshot: FolderSnapshot,
    edit: FolderEdit,
    acceptance: FolderAcceptance,
    key: string = this.#kind,
  ): Promise<Published> {
    const [review, folder] = [requirePassed(edit.review), { key, document: snapshot.document }];
    const { rulebook, warnings } = review;
    const kept = [...(edit.attention ?? []), ...edit.kept];
    const publication = {
      author: acceptance.author,
      comment: acceptance.comment || edit.comment,
      via: 'folder' as const,
      after: historyNumberOf(head),
      folder,
      ...(acceptance.accepted?.length && { accepted: acceptance.accepted }),
      ...(kept.length > 0 && { kept }),
    };
    const published = head
      ? await this.revisions.replace(await this.revisions.rulebook(head.entry.revision), review, publication)
      : { revision: rulebook.revision, entry: await this.revisions.commit(rulebook, publication), diff: [], warnings };
    if (published.entry === null) await this.revisions.store.markFolder(folder);
    await this.#markRelease(head, snapshot);
    return published;
  }

  async #markRelease(head: Head | undefined, { kind, document }: FolderSnapshot): Promise<undefined> {
    if (kind === 'own' || (head && (THIS_RELEASE in head.folders || ignoresShipped(head)))) return;
    await this.revisions.store.markFolder({ key: THIS_RELEASE, document });
  }
}
