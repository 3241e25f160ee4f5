import type { Rulebook } from '../rulebook/rulebook.js';
import { digestOf, type GuardReport } from './report.js';

/** What the guard has against a draft that has passed the gate. */
export function guardDraft(_active: Rulebook | undefined, _draft: Rulebook): Promise<GuardReport> {
  return Promise.resolve({ refusals: [], questions: [], digest: digestOf([]) });
}
