import type { Fact } from './fact.js';

/** Counts of a candidate's findings. A ranking may use them like facts; the rules that produce them may not. */
export const FINDING_COUNTS: ReadonlyMap<string, Fact> = new Map<string, Fact>([
  ['warnings', { name: 'warnings', origin: 'core', label: 'Warnings', type: 'integer' }],
  ['rejections', { name: 'rejections', origin: 'core', label: 'Rejections', type: 'integer' }],
]);
