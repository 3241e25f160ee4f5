/** A rule may name a product that the catalog lacks. A slip in a name or a size looks the same, so a new one is asked about. */
import { withProductsOf } from '../../../rulebook/catalog/products.js';
import { documentOf } from '../../../rulebook/document.js';
import { isTopic } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { compileRulebook, type Rulebook } from '../../../rulebook/rulebook.js';
import { isOwnRange, type Files } from '../../../rulebook/schemas/files.js';
import { inFile } from '../../../rulebook/problem.js';
import {
  isAbsent,
  isStandardSeries,
  productMentionsIn,
  type ProductMention,
} from '../../../rulebook/validation/absent-products.js';
import { nearestRelease } from '../../../rulebook/upgrade/releases.js';
import { upgradeFiles } from '../../../rulebook/upgrade/upgrade.js';
import { withShippedProducts } from '../../publishing/scenario-rulebooks.js';
import type { RulebookPair } from '../changes/edits.js';
import type { Question } from '../objections.js';
import type { Publications } from './accumulation.js';

const BOUNDS: Readonly<Record<string, string>> = {
  lessThan: 'below ',
  lessThanInclusive: 'up to ',
  greaterThan: 'above ',
  greaterThanInclusive: 'from ',
};

const mentionsIn = ({ drive, coupling, path, wear, catalog }: Rulebook): ProductMention[] =>
  productMentionsIn(
    [drive, coupling, path, wear].filter((rules) => rules !== undefined),
    catalog,
  );

/** Also asks where a named product goes while others come, since it may only have another id and have lost its rule. */
export function findIdleRules({ active, draft }: RulebookPair): Question[] {
  const before = mentionsIn(active);
  return mentionsIn(draft).flatMap((mention) => {
    const { at, kind, operator, value, present } = mention;
    if (!isAbsent(mention) || isStandardSeries(mention) || present.length === 0) return [];
    const old = before.find((was) => was.kind === kind && was.operator === operator && was.value === value);
    const mayBeRenamed =
      old && typeof value === 'string' && !isAbsent(old) && present.some((id) => !old.present.includes(id));
    if (old && !mayBeRenamed) return [];
    const named = `${kind === 'strands' ? 'strand count' : kind} ${BOUNDS[operator] ?? ''}${JSON.stringify(value)}`;
    const advice = old ? 'If a new product takes its place, name that one.' : 'Check that it is no typing mistake.';
    const message = `The catalog has no ${named}, so what ${at.file} says about it applies to no product. ${advice}`;
    return [{ at, message, substance: { code: 'absent-product', kind, operator, value } }];
  });
}

/** The files whose effect the guard can judge only on products: the rules, and the figures by which bores are estimated. */
export const isJudgedOnProducts = (path: string): boolean => isTopic(path) || path === 'catalog/sprockets.json';

export interface StandIns extends RulebookPair {
  readonly publications: Publications;
}

/** The rulebooks and their history with the shipped products, if the draft edits rules that its own may not all reach. */
export async function standInsFor(
  { active, draft }: RulebookPair,
  publications?: Publications,
): Promise<StandIns | undefined> {
  const [was, is] = [active, draft].map(({ document }) =>
    Object.entries(withProductsOf(document.files, draft.document.files)).filter(([path]) => isJudgedOnProducts(path)),
  );
  if (jsonEqual(was, is) || !(isOwnRange(draft.document.files) || mentionsIn(draft).some(isAbsent))) return undefined;
  const { files: shipped } = await nearestRelease(draft.document.files);
  const standIn = (files: Files): Files => withShippedProducts(upgradeFiles(files), shipped);
  return {
    active: compileRulebook(documentOf(standIn(active.document.files))),
    draft: compileRulebook(documentOf(standIn(draft.document.files))),
    async *publications() {
      for await (const { replaced, hadAcceptance } of publications?.() ?? [])
        yield { replaced: standIn(replaced), hadAcceptance };
    },
  };
}

/** Becoming an own range changes no answer. Ceasing to be one lets the next upgrade add products unasked. */
export function findEndOfOwnRange({ active, draft }: RulebookPair): Question[] {
  if (!isOwnRange(active.document.files) || isOwnRange(draft.document.files)) return [];
  const message = 'The catalog is no longer marked as your own, so upgrades will add the shipped products to it.';
  return [{ at: inFile('rules/rulebook.json'), message, substance: { code: 'own-range-ended' } }];
}
