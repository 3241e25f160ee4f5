import { bound, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { sprocketTable, withArticles } from '../drives/sprocket-sizes.js';
import { toothFormOf, type ToothSpecification } from '../../mechanics/tooth-forms.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import { digitsToTellApart, roundBound } from '../../common/quantities/format.js';
import { describeArticle, type WantedSprocket } from '../../rulebook/catalog/articles.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';
import { parameter } from '../parameter.js';
import type { Given } from '../read-request.js';
import type { PathSprocket } from './path-answer.js';

/** The ranges keep out what cannot be drawn. Which tooth counts make a sound drive is for the rules to say. */
export const CHAIN = parameter('chain', 'text', 'The chain, by its id or any other name, such as #40, 08B or 50-3.', {
  label: 'Chain',
  required: true,
  maxLength: 40,
});
export const TEETH = parameter('teeth', 'integer', 'Teeth on the sprocket.', {
  label: 'Teeth',
  required: true,
  minimum: 5,
  maximum: 250,
});
export const BORE = parameter('bore', 'number', 'Diameter of the bore. Without it, no bore is drawn.', {
  label: 'Bore',
  unit: 'mm',
  minimum: 1,
  maximum: 2000,
});

export const DECISION = parameter('decision', 'text', 'The id of the logged decision, which the file then names.', {
  label: 'Decision',
});

export function checkDecisionId({ decision }: Given): FieldError[] {
  if (decision === undefined || /^[0-9a-f-]{36}$/i.test(String(decision))) return [];
  return [{ field: 'decision', ...say('sprocket.decision-id') }];
}

export type Hub = Pick<
  PathSprocket,
  'maxBoreMm' | 'stockBoreMm' | 'partNumber' | 'hub' | 'hubDiameterMm' | 'lengthMm' | 'madeToOrder'
>;

/** The largest bores of a sprocket. For a chain that has articles, also the one to order, or that there is none. */
export function hubOf(catalog: Catalog, chain: CatalogChain, wanted: WantedSprocket): Hub {
  const plain = sprocketTable(catalog, chain)(wanted.teeth);
  const { maxBoreMm, stockBoreMm, article } = chain.articles ? withArticles(plain, chain, wanted) : plain;
  return {
    maxBoreMm,
    ...(!Number.isNaN(stockBoreMm) && { stockBoreMm }),
    ...(article ? describeArticle(article) : chain.articles && { madeToOrder: true }),
  };
}

export function checkBore(
  catalog: Catalog,
  chain: CatalogChain,
  teeth: number,
  boreMm: number,
  strands = 1,
): FieldError[] {
  const maxMm = hubOf(catalog, chain, { strands, teeth }).maxBoreMm;
  if (boreMm <= maxMm) return [];
  const bore = quantity(boreMm, 'mm', { digits: digitsToTellApart(boreMm, roundBound(maxMm, 3, 'floor')) });
  const values = { bore, teeth, chain: chain.id, max: bound(maxMm, 'mm', 'floor') };
  return [{ field: 'bore', ...say('sprocket.bore-too-large', values) }];
}

/** What a drawing or a parts list must say of a sprocket that cannot come from stock. */
export function hubRemark({ boreMm = 0, stockBoreMm, madeToOrder }: Hub & { boreMm?: number }): Message[] {
  if (stockBoreMm === undefined) return madeToOrder ? [say('bill.made.no-article')] : [];
  if (boreMm > stockBoreMm) return [say('sprocket.hub-made-to-order', { stock: bound(stockBoreMm, 'mm', 'floor') })];
  return madeToOrder ? [say('bill.made.article-bore')] : [];
}

export function toothSpecificationOf(chain: CatalogChain, teeth: number): ToothSpecification {
  const { id, pitchMm, rollerMm } = chain;
  if (rollerMm !== undefined && rollerMm < pitchMm)
    return { form: toothFormOf(chain.toothForm), pitchMm, rollerMm, teeth };
  const code = rollerMm === undefined ? 'sprocket.no-roller' : 'sprocket.roller-too-large';
  throw invalid([{ field: 'chain', ...say(code, { chain: id }) }]);
}
