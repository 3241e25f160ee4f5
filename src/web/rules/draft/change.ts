/** Every edit is a change against a known base, which the rulebook's merge can carry over to any later version. */
import { withValue, type Files } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { mergeRulebooks, type MergeResult, type Side } from '../../../rulebook/merging/merge.js';

/** Both versions may leave out the files that the change does not touch. */
export interface Change {
  readonly before: Files;
  readonly after: Files;
}

/** The side to keep, by the id of a conflict. */
export type Choices = Readonly<Record<string, Side>>;

function differingFiles(first: Files, ...others: Files[]): string[] {
  const names = new Set([first, ...others].flatMap(Object.keys));
  return [...names].filter((file) => others.some((other) => !jsonEqual(first[file], other[file])));
}

/** Where a conflict has no choice, the value in `onto` stays. */
export function applyChange({ before, after }: Change, onto: Files, choices: Choices = {}): MergeResult {
  const touched = differingFiles(before, after);
  if (touched.some((file) => !jsonEqual(before[file], onto[file])))
    return mergeRulebooks({ base: before, mine: after, theirs: onto }, ({ id }) => choices[id] ?? 'theirs');
  return { files: touched.reduce((files, file) => withValue(files, [file], after[file]), onto), conflicts: [] };
}

export const inverseOf = ({ before, after }: Change): Change => ({ before: after, after: before });

/** A change that met other people's values in `onto`. Theirs stand until the user has chosen. */
export interface ConflictingChange extends Change {
  readonly onto: Files;
}

/** Keeps only the files that differ, since the result goes into the browser's storage. */
export function conflictingChange({ before, after }: Change, onto: Files): ConflictingChange {
  const differing = differingFiles(before, after, onto);
  const trim = (files: Files): Files =>
    Object.fromEntries(Object.entries(files).filter(([file]) => differing.includes(file)));
  return { before: trim(before), after: trim(after), onto: trim(onto) };
}

/** The change that puts the user's choices in place of the values that stood meanwhile. */
export const resolutionOf = (change: ConflictingChange, choices: Choices): Change => ({
  before: applyChange(change, change.onto).files,
  after: applyChange(change, change.onto, choices).files,
});
