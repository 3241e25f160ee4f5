/** The one drive that "Check a drive", "Rate a drive" and "Chain length" all work on. */
import type { Input } from '../../rulebook/schemas/topic.js';
import { filledValues, linkTo, type FormValues } from '../state/route.js';
import { persistentStore } from '../state/store.js';

/** What the user last entered or opened on one of those pages. */
const enteredDrive = persistentStore<FormValues | null>('sessionStorage', 'entered-drive', null);

/** The drive that was last recommended for a duty of the user's. It never replaces one that the user entered. */
export const selectedDrive = persistentStore<FormValues | null>('sessionStorage', 'selected-drive', null);

const wholeDrive = (): FormValues | null => enteredDrive.get() ?? selectedDrive.get();

/** The part of the drive that a form has inputs for. Undefined if the user has no drive yet. */
export function sharedDriveFor(inputs: readonly Input[]): FormValues | undefined {
  const drive = wholeDrive();
  if (drive === null) return undefined;
  // "Chain length" takes the links or the centers, and a chain or a pitch, where a check may have both.
  const isGeometry = inputs.some(({ field }) => field === 'pitch');
  const isRedundant = ({ field, role }: Input): boolean =>
    field === 'pitch' ? 'chain' in drive : 'links' in drive && (field === 'centerDistance' || role === 'centerPitches');
  const shown = inputs.filter((input) => !(isGeometry && isRedundant(input)));
  return Object.fromEntries(Object.entries(drive).filter(([name]) => shown.some(({ field }) => field === name)));
}

function setDrive(values: FormValues): void {
  const filled = filledValues(values);
  enteredDrive.set(Object.keys(filled).length > 0 ? filled : null);
  // A form that was cleared must not fall back to an earlier selection.
  selectedDrive.set(null);
}

/** Records an edit. What the form has no input for, such as the power in a rating, stays for the other pages. */
export function editSharedDrive(before: FormValues, after: FormValues): void {
  const others = Object.entries(wholeDrive() ?? {}).filter(([field]) => !(field in before));
  setDrive({ ...Object.fromEntries(others), ...after });
}

/** Values that arrive by a link or an example are another drive, and nothing of the last one stays. */
export function openSharedDrive(values: FormValues, inputs: readonly Input[]): void {
  if (linkTo('', values) !== linkTo('', sharedDriveFor(inputs))) setDrive(values);
}
