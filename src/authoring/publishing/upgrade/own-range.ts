/** An upgrade brings an own range no products. This finds what its maintainer must therefore look at. */
import type { Facts } from '../../../engine/operators.js';
import { asOwnRange, withProductsOf } from '../../../rulebook/catalog/products.js';
import { diffRulebooks } from '../../../rulebook/diff.js';
import { mergeRulebooks, type Versions } from '../../../rulebook/merging/merge.js';
import { within } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import type { Check } from '../../../rulebook/schemas/topic.js';
import { factsBehind, type Declarations } from '../../../rulebook/topics/declarations.js';
import { comparisonsOf } from '../../../engine/conditions.js';
import { couplingFamily } from '../../../selection/couplings/coupling-search-space.js';
import { chainProduct } from '../../../selection/drives/chain-product.js';
import type { Question } from '../../guard/objections.js';
import { labelOf, shortList } from '../../guard/wording.js';

/** Gives both shipped versions the firm's products, so that a merge finds no difference in them. */
export function withOwnProducts({ base, mine, theirs }: Versions<Files>): Versions<Files> {
  return { base: asOwnRange(withProductsOf(base, theirs)), mine: asOwnRange(withProductsOf(mine, theirs)), theirs };
}

/**
 * The release's corrections to products that the firm has kept as they were shipped. None is applied: the same id may
 * stand for another maker's product, and only the firm can know.
 */
export function findWithheldCorrections(versions: Versions<Files>): string[] {
  const { theirs } = versions;
  const corrected = withProductsOf(theirs, mergeRulebooks(versions).files);
  return diffRulebooks(theirs, corrected).flatMap(({ kind, file, text, before, after }) => {
    const isCapacity =
      file.startsWith('catalog/ratings/') || /Tension|Tensile|Torque|Kn\b|rating|maxStrands|[bB]ore|MPerMin/.test(text);
    const isLower = typeof before === 'number' && (kind === 'removed' || after === null || Number(after) < before);
    const isRatedOtherwise = kind !== 'added' && /rating(Table|Formula):/.test(text);
    if (!isRatedOtherwise && !(isCapacity && isLower)) return [];
    return [`The new release lowers or replaces a figure that your range keeps. Check yours: ${text}, in ${file}.`];
  });
}

/** Each product's id, with the facts that come from its entry in the catalog. */
function productFactsOf(rulebook: Rulebook, subject: 'drive' | 'coupling'): [id: string, facts: Facts][] {
  const { catalog } = rulebook;
  if (subject === 'coupling') {
    return catalog.couplings.couplings.map((size) => {
      const { facts, product } = couplingFamily(catalog, size, { speedRpm: 1 });
      return [size.id, { ...facts, ...product.facts }];
    });
  }
  return catalog.chains.map((chain) => {
    const { facts, members } = chainProduct(rulebook, chain);
    return [chain.id, { ...facts, ...members.at(-1) }];
  });
}

/** Whether the check, or a table behind it, asks if there is such a figure, and so may do without it. */
function toleratesMissing(fact: string, check: Check, rules: Declarations): boolean {
  const behind = factsBehind(check, rules);
  const tables = rules.derived.filter((rule) => behind.includes(rule.fact));
  const conditions = [check.when, ...tables.flatMap(({ when, rows }) => [when, ...rows.map((row) => row.when)])];
  const exemptions = comparisonsOf(check.require).filter(({ value }) => value === false);
  return [...conditions.flatMap(comparisonsOf), ...exemptions].some(
    (asked) => asked.operator === 'known' && factsBehind({ require: asked }, rules).includes(fact),
  );
}

export interface MissingFigure extends Question {
  /** The check rejects the products that lack the figure. Otherwise it passes them over, or only warns. */
  readonly rejects: boolean;
}

/** The figures that a check reads since the upgrade, and that some of the range's products lack. */
export function findMissingFigures(before: Rulebook, after: Rulebook): MissingFigure[] {
  return (['drive', 'coupling'] as const).flatMap((subject) => {
    const [old, rules, products] = [before[subject], after[subject], productFactsOf(after, subject)];
    return rules.checks.flatMap((check) => {
      const readBefore = old.checks.filter(({ id }) => id === check.id).flatMap((was) => factsBehind(was, old));
      return factsBehind(check, rules).flatMap((fact): MissingFigure[] => {
        const ids = products.filter(([, facts]) => fact in facts && facts[fact] === undefined).map(([id]) => id);
        const declared = rules.facts.get(fact);
        if (ids.length === 0 || declared === undefined || readBefore.includes(fact)) return [];
        const rejects = check.severity === 'reject' && !toleratesMissing(fact, check, rules);
        const effect = rejects ? 'rejects them wherever it applies' : 'cannot judge them by it';
        const message = `The check ${check.id} now reads the ${labelOf(declared)} (${fact}), which is missing for ${shortList(ids)}. Until you enter it, the check ${effect}.`;
        const substance = { code: 'missing-figure', id: check.id, fact, ids };
        return [{ at: within(check.at, 'require'), message, substance, rejects }];
      });
    });
  });
}
