import { Engine, type TopLevelCondition } from 'json-rules-engine';
import type { Condition } from './conditions.js';
import {
  compare,
  FAILS,
  HOLDS,
  OPERATORS,
  UNKNOWN,
  type Limit,
  type OperatorName,
  type Truth,
  type Value,
} from './operators.js';

export type Facts = Readonly<Record<string, Value>>;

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

/** One plain run, on an Engine of its own, because runs that overlap on one Engine skip rules. */
export async function askEngine(condition: Condition, facts: Facts): Promise<Truth> {
  const engine = strictEngine();
  for (const type of ['surely', 'possibly'] as const) {
    engine.addRule({ conditions: inReading(condition, type), event: { type } });
  }
  const { events } = await engine.run({ ...facts });
  if (events.some(({ type }) => type === 'surely')) return HOLDS;
  return events.length > 0 ? UNKNOWN : FAILS;
}
