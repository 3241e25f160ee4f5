import { memoize } from '../common/memoize.js';
import { phrase, worded } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import { factsOf } from '../engine/conditions.js';
import { factsInRow } from '../engine/derivation.js';
import type { Evaluator } from '../engine/evaluator.js';
import type { Rulebook, RuleSet } from '../rulebook/rulebook.js';
import type { Source } from '../rulebook/schemas/common.js';
import type { Check } from '../rulebook/schemas/topic.js';
import type { DerivedFact } from '../rulebook/topics/derived-facts.js';
import type { Caveat, CitedSource } from './answer.js';
import type { Assessment } from './assessment.js';

export function cite({ ref, standing, noteMessage }: Source, { catalog }: Rulebook): CitedSource {
  return {
    ref,
    title: catalog.sourceTitles.get(ref) ?? ref,
    standing,
    ...(noteMessage && worded('note', noteMessage)),
  };
}

/** By source, and then by fact. */
const madeCaveats = memoize((_rules: RuleSet) => memoize((_source: Source) => new Map<string, Caveat>()));

/** Undefined for a figure that the maker printed. */
function caveatFor(rules: RuleSet, fact: string, source: Source): Caveat | undefined {
  const { ref, standing, noteMessage, shortMessage } = source;
  if (standing === 'printed' || standing === 'corrected') return undefined;
  const made = madeCaveats(rules)(source);
  if (!made.has(fact)) {
    const note = noteMessage ?? say(`caveat.${standing}`, { label: phrase(rules.facts.get(fact)?.label ?? fact) });
    made.set(fact, { fact, standing, ref, ...note, ...(shortMessage && worded('short', shortMessage)) });
  }
  return made.get(fact);
}

const derivationsOf = memoize(
  ({ derived }: RuleSet): ReadonlyMap<string, DerivedFact> => new Map(derived.map((rule) => [rule.fact, rule])),
);

/** The capacity checks that apply, without a backstop that has a wider margin than another check. */
function decidingChecks(assessment: Assessment): Check[] {
  const applicable = assessment.rules.checks
    .filter((check) => check.capacity && assessment.outcomeOf(check) !== 'not-applicable')
    .map((check) => ({ check, margin: assessment.marginOf(check)?.percent ?? -Infinity }));
  const leastMargin = Math.min(...applicable.map(({ margin }) => margin));
  return applicable.filter(({ check, margin }) => !check.backstop || margin === leastMargin).map(({ check }) => check);
}

/** The figures behind the applicable capacity checks that are not the maker's own, traced through tables and formulas. */
export function caveatsOf(assessment: Assessment): Caveat[] {
  const { rules, candidate } = assessment;
  const checks = decidingChecks(assessment);
  const caveats = new Map<string, Caveat>();
  const addCaveat = (fact: string, source: Source | undefined): void => {
    const caveat = source && caveatFor(rules, fact, source);
    // Figures that share a note share a caveat. It is copied, since the caller owns the answer.
    if (caveat && !caveats.has(caveat.message)) caveats.set(caveat.message, { ...caveat });
  };
  const trace = (reached: Set<string>, evaluator: Evaluator): void => {
    for (const fact of reached) {
      const derived = derivationsOf(rules).get(fact);
      const origin = derived && evaluator.originOf(fact);
      if (derived === undefined || origin === 'override') {
        addCaveat(fact, candidate.family.product.sources[fact]);
        continue;
      }
      const row = typeof origin === 'number' ? derived.rows[origin] : undefined;
      addCaveat(fact, row?.source ?? derived.source);
      for (const input of row ? factsInRow(row) : []) reached.add(input);
    }
  };

  for (const { require, source } of checks) addCaveat(factsOf(require)[0] ?? '', source);
  for (const point of new Set(checks.map((check) => assessment.pointOf(check)))) {
    const there = checks.filter((check) => assessment.pointOf(check) === point);
    trace(new Set(there.flatMap(({ require }) => factsOf(require))), assessment.at(point));
  }
  return [...caveats.values()];
}
