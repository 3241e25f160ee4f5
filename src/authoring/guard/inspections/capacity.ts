/** Compares each product's capacity in the draft with the active revision, and asks about each edit that raises it. */
import { factsOf } from '../../../engine/conditions.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Guard } from '../../../rulebook/schemas/guard.js';
import { memoize } from '../../../common/memoize.js';
import { evaluatorsOf, type CaseEvaluator } from '../cases/case-evaluator.js';
import { isRuledOut, maxLoadKw, maxLoadsKw } from '../cases/max-load.js';
import type { ProductProfile, TestCase } from '../cases/test-case-builder.js';
import { describeChange, placeOfChange, revertChanges, type Cause } from '../changes/causes.js';
import { editedPlace, productPlace } from '../changes/edits.js';
import { logicOf } from '../changes/logic.js';
import type { CheckPair, ReferenceProduct, SubjectDiff } from '../changes/subject-diff.js';
import { CaseGroups, placeKey } from '../objections.js';
import { productName, whereClause } from '../wording.js';
import { judgeSmallRises, ratioOfPercent, ROUNDING, type Gauge, type Publications } from './accumulation.js';
import { summarizeRatingTables, wordRise, type CaseRise, type Rise } from './rise-questions.js';
import { yieldIfDue, type TestPlan } from './test-plan.js';

export type CapacityLimits = Pick<Guard, 'risePercent' | 'newSizePercent' | 'phrases'>;

/** 0 to 0 and Infinity to Infinity are no change. */
const ratioOf = (after: number, before: number): number => (after === before ? 1 : after / before);

/** A test case in which a product may carry more by one check. */
interface MeasuredRise {
  readonly testCase: TestCase;
  readonly checks: CheckPair;
  readonly oldKw: number;
  readonly newKw: number;
}

/** Changes whenever the greatest load of any product can, unless the product's own figures change. */
const loadLogicOf = memoize(({ graph }: CaseEvaluator): string =>
  JSON.stringify([
    graph.withUpstreamRules(graph.loadChecks).map((rule) => logicOf(rule)),
    Array.from(graph.inputs.values(), (input) => input.default),
  ]),
);

class CapacityComparison {
  readonly #allowedRatio: number;
  readonly #smallRises = new Map<string, MeasuredRise[]>();

  constructor(
    private readonly diff: SubjectDiff,
    private readonly limits: CapacityLimits,
  ) {
    this.#allowedRatio = ratioOfPercent(limits.risePercent);
  }

  compare(product: ProductProfile, batch: readonly TestCase[]): CaseGroups<CaseRise> {
    const { before, after } = this.diff;
    const reference = this.diff.referenceFor(product);
    const pairs = this.#focus();
    const oldLoadsKw = maxLoadsKw(before, { productId: reference.id, batch, checks: pairs.map(([was]) => was) });
    const newLoadsKw = maxLoadsKw(after, { productId: product.id, batch, checks: pairs.map(([, is]) => is) });
    const rises = new CaseGroups<CaseRise>();
    const smallRises = this.#smallRises.get(product.id) ?? [];
    const isNew = reference.id !== product.id;
    const allowedRatio = reference.scale === 1 ? this.#allowedRatio : ratioOfPercent(this.limits.newSizePercent);
    for (let at = 0; at < newLoadsKw.length; at += 1) {
      const [oldKw, newKw] = [Number(oldLoadsKw[at]) * reference.scale, Number(newLoadsKw[at])];
      const ratio = ratioOf(newKw, oldKw);
      if (!(ratio > (isNew ? allowedRatio : Math.min(allowedRatio, ROUNDING)))) continue;
      const [testCase, checks] = [
        batch[Math.floor(at / pairs.length)] as TestCase,
        pairs[at % pairs.length] as CheckPair,
      ];
      if (isNew) this.#addNewProduct(rises, product.id, { testCase, checks, oldKw, newKw }, reference);
      else if (ratio > allowedRatio) this.#addCauses(rises, product.id, { testCase, checks, oldKw, newKw });
      else smallRises.push({ testCase, checks, oldKw, newKw });
    }
    if (smallRises.length > 0) this.#smallRises.set(product.id, smallRises);
    return rises;
  }

  /** One for each product that `compare` found to carry a little more. */
  gauges(): Gauge<CaseGroups<CaseRise>>[] {
    return Array.from(this.#smallRises, ([id, smallRises]) => {
      const active = smallRises.map(({ oldKw }) => oldKw);
      const keyOf = (evaluator: CaseEvaluator): string =>
        `${evaluator.builder.products.get(id)?.fingerprint} ${loadLogicOf(evaluator)}`;
      // Most publications leave a product's capacity alone, and then its test cases need not be run again.
      let last = { key: keyOf(this.diff.before), values: active };
      const read = (earlier: Rulebook): number[] => {
        const evaluator = evaluatorsOf(earlier).get(this.diff.after.builder.kind);
        if (evaluator === undefined || keyOf(evaluator) === last.key) return last.values;
        evaluator.focus(evaluator.graph.withLoadCheckFacts([]));
        const values = smallRises.map(({ testCase, checks }) => {
          const check = evaluator.graph.checks.get(checks[1].id);
          return check && evaluator.evaluate(id, testCase) ? maxLoadKw(evaluator, check) : NaN;
        });
        last = { key: keyOf(evaluator), values };
        return values;
      };
      return { active, read, judge: (baselines) => [this.#addUp(id, smallRises, baselines)] };
    });
  }

  #addUp(productId: string, smallRises: readonly MeasuredRise[], baselines: readonly number[]): CaseGroups<CaseRise> {
    const rises = new CaseGroups<CaseRise>();
    this.#focus();
    for (const [index, rise] of smallRises.entries()) {
      const baselineKw = Number(baselines[index]);
      if (rise.newKw / baselineKw <= this.#allowedRatio) continue;
      this.#addCauses(rises, productId, rise, baselineKw);
    }
    return rises;
  }

  /** Focuses both evaluators on the load checks that both rulebooks have, and returns those. */
  #focus(): CheckPair[] {
    const { before, after } = this.diff;
    const pairs = this.diff.pairChecks(before.graph.loadChecks);
    before.focus(pairs.flatMap(([was]) => before.graph.dependenciesOf(was)));
    after.focus(pairs.flatMap(([, is]) => after.graph.dependenciesOf(is)));
    return pairs;
  }

  #addNewProduct(
    rises: CaseGroups<CaseRise>,
    productId: string,
    rise: MeasuredRise,
    reference: ReferenceProduct,
  ): void {
    const { after } = this.diff;
    const { builder } = after;
    const [ratio, check, isNewSize] = [ratioOf(rise.newKw, rise.oldKw), rise.checks[1], reference.scale !== 1];
    // Where another check rules the product out anyway, it does not matter that its reference has no figure.
    if (ratio === Infinity && after.evaluate(productId, rise.testCase) && isRuledOut(after)) return;
    const describe = (): CaseRise => {
      const isChain = builder.kind === 'drive';
      const factor = this.diff.editsOf(productId).find(({ at }) => at.place.endsWith('.factor'));
      const at = factor && Number(factor.is) > 1 ? factor.at : productPlace(builder.rulebook, productId, isChain);
      const referenceName = `${productName(builder, reference.id)}${isNewSize ? ', scaled to its pitch' : ''}`;
      const substance = { code: 'new-product', reference: reference.id, isNewSize };
      const shared = { at, because: '', substance, productId, check };
      if (ratio < Infinity) return { ...shared, where: '', kind: 'higher', referenceName };
      const where = whereClause(after, isChain ? ['chainSpeedMPerMin', 'temperatureC'] : ['speedRpm']);
      return { ...shared, where, kind: 'from-zero', referenceName: productName(builder, reference.id) };
    };
    rises.add(`new ${productId} ${ratio < Infinity}`, productId, describe, ratio);
  }

  /** Splits a rise among the edits by reverting them one by one. What remains is due to the check itself. */
  #addCauses(rises: CaseGroups<CaseRise>, productId: string, rise: MeasuredRise, baselineKw = rise.oldKw): void {
    const { before, after, rulebooks } = this.diff;
    const { testCase, oldKw, newKw } = rise;
    const [was, is] = rise.checks;
    for (const evaluator of [before, after]) evaluator.evaluate(productId, testCase);
    const totalRatio = ratioOf(newKw, baselineKw);
    let kind: CaseRise['kind'] = oldKw === 0 ? 'from-zero' : 'higher';
    if (baselineKw < oldKw) kind = 'accumulated';
    if (newKw === Infinity) kind = after.outcomeOf(is) === 'not-applicable' ? 'unchecked' : 'unlimited';
    const edits: { ratio: number; key: string; describe: () => Cause }[] = [];
    let remainingKw = newKw;
    for (const change of revertChanges(this.diff, after.graph.dependenciesOf(is))) {
      const revertedKw = maxLoadKw(after, is);
      const ratio = ratioOf(remainingKw, revertedKw);
      const describe = (): Cause => describeChange(this.diff, change);
      if (ratio > 1) edits.push({ ratio, key: placeKey(placeOfChange(this.diff, change)), describe });
      remainingKw = revertedKw;
    }
    const whereSkipped = (): string =>
      whereClause(before, factsOf(was.when, is.when)) || whereClause(after, factsOf(is.when));
    const describeCheckEdit = (): Cause => ({
      at: editedPlace(rulebooks, was.at, is.at),
      where: kind === 'unchecked' ? whereSkipped() : '',
      because: `the check ${is.id} itself was changed`,
      substance: { code: 'check', was: logicOf(was), is: logicOf(is) },
    });
    edits.push({ ratio: ratioOf(remainingKw, oldKw), key: `check ${is.id}`, describe: describeCheckEdit });
    // If no edit exceeds the tolerance alone, the greatest is blamed for the whole rise.
    const excessive = edits.filter(({ ratio }) => ratio > this.#allowedRatio);
    const greatest = edits.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    const blamed = excessive.length > 0 ? excessive : [{ ...greatest, ratio: totalRatio }];
    for (const { ratio, key, describe } of blamed) {
      const describeRise = (): CaseRise => ({ ...describe(), productId, check: is, kind });
      rises.add(`${key} ${kind}`, productId, describeRise, Math.min(ratio, totalRatio));
    }
  }
}

export async function findRises(
  diff: SubjectDiff,
  plan: TestPlan,
  limits: CapacityLimits,
  publications?: Publications,
): Promise<Rise[]> {
  const comparison = new CapacityComparison(diff, limits);
  const groups = new CaseGroups<CaseRise>();
  const { builder } = diff.after;
  for (const product of builder.products.values()) {
    for (const batch of plan(product)) {
      await yieldIfDue();
      // Grouping by batch first decides which of two nearly equal cases is quoted, and so fixes the question's key.
      groups.merge(comparison.compare(product, batch));
    }
  }
  const allowedRatio = ratioOfPercent(limits.risePercent);
  for (const added of await judgeSmallRises(comparison.gauges(), builder.rulebook, allowedRatio, publications))
    groups.merge(added);
  return summarizeRatingTables(Array.from(groups.byKey.values(), (group) => wordRise(group, builder, limits)));
}
