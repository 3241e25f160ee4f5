import type { Decision, DecisionKind, DecisionOf } from './decision.js';

/** A decision as JSON text, which is parsed only if `decision` is read. */
export class Decided<K extends DecisionKind> {
  /**
   * All instances share one getter. V8 allocates a getter in an object literal in the old generation, where it keeps
   * the whole decision alive until a full collection. It is an own property so that spreading an instance copies it.
   */
  static readonly #lazyDecision: PropertyDescriptor = {
    enumerable: true,
    get(this: Decided<DecisionKind>): Decision {
      return (this.#parsed ??= JSON.parse(this.json) as Decision);
    },
  };

  declare readonly decision: DecisionOf<K>;
  #parsed: Decision | undefined;

  constructor(
    readonly json: string,
    readonly id: string | null,
    readonly revision: string,
    /** True if an earlier call with the same key logged it. */
    readonly repeated = false,
  ) {
    Object.defineProperty(this, 'decision', Decided.#lazyDecision);
  }
}
