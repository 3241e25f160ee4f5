import type { Preview } from '../../../authoring/previews/preview.js';
import { countText } from '../../../common/quantities/quote.js';
import { describeField } from '../../../common/refusal.js';
import type { EntryWithDiff, Published } from '../../../authoring/publishing/revisions.js';
import type { Difference } from '../../../rulebook/diff.js';
import { describePlace, type Problem } from '../../../rulebook/problem.js';
import { failingScenarios, type ScenarioReport } from '../../../authoring/publishing/run-scenarios.js';
import { bullets, section, table } from '../output.js';

export const renderDiff = (diff: readonly Difference[]): string[] =>
  diff.length === 0 ? ['  None.'] : table(diff.map(({ file, text }) => [file, text]));

export const renderProblems = (problems: readonly Problem[]): string[] =>
  problems.map((problem) => `  ${describePlace(problem)}: ${problem.message}`);

export function renderScenarios(report: ScenarioReport): string[] {
  const shipped = report.results.filter(({ withShippedProducts }) => withShippedProducts).length;
  return [
    `Scenarios: ${report.passed} passed, ${report.failed} failed`,
    ...(shipped > 0 ? [`${shipped} of them are shipped, and ran on your rules with the shipped products.`] : []),
    ...failingScenarios(report).map((failure) => `  ${describeField(failure)}`),
    `Rules that never failed: ${report.neverFailed.join(', ') || 'none'}`,
    `Rules that never passed: ${report.neverPassed.join(', ') || 'none'}`,
  ];
}

function renderImpact({ decisions, recall }: Preview): string[] {
  if (!decisions || !recall) return [];
  const scope = !recall.complete ? 'the last ' : recall.examined > 1 ? 'all ' : '';
  return [
    '',
    `${decisions.changed.length} of the last ${countText(decisions.examined, 'decision')} would change`,
    ...decisions.changed.flatMap(({ id, before, after, message }) => [
      `  ${id}: ${before} → ${after}`,
      `    ${message}`,
    ]),
    `${recall.recalled} of ${scope}${countText(recall.examined, 'decision')} would be recalled`,
    ...(recall.message ? [recall.message] : []),
    ...(recall.archived ? [`Not looked at: ${countText(recall.archived, 'decision')} in archives.`] : []),
  ];
}

export function renderPreview(preview: Preview & { conflicts: readonly { message: string }[] }): string[] {
  const { problems, warnings, conflicts, questions, diff, scenarios, digest } = preview;
  return [
    'Changes',
    ...renderDiff(diff),
    ...section('Problems', renderProblems(problems)),
    ...section('Warnings', renderProblems(warnings)),
    ...section('Conflicts', bullets(conflicts)),
    ...section('Questions', bullets(questions)),
    ...(scenarios ? ['', ...renderScenarios(scenarios)] : []),
    ...renderImpact(preview),
    ...(digest && problems.length === 0 ? ['', `If all this is meant, accept it with --accept ${digest}`] : []),
  ];
}

export function renderPublished({ revision, entry, diff, warnings }: Published): string[] {
  return [
    ...(entry
      ? [`Revision ${revision} is active.`, ...renderDiff(diff)]
      : [`Revision ${revision} was active already.`]),
    ...section('Warnings', renderProblems(warnings)),
  ];
}

export function renderHistory(entries: readonly EntryWithDiff[]): string[] {
  const lines = table(
    entries.map((entry) => [`${entry.number}`, entry.createdAt, entry.revision, entry.author, entry.comment]),
  );
  return entries.flatMap(({ writers = [], approver, accepted = [], kept = [], diff = [] }, index) => [
    lines[index] ?? '',
    ...[
      ...(writers.length > 1 ? [`Written by ${writers.join(', ')}.`] : []),
      ...(approver === undefined ? [] : [`Approved by ${approver}.`]),
      ...accepted.map((sentence) => `Accepted: ${sentence}`),
      ...kept.map((sentence) => `Kept: ${sentence}`),
      ...diff.map(({ text }) => text),
    ].map((note) => `       ${note}`),
  ]);
}
