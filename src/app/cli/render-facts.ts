/** Facts and findings as lines of a terminal, in the language and units of this run. */
import type { Code } from '../../common/messages/english.js';
import { phrase, type MessageValue, type MessageValues } from '../../common/messages/message.js';
import { formatNumber } from '../../common/quantities/format.js';
import { unitIn, valueIn } from '../../common/quantities/systems.js';
import type { Value } from '../../engine/operators.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Report } from '../../selection/answer.js';
import { asValue, type Declared } from '../../selection/wording.js';
import { outputFlags, table } from './output.js';

const DIGITS = 4;

export const words = (code: Code, values?: MessageValues): string => outputFlags.renderer.say(code, values);

export const shown = (value: MessageValue): string => outputFlags.renderer.show(value);

/** A figure in a table has four digits in either unit system. */
export function showFact(value: Value, declared: Declared = {}, rounding?: 'floor'): string {
  if (typeof value !== 'number') return shown(asValue(value, declared));
  const [{ units, renderer }, { unit = '' }] = [outputFlags, declared];
  return renderer.withUnit(formatNumber(valueIn(units, value, unit), DIGITS, rounding), unitIn(units, unit));
}

export const findingRows = (findings: Report['findings']): string[] =>
  table(findings.map(({ severity, rule, message }) => [words('command.severity', { severity }), rule, message]));

/** Such as "64 % of its allowable tension". An older revision does not say which limit that is. */
export function describeUse({ capacityUsedPercent, capacityLimit }: Report['facts']): string {
  const used = asValue(capacityUsedPercent, { unit: '%' });
  return capacityLimit === undefined
    ? words('command.use-of-capacity', { used })
    : words('command.use-of-limit', { used, limit: phrase(String(capacityLimit)) });
}

/** `remarks` rewords the value of a fact. */
export function factTable(
  facts: Report['facts'],
  names: readonly string[],
  rules: Pick<RuleSet, 'facts'>,
  remarks: Readonly<Record<string, ((value: string) => string) | false>> = {},
): string[] {
  const row = (name: string): string[] => {
    const fact = rules.facts.get(name);
    const [value, remark] = [showFact(facts[name], fact), remarks[name]];
    return [shown(phrase(fact?.label ?? name)), remark ? remark(value) : value];
  };
  return table(names.filter((name) => name in facts).map(row));
}
