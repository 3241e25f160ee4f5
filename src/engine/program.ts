import { Calculation } from './calculation.js';
import { comparisonsOf, factsOf, type Condition } from './conditions.js';
import { inOrder, operandsOf, type Derivation } from './derivation.js';
import { parseExpression } from './expression.js';
import { Layout, type Declared, type Values } from './layout.js';
import { FAILS, HOLDS, UNKNOWN } from './operators.js';
import { probeOf, type Probe } from './probe.js';
import { Verdicts, type Judge } from './verdicts.js';

export interface Requirement {
  readonly when?: Condition;
  readonly require: Condition;
}

export type Outcome = 'passed' | 'failed' | 'not-applicable' | 'unknown';

/** Where a derived value comes from: the matching row's index, or why no row gives it. */
export interface Choice {
  readonly origin: number | 'override' | 'otherwise' | 'unknown';
  readonly calculation: Calculation;
}

/** A step that sets a fact chooses a row and calculates; one that sets an outcome only chooses. */
export type Step =
  | { readonly slot: number; readonly choose: (values: Values) => Choice }
  | { readonly slot: undefined; readonly choose: (values: Values) => Outcome };

/** A comparison that a step's choice depends on. */
export interface Watch {
  readonly probe: Probe;
  readonly index: number;
  readonly step: number;
}

/** What must be looked at again when one fact changes. */
export interface Dependants {
  /** Steps that calculate with it. */
  readonly steps: number[];
  /** Comparisons of it. A step's choice stays as it is while these do. */
  readonly watches: Watch[];
}

/** Derivations and requirements, compiled once. */
export class Program {
  readonly verdicts = new Verdicts();
  readonly layout: Layout;
  /** The derivations, each after those that it reads, then the requirements in their given order. */
  readonly steps: Step[] = [];
  readonly firstRequirement: number;
  /** By slot. */
  readonly dependants: readonly Dependants[];
  readonly watches: Watch[] = [];
  readonly #judges = new WeakMap<Condition, Judge>();

  constructor(facts: readonly Declared[], derivations: readonly Derivation[], requirements: readonly Requirement[]) {
    this.layout = new Layout(facts);
    this.dependants = facts.map(() => ({ steps: [], watches: [] }));
    for (const derivation of inOrder(derivations).ordered) this.#addDerivation(derivation);
    this.firstRequirement = this.steps.length;
    for (const requirement of requirements) this.#addRequirement(requirement);
  }

  /** A condition that is left out always holds. */
  judge(condition: Condition | undefined): Judge {
    if (condition === undefined) return () => HOLDS;
    const judge = this.#judges.get(condition) ?? this.verdicts.judge(condition, this.layout);
    this.#judges.set(condition, judge);
    return judge;
  }

  /** A judge for the step that is being added. */
  #watched(condition: Condition | undefined): Judge {
    for (const comparison of comparisonsOf(condition)) {
      const watch = { probe: probeOf(comparison, this.layout), index: this.watches.length, step: this.steps.length };
      this.watches.push(watch);
      for (const fact of factsOf(comparison)) this.dependants[this.layout.slotOf(fact)]?.watches.push(watch);
    }
    return this.judge(condition);
  }

  #addRequirement({ when, require }: Requirement): void {
    const [applies, holds] = [this.#watched(when), this.#watched(require)];
    const choose = (values: Values): Outcome => {
      const scope = applies(values);
      if (scope !== HOLDS) return scope === FAILS ? 'not-applicable' : 'unknown';
      const truth = holds(values);
      if (truth === UNKNOWN) return 'unknown';
      return truth === HOLDS ? 'passed' : 'failed';
    };
    this.steps.push({ slot: undefined, choose });
  }

  #addDerivation({ fact, when, override, rows, otherwise }: Derivation): void {
    const { layout } = this;
    const choice = (origin: Choice['origin'], source: ConstructorParameters<typeof Calculation>[0]): Choice => ({
      origin,
      calculation: new Calculation(source, layout),
    });
    const options = rows.map(({ when: condition, value, expression }, index) => ({
      matches: this.#watched(condition),
      choice: choice(index, expression === undefined ? layout.add(value ?? undefined) : parseExpression(expression)),
    }));
    if (override !== undefined) {
      const matches = this.#watched({ fact: override, operator: 'known', value: true });
      options.unshift({ matches, choice: choice('override', layout.slotOf(override)) });
    }
    const [fallback, unknown] = [choice('otherwise', layout.add(otherwise)), choice('unknown', layout.add())];
    const applies = this.#watched(when);
    const choose = (values: Values): Choice => {
      const scope = applies(values);
      if (scope !== HOLDS) return scope === FAILS ? fallback : unknown;
      let undecided = false;
      for (const option of options) {
        const truth = option.matches(values);
        if (truth === HOLDS) return option.choice;
        undecided ||= truth === UNKNOWN;
      }
      return undecided ? unknown : fallback;
    };
    for (const operand of new Set([...rows.flatMap(operandsOf), ...(override === undefined ? [] : [override])])) {
      this.dependants[layout.slotOf(operand)]?.steps.push(this.steps.length);
    }
    this.steps.push({ slot: layout.slotOf(fact), choose });
  }
}
