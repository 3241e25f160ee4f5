/** Asks about rejecting checks that the draft removes or loosens. Looser load checks are left to `capacity.ts`. */
import { comparisonsOf, factsOf, limitFactOf, type Comparison } from '../../../engine/conditions.js';
import { compare, FAILS, type Value } from '../../../engine/operators.js';
import { inFile, within } from '../../../rulebook/problem.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { combinedCases, conditionsOf, crossCases } from '../cases/generate-cases.js';
import type { PlacedCheck } from '../cases/rule-graph.js';
import type { ProductProfile } from '../cases/test-case-builder.js';
import { describeChange, placeOfChange, revertChanges, type Cause } from '../changes/causes.js';
import { editedPlace } from '../changes/edits.js';
import type { InputChange } from '../changes/input-changes.js';
import type { CheckPair, SubjectDiff } from '../changes/subject-diff.js';
import { CaseGroups, placeKey, type Objection } from '../objections.js';
import { fromTo, labelOf, productName, productNames, whereClause } from '../wording.js';
import { identicalPair, pairsWithChanges, yieldIfDue, type CasePair } from './test-plan.js';

const isInequality = ({ operator }: Comparison): boolean => /^(less|greater)/.test(operator);

function limitOf(comparison: Comparison, evaluator: CaseEvaluator): Value {
  const limitFact = limitFactOf(comparison);
  return limitFact === undefined ? (comparison.value as Value) : evaluator.get(limitFact);
}

function valuesAround(limit: number, isInteger: boolean): number[] {
  const step = isInteger ? 1 : 1e-6 * (Math.abs(limit) || 1);
  const middle = isInteger ? Math.round(limit) : limit;
  return [middle - step, middle, middle + step];
}

/** An inequality in one of the two rulebooks, with the name that its fact has in each. */
interface Boundary {
  readonly evaluator: CaseEvaluator;
  readonly comparison: Comparison;
  readonly oldFact: string;
  readonly newFact: string;
}

/** Searches for test cases that one check rejects in the active revision and passes in the draft. */
class CounterexampleSearch {
  readonly counterexamples = new CaseGroups<Cause>();
  readonly #boundaries: readonly Boundary[];

  constructor(
    private readonly diff: SubjectDiff,
    private readonly checks: CheckPair,
    private readonly risePercent: number,
  ) {
    this.#boundaries = diff.bothVersionsOf([checks[1]]).flatMap(([evaluator, rules]) => {
      const inequalities = rules.flatMap(conditionsOf).flatMap(comparisonsOf).filter(isInequality);
      return inequalities.flatMap((comparison) => {
        const { fact } = comparison;
        const isOld = evaluator === diff.before;
        const [oldFact, newFact] = isOld ? [fact, diff.factAfter(fact)] : [diff.factBefore(fact), fact];
        const isFixed = evaluator.builder.productFacts.has(fact) && limitFactOf(comparison) === undefined;
        if (oldFact === undefined || newFact === undefined || isFixed) return [];
        return [{ evaluator, comparison, oldFact, newFact }];
      });
    });
  }

  /** A new product has limits of its own, so it is compared only where its figures equal its reference's. */
  search(product: ProductProfile, pairs: readonly CasePair[]): void {
    const { before, after } = this.diff;
    const [was, is] = this.checks;
    const referenceId = this.diff.referenceFor(product).id;
    const isNew = referenceId !== product.id;
    const boundaries = this.#boundaries;
    before.focus(before.graph.closure([...before.graph.dependenciesOf(was), ...boundaries.map((b) => b.oldFact)]));
    after.focus(after.graph.closure([...after.graph.dependenciesOf(is), ...boundaries.map((b) => b.newFact)]));
    for (const pair of pairs) {
      const evaluate = (): boolean =>
        before.evaluate(referenceId, pair.before) && after.evaluate(product.id, pair.after);
      if (!evaluate() || (isNew && !this.#hasSameFigures())) continue;
      const causes = this.#isCounterexample() ? [this.#findCause(pair, isNew ? referenceId : undefined)] : [];
      for (const boundary of isNew ? [] : boundaries) {
        evaluate();
        causes.push(...this.#testBoundary(boundary, pair, evaluate));
      }
      for (const cause of causes) this.counterexamples.add(placeKey(cause.at), product.id, () => cause);
    }
  }

  #isCounterexample(): boolean {
    return this.diff.before.rejects(this.checks[0]) && !this.diff.after.rejects(this.checks[1]);
  }

  #hasSameFigures(): boolean {
    const { before, after } = this.diff;
    return after.graph
      .dependenciesOf(this.checks[1])
      .filter((fact) => !after.graph.derived.has(fact) && before.graph.facts.has(fact))
      .every((fact) => typeof after.get(fact) !== 'number' || after.get(fact) === before.get(fact));
  }

  /** Pins the compared fact around its limit. If the draft changes the fact itself, its pin moves in proportion. */
  #testBoundary({ evaluator, comparison, oldFact, newFact }: Boundary, pair: CasePair, unpin: () => void): Cause[] {
    const { before, after } = this.diff;
    const [limit, was, is] = [limitOf(comparison, evaluator), Number(before.get(oldFact)), Number(after.get(newFact))];
    if (typeof limit !== 'number') return [];
    const fact = after.graph.facts.get(newFact);
    // A small correction of a dimension in the catalog does not make it another part.
    const tolerance = fact?.origin === 'core' ? this.risePercent / 100 : 1e-9;
    const hasMoved = Math.abs(is - was) > tolerance * Math.abs(was);
    for (const point of valuesAround(limit, fact?.type === 'integer')) {
      before.pin(oldFact, point);
      after.pin(newFact, !hasMoved ? point : was > 0 && is > 0 ? (point * is) / was : point + is - was);
      if (!this.#isCounterexample()) continue;
      if (!hasMoved) return [this.#findCause(pair)];
      unpin();
      const [change] = revertChanges(this.diff, after.graph.closure([newFact]));
      return [pair.cause ?? (change ? describeChange(this.diff, change) : this.#describeCheckEdit())];
    }
    return [];
  }

  /** Reverts changed facts until the check rejects again. If it never does, the check itself was edited. */
  #findCause(pair: CasePair, referenceId?: string): Cause {
    const { before, after } = this.diff;
    const [was, is] = this.checks;
    const checkEdit = this.#describeCheckEdit();
    const where = whereClause(before, factsOf(was.when, was.require));
    for (const change of revertChanges(this.diff, after.graph.dependenciesOf(is))) {
      if (!after.rejects(is)) continue;
      if (!referenceId) return (after.graph.inputs.has(change.fact) && pair.cause) || describeChange(this.diff, change);
      const because = `it does hold back ${productName(after.builder, referenceId)}`;
      return { at: placeOfChange(this.diff, change), where, because };
    }
    return checkEdit;
  }

  #describeCheckEdit(): Cause {
    const { before, after, rulebooks } = this.diff;
    const [was, is] = this.checks;
    const at = editedPlace(rulebooks, was.at, is.at);
    const cause = (because: string): Cause => ({ at, where: '', because });
    if (after.outcomeOf(is) === 'not-applicable')
      return cause(`it no longer applies ${whereClause(after, factsOf(is.when, was.when))}`.trim());
    for (const old of comparisonsOf(was.require).filter(isInequality)) {
      const [oldLimit, isMinimum] = [limitOf(old, before), old.operator.startsWith('greater')];
      const newFact = this.diff.factAfter(old.fact);
      const edited = comparisonsOf(is.require).find(
        ({ fact, operator }) => fact === newFact && operator.startsWith(isMinimum ? 'g' : 'l'),
      );
      const didFail = compare(old.operator, before.get(old.fact), oldLimit) === FAILS;
      if (!edited || !didFail || limitOf(edited, after) === oldLimit) continue;
      const declared = before.graph.facts.get(old.fact);
      const change = `${isMinimum ? 'falls' : 'rises'} ${fromTo(oldLimit, limitOf(edited, after), declared?.unit)}`;
      return cause(`the ${isMinimum ? 'least' : 'greatest'} ${labelOf(declared)} ${change}`);
    }
    const where = whereClause(before, factsOf(was.require));
    return cause(where === '' ? 'what it requires was changed' : `it now passes ${where}`);
  }
}

/** Rejecting checks that are gone, that no longer reject, or that a recall would no longer look at. */
export function findLostChecks(diff: SubjectDiff): (Objection & { check: PlacedCheck })[] {
  const { loadChecks, otherChecks } = diff.before.graph;
  return [...loadChecks, ...otherChecks].flatMap((check) => {
    const edited = diff.checkAfter(check);
    const name = `The check ${check.id}`;
    if (edited === undefined) return [{ check, at: inFile(check.at.file), message: `${name} is gone.` }];
    if (edited.severity !== 'reject') {
      const message = `${name} now only ${edited.severity === 'warn' ? 'warns' : 'leaves a note'}.`;
      return [{ check, at: within(edited.at, 'severity'), message }];
    }
    const message = `${name} no longer counts as a capacity check, so a recall would pass over what fails it.`;
    return check.capacity && !edited.capacity ? [{ check, at: edited.at, message }] : [];
  });
}

export async function findLoosenedChecks(
  diff: SubjectDiff,
  wordChanges: readonly InputChange[],
  risePercent: number,
): Promise<Objection[]> {
  const { before, changedRules } = diff;
  const { graph, builder } = diff.after;
  const objections: Objection[] = [];
  for (const [was, is] of diff.pairChecks(before.graph.otherChecks)) {
    const facts = [...before.graph.dependenciesOf(was), ...graph.dependenciesOf(is)];
    const words = wordChanges.filter(({ key }) => facts.includes(graph.factOf(key) ?? ''));
    const affectsAllProducts = words.length > 0 || graph.withUpstreamRules([is]).some((rule) => changedRules.has(rule));
    const products = [...builder.products.values()].filter(
      (product) => affectsAllProducts || diff.productDiffersIn(product, graph.dependenciesOf(is)),
    );
    if (products.length === 0) continue;
    const search = new CounterexampleSearch(diff, [was, is], risePercent);
    const strandCases = facts.includes('chainWidthMm') ? [{}, { strands: 2 }] : [{}];
    const bases = crossCases(builder.baseCases.slice(0, 1), strandCases);
    const cases = crossCases(bases, combinedCases(diff.bothVersionsOf([is]), { includeUnset: true }));
    const pairs = [...cases.map(identicalPair), ...pairsWithChanges(cases, words)];
    const readsBore = facts.some((fact) => fact.endsWith('MaxBoreMm'));
    for (const product of products) {
      const hubs = readsBore ? [...product.hubCases, ...(before.builder.products.get(product.id)?.hubCases ?? [])] : [];
      await yieldIfDue();
      search.search(product, [...pairs, ...crossCases(cases, hubs).map(identicalPair)]);
    }
    for (const { productIds, worst } of search.counterexamples.byKey.values()) {
      const [firstId] = productIds;
      const scope = productIds.size === builder.products.size ? '' : `for ${productNames(builder, productIds)}`;
      const claim = [`The check ${is.id} lets more through`, scope, worst.where].filter(Boolean).join(' ');
      const reason = productIds.size > 1 ? worst.because.replace(/^its /, `${firstId}'s `) : worst.because;
      objections.push({ at: worst.at, message: `${claim}: ${reason}.` });
    }
  }
  return objections;
}
