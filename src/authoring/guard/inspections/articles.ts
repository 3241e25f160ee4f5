/** Judges the list of articles as a whole, since it may have thousands of entries. */
import { groupBy } from '../../../common/group-by.js';
import { articleKey, ARTICLES_FILE } from '../../../rulebook/catalog/articles.js';
import { nameOfSprocket } from '../../../rulebook/catalog/numbered-parts.js';
import { titleOf } from '../../../rulebook/editing/schema.js';
import { placed, within } from '../../../rulebook/problem.js';
import { Article } from '../../../rulebook/schemas/catalog.js';
import { lowerFirst } from '../../../selection/wording.js';
import type { RulebookPair } from '../changes/edits.js';
import { abridged, type Question } from '../objections.js';
import { fromTo, valueText } from '../wording.js';

type Member = keyof Article;
type Proof = (was: Article, is: Article) => boolean;

/** A figure that only drawings and the parts list show may be given or left out. It may not quietly become another. */
const isGivenOrDropped =
  (member: Member): Proof =>
  (was, is) =>
    was[member] === undefined || is[member] === undefined;

/** When a change of a member needs no question. A member that is not listed here always does. */
const HARMLESS: Partial<Record<Member, Proof>> = {
  maxBoreMm: (was, is) => is.maxBoreMm < was.maxBoreMm,
  minBoreMm: (was, is) => (is.minBoreMm ?? 0) > (was.minBoreMm ?? 0),
  hub: isGivenOrDropped('hub'),
  hubDiameterMm: isGivenOrDropped('hubDiameterMm'),
  lengthMm: isGivenOrDropped('lengthMm'),
  massKg: () => true,
  source: () => true,
  // The part number then stands for another sprocket, which `part-numbers.ts` asks about.
  strands: () => true,
  teeth: () => true,
};

function describeChange(member: Member, was: Article, is: Article): string {
  if (member === 'partNumber')
    return `The part number of ${nameOfSprocket(is)} went from ${was.partNumber} to ${is.partNumber}.`;
  const [from, to] = [was[member], is[member]] as (number | string | undefined)[];
  const { title, unit } = titleOf(member);
  if (member === 'maxBoreMm')
    return `${is.partNumber} would take a thicker shaft: its largest bore went ${fromTo(from, to, unit)}.`;
  const change = to === undefined ? `is gone; it was ${valueText(from, unit)}` : `went ${fromTo(from, to, unit)}`;
  return `The ${lowerFirst(title)} of ${is.partNumber} ${change}.`;
}

/** An article that takes the place of a removed one, with the same teeth and strands, counts as a change of that one. */
export function findChangedArticles({ active, draft }: RulebookPair): Question[] {
  const articles = placed(ARTICLES_FILE, 'articles', draft.catalog.sprockets.articles ?? []);
  const before = new Map((active.catalog.sprockets.articles ?? []).map((old) => [articleKey(old), old]));
  const kept = new Set(articles.map(articleKey));
  const removed = groupBy(
    [...before.values()].filter((old) => !kept.has(articleKey(old))),
    nameOfSprocket,
  );
  const pairs = articles.flatMap((is) => {
    const was = before.get(articleKey(is)) ?? removed.get(nameOfSprocket(is))?.shift();
    return was ? [{ was, is }] : [];
  });
  return (Object.keys(Article.properties) as Member[]).flatMap((member) => {
    const questions = pairs
      .filter(({ was, is }) => was[member] !== is[member] && !HARMLESS[member]?.(was, is))
      .map(({ was, is }) => ({
        at: is[member] === undefined ? is.at : within(is.at, member),
        message: describeChange(member, was, is),
        substance: { code: 'article', article: articleKey(is), member, values: [was[member], is[member]] },
      }));
    return abridged(questions, 'articles');
  });
}
