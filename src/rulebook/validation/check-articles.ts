/** Refuses articles that cannot exist. How thin a wall is still plausible is for the ranges of the guard to say. */
import { formatQuantity } from '../../common/quantities/format.js';
import { sizeOfArticle } from '../catalog/article-sizes.js';
import { ARTICLES_FILE } from '../catalog/articles.js';
import type { Catalog, CatalogChain } from '../catalog/catalog.js';
import { partNumberKey } from '../catalog/price-list.js';
import { inFile, placed, problem, problemIf, within, type Placed, type Problem } from '../problem.js';
import type { Article } from '../schemas/catalog.js';
import type { Declarations } from '../topics/declarations.js';
import { checkName } from './check-names.js';

const mm = (value: number): string => formatQuantity(value, 'mm');

function checkSize(article: Placed<Article>, chain: CatalogChain): Problem[] {
  const { at, partNumber, strands, teeth, minBoreMm = 0, maxBoreMm, hubDiameterMm } = article;
  const { rootDiameterMm } = sizeOfArticle(article, chain);
  const refuse = (member: keyof Article, message: string): Problem[] => [
    problem(within(at, member), `${partNumber} ${message}`),
  ];
  const bore = `cannot be bored to ${mm(maxBoreMm)}`;
  const roots = `a sprocket of ${teeth} teeth for ${chain.id} measures ${mm(rootDiameterMm)} at the roots of its teeth`;
  if (strands > chain.maxStrands)
    return refuse('strands', `has ${strands} strands, and ${chain.id} has ${chain.maxStrands} at most.`);
  if (maxBoreMm >= rootDiameterMm) return refuse('maxBoreMm', `${bore}: ${roots}.`);
  if (hubDiameterMm !== undefined && maxBoreMm >= hubDiameterMm)
    return refuse('maxBoreMm', `${bore}: its hub measures ${mm(hubDiameterMm)}.`);
  if (minBoreMm > maxBoreMm)
    return refuse('minBoreMm', `has a smallest bore of ${mm(minBoreMm)}, which exceeds its largest, ${mm(maxBoreMm)}.`);
  return [];
}

/** Their tooth counts and strands are compared with those of every other part number. */
const SHARED_FIGURES = ['hub', 'hubDiameterMm', 'lengthMm', 'minBoreMm', 'maxBoreMm', 'massKg'] as const;

/** One sprocket may be listed for several chains, but once for each, and with the same figures. */
function checkRepeats(articles: readonly Placed<Article>[]): Problem[] {
  const listings = new Map<string, Article[]>();
  return articles.flatMap((article) => {
    const { at, partNumber, chain } = article;
    const earlier = listings.get(partNumberKey(partNumber)) ?? [];
    if (earlier.some((other) => other.chain === chain))
      return [problem(within(at, 'partNumber'), `The part number "${partNumber}" is already listed for ${chain}.`)];
    const [first = article] = earlier;
    earlier.push(article);
    listings.set(partNumberKey(partNumber), earlier);
    const member = SHARED_FIGURES.find((figure) => first[figure] !== article[figure]);
    if (member === undefined) return [];
    const message = `${partNumber} is also listed for ${first.chain}, where this is ${first[member] ?? 'not given'}. One part number needs the same figures everywhere.`;
    return [problem(within(at, member), message)];
  });
}

export function checkArticles({ chains, sprockets }: Catalog): Problem[] {
  const articles = placed(ARTICLES_FILE, 'articles', sprockets.articles ?? []);
  const byId = new Map(chains.map((chain) => [chain.id, chain]));
  const unknown = new Set<string>();
  const problems = articles.flatMap((article) => {
    const chain = byId.get(article.chain);
    if (chain) return checkSize(article, chain);
    if (unknown.has(article.chain)) return [];
    unknown.add(article.chain);
    const named = chains.find(({ aliases }) => aliases?.includes(article.chain));
    return checkName('chain', article.chain, byId.keys(), within(article.at, 'chain')).map((found) => ({
      ...found,
      message: named
        ? `"${article.chain}" is an alias. Give the chain's id, such as "${named.id}".`
        : `${found.message} Correct or remove all its sprockets.`,
    }));
  });
  return [...problems, ...checkRepeats(articles)];
}

/** Rules from before articles still learn the tooth counts and the largest bores from them, but no more. */
export function findUnreadArticles({ sprockets }: Catalog, { inputs, coreFacts }: Declarations): Problem[] {
  const declared = new Set([...inputs, ...coreFacts].map(({ role }) => role));
  const missing = (['driverShaft', 'drivenShaft', 'smallArticle', 'largeArticle'] as const).filter(
    (role) => !declared.has(role),
  );
  const message = `The rules lack the roles ${missing.join(', ')}, so a drive may count as in stock although no article takes its shaft. The rules of release 1.6.0 and later have them.`;
  return problemIf(missing.length > 0 && !!sprockets.articles?.length, inFile(ARTICLES_FILE, 'articles'), message);
}
