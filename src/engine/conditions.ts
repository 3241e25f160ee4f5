import type { Literal, OperatorName } from './operators.js';

export interface Comparison {
  readonly fact: string;
  readonly operator: OperatorName;
  readonly value: Literal | readonly Literal[] | { readonly fact: string };
}

/** The condition syntax of json-rules-engine, without paths, parameters and named conditions. */
export type Condition =
  | Comparison
  | { readonly all: readonly Condition[] }
  | { readonly any: readonly Condition[] }
  | { readonly not: Condition };

export function childrenOf(condition: Condition): readonly Condition[] {
  if ('all' in condition) return condition.all;
  if ('any' in condition) return condition.any;
  return 'not' in condition ? [condition.not] : [];
}

export function comparisonsOf(condition: Condition | undefined): Comparison[] {
  const found: Comparison[] = [];
  const visit = (node: Condition): void => ('fact' in node ? void found.push(node) : childrenOf(node).forEach(visit));
  if (condition !== undefined) visit(condition);
  return found;
}

/** The fact that a comparison takes its limit from, if the limit is not written out. */
export function limitFactOf({ value }: Comparison): string | undefined {
  return typeof value === 'object' && 'fact' in value ? value.fact : undefined;
}

export function factsOf(...conditions: (Condition | undefined)[]): string[] {
  const named = new Set<string>();
  for (const condition of conditions) {
    for (const node of comparisonsOf(condition)) named.add(node.fact).add(limitFactOf(node) ?? node.fact);
  }
  return [...named];
}
