import { LRUCache } from 'lru-cache';
import { askEngineAll, type Question } from './rules-engine.js';
import { childrenOf, comparisonsOf, factsOf, type Condition } from './conditions.js';
import type { Layout, Values } from './slots.js';
import { HOLDS, UNKNOWN, type Truth } from './operators.js';
import { truthOf, type Probe } from './compiled-condition.js';

/** A pattern is a number in base 3, and a double holds this many such digits exactly. */
export const MOST_COMPARISONS = 32;
const MOST_REMEMBERED = 100_000;

/** By pattern. */
type Memory = (Truth | undefined)[];

/** A draft has mostly the shapes of the revision before it. Only short ones are shared, which have few patterns. */
const commonMemories = new LRUCache<string, Memory>({ max: 500 });
const MOST_COMPARISONS_SHARED = 6;

export interface Judge {
  (values: Values): Truth;
  /** Its comparisons, whose results are the digits of a pattern, the highest first. */
  readonly probes: readonly Probe[];
  readonly memory: Memory;
  /** Takes down a pattern that is new, with the values that gave it, for the engine to be asked. */
  readonly note: (pattern: number, values: Pick<Values, 'get'>) => Truth;
}

export const ALWAYS: Judge = Object.assign((): Truth => HOLDS, {
  probes: [],
  memory: [HOLDS] as Memory,
  note: (): Truth => HOLDS,
});

/** A condition's all, any and not, without its comparisons. */
function shapeOf(condition: Condition): string {
  if ('fact' in condition) return '?';
  return `${'all' in condition ? 'all' : 'any' in condition ? 'any' : 'not'}(${childrenOf(condition).map(shapeOf).join('')})`;
}

/**
 * Remembers what json-rules-engine said. A condition's truth depends only on its shape and on the results of its
 * comparisons, so the engine is asked once for each shape and pattern, and stays the only judge of all, any and not.
 */
export class Verdicts {
  readonly #memories = new Map<string, Memory>();
  #remembered = 0;
  /** The questions that the running pass has met, by shape and pattern. Undefined outside a pass. */
  #open: Map<string, Question & { memory: Memory; pattern: number }> | undefined;

  constructor(private readonly capacity = MOST_REMEMBERED) {}

  /** A judge works only inside `settle`. */
  judge(condition: Condition, layout: Layout): Judge {
    const shape = shapeOf(condition);
    const probes = comparisonsOf(condition).map((comparison) => layout.probeOf(comparison));
    const memory = this.#memories.get(shape) ?? this.#newMemory(shape, probes.length);

    const note: Judge['note'] = (pattern, values) => {
      if (this.#open === undefined) throw new Error('A judge was called outside settle().');
      const key = `${shape} ${pattern}`;
      if (!this.#open.has(key)) {
        const facts = Object.fromEntries(factsOf(condition).map((fact) => [fact, values.get(fact)]));
        this.#open.set(key, { condition, facts, memory, pattern });
      }
      return UNKNOWN;
    };
    const judge = (values: Values): Truth => {
      let pattern = 0;
      for (let at = 0; at < probes.length; at += 1)
        pattern = pattern * 3 + truthOf(probes[at] as Probe, values.numbers);
      return memory[pattern] ?? note(pattern, values);
    };
    return Object.assign(judge, { probes, memory, note });
  }

  /**
   * Runs `work`, which must keep nothing that it finds once `unsettled`. If it met patterns that are new, its result is
   * thrown away, the engine is asked about them, and it runs again. So the work never waits, and cannot interleave.
   */
  async settle<T>(work: () => T): Promise<T> {
    if (this.#remembered > this.capacity) this.#forget();
    for (;;) {
      const open = (this.#open = new Map<string, Question & { memory: Memory; pattern: number }>());
      try {
        const result = work();
        if (open.size === 0) return result;
      } finally {
        this.#open = undefined;
      }
      const questions = [...open.values()];
      const truths = await askEngineAll(questions);
      questions.forEach(({ memory, pattern }, index) => (memory[pattern] = truths[index]));
      this.#remembered += questions.length;
    }
  }

  /** True once the running pass has met a new pattern, and so will be run again. */
  get unsettled(): boolean {
    return (this.#open?.size ?? 0) > 0;
  }

  #newMemory(shape: string, comparisons: number): Memory {
    const memory = commonMemories.get(shape) ?? [];
    if (comparisons <= MOST_COMPARISONS_SHARED) commonMemories.set(shape, memory);
    this.#memories.set(shape, memory);
    return memory;
  }

  #forget(): void {
    for (const memory of this.#memories.values()) {
      // Patterns past the largest array index are plain keys, which setting the length would leave.
      for (const pattern of Object.keys(memory)) Reflect.deleteProperty(memory, pattern);
    }
    this.#remembered = 0;
  }
}
