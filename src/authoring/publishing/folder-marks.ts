/**
 * A mark records, under a key in the store, which revision a folder held when it was last published. Whatever differs
 * from the folder's mark is a new edit. The keys are stored, so their text must not change.
 */
import { hash } from 'node:crypto';
import { resolve } from 'node:path';
import { PROGRAM_VERSION } from '../../rulebook/shipped.js';
import type { Head } from '../../store/store.js';

export type FolderKind = 'shipped' | 'own';

/** Marks a user's folder with which a command filled an empty store, before any service followed a folder. */
export const provisionalKey = (path: string): string => `command ${hash('sha256', resolve(path)).slice(0, 12)}`;
const provisionalRevision = ({ folders }: Head): string | undefined =>
  Object.entries(folders).find(([key]) => key.startsWith('command '))?.[1];
/** Marks the latest edit that a service held for acceptance. */
export const HELD_KEY = 'held';
/** Marks the shipped folder as this version of the program first published it. */
export const THIS_RELEASE = `release ${PROGRAM_VERSION}`;

/** The store holds only what a command filled it with, so a service may replace that without questions. */
export const isProvisional = (head: Head): boolean =>
  head.entry.number === 1 &&
  provisionalRevision(head) !== undefined &&
  !('own' in head.folders) &&
  !('shipped' in head.folders);

/** The revision that the folder's edits start from. */
export function folderBase(head: Head, kind: FolderKind, exportedFrom: string | undefined): string | undefined {
  return head.folders[kind] ?? exportedFrom ?? head.folders.shipped ?? provisionalRevision(head);
}

/** Makes a pre-release sort before its release. */
const sortable = (key: string): string => (key.includes('-') ? key.replace('-', ' a') : `${key} z`);

/** The shipped folder must not replace a user's own folder whose setting was forgotten, nor a newer release. */
export function ignoresShipped(head: Head): boolean {
  const keys = Object.keys(head.folders);
  const isLater = (key: string): boolean =>
    key.startsWith('release ') && sortable(key).localeCompare(sortable(THIS_RELEASE), 'en', { numeric: true }) > 0;
  const followsOwn =
    keys.includes('own') ||
    (provisionalRevision(head) !== undefined && !keys.includes('shipped') && !isProvisional(head));
  return followsOwn || keys.some(isLater);
}
