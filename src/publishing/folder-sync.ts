import { realpath } from 'node:fs/promises';
import { Refusal, type FieldError } from '../problems/refusal.js';
import { diffRulebooks } from '../rulebook/diff.js';
import { documentOf } from '../rulebook/document.js';
import { folderStamp, holdsRulebook, readFolder, writeFolder } from '../rulebook/folder.js';
import { admitRulebook } from '../rulebook/gate/gate.js';
import { mergeRulebooks } from '../merging/merge.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Files } from '../rulebook/schemas/files.js';
import { PACKAGE_FOLDER } from '../rulebook/shipped.js';
import type { Head } from '../store/store.js';
import type { Log } from '../logging/log.js';
import type { Revisions } from './revisions.js';
import { failingScenarios, runScenarios } from '../scenarios/run-scenarios.js';

export interface FolderStatus {
  /** `behind`: a later revision was published, which `pitchline rulebook export` writes back. */
  readonly state: 'in-step' | 'behind' | 'refused';
  readonly message?: string;
  readonly errors?: readonly FieldError[];
}

const CHANGES_IN_A_COMMENT = 3;

function summarize(lines: readonly string[]): string {
  const more = lines.length - CHANGES_IN_A_COMMENT;
  return lines.slice(0, CHANGES_IN_A_COMMENT).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

const changes = (before: Files, after: Files): string[] => diffRulebooks(before, after).map(({ text }) => text);

/**
 * Takes edits of the rulebook folder into the store. The store remembers what the folder held last, so that only what
 * was edited since is taken: an unchanged folder, or an edit of one rule, never undoes what was published meanwhile.
 */
export class FolderSync {
  readonly #folder: string;
  readonly #key: 'shipped' | 'own';
  #seen = '';
  #taken = '';
  #revision: string | undefined;
  #refusal: Refusal | undefined;

  constructor(
    ownFolder: string | undefined,
    private readonly revisions: Revisions,
    private readonly log: Log,
  ) {
    this.#folder = ownFolder ?? PACKAGE_FOLDER;
    this.#key = ownFolder === undefined ? 'shipped' : 'own';
  }

  get status(): FolderStatus {
    if (this.#refusal) return { state: 'refused', message: this.#refusal.message, errors: this.#refusal.errors };
    return { state: this.#revision === this.revisions.active.revision ? 'in-step' : 'behind' };
  }

  /** Waits until the folder has stood still since the last call, so that an edit of several files is taken whole. */
  async poll(): Promise<void> {
    const [previous, stamp] = [this.#seen, await folderStamp(this.#folder)];
    this.#seen = stamp;
    if (stamp === previous && stamp !== this.#taken) await this.sync();
  }

  /** Throws the gate's refusal only where there is no earlier revision to go on with. */
  async sync(): Promise<void> {
    const stamp = await folderStamp(this.#folder);
    const head = await this.revisions.refresh();
    try {
      // Once a store follows a folder of its own, a command that is run without the setting must not undo that.
      if (this.#key === 'own' || head?.folders.own === undefined) await this.#take(head);
      this.#refusal = undefined;
    } catch (error) {
      if (error instanceof Refusal && error.kind === 'stale') return this.sync();
      if (!(error instanceof Refusal) || error.kind === 'unavailable' || head === undefined) throw error;
      this.#refusal = error;
      const errors = error.errors.length > 0 ? error.errors : [{ field: this.#folder, message: error.message }];
      this.log.error('The rulebook folder was refused; the active revision stays', {
        folder: this.#folder,
        errors,
      });
    }
    this.#taken = stamp;
  }

  /** Writes the active revision as tidy files. Without `force`, it will not write over edits that are stored nowhere. */
  async export(folder: string, force = false): Promise<Rulebook> {
    const rulebook = this.revisions.active;
    if (!force && (await holdsRulebook(folder))) {
      const held = await readFolder(folder).then(documentOf, () => undefined);
      if (held === undefined || !(await this.revisions.store.document(held.revision))) {
        throw new Refusal(
          'conflict',
          `${folder} holds edits that no stored revision has. Use another folder, or --force to replace them.`,
        );
      }
    }
    await writeFolder(folder, rulebook.document.files);
    if ((await realpath(folder)) === (await realpath(this.#folder).catch(() => ''))) {
      await this.revisions.store.markFolder({ key: this.#key, document: rulebook.document });
    }
    return rulebook;
  }

  async #take(head: Head | undefined): Promise<void> {
    const document = documentOf(await readFolder(this.#folder));
    const folder = { key: this.#key, document };
    this.#revision = document.revision;
    if (head?.folders[this.#key] === document.revision) return;

    const active = head && this.revisions.active.document;
    const baseRevision = head?.folders[this.#key] ?? head?.folders.shipped;
    const base = baseRevision === undefined ? active : await this.revisions.document(baseRevision);
    const files =
      base && active
        ? mergeRulebooks({ base: base.files, theirs: active.files, mine: document.files }, () => 'mine').files
        : document.files;
    if (documentOf(files).revision === active?.revision) return this.revisions.store.markFolder(folder);

    const rulebook = await admitRulebook(files);
    const kept = base ? changes(base.files, files) : [];
    const undone = base && active ? changes(base.files, active.files).filter((line) => !kept.includes(line)) : [];
    const comment = [
      active
        ? `Edited in the files: ${summarize(changes(active.files, files))}.`
        : 'The first revision, from the files.',
      ...(undone.length > 0 ? [`This replaces what was published: ${summarize(undone)}.`] : []),
    ].join(' ');
    await this.revisions.commit(rulebook, {
      author: 'files',
      comment,
      via: 'folder',
      after: head?.entry.number ?? 0,
      folder,
    });
    if (undone.length > 0) this.log.warn(`An edit of the files replaces what was published: ${summarize(undone)}`);

    const errors = failingScenarios(await runScenarios(rulebook));
    if (errors.length > 0) this.log.warn('The edited rulebook is active, but scenarios fail', { errors });
  }
}
