/** The figures and labels of a judged drive or coupling, as the values of messages. */
import { bySystem, lowerPhrase, quantity, type MessageValue, type Quantity } from '../../common/messages/message.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Evaluator } from '../../engine/evaluator.js';
import type { Limit, Value } from '../../engine/operators.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import { asValue, disclosed } from '../../selection/wording.js';

/** With four digits, a reader who recomputes a step gets the same first three. */
export const DIGITS = 4;

/** These units are dropped inside a formula. */
const COUNT_UNITS = ['ratio', 'teeth', 'links'];

type Options = Pick<Quantity, 'digits' | 'rounding' | 'bare'>;

const quantityIn = (system: System, value: number, unit: string, options: Options): MessageValue =>
  quantity(valueIn(system, value, unit), unitIn(system, unit), { digits: DIGITS, ...options });

/** Unlike a figure in a sentence, it has as many digits in inch units, however round the metric figure is. */
export const figure = (value: number, unit: string, options: Options = {}): MessageValue =>
  bySystem((system) => quantityIn(system, value, unit, options));

export class Figures {
  constructor(
    private readonly rules: RuleSet,
    private readonly evaluator: Evaluator,
  ) {}

  valueOf = (fact: string): Value => disclosed(fact, this.evaluator.get(fact), this.rules.facts);

  /** NaN for a fact that is missing, or that the rulebook does not have. */
  numberOf = (fact: string): number => (this.rules.facts.has(fact) ? Number(this.evaluator.get(fact)) : NaN);

  unitOf = (fact: string): string => this.rules.facts.get(fact)?.unit ?? '';

  labelOf = (fact: string): MessageValue => lowerPhrase(this.rules.facts.get(fact)?.label ?? fact);

  /** A fact's value. */
  show(fact: string): MessageValue {
    return this.showLike(fact, this.valueOf(fact), digitsOf(fact));
  }

  /** Another value in the unit of a fact, such as its limit. */
  showLike(fact: string, value: Limit, digits = DIGITS): MessageValue {
    if (typeof value === 'number') return figure(value, this.unitOf(fact), { digits });
    return asValue(value, this.rules.facts.get(fact));
  }

  /** A fact's value inside a formula. */
  term(fact: string, system: System, extraDigits = 0): MessageValue {
    const [value, unit] = [this.valueOf(fact), this.unitOf(fact)];
    if (typeof value !== 'number') return this.show(fact);
    const options = {
      digits: digitsOf(fact) + extraDigits,
      ...(COUNT_UNITS.includes(unit) && { bare: true as const }),
    };
    return quantityIn(system, value, unit, options);
  }
}

/** A pitch is exact, and has more digits than the rest. */
const digitsOf = (fact: string): number => (fact === 'pitchMm' ? DIGITS + 1 : DIGITS);
