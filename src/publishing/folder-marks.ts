/** The store marks what each kind of folder held when it was last taken in. An edit is what differs from its mark. */
import { PROGRAM_VERSION } from '../rulebook/shipped.js';
import type { Head } from '../store/store.js';

export type FolderKind = 'shipped' | 'own';

/** A folder of the user's own, with which a command filled an empty store. No service has followed it yet. */
export const STAND_IN = 'command';
/** The latest edit that a service held. */
export const HELD = 'held';
/** The shipped folder as this version of the program first brought it. */
export const THIS_RELEASE = `release ${PROGRAM_VERSION}`;

export const holdsOnlyStandIn = ({ entry, folders }: Head): boolean =>
  entry.number === 1 && STAND_IN in folders && !('own' in folders) && !('shipped' in folders);

export function baseOf({ folders }: Head, kind: FolderKind): string | undefined {
  return folders[kind] ?? folders.shipped ?? folders[STAND_IN];
}

/** A pre-release comes before the version that it leads to. */
const sortable = (key: string): string => (key.includes('-') ? key.replace('-', ' a') : `${key} z`);

/** Neither a forgotten setting nor an older install may undo what the store follows. */
export function ignoresShipped(head: Head): boolean {
  const keys = Object.keys(head.folders);
  const isLater = (key: string): boolean =>
    key.startsWith('release ') && sortable(key).localeCompare(sortable(THIS_RELEASE), 'en', { numeric: true }) > 0;
  const followsOwn =
    keys.includes('own') || (keys.includes(STAND_IN) && !keys.includes('shipped') && !holdsOnlyStandIn(head));
  return followsOwn || keys.some(isLater);
}
