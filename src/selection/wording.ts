import { limitFactOf, type Comparison } from '../engine/conditions.js';
import { OPERATOR_WORDS } from '../engine/operator-words.js';
import type { Limit, Value } from '../engine/operators.js';
import { formatPair, formatQuantity } from '../common/quantities/format.js';
import type { FactDeclaration, KnownFacts } from '../rulebook/facts/fact.js';

const WITHHELD = '(internal)';

/** What an answer may say of a fact's value. Anyone who has a decision's id can read its answer. */
export function disclosed(fact: string, value: Value, facts: KnownFacts): Value {
  return value !== undefined && facts.get(fact)?.confidential ? WITHHELD : value;
}

export function showValue(value: Limit, unit = '', digits?: number): string {
  if (value === undefined) return 'unknown';
  if (typeof value === 'number') return formatQuantity(value, unit, digits);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'string' ? value : value.map((entry) => showValue(entry, unit)).join(' or ');
}

/** Formats both with enough digits to tell them apart. */
export function showPair(actual: Value, limit: Limit, unit = ''): [string, string] {
  if (typeof actual === 'number' && typeof limit === 'number') return formatPair(actual, limit, unit);
  return [showValue(actual, unit), showValue(limit, unit)];
}

export const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

export interface Observation {
  readonly comparison: Comparison;
  readonly holds: boolean;
  readonly actual: Value;
  readonly limit: Limit;
}

/** What one comparison found, such as "Wrap angle: 150°, no less than 120°." */
export function describeObservation(
  { comparison, holds, actual, limit }: Observation,
  facts: ReadonlyMap<string, FactDeclaration>,
): string {
  const { label = comparison.fact, unit } = facts.get(comparison.fact) ?? {};
  if (actual === undefined) return `${label}: not given.`;
  const relation = OPERATOR_WORDS[comparison.operator][holds ? 'holds' : 'fails'];
  const [shownActual, shownLimit] = showPair(actual, limit, unit);
  if (relation === '' || typeof actual === 'boolean') return `${label}: ${shownActual}.`;
  const limitLabel = facts.get(limitFactOf(comparison) ?? '')?.label;
  return `${label}: ${shownActual}, ${relation} ${shownLimit}${limitLabel ? ` (${lowerFirst(limitLabel)})` : ''}.`;
}
