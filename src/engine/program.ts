import { Calculation } from './compiled-expression.js';
import { factsOf, type Condition } from './conditions.js';
import { inOrder, operandsOf, type Derivation } from './derivation.js';
import { parseExpression } from './expression.js';
import { Layout, type Declared, type Values } from './slots.js';
import { FAILS, HOLDS, UNKNOWN } from './operators.js';
import type { Probe } from './compiled-condition.js';
import { ALWAYS, Verdicts, type Judge } from './verdicts.js';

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

export interface DerivationStep {
  readonly slot: number;
  readonly applies: Judge;
  readonly options: readonly { readonly matches: Judge; readonly choice: Choice }[];
  readonly firstMatch: boolean;
  readonly fallback: Choice;
  readonly unknown: Choice;
  /** The row that gives the fact for one candidate. */
  choose(this: DerivationStep, values: Values): Choice;
}

export interface RequirementStep {
  readonly slot: undefined;
  readonly applies: Judge;
  readonly holds: Judge;
  choose(this: RequirementStep, values: Values): Outcome;
}

/** A step sets a fact or an outcome. */
export type Step = DerivationStep | RequirementStep;

/** What must be looked at again when a fact changes. */
export interface Dependants {
  /** The steps that calculate with it. */
  readonly steps: number[];
  /** A step that only compares it keeps its choice while the comparison keeps its result. */
  readonly probes: number[];
}

function chooseRow(this: DerivationStep, values: Values): Choice {
  const { applies, options, firstMatch, fallback, unknown } = this;
  const scope = values.truthOf(applies);
  if (scope !== HOLDS) return scope === FAILS ? fallback : unknown;
  let undecided = false;
  for (const option of options) {
    const truth = values.truthOf(option.matches);
    if (truth === HOLDS) return option.choice;
    undecided ||= truth === UNKNOWN;
    if (undecided && firstMatch) break;
  }
  return undecided ? unknown : fallback;
}

/** By the truth of what is required, and last where the requirement does not apply. */
const OUTCOMES: readonly Outcome[] = ['failed', 'passed', 'unknown', 'not-applicable'];
const NOT_APPLICABLE = 3;

function chooseOutcome(this: RequirementStep, values: Values): Outcome {
  const { applies, holds } = this;
  const scope = values.truthOf(applies);
  return OUTCOMES[scope === HOLDS ? values.truthOf(holds) : scope === FAILS ? NOT_APPLICABLE : UNKNOWN] ?? 'unknown';
}

/** Derivations and requirements, compiled once. */
export class Program {
  readonly verdicts = new Verdicts();
  readonly layout: Layout;
  /** The derivations that judging needs, the requirements in their given order, those that `seldom` needs, then the rest. */
  readonly steps: Step[] = [];
  /** By derived fact, the index of its step. */
  readonly stepOf = new Map<string, number>();
  readonly firstRequirement: number;
  readonly firstAside: number;
  readonly firstUnread: number;
  /** By slot. */
  readonly dependants: readonly Dependants[];
  readonly probes: readonly Probe[];
  /** By probe, the steps whose conditions hold it. */
  readonly watchers: number[][] = [];
  readonly #judges = new WeakMap<Condition, Judge>();

  /** Beside the facts that the requirements read, `ranked` names those that are read of every candidate, and `seldom` of some. */
  constructor(
    facts: readonly Declared[],
    written: readonly Derivation[],
    requirements: readonly Requirement[],
    ranked: readonly string[] = [],
    seldom: readonly string[] = [],
  ) {
    const derivations = written.flatMap((one) =>
      one.withoutOverride === undefined ? [one] : [one, { ...one, fact: one.withoutOverride, override: undefined }],
    );
    this.layout = new Layout(facts);
    this.dependants = facts.map(() => ({ steps: [], probes: [] }));
    const read = requirements.flatMap(({ when, require }) => factsOf(when, require));
    const derive = (wanted?: readonly string[]): number => {
      for (const one of inOrder(derivations, wanted).ordered) if (!this.stepOf.has(one.fact)) this.#addDerivation(one);
      return this.steps.length;
    };
    this.firstRequirement = derive([...read, ...ranked]);
    for (const requirement of requirements) this.#addRequirement(requirement);
    this.firstAside = this.steps.length;
    this.firstUnread = derive(seldom);
    derive();
    this.probes = [...this.layout.probes];
    for (const { index, actual, limit } of this.probes) {
      for (const slot of new Set([actual, limit])) this.dependants[slot]?.probes.push(index);
    }
  }

  /** The slots of the facts, and the indexes of the requirements, that can change with these facts. */
  movedBy(facts: readonly string[]): { slots: Set<number>; requirements: Set<number> } {
    const slots = new Set(facts.map(this.layout.targetOf));
    const moved = new Set<number>();
    for (const reached of slots) {
      const { steps = [], probes = [] } = this.dependants[reached] ?? {};
      for (const step of [...steps, ...probes.flatMap((probe) => this.watchers[probe] ?? [])]) {
        const slot = this.steps[step]?.slot;
        if (slot === undefined) moved.add(step - this.firstRequirement);
        else slots.add(slot);
      }
    }
    return { slots, requirements: moved };
  }

  requirementsMovedBy(facts: readonly string[]): Set<number> {
    return this.movedBy(facts).requirements;
  }

  /** A condition that is left out always holds. */
  judge(condition: Condition | undefined): Judge {
    if (condition === undefined) return ALWAYS;
    const judge = this.#judges.get(condition) ?? this.verdicts.judge(condition, this.layout);
    this.#judges.set(condition, judge);
    return judge;
  }

  /** A judge for the step that is being added. */
  #watched(condition: Condition | undefined): Judge {
    const judge = this.judge(condition);
    for (const { index } of judge.probes) {
      const watchers = (this.watchers[index] ??= []);
      if (watchers.at(-1) !== this.steps.length) watchers.push(this.steps.length);
    }
    return judge;
  }

  #addRequirement({ when, require }: Requirement): void {
    this.steps.push({
      slot: undefined,
      applies: this.#watched(when),
      holds: this.#watched(require),
      choose: chooseOutcome,
    });
  }

  #addDerivation({ fact, when, override, rows, firstMatch, otherwise }: Derivation): void {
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
    for (const operand of new Set([...rows.flatMap(operandsOf), ...(override === undefined ? [] : [override])])) {
      this.dependants[layout.slotOf(operand)]?.steps.push(this.steps.length);
    }
    this.stepOf.set(fact, this.steps.length);
    this.steps.push({
      slot: layout.slotOf(fact),
      applies,
      options,
      firstMatch: firstMatch === true,
      fallback,
      unknown,
      choose: chooseRow,
    });
  }
}
