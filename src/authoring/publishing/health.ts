import type { FieldError } from '../../common/refusal.js';
import type { Problem } from '../../rulebook/problem.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { failingScenarios } from '../scenarios/run-scenarios.js';
import { reviewDraft, scenariosOf } from './review.js';

export interface Health {
  readonly scenarios: { readonly passed: number; readonly failed: number; readonly failures: readonly FieldError[] };
  readonly warnings: readonly Problem[];
}

const known = new WeakMap<Rulebook, Promise<Health>>();

async function examine(rulebook: Rulebook): Promise<Health> {
  const report = await scenariosOf(rulebook);
  // A stored revision serves even where a later gate would refuse it.
  const { problems, warnings } = await reviewDraft(undefined, rulebook.document.files, { guard: false });
  const scenarios = { passed: report.passed, failed: report.failed, failures: failingScenarios(report) };
  return { scenarios, warnings: [...problems, ...warnings] };
}

/** How a revision stands with its own scenarios and with the gate. It is worked out when first asked for. */
export function healthOf(rulebook: Rulebook): Promise<Health> {
  const health = known.get(rulebook) ?? examine(rulebook);
  known.set(rulebook, health);
  return health;
}
