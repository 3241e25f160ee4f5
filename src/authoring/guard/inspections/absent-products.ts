/** A rule may name a product that the catalog lacks. A slip in a name or a size looks the same, so a new one is asked about. */
import { isTopic } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { isOwnRange } from '../../../rulebook/schemas/files.js';
import { inFile } from '../../../rulebook/problem.js';
import {
  isAbsent,
  isStandardSeries,
  productMentionsIn,
  type ProductMention,
} from '../../../rulebook/validation/absent-products.js';
import { nearestRelease } from '../../../rulebook/upgrade/releases.js';
import { withShippedProducts } from '../../publishing/scenario-rulebooks.js';
import type { RulebookPair } from '../changes/edits.js';
import type { Question } from '../objections.js';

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

/** Both rulebooks with the shipped products, if the draft edits rules and its own products may not reach them all. */
export async function standInsFor({ active, draft }: RulebookPair): Promise<RulebookPair | undefined> {
  const [was, is] = [active, draft].map(({ document }) =>
    Object.entries(document.files).filter(([path]) => isTopic(path)),
  );
  if (jsonEqual(was, is) || !(isOwnRange(draft.document.files) || mentionsIn(draft).some(isAbsent))) return undefined;
  const { files } = await nearestRelease(draft.document.files);
  return { active: withShippedProducts(active, files), draft: withShippedProducts(draft, files) };
}

/** Becoming an own range changes no answer. Ceasing to be one lets the next upgrade add products unasked. */
export function findEndOfOwnRange({ active, draft }: RulebookPair): Question[] {
  if (!isOwnRange(active.document.files) || isOwnRange(draft.document.files)) return [];
  const message = 'The catalog is no longer marked as your own, so upgrades will add the shipped products to it.';
  return [{ at: inFile('rules/rulebook.json'), message, substance: { code: 'own-range-ended' } }];
}
