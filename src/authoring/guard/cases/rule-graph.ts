import { factsOf, type Comparison } from '../../../engine/conditions.js';
import { sortByDependency, inputsOf } from '../../../engine/derivation.js';
import type { DerivedFact, Field, Placed } from '../../../rulebook/declarations.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Check } from '../../../rulebook/schemas/topic.js';
import { rigOf, type Rig } from './test-case-builder.js';

export type PlacedCheck = Placed<Check>;
export type Rule = PlacedCheck | Placed<DerivedFact>;

export const isCheck = (rule: Rule): rule is PlacedCheck => 'require' in rule;

export const readBy = (rule: Rule): string[] => (isCheck(rule) ? factsOf(rule.when, rule.require) : inputsOf(rule));

/** What a rule does, without its name, wording and sources; with `series`, what it does for those series alone. */
export function logicOf(rule: Rule, series?: readonly string[]): string {
  const narrowed = (_key: string, member: Partial<Comparison> | null): unknown => {
    if (series === undefined || member?.fact !== 'series' || !/equal|in$/i.test(member.operator ?? '')) return member;
    const named: unknown[] = [member.value].flat();
    return [member.operator?.startsWith('not'), series.filter((id) => named.includes(id))];
  };
  if (isCheck(rule)) return JSON.stringify([rule.when, rule.require, rule.severity], narrowed);
  const rows = rule.rows.map(({ when, value, expression }) => [when, value, expression]);
  return JSON.stringify([rule.when, rule.override, rows, rule.otherwise, rule.firstMatch], narrowed);
}

/** What reads what in the rules of one subject. */
export class Outline {
  readonly derived: ReadonlyMap<string, Placed<DerivedFact>>;
  /** By fact. */
  readonly inputs: ReadonlyMap<string, Placed<Field>>;
  /** The facts of the core that are proportional to the load. */
  readonly loadLeaves: readonly string[];
  /** Those, and all that follows from them. */
  readonly loadFacts: ReadonlySet<string>;
  /** Limits, and formulas of nothing but limits. */
  readonly constants = new Set<string>();
  /** The rejecting checks that the load moves, and the others. */
  readonly loadChecks: readonly PlacedCheck[];
  readonly otherChecks: readonly PlacedCheck[];
  readonly #behind = new Map<Rule, readonly string[]>();

  constructor(readonly rig: Rig) {
    const { inputs, checks } = rig.rules;
    const derived = rig.rules.derived.flatMap((one) =>
      one.withoutOverride === undefined ? [one] : [one, { ...one, fact: one.withoutOverride, override: undefined }],
    );
    this.derived = new Map(derived.map((one) => [one.fact, one]));
    this.inputs = new Map(inputs.map((one) => [one.fact, one]));
    const [id = ''] = rig.articles.keys();
    const [once = [], twice = []] = [1, 2].map((powerKw) => rig.layersOf(id, rig.starts[0] ?? {}, powerKw));
    this.loadLeaves = once.flatMap((layer, index) =>
      Object.keys(layer).filter((fact) => rig.rules.facts.has(fact) && !Object.is(layer[fact], twice[index]?.[fact])),
    );
    const loadFacts = new Set(this.loadLeaves);
    for (const one of sortByDependency(derived).ordered) {
      const read = inputsOf(one);
      if (read.some((fact) => loadFacts.has(fact))) loadFacts.add(one.fact);
      const plain = one.when === undefined && one.override === undefined && one.rows[0]?.when === undefined;
      if (plain && read.every((fact) => this.constants.has(fact))) this.constants.add(one.fact);
    }
    this.loadFacts = loadFacts;
    const rejecting = checks.filter(({ severity }) => severity === 'reject');
    this.loadChecks = rejecting.filter((check) => readBy(check).some((fact) => loadFacts.has(fact)));
    this.otherChecks = rejecting.filter((check) => !this.loadChecks.includes(check));
  }

  /** These facts and all that they follow from, each after those that it reads. */
  closure(facts: readonly string[]): string[] {
    const { ordered } = sortByDependency([...this.derived.values()], facts);
    const leaves = [...facts, ...ordered.flatMap(inputsOf)].filter((fact) => !this.derived.has(fact));
    return [...new Set(leaves), ...ordered.map(({ fact }) => fact)];
  }

  /** Every fact that a rule depends on. */
  behind(rule: Rule): readonly string[] {
    const facts = this.#behind.get(rule) ?? this.closure(readBy(rule));
    this.#behind.set(rule, facts);
    return facts;
  }

  /** The rules, and every table and formula that they depend on. */
  withRulesBehind(rules: readonly Rule[]): Rule[] {
    const facts = rules.flatMap((rule) => this.behind(rule));
    return [...new Set([...rules, ...facts.flatMap((fact) => this.derived.get(fact) ?? [])])];
  }

  /** How a setting names a fact. */
  keyOf(fact: string): string {
    const input = this.inputs.get(fact);
    return input ? `.${input.field}` : fact;
  }

  factAt(key: string): string | undefined {
    const { inputs, facts } = this.rig.rules;
    if (key.startsWith('.')) return inputs.find(({ field }) => field === key.slice(1))?.fact;
    return facts.has(key) && !this.inputs.has(key) ? key : undefined;
  }
}

const outlines = new WeakMap<Rulebook, Map<Rig['kind'], Outline | undefined>>();

/** Kept as long as the rulebook is, since every draft is held against the same active one. */
export function outlineOf(rulebook: Rulebook, kind: Rig['kind']): Outline | undefined {
  const kept = outlines.get(rulebook) ?? new Map<Rig['kind'], Outline | undefined>();
  outlines.set(rulebook, kept);
  if (!kept.has(kind)) {
    const rig = rigOf(rulebook, kind);
    kept.set(kind, rig && new Outline(rig));
  }
  return kept.get(kind);
}
