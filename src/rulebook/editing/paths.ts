import { isRecord, type Step } from '../merging/json.js';
import type { Files } from '../schemas/files.js';

export type { Files, Step };

/** A path into a rulebook's files: the file's name, then members and indexes. */
export type RulebookPath = readonly [file: string, ...steps: Step[]];

export function valueAt(root: unknown, steps: readonly Step[]): unknown {
  return steps.reduce<unknown>((parent, step) => (parent as Record<string, unknown> | null | undefined)?.[step], root);
}

export function listAt(root: unknown, steps: readonly Step[]): readonly unknown[] {
  const value = valueAt(root, steps);
  return Array.isArray(value) ? value : [];
}

export function textAt(root: unknown, steps: readonly Step[]): string | undefined {
  const value = valueAt(root, steps);
  return typeof value === 'string' ? value : undefined;
}

/** Returns a copy with one value replaced. A value of undefined removes the member or list entry. */
export function withValue<T>(parent: T, [step, ...rest]: readonly Step[], value: unknown): T {
  if (step === undefined) return value as T;
  const inner = withValue(valueAt(parent, [step]), rest, value);
  if (typeof step === 'number')
    return listAt(parent, []).toSpliced(step, 1, ...(inner === undefined ? [] : [inner])) as T;
  const copy: Record<string, unknown> = { ...(isRecord(parent) && parent), [step]: inner };
  if (inner === undefined) delete copy[step];
  return copy as T;
}

export const isWithin = (inner: readonly Step[], outer: readonly Step[]): boolean =>
  outer.every((step, index) => step === inner[index]);

export const baseName = (file: string): string => file.replace(/^.*\/|\.json$/g, '');

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const isTopic = (file: string): boolean => /^rules\/(drive|coupling|path|wear)\//.test(file);

export const isRatingTable = (file: string): boolean => file.startsWith('catalog/ratings/');

export const ratingFileOf = (name: string): string => `catalog/ratings/${name}.json`;

export const isTranslationFile = (file: string): boolean => file.startsWith('rules/translations/');

export const translationFile = (language: string): string => `rules/translations/${language}.json`;

export const fileTitle = (files: Files, file: string): string =>
  textAt(files, [file, 'title']) || capitalize(baseName(file).replace(/-/g, ' '));
