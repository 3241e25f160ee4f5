import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Type, type Static } from '@sinclair/typebox';
import type { Facts } from '../../engine/operators.js';
import { LENGTH_FACTS } from '../../rulebook/facts/drive-facts.js';
import { describeArticle } from '../../rulebook/catalog/articles.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Report } from '../answer.js';
import type { Family, SearchSpace } from '../search-space.js';
import { driveFamilies } from './candidates.js';
import { PRICE_COLUMNS } from './drive-prices.js';
import type { DriveFamily } from './families.js';
import { releaseParts, understandSelection } from './fixed-parts.js';
import { requestFields } from './request-fields.js';
import { shaftFacts } from './sprocket-stock.js';

export const DriveIdentity = Type.Object({
  chain: Type.String(),
  strands: Type.Integer(),
  smallTeeth: Type.Integer(),
  largeTeeth: Type.Integer(),
});
export type DriveIdentity = Static<typeof DriveIdentity>;

const BY_SHAFT = ['$smallArticle', '$largeArticle', '$smallStockBore', '$largeStockBore', ...PRICE_COLUMNS];

function factsAffectedBy({ drive }: Rulebook, fact: string, { allowOffsetLink }: Facts): string[] {
  if (shaftFacts(drive).includes(fact)) return BY_SHAFT;
  if (!['wantedCenterDistanceMm', '$centerPitches', 'maxCenterDistanceMm', 'maxEnvelopeMm'].includes(fact)) return [];
  const byLength = Object.keys(LENGTH_FACTS).filter((name) => name !== 'offsetLink' || allowOffsetLink === true);
  return [...byLength, ...PRICE_COLUMNS];
}

export function nameOfDrive({ chain, strands, smallTeeth, largeTeeth }: DriveIdentity): Message {
  return say('candidate.drive', { chain: strands === 1 ? chain : `${chain}-${strands}`, smallTeeth, largeTeeth });
}

function articlesOf(family: Family): Pick<Report, 'articles'> {
  const { small, large } = (family as DriveFamily).pair;
  const articles = {
    ...(small.article && { small: describeArticle(small.article) }),
    ...(large.article && { large: describeArticle(large.article) }),
  };
  return (small.article ?? large.article) ? { articles } : {};
}

export function driveSearchSpace(rulebook: Rulebook): SearchSpace<DriveIdentity> {
  return {
    rulebook,
    rules: rulebook.drive,
    fields: requestFields(rulebook).select,
    understand: (reading) => understandSelection(rulebook, reading),
    families: (duty, product) => driveFamilies(rulebook, duty, product),
    factsAffectedBy: (fact, duty) => factsAffectedBy(rulebook, fact, duty),
    release: (duty, fields) => releaseParts(rulebook, duty, fields),
    partOf: (identity, field) => identity[field as keyof DriveIdentity],
    identify: (evaluator) => ({
      chain: String(evaluator.get('chain')),
      strands: Number(evaluator.get('strands')),
      smallTeeth: Number(evaluator.get('smallTeeth')),
      largeTeeth: Number(evaluator.get('largeTeeth')),
    }),
    describe: nameOfDrive,
    detailsOf: articlesOf,
  };
}
