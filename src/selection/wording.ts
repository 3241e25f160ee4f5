/** Turns facts and comparisons into the values of messages. */
import { quantityPair } from '../common/messages/figures.js';
import { listOf, lowerPhrase, phrase, quantity } from '../common/messages/message.js';
import type { Message, MessageValue } from '../common/messages/message.js';
import { lowerFirst } from '../common/messages/renderer.js';
import { ORIGINAL, say } from '../common/messages/say.js';
import { limitFactOf, type Comparison } from '../engine/conditions.js';
import { RELATIONS } from '../engine/operator-words.js';
import type { Limit, Value } from '../engine/operators.js';
import type { FactDeclaration, KnownFacts } from '../rulebook/facts/fact.js';

export { lowerFirst };

const WITHHELD = '(internal)';

/** What an answer may say of a fact's value. Anyone who has a decision's id can read its answer. */
export function disclosed(fact: string, value: Value, facts: KnownFacts): Value {
  return value !== undefined && facts.get(fact)?.confidential ? WITHHELD : value;
}

/** What decides how a value is shown. A fact and an input both fit. */
export interface Declared {
  readonly unit?: string;
  readonly type?: string;
  readonly origin?: string;
}

/** A fact's or an input's value, for a message. Text that the user entered is never translated or converted. */
export function asValue(value: Limit, declared: Declared = {}, digits?: number): MessageValue {
  const { unit = '', type, origin = 'input' } = declared;
  if (typeof value === 'number') return quantity(value, unit, digits === undefined ? undefined : { digits });
  if (value === undefined) return say('value.unknown');
  if (typeof value === 'boolean') return say(value ? 'value.yes' : 'value.no');
  if (value === WITHHELD) return say('value.withheld');
  if (typeof value === 'string') return type === 'text' && origin === 'input' ? value : phrase(value);
  return listOf(
    'alternatives',
    value.map((entry) => asValue(entry, declared)),
  );
}

/** Both, with enough digits to tell them apart. */
export function asPair(actual: Value, limit: Limit, declared: Declared = {}): [MessageValue, MessageValue] {
  if (typeof actual === 'number' && typeof limit === 'number') return quantityPair(actual, limit, declared.unit ?? '');
  return [asValue(actual, declared), asValue(limit, declared)];
}

/** In English and metric units, for maintainers. */
export const showValue = (value: Limit, unit = '', digits?: number): string =>
  ORIGINAL.show(asValue(value, { unit }, digits));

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
): Message {
  const fact = facts.get(comparison.fact);
  const label = phrase(fact?.label ?? comparison.fact);
  if (actual === undefined) return say('observed.missing', { label });
  const relation = RELATIONS[comparison.operator][holds ? 'holds' : 'fails'];
  const [shownActual, shownLimit] = asPair(actual, limit, fact);
  if (relation === undefined || typeof actual === 'boolean')
    return say('observed.value', { label, actual: shownActual });
  const limitLabel = facts.get(limitFactOf(comparison) ?? '')?.label;
  const named = limitLabel
    ? say('observed.named-limit', { limit: shownLimit, label: lowerPhrase(limitLabel) })
    : shownLimit;
  return say('observed.comparison', { label, actual: shownActual, relation, limit: named });
}
