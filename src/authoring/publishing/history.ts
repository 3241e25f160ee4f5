import { invalid, Refusal } from '../../common/refusal.js';
import type { HistoryEntry, RevisionStore } from '../../store/store.js';

const PAGE = 100;
const SHORTEST_PREFIX = 4;
export const WHOLE_HASH = /^[0-9a-f]{32}$/;

/** Newest first. */
async function* entriesOf(store: RevisionStore): AsyncGenerator<HistoryEntry> {
  for (let before: number | undefined; before !== 1;) {
    const page = await store.history({ before, limit: PAGE });
    yield* page;
    before = page.at(-1)?.number ?? 1;
  }
}

/** The store also holds revisions that never were active: what a folder held, or what a command answered by. */
export async function wasActive(store: RevisionStore, revision: string): Promise<boolean> {
  for await (const entry of entriesOf(store)) if (entry.revision === revision) return true;
  return false;
}

/** The revision that was once active under this number of the history, this hash, or this start of a hash. */
export async function revisionNamed(store: RevisionStore, given: string): Promise<string> {
  const name = given.trim().toLowerCase();
  if (WHOLE_HASH.test(name) && (await wasActive(store, name))) return name;
  const found = new Map<string, number>();
  const number = Number(/^#?(\d{1,9})$/.exec(name)?.[1]);
  const [numbered] = number > 0 ? await store.history({ before: number + 1, limit: 1 }) : [];
  if (numbered?.number === number) found.set(numbered.revision, number);
  if (name.length >= SHORTEST_PREFIX && /^[0-9a-f]{1,31}$/.test(name)) {
    for await (const entry of entriesOf(store))
      if (entry.revision.startsWith(name)) found.set(entry.revision, entry.number);
  }
  const [revision, other] = found.keys();
  if (revision === undefined) {
    const advice = `Give its number in the history, or at least the first ${SHORTEST_PREFIX} characters of its hash.`;
    throw new Refusal('not-found', `There is no such revision. ${advice}`);
  }
  if (other === undefined) return revision;
  const choices = [...found].map(([hash, at]) => `#${at} (${hash})`).join(' or ');
  throw invalid([{ field: 'revision', message: `"${name}" could be ${choices}. Give one of these.` }]);
}
