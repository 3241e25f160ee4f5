import { factsOf, type Condition } from './conditions.js';
import { compileExpression, factsIn, parseExpression } from './expression.js';
import { FAILS, HOLDS, UNKNOWN, type Literal, type Value } from './operators.js';
import { Verdicts, type Judge } from './verdicts.js';

export interface Row {
  readonly when?: Condition;
  readonly value?: Literal | null;
  readonly expression?: string;
}

/** Sets one fact: from `override` if that fact is known, else from the row that matches, else `otherwise`. */
export interface Derivation {
  readonly fact: string;
  readonly when?: Condition;
  readonly override?: string;
  readonly rows: readonly Row[];
  readonly otherwise?: Literal;
}

export interface Requirement {
  readonly when?: Condition;
  readonly require: Condition;
}

export type Outcome = 'passed' | 'failed' | 'not-applicable' | 'unknown';

/** The matching row's index, or why no row gave the value. */
export type Origin = number | 'override' | 'otherwise' | 'unknown';

export interface CompiledDerivation {
  readonly slot: number;
  origin(values: readonly Value[]): Origin;
  value(origin: Origin, values: readonly Value[]): Value;
}

export function factsInRow(row: Row): string[] {
  return [...factsOf(row.when), ...(row.expression === undefined ? [] : factsIn(parseExpression(row.expression)))];
}

export function inputsOf({ when, override, rows }: Derivation): string[] {
  return [...new Set([...factsOf(when), ...(override === undefined ? [] : [override]), ...rows.flatMap(factsInRow)])];
}

/** Each derivation after those that it reads, and every circle of facts that prevents such an order. */
export function inOrder<D extends Derivation>(derivations: readonly D[]): { ordered: D[]; cycles: string[][] } {
  const byFact = new Map(derivations.map((derivation) => [derivation.fact, derivation]));
  const ordered = new Set<D>();
  const cycles: string[][] = [];
  const visit = (fact: string, trail: readonly string[]): void => {
    const derivation = byFact.get(fact);
    if (derivation === undefined || ordered.has(derivation)) return;
    if (trail.includes(fact)) return void cycles.push([...trail.slice(trail.indexOf(fact)), fact]);
    for (const input of inputsOf(derivation)) visit(input, [...trail, fact]);
    ordered.add(derivation);
  };
  for (const { fact } of derivations) visit(fact, []);
  return { ordered: [...ordered], cycles };
}

/** Derivations and requirements, compiled once. A step is a derivation's index, or a requirement's after them. */
export class Program {
  readonly verdicts = new Verdicts();
  readonly slots: ReadonlyMap<string, number>;
  readonly derivations: readonly CompiledDerivation[];
  readonly requirements: readonly ((values: readonly Value[]) => Outcome)[];
  /** For each slot, the steps that read it. */
  readonly readers: readonly (readonly number[])[];
  readonly #judges = new WeakMap<Condition, Judge>();

  constructor(facts: readonly string[], derivations: readonly Derivation[], requirements: readonly Requirement[]) {
    this.slots = new Map(facts.map((fact, slot) => [fact, slot]));
    const { ordered } = inOrder(derivations);
    this.derivations = ordered.map((derivation) => this.#compileDerivation(derivation));
    this.requirements = requirements.map((requirement) => this.#compileRequirement(requirement));
    const readers = facts.map((): number[] => []);
    [...ordered.map(inputsOf), ...requirements.map((one) => factsOf(one.when, one.require))].forEach((inputs, step) => {
      for (const fact of inputs) readers[this.slotOf(fact)]?.push(step);
    });
    this.readers = readers;
  }

  readonly slotOf = (fact: string): number => {
    const slot = this.slots.get(fact);
    if (slot === undefined) throw new Error(`The fact "${fact}" is not declared.`);
    return slot;
  };

  /** A condition that is left out always holds. */
  judge(condition: Condition | undefined): Judge {
    if (condition === undefined) return () => HOLDS;
    const judge = this.#judges.get(condition) ?? this.verdicts.judge(condition, this.slotOf);
    this.#judges.set(condition, judge);
    return judge;
  }

  #compileRequirement({ when, require }: Requirement): (values: readonly Value[]) => Outcome {
    const [applies, holds] = [when && this.judge(when), this.judge(require)];
    return (values) => {
      const scope = applies ? applies(values) : HOLDS;
      if (scope !== HOLDS) return scope === FAILS ? 'not-applicable' : 'unknown';
      const truth = holds(values);
      if (truth === UNKNOWN) return 'unknown';
      return truth === HOLDS ? 'passed' : 'failed';
    };
  }

  #compileDerivation({ fact, when, override, rows, otherwise }: Derivation): CompiledDerivation {
    const applies = when && this.judge(when);
    const overrideSlot = override === undefined ? -1 : this.slotOf(override);
    const matches = rows.map((row) => row.when && this.judge(row.when));
    const calculations = rows.map(({ expression }) =>
      expression === undefined ? undefined : compileExpression(parseExpression(expression), this.slotOf),
    );
    const constants = rows.map(({ value }) => value ?? undefined);
    return {
      slot: this.slotOf(fact),
      origin(values): Origin {
        const scope = applies ? applies(values) : HOLDS;
        if (scope !== HOLDS) return scope === FAILS ? 'otherwise' : 'unknown';
        if (overrideSlot >= 0 && values[overrideSlot] !== undefined) return 'override';
        let fallback: Origin = 'otherwise';
        for (let row = 0; row < matches.length; row += 1) {
          const truth = matches[row]?.(values) ?? HOLDS;
          if (truth === HOLDS) return row;
          if (truth === UNKNOWN) fallback = 'unknown';
        }
        return fallback;
      },
      value(origin, values): Value {
        if (typeof origin === 'number') return calculations[origin]?.(values) ?? constants[origin];
        if (origin === 'override') return values[overrideSlot];
        return origin === 'otherwise' ? otherwise : undefined;
      },
    };
  }
}
