import type { Rulebook } from '../../rulebook/rulebook.js';
import { memoizeByRevision } from '../../rulebook/memoize-by-revision.js';
import { failingScenarios } from './run-scenarios.js';
import { reviewDraft, scenarioReportOf } from './review.js';

/** A revision's scenario results and validation warnings, computed on first use. */
export const healthOf = memoizeByRevision(async (rulebook: Rulebook) => {
  const report = await scenarioReportOf(rulebook);
  // A stored revision stays in use even if this version's validation would refuse it, so problems become warnings.
  const { problems, warnings } = await reviewDraft(undefined, rulebook.document.files, { guard: false });
  const scenarios = { passed: report.passed, failed: report.failed, failures: failingScenarios(report) };
  return { scenarios, warnings: [...problems, ...warnings] };
});
