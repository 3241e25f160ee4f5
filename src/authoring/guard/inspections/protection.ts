/** Asks about checks that the draft removes or loosens. Looser load checks are left to `capacity.ts`. */
import { memoizeByText } from '../../../common/memoize.js';
import { comparisonsOf, factsOf, limitFactOf, type Comparison } from '../../../engine/conditions.js';
import { compare, FAILS, type Value } from '../../../engine/operators.js';
import { inFile, within } from '../../../rulebook/problem.js';
import { SEVERITIES } from '../../../rulebook/schemas/topic.js';
import type { CaseEvaluator } from '../cases/case-evaluator.js';
import { combinedCases, conditionsOf, crossCases } from '../cases/generate-cases.js';
import { isCheck, type PlacedCheck, type RuleNode } from '../cases/rule-graph.js';
import type { ProductProfile, TestCase } from '../cases/test-case-builder.js';
import { describeChange, placeOfChange, reasonOf, revertChanges, type Cause } from '../changes/causes.js';
import { editedPlace } from '../changes/edits.js';
import { logicOf } from '../changes/logic.js';
import type { CheckPair, SubjectDiff } from '../changes/subject-diff.js';
import type { Substance } from '../digests.js';
import { CaseGroups, placeKey, type Question } from '../objections.js';
import { fromTo, labelOf, productName, productNames, whereClause } from '../wording.js';
import { yieldIfDue } from './test-plan.js';

/** An objection about a check, which is given as the active revision has it. */
type CheckObjection = Question & { readonly check: PlacedCheck };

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

/** An inequality in one of the two rulebooks, on a fact that both have. */
interface Boundary {
  readonly evaluator: CaseEvaluator;
  readonly comparison: Comparison;
}

/** Searches for test cases that fail one check in the active revision and pass it in the draft. */
class CounterexampleSearch {
  readonly counterexamples = new CaseGroups<Cause>();
  readonly #boundaries: readonly Boundary[];
  /** What each rulebook must derive. */
  readonly #focus: readonly [was: string[], is: string[]];
  /** The facts behind the check that no rule derives, and that both rulebooks have. */
  readonly #figures: readonly string[];

  constructor(
    private readonly diff: SubjectDiff,
    private readonly checks: CheckPair,
  ) {
    // Behind a warning or note there may be long tables. The test cases reach their rows, so only edited ones are probed.
    const isProbed = (rule: RuleNode): boolean => {
      const is = diff.after.graph.versionOf(rule);
      return checks[0].severity === 'reject' || isCheck(rule) || is === undefined || diff.changedRules.has(is);
    };
    this.#boundaries = diff.bothVersionsOf([checks[1]]).flatMap(([evaluator, rules]) => {
      const inequalities = rules.filter(isProbed).flatMap(conditionsOf).flatMap(comparisonsOf).filter(isInequality);
      return inequalities.flatMap((comparison) => {
        const { fact } = comparison;
        const isFixed = evaluator.builder.productFacts.has(fact) && limitFactOf(comparison) === undefined;
        const isInBoth = diff.before.graph.facts.has(fact) && diff.after.graph.facts.has(fact);
        return isInBoth && !isFixed ? [{ evaluator, comparison }] : [];
      });
    });
    const [before, after] = [diff.before.graph, diff.after.graph];
    const [was, is] = [before.dependenciesOf(checks[0]), after.dependenciesOf(checks[1])];
    const compared = this.#boundaries.map(({ comparison }) => comparison.fact);
    this.#focus = [before.closure([...was, ...compared]), after.closure([...is, ...compared])];
    this.#figures = is.filter((fact) => !after.derived.has(fact) && before.facts.has(fact));
  }

  /** A new product has limits of its own, so it is compared only where its figures equal its reference's. */
  search(product: ProductProfile, cases: readonly TestCase[]): void {
    const { before, after } = this.diff;
    const referenceId = this.diff.referenceFor(product).id;
    const isNew = referenceId !== product.id;
    before.focus(this.#focus[0]);
    after.focus(this.#focus[1]);
    for (const testCase of cases) {
      const evaluate = (): boolean => before.evaluate(referenceId, testCase) && after.evaluate(product.id, testCase);
      if (!evaluate() || (isNew && !this.#hasSameFigures())) continue;
      const causes = this.#isCounterexample() ? [this.#findCause(isNew ? referenceId : undefined)] : [];
      for (const boundary of isNew ? [] : this.#boundaries) {
        evaluate();
        causes.push(...this.#testBoundary(boundary, evaluate));
      }
      for (const cause of causes) this.counterexamples.add(placeKey(cause.at), product.id, () => cause);
    }
  }

  #isCounterexample(): boolean {
    return this.diff.before.fails(this.checks[0]) && !this.diff.after.fails(this.checks[1]);
  }

  #hasSameFigures(): boolean {
    const { before, after } = this.diff;
    return this.#figures.every((fact) => typeof after.get(fact) !== 'number' || after.get(fact) === before.get(fact));
  }

  /** Pins the compared fact around its limit. If the draft changes the fact itself, its pin moves in proportion. */
  #testBoundary({ evaluator, comparison }: Boundary, unpin: () => void): Cause[] {
    const { before, after } = this.diff;
    const { fact } = comparison;
    const [limit, was, is] = [limitOf(comparison, evaluator), Number(before.get(fact)), Number(after.get(fact))];
    if (typeof limit !== 'number') return [];
    const hasMoved = Math.abs(is - was) > 1e-9 * Math.abs(was);
    for (const point of valuesAround(limit, after.graph.facts.get(fact)?.type === 'integer')) {
      before.pin(fact, point);
      after.pin(fact, !hasMoved ? point : was > 0 && is > 0 ? (point * is) / was : point + is - was);
      if (!this.#isCounterexample()) continue;
      if (!hasMoved) return [this.#findCause()];
      unpin();
      const [change] = revertChanges(this.diff, after.graph.closure([fact]));
      return [change ? describeChange(this.diff, change) : this.#describeCheckEdit()];
    }
    return [];
  }

  /** Reverts changed facts until the check fails again. If it never does, the check itself was edited. */
  #findCause(referenceId?: string): Cause {
    const { before, after } = this.diff;
    const [was, is] = this.checks;
    const checkEdit = this.#describeCheckEdit();
    const where = whereClause(before, factsOf(was.when, was.require));
    for (const change of revertChanges(this.diff, after.graph.dependenciesOf(is))) {
      if (!after.fails(is)) continue;
      if (!referenceId) return describeChange(this.diff, change);
      const because = `it does hold back ${productName(after.builder, referenceId)}`;
      const substance = {
        code: 'new-product',
        reference: referenceId,
        fact: change.fact,
        was: change.was,
        is: change.is,
      };
      return { at: placeOfChange(this.diff, change), where, because, substance };
    }
    return checkEdit;
  }

  #describeCheckEdit(): Cause {
    const { before, after, rulebooks } = this.diff;
    const [was, is] = this.checks;
    const at = editedPlace(rulebooks, was.at, is.at);
    const substance = { code: 'check', was: logicOf(was), is: logicOf(is) };
    const cause = (because: string, limits?: Value[]): Cause => ({
      at,
      where: '',
      because,
      substance: { ...substance, limits },
    });
    if (after.outcomeOf(is) === 'not-applicable')
      return cause(`it no longer applies ${whereClause(after, factsOf(is.when, was.when))}`.trim());
    for (const old of comparisonsOf(was.require).filter(isInequality)) {
      const [oldLimit, isMinimum] = [limitOf(old, before), old.operator.startsWith('greater')];
      const edited = comparisonsOf(is.require).find(
        ({ fact, operator }) => fact === old.fact && operator.startsWith(isMinimum ? 'g' : 'l'),
      );
      const didFail = compare(old.operator, before.get(old.fact), oldLimit) === FAILS;
      if (!edited || !didFail || limitOf(edited, after) === oldLimit) continue;
      const declared = before.graph.facts.get(old.fact);
      const change = `${isMinimum ? 'falls' : 'rises'} ${fromTo(oldLimit, limitOf(edited, after), declared?.unit)}`;
      return cause(`the ${isMinimum ? 'least' : 'greatest'} ${labelOf(declared)} ${change}`, [
        oldLimit,
        limitOf(edited, after),
      ]);
    }
    const where = whereClause(before, factsOf(was.require));
    return cause(where === '' ? 'what it requires was changed' : `it now passes ${where}`);
  }
}

/** Checks that are gone, that are less severe, or that a recall would no longer look at. */
export function findLostChecks({ before, after }: SubjectDiff): CheckObjection[] {
  const { loadChecks, otherChecks, advisoryChecks } = before.graph;
  return [...loadChecks, ...otherChecks, ...advisoryChecks].flatMap((check) => {
    const edited = after.graph.checks.get(check.id);
    const name = `The check ${check.id}`;
    const about = (code: string): Substance => ({ code, of: after.builder.kind, id: check.id });
    if (edited === undefined)
      return [{ check, at: inFile(check.at.file), message: `${name} is gone.`, substance: about('check-gone') }];
    if (SEVERITIES.indexOf(edited.severity) > SEVERITIES.indexOf(check.severity)) {
      const message = `${name} now only ${edited.severity === 'warn' ? 'warns' : 'leaves a note'}.`;
      return [{ check, at: within(edited.at, 'severity'), message, substance: about(`check-only-${edited.severity}`) }];
    }
    const message = `${name} no longer counts as a capacity check, so a recall would pass over what fails it.`;
    return check.capacity && !edited.capacity
      ? [{ check, at: edited.at, message, substance: about('check-not-capacity') }]
      : [];
  });
}

/** The facts whose change is judged by its effect on the capacity or a rejecting check, or is held anyway. */
function factsJudgedElsewhere({ graph, builder }: CaseEvaluator): Set<string> {
  const { chainColumns, couplings } = builder.rulebook.catalog;
  const capacities = [...chainColumns, ...(couplings.columns ?? [])].filter(({ capacity }) => capacity);
  const rejecting = [...graph.loadChecks, ...graph.otherChecks];
  const facts = rejecting.flatMap(graph.dependenciesOf);
  // A table's value without its override comes from the same cells.
  const withoutOverrides = facts.flatMap((fact) => graph.derived.get(fact)?.withoutOverride ?? []);
  return new Set([...facts, ...withoutOverrides, ...graph.untestedFacts, ...capacities.map(({ fact }) => fact)]);
}

export async function findLoosenedChecks(diff: SubjectDiff): Promise<CheckObjection[]> {
  const { before, after, changedRules } = diff;
  const { graph, builder } = after;
  const judgedElsewhere = factsJudgedElsewhere(after);
  const objections: CheckObjection[] = [];
  for (const [was, is] of diff.pairChecks([...before.graph.otherChecks, ...before.graph.advisoryChecks])) {
    const facts = [...before.graph.dependenciesOf(was), ...graph.dependenciesOf(is)];
    // Whatever raises a stock bore has a question of its own.
    const counts = (fact: string): boolean =>
      !graph.facts.get(fact)?.role?.endsWith('StockBore') && (was.severity === 'reject' || !judgedElsewhere.has(fact));
    const affectsAllProducts = graph
      .withUpstreamRules([is])
      .some((rule) => changedRules.has(rule) && (isCheck(rule) || counts(rule.fact)));
    const products = [...builder.products.values()]
      .filter(({ id }) => was.severity === 'reject' || before.builder.products.has(id))
      .filter(
        (product) => affectsAllProducts || diff.productDiffersIn(product, graph.dependenciesOf(is).filter(counts)),
      );
    if (products.length === 0) continue;
    const search = new CounterexampleSearch(diff, [was, is]);
    const strandCases = facts.includes('chainWidthMm') ? [{}, { strands: 2 }] : [{}];
    const bases = crossCases(builder.baseCases.slice(0, 1), strandCases);
    const cases = crossCases(bases, combinedCases(diff.bothVersionsOf([is]), { includeUnset: true }));
    const readsBore = facts.some((fact) => fact.endsWith('MaxBoreMm'));
    const casesWith = memoizeByText((hubs) => [...cases, ...crossCases(cases, JSON.parse(hubs) as TestCase[])]);
    for (const product of products) {
      const hubs = readsBore ? [...product.hubCases, ...(before.builder.products.get(product.id)?.hubCases ?? [])] : [];
      await yieldIfDue();
      search.search(product, casesWith(JSON.stringify(hubs)));
    }
    for (const { productIds, worst } of search.counterexamples.byKey.values()) {
      const [firstId] = productIds;
      const isForAll = productIds.size === builder.products.size;
      const scope = isForAll ? '' : `for ${productNames(builder, productIds)}`;
      const claim = [`The check ${is.id} lets more through`, scope, worst.where].filter(Boolean).join(' ');
      const reason = reasonOf(worst, productIds.size > 1 ? firstId : undefined);
      const products = isForAll ? 'all' : [...productIds].sort();
      const substance = { code: 'check-looser', of: builder.kind, id: is.id, products, cause: worst.substance };
      objections.push({ check: was, at: worst.at, message: `${claim}: ${reason}.`, substance });
    }
  }
  return objections;
}
