/** A path into a rulebook's files: the file's name, then members and indexes. */
export type At = readonly [file: string, ...steps: (string | number)[]];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Equal as JSON, whatever the order of members. */
export function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => alike(item, b[index]));
  return isObject(a) && isObject(b) && Object.keys({ ...a, ...b }).every((name) => alike(a[name], b[name]));
}

export function valueAt(root: unknown, steps: readonly (string | number)[]): unknown {
  return steps.reduce<unknown>((holder, step) => (holder as Record<string, unknown> | null | undefined)?.[step], root);
}

/** A copy with one value replaced. Undefined removes a member, or an entry of a list. */
export function withValue(holder: unknown, [step, ...rest]: readonly (string | number)[], value: unknown): unknown {
  if (step === undefined) return value;
  const inner = withValue(valueAt(holder, [step]), rest, value);
  if (typeof step === 'number')
    return ((holder ?? []) as unknown[]).toSpliced(step, 1, ...(inner === undefined ? [] : [inner]));
  const copy: Record<string, unknown> = { ...(holder as object), [step]: inner };
  if (inner === undefined) delete copy[step];
  return copy;
}

/** As the service writes the place of a problem: `checks[0].require`. */
export function placeOf([, ...steps]: At): string {
  return steps
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : index === 0 ? step : `.${step}`))
    .join('');
}

export const baseName = (file: string): string => file.replace(/^.*\/|\.json$/g, '');
