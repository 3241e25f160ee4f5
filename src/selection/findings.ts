import { childrenOf, factsOf, limitFactOf, type Condition } from '../engine/conditions.js';
import { FAILS, HOLDS, type Limit, type Literal, type Value } from '../engine/operators.js';
import { inputsOf, operandsOf } from '../engine/derivation.js';
import type { Evaluator } from '../engine/evaluator.js';
import { toDigits } from '../common/quantities/format.js';
import { fillIn } from '../rulebook/placeholders.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Finding, RuleOutcome } from './answer.js';
import { describeObservation, lowerFirst, showPair, showValue, type Observation } from './wording.js';

type Rules = Pick<RuleSet, 'facts' | 'derived'>;

const DIGITS_IN_ANSWERS = 7;

export function roundForAnswer<V extends Limit>(value: V): V {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  return toDigits(value, DIGITS_IN_ANSWERS) as V;
}

/** The comparisons that made a condition hold, or fail. The engine judges each branch on the way down. */
function observe(condition: Condition, holds: boolean, sheet: Evaluator): Observation[] {
  if ('not' in condition) return observe(condition.not, !holds, sheet);
  if ('fact' in condition) {
    const limitFact = limitFactOf(condition);
    const written = condition.operator === 'known' ? undefined : (condition.value as Limit);
    const limit = limitFact === undefined ? written : sheet.get(limitFact);
    return [{ comparison: condition, holds, actual: sheet.get(condition.fact), limit }];
  }
  const observations: Observation[] = [];
  for (const child of childrenOf(condition)) {
    if (sheet.truthOf(sheet.slots.compile(child)) === (holds ? HOLDS : FAILS))
      observations.push(...observe(child, holds, sheet));
  }
  return observations;
}

/** A test of whether a fact is known only guards the comparison that matters. */
function deciding(observations: readonly Observation[]): Observation | undefined {
  return observations.find(({ comparison }) => comparison.operator !== 'known') ?? observations[0];
}

/** Follows missing facts back to the one that the others lack. */
function firstMissing(facts: readonly string[], rules: Rules, sheet: Evaluator): string | undefined {
  const missing = facts.find((fact) => sheet.get(fact) === undefined);
  const derived = rules.derived.find(({ fact }) => fact === missing);
  if (derived === undefined) return missing;
  const origin = sheet.originOf(derived.fact);
  const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
  const inputs = origin === 'unknown' ? inputsOf(derived) : operandsOf(row ?? {});
  return firstMissing(inputs, rules, sheet) ?? missing;
}

function whyUnknown(check: Check, rules: Rules, sheet: Evaluator): string {
  const applies = sheet.truthOf(sheet.slots.compile(check.when)) === HOLDS;
  const missing = rules.facts.get(firstMissing(factsOf(applies ? check.require : check.when), rules, sheet) ?? '');
  const gap = missing?.origin === 'input' ? 'the request leaves out' : 'there is no figure for';
  const cause = missing?.whenMissing ?? `${gap} "${lowerFirst(missing?.label ?? 'a fact')}"`;
  return `${check.title} cannot be checked: ${cause}.`;
}

type Figures = Pick<Finding, 'actual' | 'limit' | 'unit'>;

/** Adds them in place, since spreading one object into another is slow, and an answer has many findings. */
function withFigures<F extends object>(finding: F & Figures, observation: Observation | undefined, rules: Rules): F {
  if (observation?.actual === undefined) return finding;
  const { actual, limit, comparison } = observation;
  const unit = rules.facts.get(comparison.fact)?.unit;
  finding.actual = roundForAnswer(actual);
  if (limit !== undefined) finding.limit = roundForAnswer(limit) as Literal | Literal[];
  if (unit) finding.unit = unit;
  return finding;
}

function fill(text: string, observation: Observation | undefined, rules: Rules, sheet: Evaluator): string {
  const unitOf = (fact: string): string | undefined => rules.facts.get(fact)?.unit;
  const [actual, limit] = showPair(observation?.actual, observation?.limit, unitOf(observation?.comparison.fact ?? ''));
  const show = (name: string, value: Value): string => showValue(value, unitOf(name));
  return fillIn(text, (name) => (name === 'actual' ? actual : name === 'limit' ? limit : show(name, sheet.get(name))));
}

/** For a check that failed or could not be evaluated on the candidate that the worksheet shows. */
export function findingOf(check: Check, outcome: 'failed' | 'unknown', rules: Rules, sheet: Evaluator): Finding {
  if (outcome === 'unknown') return { rule: check.id, severity: 'reject', message: whyUnknown(check, rules, sheet) };
  const observation = deciding(observe(check.require, false, sheet));
  const message = fill(check.message, observation, rules, sheet);
  return withFigures({ rule: check.id, severity: check.severity, message }, observation, rules);
}

export function adviceOf(check: Check, rules: Rules, sheet: Evaluator): string | undefined {
  return check.advice && fill(check.advice, deciding(observe(check.require, false, sheet)), rules, sheet);
}

export function outcomeOf(check: Check, index: number, rules: Rules, sheet: Evaluator): Omit<RuleOutcome, 'source'> {
  const outcome = sheet.outcomes[index] ?? 'unknown';
  const { id: rule, title, severity } = check;
  if (outcome === 'failed' || outcome === 'unknown') {
    return Object.assign({ rule, title, outcome }, findingOf(check, outcome, rules, sheet));
  }
  const passed = outcome === 'passed';
  const observations = observe(passed ? check.require : (check.when ?? check.require), passed, sheet);
  const said = observations.map((one) => describeObservation(one, rules.facts)).join(' ');
  if (!passed) return { rule, title, outcome, severity, message: `Does not apply. ${said}` };
  return withFigures({ rule, title, outcome, severity, message: said }, deciding(observations), rules);
}
