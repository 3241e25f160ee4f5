import { Engine, type TopLevelCondition } from 'json-rules-engine';
import { limitFactOf, type Condition } from './conditions.js';
import {
  compare,
  FAILS,
  HOLDS,
  OPERATORS,
  UNKNOWN,
  type Facts,
  type Limit,
  type OperatorName,
  type Truth,
  type Value,
} from './operators.js';

/**
 * The engine knows only true and false, so each operator comes in two readings of a missing operand:
 * `surely-` takes it as false, and `possibly-` as true.
 */
export function strictEngine(): Engine {
  const engine = new Engine([], { allowUndefinedFacts: true });
  for (const name of Object.keys(OPERATORS) as OperatorName[]) {
    engine.addOperator(`surely-${name}`, (a: Value, b: Limit) => compare(name, a, b) === HOLDS);
    engine.addOperator(`possibly-${name}`, (a: Value, b: Limit) => compare(name, a, b) !== FAILS);
  }
  return engine;
}

function read(condition: Condition, surely: boolean): object {
  if ('all' in condition) return { all: condition.all.map((child) => read(child, surely)) };
  if ('any' in condition) return { any: condition.any.map((child) => read(child, surely)) };
  if ('not' in condition) return { not: read(condition.not, !surely) };
  return { ...condition, operator: `${surely ? 'surely' : 'possibly'}-${condition.operator}` };
}

/** A condition as a `strictEngine` takes it: true only if it holds whatever the missing facts are, or if it may. */
export function inReading(condition: Condition, reading: 'surely' | 'possibly'): TopLevelCondition {
  return { all: [read(condition, reading === 'surely')] } as TopLevelCondition;
}

export interface Question {
  readonly condition: Condition;
  readonly facts: Facts;
}

/** The condition with a prefix on each fact's name, so that many questions can share one run. */
function renamed(condition: Condition, prefix: string): Condition {
  if ('all' in condition) return { all: condition.all.map((child) => renamed(child, prefix)) };
  if ('any' in condition) return { any: condition.any.map((child) => renamed(child, prefix)) };
  if ('not' in condition) return { not: renamed(condition.not, prefix) };
  const limitFact = limitFactOf(condition);
  const value = limitFact === undefined ? condition.value : { fact: prefix + limitFact };
  return { ...condition, fact: prefix + condition.fact, value };
}

/** One plain run, on an Engine of its own, because runs that overlap on one Engine skip rules. */
export async function askEngineAll(questions: readonly Question[]): Promise<Truth[]> {
  const engine = strictEngine();
  const facts: Record<string, Value> = {};
  questions.forEach((question, index) => {
    const prefix = `${index} `;
    for (const [name, value] of Object.entries(question.facts)) facts[prefix + name] = value;
    for (const reading of ['surely', 'possibly'] as const) {
      const conditions = inReading(renamed(question.condition, prefix), reading);
      engine.addRule({ conditions, event: { type: prefix + reading } });
    }
  });
  const held = new Set((await engine.run(facts)).events.map(({ type }) => type));
  return questions.map((_, index) =>
    held.has(`${index} surely`) ? HOLDS : held.has(`${index} possibly`) ? UNKNOWN : FAILS,
  );
}

export async function askEngine(condition: Condition, facts: Facts): Promise<Truth> {
  const [truth = UNKNOWN] = await askEngineAll([{ condition, facts }]);
  return truth;
}
