/** A scenario is a duty with its expected answer, kept in the rulebook as a regression test. */
import { Type, type Static } from '@sinclair/typebox';
import { describeCandidate, pickOf, productOf, type Identity } from '../../decisions/decision.js';
import { explainCandidate, DECIDERS } from '../../decisions/make-decision.js';
import { describeField, Refusal, type FieldError } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Expectation } from '../../rulebook/schemas/scenarios.js';
import type { Explanation } from '../../selection/answer.js';
import { nest } from '../../selection/read-request.js';
import type { ExplainOptions } from '../../selection/select.js';
import { nextTurn } from '../../common/turns.js';
import { keyOfSubstance, withoutProse } from '../guard/digests.js';
import { reason, type Reason } from '../guard/objections.js';
import { scenarioRunsOf, type ScenarioRun } from './scenario-rulebooks.js';

const CANDIDATE_FIELDS = ['chain', 'strands', 'smallTeeth', 'coupling'];
const Names = Type.Array(Type.String());

export const ScenarioReport = Type.Object({
  passed: Type.Integer(),
  failed: Type.Integer(),
  results: Type.Array(
    Type.Object({
      id: Type.String(),
      file: Type.String(),
      failures: Names,
      withShippedProducts: Type.Optional(
        Type.Boolean({
          description: 'It is a shipped scenario, and ran on the rules of an own range with the shipped products.',
        }),
      ),
      key: Type.Optional(
        Type.String({ description: 'If it fails: a hash of how, which does not change with wording.' }),
      ),
    }),
  ),
  neverFailed: Type.Array(Type.String(), { description: 'Checks that fail on no candidate that a scenario names.' }),
  neverPassed: Names,
});
export type ScenarioReport = Static<typeof ScenarioReport>;

function unmetExpectations(expected: Expectation, actual: Identity & Explanation, tolerancePercent: number): Reason[] {
  const { facts = {}, rejects, findings, ...named } = expected;
  const values: Readonly<Record<string, unknown>> = actual;
  const differs = (expectedValue: unknown, actualValue: unknown): boolean =>
    typeof expectedValue === 'number' && typeof actualValue === 'number'
      ? 100 * Math.abs(actualValue - expectedValue) > tolerancePercent * Math.abs(expectedValue)
      : expectedValue !== actualValue;
  const isMissing = (rule: string, rejecting: boolean): boolean =>
    !actual.findings.some((finding) => finding.rule === rule && (finding.severity === 'reject') === rejecting);
  const unwanted = (listed: readonly string[] | undefined, rejecting: boolean): Reason[] =>
    actual.findings
      .filter(({ severity }) => listed?.length === 0 && (severity === 'reject') === rejecting)
      .map(({ rule }) =>
        reason('unwanted', `${rule} should not ${rejecting ? 'reject it' : 'warn or note'}`, { rule, rejecting }),
      );
  return [
    ...Object.entries(named)
      .filter(([name, expectedValue]) => values[name] !== expectedValue)
      .map(([name, expectedValue]) =>
        reason('other-pick', `${name} should be ${expectedValue}`, { name, expectedValue }),
      ),
    ...Object.entries(facts)
      .filter(([name, expectedValue]) => differs(expectedValue, actual.facts[name]))
      .map(([name, expectedValue]) => {
        const value = actual.facts[name];
        return reason('other-fact', `${name} is ${value ?? 'missing'} and should be ${expectedValue}`, {
          name,
          value,
          expectedValue,
        });
      }),
    ...unwanted(rejects, true),
    ...unwanted(findings, false),
    ...(rejects ?? [])
      .filter((rule) => isMissing(rule, true))
      .map((rule) => reason('no-rejection', `${rule} should reject it`, { rule })),
    ...(findings ?? [])
      .filter((rule) => isMissing(rule, false))
      .map((rule) => reason('no-finding', `${rule} should warn or note`, { rule })),
  ];
}

const identityOf = (candidate: Identity): unknown[] =>
  'chain' in candidate
    ? [candidate.chain, candidate.strands, candidate.smallTeeth, candidate.largeTeeth]
    : [candidate.coupling];

function failuresOfRefusal({ wording, errors }: Refusal): Reason[] {
  if (errors.length === 0) return [reason(wording.code, wording.message, { values: withoutProse(wording.values) })];
  return errors.map((error) =>
    reason(error.code, describeField(error), { field: error.field, values: withoutProse(error.values) }),
  );
}

async function runScenario(scenario: ScenarioRun, outcomes: Set<string>): Promise<Reason[]> {
  const { rulebook, kind, expect, reasons = [], tolerancePercent } = scenario;
  const { answer, given } = await DECIDERS[kind](rulebook, scenario.duty);
  const explain = (pick: object, focus?: ExplainOptions): Promise<Identity & Explanation> =>
    explainCandidate(rulebook, kind, nest(given), pick, { ...focus, ranked: false });
  const failures: Reason[] = [];
  const verify = (expected: Expectation, actual: Identity & Explanation): void => {
    for (const { rule, outcome } of actual.outcomes) outcomes.add(`${rule} ${outcome}`);
    const unmet = unmetExpectations(expected, actual, tolerancePercent);
    if (unmet.length === 0) return;
    const text = `For ${describeCandidate(actual)}: ${unmet.map((part) => part.text).join('; ')}.`;
    failures.push(reason('unmet', text, { candidate: identityOf(actual), unmet: unmet.map((part) => part.substance) }));
  };

  const pick = pickOf(answer);
  if (pick && expect)
    verify(expect, answer.kind === 'drive-check' ? answer.drive : await explain({}, { product: productOf(pick) }));
  else if (pick)
    failures.push(
      reason('fits', `Nothing should fit, and ${describeCandidate(pick)} does.`, { candidate: identityOf(pick) }),
    );
  else if (expect) failures.push(reason('nothing-fits', 'Nothing fits, and something should.'));
  for (const expected of reasons) {
    const named = Object.entries(expected).filter(([name]) => CANDIDATE_FIELDS.includes(name));
    await nextTurn();
    verify(expected, await explain(Object.fromEntries(named)));
  }
  return failures;
}

/** Runs a rulebook's own scenarios on it. Nothing is logged. */
export const runScenarios = (rulebook: Rulebook): Promise<ScenarioReport> => runSomeScenarios(rulebook, () => true);

export async function runSomeScenarios(rulebook: Rulebook, isWanted: (id: string) => boolean): Promise<ScenarioReport> {
  const results: ScenarioReport['results'] = [];
  const outcomes = new Set<string>();
  for (const scenario of (await scenarioRunsOf(rulebook)).filter(({ id }) => isWanted(id))) {
    await nextTurn();
    const failures = await runScenario(scenario, outcomes).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return failuresOfRefusal(error);
    });
    const { id, at, withShippedProducts } = scenario;
    const substance = { code: 'scenario', id, failures: failures.map((failure) => failure.substance) };
    const key = failures.length > 0 && { key: keyOfSubstance(substance) };
    results.push({
      id,
      file: at.file,
      failures: failures.map(({ text }) => text),
      ...key,
      ...(withShippedProducts && { withShippedProducts }),
    });
  }
  const checks = [...rulebook.drive.checks, ...rulebook.coupling.checks].map(({ id }) => id);
  const failed = results.filter(({ failures }) => failures.length > 0).length;
  return {
    passed: results.length - failed,
    failed,
    results,
    neverFailed: checks.filter((id) => !outcomes.has(`${id} failed`)),
    neverPassed: checks.filter((id) => !outcomes.has(`${id} passed`)),
  };
}

export function failingScenarios({ results }: Pick<ScenarioReport, 'results'>): FieldError[] {
  return results
    .filter(({ failures }) => failures.length > 0)
    .map(({ id, failures, withShippedProducts }) => ({
      field: `scenario ${id}`,
      message: failures.join(' ') + (withShippedProducts ? ' It ran on your rules with the shipped products.' : ''),
    }));
}
