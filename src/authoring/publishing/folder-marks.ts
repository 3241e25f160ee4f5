/** The store marks what each kind of folder held when it was last taken in. An edit is what differs from its mark. */
import { hash } from 'node:crypto';
import { resolve } from 'node:path';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import type { Head } from '../../store/store.js';

export type FolderKind = 'shipped' | 'own';

/** A folder of the user's own, with which a command filled an empty store. No service has followed it yet. */
export const standInKey = (path: string): string => `command ${hash('sha256', resolve(path)).slice(0, 12)}`;
const standInOf = ({ folders }: Head): string | undefined =>
  Object.entries(folders).find(([key]) => key.startsWith('command '))?.[1];
/** The latest edit that a service held. */
export const HELD = 'held';
/** The shipped folder as this version of the program first brought it. */
export const THIS_RELEASE = `release ${PROGRAM_VERSION}`;

export const holdsOnlyStandIn = (head: Head): boolean =>
  head.entry.number === 1 && standInOf(head) !== undefined && !('own' in head.folders) && !('shipped' in head.folders);

/** `noted` is the revision that an exported folder says it was made from. */
export function baseOf(head: Head, kind: FolderKind, noted: string | undefined): string | undefined {
  return head.folders[kind] ?? noted ?? head.folders.shipped ?? standInOf(head);
}

/** A pre-release comes before the version that it leads to. */
const sortable = (key: string): string => (key.includes('-') ? key.replace('-', ' a') : `${key} z`);

/** Neither a forgotten setting nor an older install may undo what the store follows. */
export function ignoresShipped(head: Head): boolean {
  const keys = Object.keys(head.folders);
  const isLater = (key: string): boolean =>
    key.startsWith('release ') && sortable(key).localeCompare(sortable(THIS_RELEASE), 'en', { numeric: true }) > 0;
  const followsOwn =
    keys.includes('own') || (standInOf(head) !== undefined && !keys.includes('shipped') && !holdsOnlyStandIn(head));
  return followsOwn || keys.some(isLater);
}
