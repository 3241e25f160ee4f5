/** Matches one subject's facts, checks and products in the draft with the active revision's, and finds what changed. */
import { factsOf, type Comparison } from '../../../engine/conditions.js';
import type { DerivedFact } from '../../../rulebook/topics/derived-facts.js';
import type { Placed } from '../../../rulebook/problem.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { crossCases, type RulesUnderTest } from '../cases/generate-cases.js';
import { factsReadBy, isCheck, type PlacedCheck, type RuleGraph, type RuleNode } from '../cases/rule-graph.js';
import { RATING_FACTS, type ProductProfile } from '../cases/test-case-builder.js';
import { productEdits, type Edit, type RulebookPair } from './edits.js';

/** The product of the active revision that a product of the draft is compared with. */
export interface ReferenceProduct {
  readonly id: string;
  /** The factor on its capacity that allows for the difference in pitch. */
  readonly scale: number;
}

export type CheckPair = readonly [was: PlacedCheck, is: PlacedCheck];

/** A rule's logic, without its name, wording and sources. With `series`, any other series that it names is ignored. */
function logicOf(rule: RuleNode, series?: readonly string[]): string {
  const replacer = (_key: string, member: Partial<Comparison> | null): unknown => {
    if (series === undefined || member?.fact !== 'series' || !/equal|in$/i.test(member.operator ?? '')) return member;
    const named: unknown[] = [member.value].flat();
    return [member.operator?.startsWith('not'), series.filter((id) => named.includes(id))];
  };
  if (isCheck(rule)) return JSON.stringify([rule.when, rule.require, rule.severity], replacer);
  const rows = rule.rows.map(({ when, value, expression }) => [when, value, expression]);
  return JSON.stringify([rule.when, rule.override, rows, rule.otherwise, rule.firstMatch], replacer);
}

/** Finds a fact in the other rulebook by its field or name. A renamed fact is found by its label or its logic. */
function matchFact(fact: string, from: RuleGraph, to: RuleGraph): string | undefined {
  const rule = from.derived.get(fact);
  const sameKey = to.factOf(from.keyOf(fact));
  if (sameKey !== undefined || rule === undefined) return sameKey;
  const unmatched = [...to.derived.values()].filter((other) => !from.derived.has(other.fact));
  const sameLabel = unmatched.find(({ label }) => label === rule.label);
  return (sameLabel ?? unmatched.find((other) => logicOf(other) === logicOf(rule)))?.fact;
}

/** Finds a check in the other rulebook by its id. A renamed check is found by its logic, its title or its facts. */
function matchCheck(check: PlacedCheck, from: CaseEvaluator, to: CaseEvaluator): PlacedCheck | undefined {
  const { checks } = to.builder.rules;
  const unmatched = checks.filter(({ id }) => !from.builder.rules.checks.some((other) => other.id === id));
  const factsKey = ({ require }: PlacedCheck): string => factsOf(require).sort().join();
  const isSimilar = (other: PlacedCheck): boolean => other.title === check.title || factsKey(other) === factsKey(check);
  return (
    checks.find(({ id }) => id === check.id) ??
    unmatched.find((other) => logicOf(other) === logicOf(check)) ??
    unmatched.find((other) => other.severity === 'reject' && isSimilar(other))
  );
}

function findChangedRules(before: CaseEvaluator, after: CaseEvaluator): Set<RuleNode> {
  // A new series extends the rules of the one that it is `like`. That is no change: its chains are tested as new ones.
  const series = before.builder.rulebook.catalog.series.map(({ id }) => id);
  const isChangedFact = (fact: string): boolean => {
    const [was, is] = [before.graph.inputs.get(fact), after.graph.inputs.get(fact)];
    if (is) return was?.field !== is.field || was.default !== is.default;
    const constant = after.graph.constants.has(fact) ? after.graph.derived.get(fact) : undefined;
    return constant !== undefined && isChanged(constant);
  };
  const isChanged = (rule: RuleNode): boolean => {
    const old = isCheck(rule) ? matchCheck(rule, after, before) : before.graph.derived.get(rule.fact);
    return old === undefined || logicOf(old, series) !== logicOf(rule, series) || factsReadBy(rule).some(isChangedFact);
  };
  return new Set([...after.graph.derived.values(), ...after.builder.rules.checks].filter(isChanged));
}

export class SubjectDiff {
  readonly rulebooks: RulebookPair;
  /** The draft's rules that are new or have other logic. */
  readonly changedRules: ReadonlySet<RuleNode>;
  readonly #factsBefore = new Map<string, string | undefined>();
  readonly #editsByProduct = new Map<string, Edit[]>();

  /** `before` evaluates the active revision, and `after` the draft. */
  constructor(
    readonly before: CaseEvaluator,
    readonly after: CaseEvaluator,
  ) {
    this.rulebooks = { active: before.builder.rulebook, draft: after.builder.rulebook };
    this.changedRules = findChangedRules(before, after);
  }

  /** Whether a product of the draft is new or has other figures. */
  isChangedProduct(id: string): boolean {
    return this.before.builder.products.get(id)?.fingerprint !== this.after.builder.products.get(id)?.fingerprint;
  }

  /** Cached, since every test case in which a product differs asks for its edits. */
  editsOf(id: string): Edit[] {
    const edits = this.#editsByProduct.get(id) ?? productEdits(this.rulebooks, id, this.after.builder.kind === 'drive');
    this.#editsByProduct.set(id, edits);
    return edits;
  }

  factBefore(fact: string): string | undefined {
    if (!this.#factsBefore.has(fact)) this.#factsBefore.set(fact, matchFact(fact, this.after.graph, this.before.graph));
    return this.#factsBefore.get(fact);
  }

  derivationBefore(fact: string): Placed<DerivedFact> | undefined {
    return this.before.graph.derived.get(this.factBefore(fact) ?? '');
  }

  factAfter(fact: string): string | undefined {
    return matchFact(fact, this.before.graph, this.after.graph);
  }

  checkAfter(check: PlacedCheck): PlacedCheck | undefined {
    return matchCheck(check, this.before, this.after);
  }

  /** Pairs checks of the active revision with the draft's, leaving out those that are gone or no longer reject. */
  pairChecks(checks: readonly PlacedCheck[]): CheckPair[] {
    return checks.flatMap((was): CheckPair[] => {
      const is = this.checkAfter(was);
      return is?.severity === 'reject' ? [[was, is]] : [];
    });
  }

  /** These rules of the draft and their active versions, each with the rules that it depends on. */
  bothVersionsOf(rules: readonly RuleNode[]): RulesUnderTest {
    const { before, after } = this;
    const oldVersionOf = (rule: RuleNode): RuleNode | undefined =>
      isCheck(rule) ? matchCheck(rule, after, before) : this.derivationBefore(rule.fact);
    return [
      [before, before.graph.withUpstreamRules(rules.flatMap((rule) => oldVersionOf(rule) ?? []))],
      [after, after.graph.withUpstreamRules(rules)],
    ];
  }

  /** Whether a catalog edit gives the product another value for any of these facts of the draft. */
  productDiffersIn(product: ProductProfile, facts: readonly string[]): boolean {
    const { before, after } = this;
    const old = before.builder.products.get(product.id);
    if (old === undefined || !this.isChangedProduct(product.id)) return old === undefined;
    if (old.ratingFingerprint !== product.ratingFingerprint && facts.some((fact) => RATING_FACTS.has(fact)))
      return true;
    const leaves = facts.filter((fact) => !after.graph.derived.has(fact));
    for (const evaluator of [before, after]) evaluator.focus([]);
    return crossCases(after.builder.baseCases, [{}, { strands: 2 }, ...product.hubCases, ...old.hubCases]).some(
      (testCase) =>
        before.evaluate(product.id, testCase) &&
        after.evaluate(product.id, testCase) &&
        leaves.some((fact) => after.get(fact) !== (this.factBefore(fact) && before.get(this.factBefore(fact) ?? ''))),
    );
  }

  /** The product's own active version. For a new product, the nearest pitch in the most closely related series. */
  referenceFor(product: ProductProfile): ReferenceProduct {
    const { products, pitchExponent } = this.before.builder;
    if (products.has(product.id)) return { id: product.id, scale: 1 };
    const all = [...products.values()];
    const related = product.lineage
      .map((series) => all.filter(({ lineage }) => lineage[0] === series))
      .find(({ length }) => length > 0);
    const distance = ({ pitchMm }: ProductProfile): number => Math.abs(Math.log(pitchMm / product.pitchMm));
    // At equal pitch, prefer the last coupling, which is the strongest, or the first chain, which is the standard one.
    const ordered = product.lineage.length === 0 ? all.reverse() : (related ?? all);
    const nearest = ordered.reduce((best, other) => (distance(other) < distance(best) ? other : best));
    return { id: nearest.id, scale: (product.pitchMm / nearest.pitchMm) ** pitchExponent };
  }
}
