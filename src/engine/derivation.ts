import { factsOf, type Condition } from './conditions.js';
import { factsIn, parseExpression } from './expression.js';
import type { Literal } from './operators.js';

export interface DerivationRow {
  readonly when?: Condition;
  readonly value?: Literal | null;
  readonly expression?: string;
}

/** Sets one fact: from `override` if that fact is known, else from the row that matches, else `otherwise`. */
export interface Derivation {
  readonly fact: string;
  readonly when?: Condition;
  readonly override?: string;
  /** A second fact, which takes the rows' value even where the override is known. */
  readonly withoutOverride?: string;
  readonly rows: readonly DerivationRow[];
  /** The rows may overlap, and a row counts only where all rows before it have failed. */
  readonly firstMatch?: boolean;
  readonly otherwise?: Literal;
}

/** Findings and caveats walk the same rows for every answer, and a compiled row never changes. */
function memoized<K extends object>(compute: (key: K) => string[]): (key: K) => string[] {
  const known = new WeakMap<K, string[]>();
  return (key) => {
    const facts = known.get(key) ?? compute(key);
    known.set(key, facts);
    return [...facts];
  };
}

export const operandsOf = memoized(({ expression }: DerivationRow) =>
  expression === undefined ? [] : factsIn(parseExpression(expression)),
);

export const factsInRow = memoized((row: DerivationRow) => [...factsOf(row.when), ...operandsOf(row)]);

export const inputsOf = memoized(({ when, override, rows }: Derivation) => [
  ...new Set([...factsOf(when), ...(override === undefined ? [] : [override]), ...rows.flatMap(factsInRow)]),
]);

/** The derivations behind the wanted facts, each after those that it reads, and every cycle that prevents such an order. */
export function sortByDependency<D extends Derivation>(
  derivations: readonly D[],
  wanted: readonly string[] = derivations.map(({ fact }) => fact),
): { ordered: D[]; cycles: string[][] } {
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
  for (const fact of wanted) visit(fact, []);
  return { ordered: [...ordered], cycles };
}
