import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Input } from '../../rulebook/schemas/topic.js';
import { filledValues, linkTo, replaceQuery, route, type FormValues } from '../state/route.js';
import { unitSystem } from '../units/format.js';
import { exampleIn, examplesOf } from './examples.js';
import { foldedInputs } from './input-groups.js';
import { belongsTo } from './list-values.js';
import { editSharedDrive, openSharedDrive, sharedDriveFor } from './shared-drive.js';
import type { Task } from './tasks.js';

interface TaskValues {
  readonly values: FormValues;
  /** True while the form holds the example that the page opened with, which the user never chose. */
  readonly isOpeningExample: boolean;
  /** An empty value clears its field. */
  readonly change: (changes: FormValues) => void;
}

/** The values of a task's form. They come from the URL, or else from the user's drive, or else from the first example. */
export function useTaskValues(task: Task, inputs: readonly Input[]): TaskValues {
  const { query } = route.use();
  const system = unitSystem.use();
  const alternatives = task.alternatives?.(inputs) ?? [];
  const shared = task.sharesDrive ? sharedDriveFor(inputs, alternatives) : undefined;
  const own = query ?? shared;
  const values = own ?? examplesOf(task, inputs, system)[0]?.values ?? {};
  const edited = useRef<string>(undefined);
  const address = linkTo(task.path, query);
  useLayoutEffect(() => {
    if (!task.sharesDrive || address === edited.current) return;
    edited.current = undefined;
    if (query) openSharedDrive(query, shared);
    else if (own) replaceQuery(own);
  }, [address]);

  // An example follows the switch of units. What the user typed is never converted, so that it cannot drift.
  const lastSystem = useRef(system);
  useLayoutEffect(() => {
    const example = query && lastSystem.current !== system && exampleIn(query, task, inputs, system);
    lastSystem.current = system;
    if (example) replaceQuery(example.values);
  }, [system]);

  const change = (changes: FormValues): void => {
    const isFolded = (name: string): boolean => foldedInputs(inputs).some((input) => belongsTo(input, name));
    // A duty that is typed over the opening example must not inherit its limits and its load.
    const startsAfresh = own === undefined && !Object.keys(changes).every(isFolded);
    const replaced = alternatives.filter((fields) => fields.some((field) => changes[field])).flat();
    const kept = Object.entries(values).filter(
      ([name]) => !replaced.includes(name) && !(startsAfresh && isFolded(name)),
    );
    const changed = filledValues({ ...Object.fromEntries(kept), ...changes });
    if (task.sharesDrive) editSharedDrive(values, changed);
    edited.current = linkTo(task.path, changed);
    replaceQuery(changed);
  };
  return { values, isOpeningExample: own === undefined, change };
}
