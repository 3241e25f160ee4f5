import { askEngine } from './ask-engine.js';
import { comparisonsOf, factsOf, type Condition } from './conditions.js';
import type { Layout, Values } from './layout.js';
import { UNKNOWN, type Truth } from './operators.js';
import { truthOf } from './probe.js';

/** A pattern is a number in base 3, and a double holds this many such digits exactly. */
export const MOST_COMPARISONS = 32;
const MOST_REMEMBERED = 100_000;

export type Judge = (values: Values) => Truth;

/**
 * Remembers what json-rules-engine said. A condition's truth depends only on the results of its comparisons,
 * so the engine is asked once for each pattern of those results, and stays the only judge of all, any and not.
 */
export class Verdicts {
  readonly #memories: (Truth | undefined)[][] = [];
  #remembered = 0;
  /** The questions that the running pass has met, by memory and pattern. Undefined outside a pass. */
  #open: Map<string, () => Promise<void>> | undefined;

  constructor(private readonly capacity = MOST_REMEMBERED) {}

  /** A judge works only inside `settle`. */
  judge(condition: Condition, layout: Layout): Judge {
    const memory: (Truth | undefined)[] = [];
    const id = this.#memories.push(memory);
    const probes = comparisonsOf(condition).map((comparison) => layout.probeOf(comparison));

    const note = (pattern: number, values: Values): Truth => {
      if (this.#open === undefined) throw new Error('A judge was called outside settle().');
      const key = `${id} ${pattern}`;
      if (!this.#open.has(key)) {
        const facts = Object.fromEntries(factsOf(condition).map((fact) => [fact, values.get(fact)]));
        this.#open.set(key, async () => {
          memory[pattern] = await askEngine(condition, facts);
          this.#remembered += 1;
        });
      }
      return UNKNOWN;
    };

    return (values) => {
      let pattern = 0;
      for (const probe of probes) pattern = pattern * 3 + truthOf(probe, values.numbers);
      return memory[pattern] ?? note(pattern, values);
    };
  }

  /**
   * Runs `work`, which must be free of side effects. If it met patterns that are new, its result is thrown away,
   * the engine is asked about them, and it runs again. So the work itself never waits, and cannot interleave.
   */
  async settle<T>(work: () => T): Promise<T> {
    if (this.#remembered > this.capacity) this.#forget();
    for (;;) {
      const open = (this.#open = new Map<string, () => Promise<void>>());
      try {
        const result = work();
        if (open.size === 0) return result;
      } finally {
        this.#open = undefined;
      }
      for (const ask of open.values()) await ask();
    }
  }

  /** True once the running pass has met a new pattern, and so will be run again. */
  get unsettled(): boolean {
    return (this.#open?.size ?? 0) > 0;
  }

  #forget(): void {
    for (const memory of this.#memories) {
      // Patterns past the largest array index are plain keys, which setting the length would leave.
      for (const pattern of Object.keys(memory)) Reflect.deleteProperty(memory, pattern);
    }
    this.#remembered = 0;
  }
}
