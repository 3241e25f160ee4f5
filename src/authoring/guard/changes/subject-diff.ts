/** Finds which of one subject's rules and products differ between the active revision and the draft. */
import { memoize } from '../../../common/memoize.js';
import { SEVERITIES } from '../../../rulebook/schemas/topic.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { crossCases, type RulesUnderTest } from '../cases/generate-cases.js';
import { factsReadBy, type PlacedCheck, type RuleNode } from '../cases/rule-graph.js';
import { RATING_FACTS, type ProductProfile } from '../cases/test-case-builder.js';
import { productEdits, type Edit, type RulebookPair } from './edits.js';
import { logicOf, type Choices } from './logic.js';

/** The product of the active revision that a product of the draft is compared with. */
export interface ReferenceProduct {
  readonly id: string;
  /** The factor on its capacity that allows for the difference in pitch. */
  readonly scale: number;
}

export type CheckPair = readonly [was: PlacedCheck, is: PlacedCheck];

function findChangedRules(before: CaseEvaluator, after: CaseEvaluator): Set<RuleNode> {
  // A new series extends the rules of the one that it is `like`. That is no change: its chains are tested as new ones.
  const series = new Map([...sharedChoices(before, after)].filter(([fact]) => fact === 'series'));
  const isChangedFact = (fact: string): boolean => {
    const [was, is] = [before.graph.inputs.get(fact), after.graph.inputs.get(fact)];
    if (is) return was?.field !== is.field || was.default !== is.default;
    const constant = after.graph.constants.has(fact) ? after.graph.derived.get(fact) : undefined;
    return constant !== undefined && isChanged(constant);
  };
  const isChanged = (rule: RuleNode): boolean => {
    const old = before.graph.versionOf(rule);
    return old === undefined || logicOf(old, series) !== logicOf(rule, series) || factsReadBy(rule).some(isChangedFact);
  };
  return new Set([...after.graph.derived.values(), ...after.builder.rules.checks].filter(isChanged));
}

/** The values that each choice of the duty or the catalog has in both rulebooks. */
function sharedChoices(before: CaseEvaluator, after: CaseEvaluator): Choices {
  const given = [...before.graph.facts.values()].filter(({ name }) => !before.graph.derived.has(name));
  return new Map(
    given.flatMap(({ name, values }) => {
      const kept = after.graph.facts.get(name)?.values;
      return values && kept ? [[name, values.filter((value) => kept.includes(value))] as const] : [];
    }),
  );
}

export class SubjectDiff {
  readonly rulebooks: RulebookPair;
  /** The draft's rules that are new or have other logic. */
  readonly changedRules: ReadonlySet<RuleNode>;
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

  /** Whether both versions of a table or formula give the same value for every duty that both rulebooks allow. */
  hasSameLogic(fact: string): boolean {
    const { before, after } = this;
    const [was, is] = [before.graph.derived.get(fact), after.graph.derived.get(fact)];
    // A limit that was given a name, or has lost it, is compared by its value. Any other is a rule of its own.
    const constants = Object.fromEntries([
      ...Object.entries(before.constants).filter(([name]) => !after.graph.facts.has(name)),
      ...Object.entries(after.constants).filter(([name]) => !before.graph.facts.has(name)),
    ]);
    const choices = sharedChoices(before, after);
    return !!was && !!is && logicOf(was, choices, constants) === logicOf(is, choices, constants);
  }

  /** Pairs checks of the active revision with the draft's, leaving out those that are gone or less severe. */
  pairChecks(checks: readonly PlacedCheck[]): CheckPair[] {
    return checks.flatMap((was): CheckPair[] => {
      const is = this.after.graph.checks.get(was.id);
      return is && SEVERITIES.indexOf(is.severity) <= SEVERITIES.indexOf(was.severity) ? [[was, is]] : [];
    });
  }

  /** These rules of the draft and their active versions, each with the rules that it depends on. */
  bothVersionsOf(rules: readonly RuleNode[]): RulesUnderTest {
    const { before, after } = this;
    return [
      [before, before.graph.withUpstreamRules(rules.flatMap((rule) => before.graph.versionOf(rule) ?? []))],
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
    if (leaves.some((fact) => !before.graph.facts.has(fact))) return true;
    for (const evaluator of [before, after]) evaluator.focus([]);
    return crossCases(after.builder.baseCases, [{}, { strands: 2 }, ...product.hubCases, ...old.hubCases]).some(
      (testCase) =>
        before.evaluate(product.id, testCase) &&
        after.evaluate(product.id, testCase) &&
        leaves.some((fact) => after.get(fact) !== before.get(fact)),
    );
  }

  /** The product's own active version. For a new product, the nearest pitch in the most closely related series. */
  readonly referenceFor = memoize((product: ProductProfile): ReferenceProduct => {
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
  });
}
