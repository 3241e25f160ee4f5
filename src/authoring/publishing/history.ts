/** Looks up revisions in the history of publications. */
import { invalid, Refusal } from '../../common/refusal.js';
import type { Files } from '../../rulebook/schemas/files.js';
import type { HistoryEntry, RevisionStore } from '../../store/store.js';

const PAGE_SIZE = 100;
const MIN_PREFIX_LENGTH = 4;
export const FULL_HASH = /^[0-9a-f]{32}$/;

export interface History {
  readonly store: RevisionStore;
}

/** Newest first. */
async function* entriesOf(store: RevisionStore): AsyncGenerator<HistoryEntry> {
  for (let before: number | undefined; before !== 1;) {
    const page = await store.history({ before, limit: PAGE_SIZE });
    yield* page;
    before = page.at(-1)?.number ?? 1;
  }
}

/** The publications that led to a revision when it was last active, newest first, each with the files it replaced. */
export async function* publicationsUpTo(
  { store }: History,
  revision: string,
): AsyncGenerator<{ replaced: Files; hadAcceptance: boolean }> {
  let isReached = false;
  for await (const entry of entriesOf(store)) {
    isReached ||= entry.revision === revision;
    const replaced = isReached && entry.previous !== undefined ? await store.document(entry.previous) : undefined;
    if (replaced) yield { replaced: replaced.files, hadAcceptance: entry.accepted !== undefined };
  }
}

/** The store also holds revisions that were never active, such as a folder's content at its mark. */
export async function wasActive(store: RevisionStore, revision: string): Promise<boolean> {
  for await (const entry of entriesOf(store)) if (entry.revision === revision) return true;
  return false;
}

/** Resolves a history number, a hash or a prefix of a hash to a revision that has been active. */
export async function resolveRevision(store: RevisionStore, given: string): Promise<string> {
  const name = given.trim().toLowerCase();
  if (FULL_HASH.test(name) && (await wasActive(store, name))) return name;
  const matches = new Map<string, number>();
  const number = Number(/^#?(\d{1,9})$/.exec(name)?.[1]);
  const [numbered] = number > 0 ? await store.history({ before: number + 1, limit: 1 }) : [];
  if (numbered?.number === number) matches.set(numbered.revision, number);
  if (name.length >= MIN_PREFIX_LENGTH && /^[0-9a-f]{1,31}$/.test(name)) {
    for await (const entry of entriesOf(store))
      if (entry.revision.startsWith(name)) matches.set(entry.revision, entry.number);
  }
  const [revision, other] = matches.keys();
  if (revision === undefined) {
    const advice = `Give its number in the history, or at least the first ${MIN_PREFIX_LENGTH} characters of its hash.`;
    throw new Refusal('not-found', `There is no such revision. ${advice}`);
  }
  if (other === undefined) return revision;
  const choices = [...matches].map(([hash, entryNumber]) => `#${entryNumber} (${hash})`).join(' or ');
  throw invalid([{ field: 'revision', message: `"${name}" could be ${choices}. Give one of these.` }]);
}
