import { childrenOf, factsOf, limitFactOf, type Condition } from '../engine/conditions.js';
import { FAILS, HOLDS, type Limit, type Literal, type Value } from '../engine/operators.js';
import { inputsOf, operandsOf } from '../engine/derivation.js';
import type { Evaluator } from '../engine/evaluator.js';
import { toDigits } from '../common/quantities/format.js';
import { lowerPhrase, phrase, sentences, type Message, type MessageValue } from '../common/messages/message.js';
import { say, sayRule } from '../common/messages/say.js';
import { ruleCode } from '../rulebook/texts/rule-codes.js';
import { placeholdersIn } from '../common/messages/placeholders.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { Finding, RuleOutcome } from './answer.js';
import { asPair, asValue, describeObservation, disclosed, type Observation } from './wording.js';

type Rules = Pick<RuleSet, 'folder' | 'facts' | 'derived'>;

const DIGITS_IN_ANSWERS = 7;

export function roundForAnswer<V extends Limit>(value: V): V {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  return toDigits(value, DIGITS_IN_ANSWERS) as V;
}

/** The known values, rounded as answers give them. */
export function knownFacts(entries: Iterable<readonly [string, Literal | undefined]>): Record<string, Literal> {
  const facts: Record<string, Literal> = {};
  for (const [name, value] of entries) if (value !== undefined) facts[name] = roundForAnswer(value);
  return facts;
}

const shownValue = (fact: string, { facts }: Rules, evaluator: Evaluator): Value =>
  disclosed(fact, evaluator.get(fact), facts);

/** The comparisons that made a condition hold, or fail. */
function observe(condition: Condition, holds: boolean, rules: Rules, evaluator: Evaluator): Observation[] {
  if ('not' in condition) return observe(condition.not, !holds, rules, evaluator);
  if ('fact' in condition) {
    const limitFact = limitFactOf(condition);
    const written = condition.operator === 'known' ? undefined : (condition.value as Limit);
    const limit = limitFact === undefined ? written : shownValue(limitFact, rules, evaluator);
    return [{ comparison: condition, holds, actual: shownValue(condition.fact, rules, evaluator), limit }];
  }
  const observations: Observation[] = [];
  for (const child of childrenOf(condition)) {
    if (evaluator.truthOf(evaluator.slots.compile(child)) === (holds ? HOLDS : FAILS))
      observations.push(...observe(child, holds, rules, evaluator));
  }
  return observations;
}

/** The comparison to report. A `known` test is only a precondition of the comparison that matters. */
function decisiveObservation(observations: readonly Observation[]): Observation | undefined {
  return observations.find(({ comparison }) => comparison.operator !== 'known') ?? observations[0];
}

/** Follows missing derived facts back to the missing input or figure that caused them. */
function rootMissingFact(facts: readonly string[], rules: Rules, evaluator: Evaluator): string | undefined {
  const missing = facts.find((fact) => evaluator.get(fact) === undefined);
  const derived = rules.derived.find(({ fact }) => fact === missing);
  if (derived === undefined) return missing;
  const origin = evaluator.originOf(derived.fact);
  const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
  const inputs = origin === 'unknown' ? inputsOf(derived) : operandsOf(row ?? {});
  return rootMissingFact(inputs, rules, evaluator) ?? missing;
}

function whyUnknown(check: Check, rules: Rules, evaluator: Evaluator): Message {
  const applies = evaluator.truthOf(evaluator.slots.compile(check.when)) === HOLDS;
  const missing = rules.facts.get(
    rootMissingFact(factsOf(applies ? check.require : check.when), rules, evaluator) ?? '',
  );
  const title = phrase(check.title);
  if (missing?.whenMissing) return say('check.cannot-evaluate', { title, cause: phrase(missing.whenMissing) });
  const label = lowerPhrase(missing?.label ?? 'a fact');
  return say(missing?.origin === 'input' ? 'check.input-missing' : 'check.figure-missing', { title, label });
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

/** A check's message or advice, with the values that it names. */
function fillMessage(
  check: Check,
  part: 'check' | 'advice',
  observation: Observation | undefined,
  rules: Rules,
  evaluator: Evaluator,
): Message {
  const template = (part === 'check' ? check.message : check.advice) ?? '';
  const compared = rules.facts.get(observation?.comparison.fact ?? '');
  const [actual, limit] = asPair(observation?.actual, observation?.limit, compared);
  const values: Record<string, MessageValue> = {};
  for (const name of placeholdersIn(template)) {
    if (name === 'actual' || name === 'limit') values[name] = name === 'actual' ? actual : limit;
    else values[name] = asValue(shownValue(name, rules, evaluator), rules.facts.get(name));
  }
  return sayRule(ruleCode(rules.folder, part, check.id), template, values);
}

/** For a check that failed or could not be evaluated on the candidate that the evaluator holds. */
export function findingOf(check: Check, outcome: 'failed' | 'unknown', rules: Rules, evaluator: Evaluator): Finding {
  if (outcome === 'unknown') return { rule: check.id, severity: 'reject', ...whyUnknown(check, rules, evaluator) };
  const observation = decisiveObservation(observe(check.require, false, rules, evaluator));
  const { message, code, values } = fillMessage(check, 'check', observation, rules, evaluator);
  return withFigures({ rule: check.id, severity: check.severity, message, code, values }, observation, rules);
}

export function adviceOf(check: Check, rules: Rules, evaluator: Evaluator): Message | undefined {
  if (!check.advice) return undefined;
  const observation = decisiveObservation(observe(check.require, false, rules, evaluator));
  return fillMessage(check, 'advice', observation, rules, evaluator);
}

export function outcomeOf(
  check: Check,
  index: number,
  rules: Rules,
  evaluator: Evaluator,
): Omit<RuleOutcome, 'source'> {
  const outcome = evaluator.outcomes[index] ?? 'unknown';
  const { id: rule, title, severity } = check;
  if (outcome === 'failed' || outcome === 'unknown') {
    return Object.assign({ rule, title, outcome }, findingOf(check, outcome, rules, evaluator));
  }
  const passed = outcome === 'passed';
  const observations = observe(passed ? check.require : (check.when ?? check.require), passed, rules, evaluator);
  const summary = sentences(...observations.map((observation) => describeObservation(observation, rules.facts)));
  if (!passed) return { rule, title, outcome, severity, ...say('check.not-applicable', { summary }) };
  return withFigures(
    { rule, title, outcome, severity, ...say('check.passed', { summary }) },
    decisiveObservation(observations),
    rules,
  );
}
