/** Compiles and evaluates a range or an invariant of `rules/guard.json`. Both are a figure between two bounds. */
import { CompiledExpression } from '../../../engine/compiled-expression.js';
import { factsIn, parseExpression } from '../../../engine/expression.js';
import { compare, FAILS, type Value } from '../../../engine/operators.js';
import { SlotTable, SlotValues } from '../../../engine/slots.js';
import type { Invariant, Range } from '../../../rulebook/schemas/guard.js';
import { valueText } from '../wording.js';

/** A range or invariant that the draft must meet. Unless it is new in the draft, only a new violation counts. */
export type Enforced<T> = T & { readonly isNew: boolean };

export interface Measurement {
  readonly value: number | undefined;
  readonly atLeast: number | undefined;
  readonly atMost: number | undefined;
  /** False if the figure is missing. */
  readonly isOutside: boolean;
}

export class Bounds<Entry extends Range | Invariant = Range> {
  /** The names in the figure's expression, followed by those in the bounds. */
  readonly names: readonly string[];
  readonly #values: SlotValues;
  readonly #expressions: readonly (CompiledExpression | undefined)[];

  constructor(readonly entry: Entry) {
    const parsed = [entry.figure, entry.atLeast, entry.atMost].map((source) =>
      typeof source === 'string' ? parseExpression(source) : source === undefined ? undefined : { number: source },
    );
    this.names = [...new Set(parsed.flatMap((expression) => (expression ? factsIn(expression) : [])))];
    const slots = new SlotTable(this.names.map((name) => ({ name, type: 'number' })));
    this.#expressions = parsed.map((expression) => expression && new CompiledExpression(expression, slots));
    this.#values = new SlotValues(slots);
  }

  /** `index` is the name's position in `names`. */
  measure(valueOf: (name: string, index: number) => Value): Measurement {
    const { numbers } = this.#values;
    for (let slot = 0; slot < this.names.length; slot += 1)
      numbers[slot] = Number(valueOf(this.names[slot] as string, slot));
    const [value, atLeast, atMost] = [this.#resultOf(0), this.#resultOf(1), this.#resultOf(2)];
    const isOutside =
      compare('greaterThanInclusive', value, atLeast) === FAILS ||
      compare('lessThanInclusive', value, atMost) === FAILS;
    return { value, atLeast, atMost, isOutside };
  }

  #resultOf(index: number): number | undefined {
    const { numbers } = this.#values;
    const expression = this.#expressions[index];
    const result = expression && numbers[expression.run(numbers)];
    return Number.isNaN(result) ? undefined : result;
  }

  /** Such as "1 to 3" or "at most 100 %". */
  describe({ atLeast, atMost }: Measurement): string {
    const { unit } = this.entry;
    if (atLeast !== undefined && atMost !== undefined) return `${valueText(atLeast)} to ${valueText(atMost, unit)}`;
    return atLeast === undefined ? `at most ${valueText(atMost, unit)}` : `at least ${valueText(atLeast, unit)}`;
  }
}
