/** The differences between two rulebooks' files, in the form in which the guard classifies and words them. */
import { changesBetween, type Change } from '../../../rulebook/diff.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import type { Part } from '../../../rulebook/merging/parts.js';
import { inFile, type Place } from '../../../rulebook/problem.js';
import { kindOfFile } from '../../../rulebook/schemas/files.js';
import type { RulebookPair } from './edits.js';

export interface EditedValue extends Change {
  readonly kind: Change['difference']['kind'];
  readonly file: string;
  /** The kind of file and the members that lead to the value, such as `chains:chains.rollerMm`. */
  readonly address: string;
  /** The list at the top of the file, and the member of its entry, that the value is in. Each may be empty. */
  readonly list: string;
  readonly member: string;
  readonly was: unknown;
  readonly is: unknown;
  /** The rule or product that the value belongs to: as it is in the draft, or else as it was. */
  readonly entry: Readonly<Record<string, unknown>>;
  /** Whether that entry, or a file, is added or removed as a whole. */
  readonly isWhole: boolean;
  /** Its place in the draft. For what is gone, the nearest place that is left. */
  readonly at: Place;
}

function placeOf({ file, path }: Part): Place {
  // A place cannot hold a name with a dot or a bracket, as an alias may have.
  const end = path.findIndex((step) => /[.[]/.test(String(step)));
  return inFile(file, ...(end < 0 ? path : path.slice(0, end)));
}

export function editedValues({ active, draft }: RulebookPair): EditedValue[] {
  return changesBetween(active.document.files, draft.document.files).flatMap((change) => {
    const { before, after, parents, difference } = change;
    const part = after ?? before;
    if (part === undefined || change.aspect === 'location') return [];
    const members = part.path.filter((step) => typeof step === 'string');
    const isEntry = ({ path }: Part): boolean => path.length === 2 && typeof path[1] === 'number';
    const entry = [...parents.map((parent) => parent.after), part].find(isEntry);
    const nearest = after ?? parents.at(-1)?.after;
    return {
      ...change,
      kind: difference.kind,
      file: part.file,
      address: `${kindOfFile(part.file)?.name}:${members.join('.')}`,
      list: members[0] ?? '',
      member: members[1] ?? '',
      was: before?.value,
      is: after?.value,
      entry: isRecord(entry?.value) ? entry.value : {},
      isWhole: !(before && after) && (entry === part || part.path.length === 0),
      at: nearest ? placeOf(nearest) : inFile(part.file),
    };
  });
}
