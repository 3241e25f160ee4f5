import { CompiledExpression } from '../../../engine/compiled-expression.js';
import { factsIn, parseExpression } from '../../../engine/expression.js';
import { SlotTable, SlotValues } from '../../../engine/slots.js';
import { compare, FAILS, type Value } from '../../../engine/operators.js';
import type { Range } from '../../../rulebook/schemas/guard.js';
import { shown } from '../wording.js';

type Bounded = Pick<Range, 'figure' | 'atLeast' | 'atMost' | 'unit'>;

export interface Reading {
  readonly value: number | undefined;
  readonly atLeast: number | undefined;
  readonly atMost: number | undefined;
  /** False also where the figure is missing. */
  readonly outside: boolean;
}

/** A range or an invariant, ready to be tried on many sets of figures. */
export class Bounds {
  /** The names that it reads, the first of its figure first. */
  readonly names: readonly string[];
  readonly #values: SlotValues;
  readonly #calculations: readonly (CompiledExpression | undefined)[];

  constructor(private readonly entry: Bounded) {
    const expressions = [entry.figure, entry.atLeast, entry.atMost].map((written) =>
      typeof written === 'string' ? parseExpression(written) : written === undefined ? undefined : { number: written },
    );
    this.names = [...new Set(expressions.flatMap((one) => (one ? factsIn(one) : [])))];
    const layout = new SlotTable(this.names.map((name) => ({ name, type: 'number' })));
    this.#calculations = expressions.map((one) => one && new CompiledExpression(one, layout));
    this.#values = new SlotValues(layout);
  }

  read(figureOf: (name: string) => Value): Reading {
    const { numbers } = this.#values;
    this.names.forEach((name, slot) => (numbers[slot] = Number(figureOf(name))));
    const [value, atLeast, atMost] = this.#calculations.map((calculation) => {
      const result = numbers[calculation?.run(numbers) ?? -1];
      return Number.isNaN(result) ? undefined : result;
    });
    const outside =
      compare('greaterThanInclusive', value, atLeast) === FAILS ||
      compare('lessThanInclusive', value, atMost) === FAILS;
    return { value, atLeast, atMost, outside };
  }

  /** Such as "1 to 3" or "at most 100 %". */
  describe({ atLeast, atMost }: Reading): string {
    const { unit } = this.entry;
    if (atLeast !== undefined && atMost !== undefined) return `${shown(atLeast)} to ${shown(atMost, unit)}`;
    return atLeast === undefined ? `at most ${shown(atMost, unit)}` : `at least ${shown(atLeast, unit)}`;
  }
}

/** An entry of either rulebook's guard. Of one that the active revision has, only a new breach counts. */
export type InForce<T> = T & { readonly standing: boolean };
