import type { Selection } from '../selection/answer.js';

interface LeftOut {
  /** Present if only the recommendation was requested: the length of each omitted list in the logged decision. */
  readonly leftOut?: { readonly alternatives: number; readonly rejected: number };
}

/** A selection without the candidates that were not chosen. Remedies stay, since they are the answer where none fits. */
export function recommendationAlone<S extends Selection<unknown>>(selection: S): S & LeftOut {
  const leftOut = { alternatives: selection.alternatives.length, rejected: selection.rejected.length };
  return { ...selection, alternatives: [], rejected: [], leftOut };
}
