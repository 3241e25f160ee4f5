/**
 * Runs one rulebook's compiled rules on one product and test case. Unlike a selection's evaluator, it derives only the
 * facts in focus, and can pin any fact to a value. Pinning is how a difference is traced to the edit behind it.
 */
import type { Facts, Value } from '../../../engine/operators.js';
import type { Branch, Outcome, RequirementStep } from '../../../engine/program.js';
import { NO_SLOT, SlotValues } from '../../../engine/slots.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { memoize } from '../../../common/memoize.js';
import { rejects } from '../../../selection/survey.js';
import { CachedStep } from './cached-step.js';
import { RuleGraph, type PlacedCheck } from './rule-graph.js';
import { buildersOf, type TestCase, type TestCaseBuilder } from './test-case-builder.js';

/** Bounds the memory of the core facts that are kept for test cases which come again. */
const MAX_CACHED_CASES = 4000;

interface EncodedFacts {
  readonly slots: number[];
  readonly numbers: number[];
}

export class CaseEvaluator extends SlotValues {
  readonly graph: RuleGraph;
  /** The value of each fact in `graph.constants`. */
  readonly constants: Facts;
  readonly checkSteps: ReadonlyMap<PlacedCheck, RequirementStep>;
  productId = '';
  /** By slot. */
  readonly #isPinned = new Uint8Array(this.slots.facts.length);
  readonly #pins = new Float64Array(this.slots.facts.length);
  readonly #loadSlots: ReadonlySet<number>;
  readonly #coreLoadSlots: readonly number[];
  /** The core facts at 1 kW, which take longest to compute, by product and `coreKey`. Empty if the product cannot run so. */
  readonly #coreCache = new Map<string, Map<string, readonly EncodedFacts[]>>();
  #cachedCases = 0;
  /** The current test case's core facts, by slot. Most test cases have those of the one before. */
  readonly #coreValues = new Float64Array(this.slots.facts.length).fill(NaN);
  #coreFacts: readonly EncodedFacts[] = [];
  readonly #allSteps: readonly CachedStep[];
  #steps: readonly CachedStep[] = [];
  #loadSteps: readonly CachedStep[] = [];

  constructor(readonly builder: TestCaseBuilder) {
    super(builder.rules.program.slots);
    const { program, checks } = builder.rules;
    this.graph = new RuleGraph(builder);
    this.#loadSlots = new Set([...this.graph.loadFacts].map(this.slots.slotOf));
    this.#coreLoadSlots = this.graph.coreLoadFacts.map(this.slots.slotOf);
    const requirements = program.steps.filter((step) => step.slot === undefined);
    this.checkSteps = new Map(checks.map((check, index) => [check, requirements[index] as RequirementStep]));
    this.#allSteps = program.steps.flatMap((step) => (step.slot === undefined ? [] : new CachedStep(step, this)));
    this.focus([...this.graph.constants]);
    this.#run(this.#steps, 1);
    this.constants = Object.fromEntries(Array.from(this.graph.constants, (fact) => [fact, this.get(fact)]));
  }

  /** Derives only these facts from now on. They must include all that they depend on. */
  focus(facts: readonly string[]): void {
    this.#steps = this.stepsOf(facts);
    this.#loadSteps = this.#steps.filter(({ slot }) => this.#loadSlots.has(slot));
  }

  /** Evaluates a test case at a load of 1 kW. Returns false if this rulebook has no such product or case. */
  evaluate(productId: string, testCase: TestCase): boolean {
    this.productId = productId;
    const { coreKey, pins, isValid } = this.#compile(testCase);
    const coreFacts = this.#coreCache.get(productId)?.get(coreKey) ?? this.#cacheCoreFacts(coreKey, testCase);
    if (coreFacts.length === 0 || !isValid) return false;
    if (coreFacts !== this.#coreFacts) this.#setCoreFacts(coreFacts);
    this.numbers.set(this.#coreValues);
    this.#isPinned.fill(0);
    for (const { slot, encoded } of pins) this.#pinSlot(slot, encoded);
    this.#run(this.#steps, 1);
    return true;
  }

  /** Fixes a fact's value until the next `evaluate`. For a fact that varies with the load, the value is per kW. */
  pin(fact: string, value: Value): void {
    this.#pinSlot(this.slots.slotOf(fact), this.encode(value));
    this.setLoad(1);
    this.#run(this.#steps, 1);
  }

  /** `steps` may be those of one check, if no other fact is read before the load is set back. */
  setLoad(powerKw: number, steps = this.#loadSteps): void {
    for (const slot of this.#coreLoadSlots)
      this.numbers[slot] = ((this.#isPinned[slot] ? this.#pins[slot] : this.#coreValues[slot]) ?? NaN) * powerKw;
    this.#run(steps, powerKw);
  }

  /** The steps that derive these facts, in dependency order. */
  stepsOf(facts: readonly string[]): CachedStep[] {
    const slots = new Set(facts.map(this.slots.slotOf));
    return this.#allSteps.filter(({ slot }) => slots.has(slot));
  }

  originOf(fact: string): Branch['origin'] | undefined {
    return this.#allSteps[this.builder.rules.program.stepOf.get(fact) ?? -1]?.branch?.origin;
  }

  outcomeOf(check: PlacedCheck): Outcome {
    return this.checkSteps.get(check)?.choose(this) ?? 'unknown';
  }

  fails(check: PlacedCheck): boolean {
    return ['unknown', 'failed'].includes(this.outcomeOf(check));
  }

  /** Runs every check, and so derives every fact, whatever the focus. */
  anyCheckRejects(powerKw: number): boolean {
    this.setLoad(powerKw);
    this.#run(this.#allSteps, powerKw);
    return this.builder.rules.checks.some((check) => rejects(check, this.outcomeOf(check)));
  }

  #pinSlot(slot: number, encoded: number): void {
    this.#isPinned[slot] = 1;
    this.numbers[slot] = this.#pins[slot] = encoded;
  }

  #run(steps: readonly CachedStep[], powerKw: number): void {
    for (const step of steps) {
      const { slot } = step;
      if (!this.#isPinned[slot]) step.run();
      else this.numbers[slot] = (this.#pins[slot] as number) * (this.#loadSlots.has(slot) ? powerKw : 1);
    }
  }

  #setCoreFacts(coreFacts: readonly EncodedFacts[]): void {
    const values = this.#coreValues.fill(NaN);
    for (const { slots, numbers } of coreFacts)
      for (let index = 0; index < slots.length; index += 1) values[slots[index] as number] = numbers[index] as number;
    this.#coreFacts = coreFacts;
  }

  #cacheCoreFacts(coreKey: string, testCase: TestCase): readonly EncodedFacts[] {
    if (++this.#cachedCases % MAX_CACHED_CASES === 0) this.#coreCache.clear();
    const ofProduct = this.#coreCache.get(this.productId) ?? new Map<string, readonly EncodedFacts[]>();
    const coreFacts = (this.builder.coreFacts(this.productId, testCase, 1) ?? []).map(this.#encodeFacts);
    this.#coreCache.set(this.productId, ofProduct.set(coreKey, coreFacts));
    return coreFacts;
  }

  readonly #encodeFacts = memoize((facts: Facts): EncodedFacts => {
    const encoded: EncodedFacts = { slots: [], numbers: [] };
    for (const key in facts) {
      const slot = this.slots.targetOf(key);
      if (slot === NO_SLOT) continue;
      encoded.slots.push(slot);
      encoded.numbers.push(this.encode(facts[key]));
    }
    return encoded;
  });

  /** `coreKey` identifies the numeric core's inputs. A case is invalid if it sets a choice that is not offered here. */
  readonly #compile = memoize((testCase: TestCase) => {
    const { coreKeys } = this.builder;
    const pinned = Object.entries(testCase).flatMap(([key, value]) => {
      const fact = coreKeys.includes(key) ? undefined : this.graph.facts.get(this.graph.factOf(key) ?? '');
      return fact ? [{ fact, value }] : [];
    });
    return {
      coreKey: coreKeys.map((key) => testCase[key]).join(),
      pins: pinned.map(({ fact, value }) => ({ slot: this.slots.slotOf(fact.name), encoded: this.encode(value) })),
      isValid: pinned.every(({ fact, value }) => typeof value !== 'string' || (fact.values?.includes(value) ?? true)),
    };
  });
}

/**
 * A rulebook's evaluators, by subject. Guard runs share them, so that the active revision's cached facts serve every
 * draft. Callers must therefore `focus` and `evaluate` again after each `await`.
 */
export const evaluatorsOf = memoize(
  (rulebook: Rulebook) => new Map(buildersOf(rulebook).map((builder) => [builder.kind, new CaseEvaluator(builder)])),
);
