import type { Almanac, Engine } from 'json-rules-engine';
import { invalid } from '../common/refusal.js';
import { CheckEngine, outcomeIn } from '../engine/check-engine.js';
import { toEngineRule } from '../engine/engine-rules.js';
import { Evaluator } from '../engine/evaluator.js';
import type { Facts, Value } from '../engine/operators.js';
import { RULE_SET_NAMES, type RuleSetName } from '../rulebook/engine-rules.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import { chainProduct } from './drives/chain-product.js';

type Rules = NonNullable<Rulebook[RuleSetName]>;

/** The catalog's facts about the chain or coupling that the facts name. */
function productFacts(rulebook: Rulebook, name: RuleSetName, facts: Facts): Facts | undefined {
  const { chains, couplings } = rulebook.catalog;
  if (name === 'coupling') return couplings.couplings.find(({ id }) => id === facts.coupling)?.columns;
  const chain = name === 'drive' ? chains.find(({ id }) => id === facts.chain) : undefined;
  return chain && chainProduct(rulebook, chain).facts;
}

/** Derives the internal facts from the other facts of a run. A value of the wrong type counts as missing. */
async function deriveFacts(rulebook: Rulebook, name: RuleSetName, rules: Rules, almanac: Almanac): Promise<Evaluator> {
  const facts: Record<string, Value> = {};
  for (const { name: fact, internal, type } of rules.facts.values()) {
    if (internal) continue;
    const value = await almanac.factValue<Value>(fact);
    const expected = type === 'integer' ? 'number' : type === 'choice' || type === 'text' ? 'string' : type;
    if (typeof value === expected) facts[fact] = value;
  }
  for (const { fact, role } of rules.coreFacts) if (role === 'given') facts[fact] = false;
  const evaluator = new Evaluator(rules.program);
  evaluator.write('product', productFacts(rulebook, name, facts) ?? {});
  evaluator.write('duty', facts);
  evaluator.update();
  return evaluator;
}

/**
 * A json-rules-engine `Engine` with one rule for each check. `run(facts)` takes the facts of an answer, and gives one
 * event for each check that fails or lacks a fact. The internal facts, which answers leave out, are the engine's own.
 */
export function createEngine(rulebook: Rulebook, name: RuleSetName = 'drive'): Engine {
  const available = RULE_SET_NAMES.filter((other) => rulebook[other] !== undefined);
  const rules = available.includes(name) ? rulebook[name] : undefined;
  if (rules === undefined) throw invalid([{ field: 'name', message: `Use one of ${available.join(', ')}.` }]);
  const engine = new CheckEngine(
    rules.checks.map((check) => ({
      ...toEngineRule(check),
      onSuccess(event, _, result): void {
        const outcome = outcomeIn(result);
        event.params = { outcome, severity: outcome === 'failed' ? check.severity : 'reject', message: check.message };
      },
    })),
  );
  engine.addFact('$derived', (_, almanac) => deriveFacts(rulebook, name, rules, almanac));
  for (const { name: fact, internal } of rules.facts.values()) {
    if (internal)
      engine.addFact(fact, async (_, almanac) => (await almanac.factValue<Evaluator>('$derived')).get(fact));
  }
  return engine;
}
