import type { Field } from '../rulebook/declarations.js';
import type { Rulebook } from '../rulebook/rulebook.js';

/** The fields of each request about drives, apart from a plain duty. */
export interface RequestFields {
  readonly check: readonly Field[];
  readonly geometry: readonly Field[];
  /** What picks a candidate to explain, map or chart. */
  readonly pick: readonly Field[];
}

const kept = new WeakMap<Rulebook, RequestFields>();

/** The same lists each time, since their compiled schemas are kept by identity. */
export function requestFields(rulebook: Rulebook): RequestFields {
  const { inputs, parts } = rulebook.drive;
  const fields = kept.get(rulebook) ?? {
    check: [...inputs, ...parts],
    geometry: [...parts, ...inputs.filter(({ field }) => field === 'centerDistance')],
    pick: parts
      .filter(({ field }) => field !== 'largeTeeth' && field !== 'links')
      .map((part) => ({ ...part, required: false })),
  };
  kept.set(rulebook, fields);
  return fields;
}
