/** Compares each product's capacity in the draft with the active revision, and asks about each edit that raises it. */
import { factsOf } from '../../../engine/conditions.js';
import { within } from '../../../rulebook/problem.js';
import type { Guard } from '../../../rulebook/schemas/guard.js';
import { maxLoadKw } from '../cases/max-load.js';
import type { PlacedCheck } from '../cases/rule-graph.js';
import type { ProductProfile, TestCaseBuilder } from '../cases/test-case-builder.js';
import { describeChange, placeOfChange, revertChanges, type Cause } from '../changes/causes.js';
import { editedPlace, productPlace, type RulebookPair } from '../changes/edits.js';
import type { CheckPair, ReferenceProduct, SubjectDiff } from '../changes/subject-diff.js';
import { CaseGroups, placeKey, type CaseGroup, type Objection } from '../objections.js';
import { isSmallRise, productName, productNames, riseText, sentence, whereClause } from '../wording.js';
import { yieldIfDue, type CasePair, type TestPlan } from './test-plan.js';

export type CapacityLimits = Pick<Guard, 'risePercent' | 'newSizePercent' | 'phrases'>;

/** A rise in capacity in one test case. */
interface CaseRise extends Cause {
  readonly productId: string;
  readonly check: PlacedCheck;
  readonly kind: 'higher' | 'from-zero' | 'unchecked' | 'unlimited';
  /** For a new product, the name of the one that it is compared with. */
  readonly referenceName?: string;
}

/** A question about one edit, with the greatest rise that the edit causes. */
export interface Rise extends Objection {
  readonly productIds: ReadonlySet<string>;
  readonly ratio: number;
  readonly cause: Cause;
}

const MAX_QUESTIONS_PER_TABLE = 5;

/** 0 to 0 and Infinity to Infinity are no change. */
const ratioOf = (after: number, before: number): number => (after === before ? 1 : after / before);

export const greatestFirst = (a: Rise, b: Rise): number => b.ratio - a.ratio || 0;

class CapacityComparison {
  readonly #allowedRatio: number;

  constructor(
    private readonly diff: SubjectDiff,
    private readonly limits: CapacityLimits,
  ) {
    this.#allowedRatio = (1 + limits.risePercent / 100) * (1 + 1e-6);
  }

  compare(product: ProductProfile, batch: readonly CasePair[]): CaseGroups<CaseRise> {
    const { before, after } = this.diff;
    const reference = this.diff.referenceFor(product);
    const checks = this.diff.pairChecks(before.graph.loadChecks);
    const rises = new CaseGroups<CaseRise>();
    before.focus(checks.flatMap(([was]) => before.graph.dependenciesOf(was)));
    after.focus(checks.flatMap(([, is]) => after.graph.dependenciesOf(is)));
    for (const pair of batch) {
      if (!before.evaluate(reference.id, pair.before) || !after.evaluate(product.id, pair.after)) continue;
      for (const [was, is] of checks) {
        const [oldKw, newKw] = [maxLoadKw(before, was) * reference.scale, maxLoadKw(after, is)];
        if (!(ratioOf(newKw, oldKw) > this.#allowedRatio)) continue;
        if (reference.id !== product.id) this.#addNewProduct(rises, is, reference, ratioOf(newKw, oldKw));
        else this.#addCauses(rises, [was, is], pair, oldKw, newKw);
      }
    }
    return rises;
  }

  #addNewProduct(rises: CaseGroups<CaseRise>, check: PlacedCheck, reference: ReferenceProduct, ratio: number): void {
    const { productId, builder } = this.diff.after;
    const isNewSize = reference.scale !== 1;
    // The ratio is infinite where the reference has no figure, which leaves nothing to compare with.
    if (ratio === Infinity || (isNewSize && ratio <= 1 + this.limits.newSizePercent / 100)) return;
    const describe = (): CaseRise => {
      const isChain = builder.kind === 'drive';
      const factor = this.diff.editsOf(productId).find(({ at }) => at.place.endsWith('.factor'));
      const at = factor && Number(factor.is) > 1 ? factor.at : productPlace(builder.rulebook, productId, isChain);
      const referenceName = `${productName(builder, reference.id)}${isNewSize ? ', scaled to its pitch' : ''}`;
      return { at, where: '', because: '', productId, check, kind: 'higher', referenceName };
    };
    rises.add(`new ${productId}`, productId, describe, ratio);
  }

  /** Splits a rise among the edits by reverting them one by one. What remains is due to the check itself. */
  #addCauses(rises: CaseGroups<CaseRise>, [was, is]: CheckPair, pair: CasePair, oldKw: number, newKw: number): void {
    const { before, after, rulebooks } = this.diff;
    const { productId } = after;
    const totalRatio = ratioOf(newKw, oldKw);
    let kind: CaseRise['kind'] = oldKw === 0 ? 'from-zero' : 'higher';
    if (newKw === Infinity) kind = after.outcomeOf(is) === 'not-applicable' ? 'unchecked' : 'unlimited';
    const edits: { ratio: number; key: string; describe: () => Cause }[] = [];
    let remainingKw = newKw;
    for (const change of revertChanges(this.diff, after.graph.dependenciesOf(is))) {
      const revertedKw = maxLoadKw(after, is);
      const inputCause = after.graph.inputs.has(change.fact) ? pair.cause : undefined;
      const ratio = ratioOf(remainingKw, revertedKw);
      const describe = (): Cause => inputCause ?? describeChange(this.diff, change);
      if (ratio > 1) edits.push({ ratio, key: placeKey(inputCause?.at ?? placeOfChange(this.diff, change)), describe });
      remainingKw = revertedKw;
    }
    const whereSkipped = (): string =>
      whereClause(before, factsOf(was.when, is.when)) || whereClause(after, factsOf(is.when));
    const describeCheckEdit = (): Cause => ({
      at: editedPlace(rulebooks, was.at, is.at),
      where: kind === 'unchecked' ? whereSkipped() : '',
      because: `the check ${is.id} itself was changed`,
    });
    edits.push({ ratio: ratioOf(remainingKw, oldKw), key: `check ${is.id}`, describe: describeCheckEdit });
    after.evaluate(productId, pair.after);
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

function wordRise(group: CaseGroup<CaseRise>, builder: TestCaseBuilder, { phrases = {} }: CapacityLimits): Rise {
  const { productIds, minRatio, maxRatio, worst } = group;
  const { at, where, because, check, kind, referenceName } = worst;
  const phrase = Object.hasOwn(phrases, check.id) ? phrases[check.id] : `by the check ${check.id}`;
  const amount = `${riseText(minRatio) === riseText(maxRatio) ? '' : 'up to '}${riseText(maxRatio)} ${phrase}`;
  const claims = {
    higher: referenceName
      ? `is new, and may carry ${amount} ${isSmallRise(maxRatio) ? 'than' : 'as'} ${referenceName}`
      : `may now carry ${amount}`,
    'from-zero': `may now carry a load ${phrase}, which was ruled out`,
    unchecked: `would no longer be held to ${check.id}`,
    unlimited: `may now carry any load ${phrase}`,
  };
  const reason = productIds.size > 1 ? because.replace(/^its /, `${worst.productId}'s `) : because;
  const message = sentence(where, `${productNames(builder, productIds)} ${claims[kind]}`, reason);
  return { at, message, productIds, ratio: maxRatio, cause: worst };
}

/** A rating table that was replaced as a whole gets questions about its worst cells, and one about the rest. */
function summarizeRatingTables(rises: readonly Rise[]): Rise[] {
  const tables = new Set(rises.map(({ at }) => at.file).filter((file) => file.startsWith('catalog/ratings/')));
  const summarized = [...tables].flatMap((file) => {
    const cells = rises.filter(({ at }) => at.file === file).sort(greatestFirst);
    const [first, ...rest] = cells.slice(MAX_QUESTIONS_PER_TABLE);
    if (first === undefined || rest.length === 0) return cells;
    const amount = first.ratio === Infinity ? '' : `, up to ${riseText(first.ratio)}`;
    const message = `${rest.length + 1} further cells of ${file} let more be carried${amount}.`;
    const productIds = new Set(cells.flatMap((cell) => [...cell.productIds]));
    return [...cells.slice(0, MAX_QUESTIONS_PER_TABLE), { ...first, at: { file, place: '' }, message, productIds }];
  });
  return [...rises.filter(({ at }) => !tables.has(at.file)), ...summarized];
}

/** The active revision has no capacity for a new strand count to compare with, so any new count is asked about. */
function addedStrands({ active, draft }: RulebookPair): Rise[] {
  return draft.catalog.chains.flatMap(({ id, maxStrands }) => {
    const was = active.catalog.chains.find((chain) => chain.id === id)?.maxStrands ?? Infinity;
    if (maxStrands <= was) return [];
    const at = within(productPlace(draft, id, true), 'maxStrands');
    const cause = { at, where: '', because: `its most strands went from ${was} to ${maxStrands}` };
    const message = sentence('', `${id} may now carry more`, cause.because);
    return [{ at, message, productIds: new Set([id]), ratio: 1, cause }];
  });
}

export async function findRises(diff: SubjectDiff, plan: TestPlan, limits: CapacityLimits): Promise<Rise[]> {
  const comparison = new CapacityComparison(diff, limits);
  const groups = new CaseGroups<CaseRise>();
  const { builder } = diff.after;
  for (const product of builder.products.values()) {
    for (const batch of plan(product)) {
      await yieldIfDue();
      // Grouping by batch first decides which of two nearly equal cases is quoted, and so fixes the digest.
      groups.merge(comparison.compare(product, batch));
    }
  }
  const rises = Array.from(groups.byKey.values(), (group) => wordRise(group, builder, limits));
  return [...summarizeRatingTables(rises), ...(builder.kind === 'drive' ? addedStrands(diff.rulebooks) : [])];
}
