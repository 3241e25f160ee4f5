/** The parts of a chain around any sprockets. A drive is the case of two. */
import { bound, listOf, phrase, quantity, type Message, type MessageValues } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Evaluator } from '../../engine/evaluator.js';
import type { Value } from '../../engine/operators.js';
import { articleFor } from '../../rulebook/catalog/articles.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import { chainPart } from '../../rulebook/catalog/part-numbers.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { stockBoreMm } from '../drives/sprocket-sizes.js';
import type { Part } from './part-line.js';
import { describeBore, keywayFor, type Shaft } from './shafts.js';

export interface ChainRun {
  readonly chain: CatalogChain;
  readonly strands: number;
  readonly links: number;
  /** The driver comes first. */
  readonly sprockets: readonly SprocketOnShaft[];
  /** What the rules said of the sprockets together, where they judged them. */
  readonly inStock?: boolean;
}

interface SprocketOnShaft {
  readonly teeth: number;
  readonly shaft: Shaft | undefined;
}

/** Whether the rules take stock tooth counts on no shafts for being in stock with one strand, but not with these. */
function hasTooManyStrands({ drive }: Rulebook, strands: number): boolean {
  const stockCounts = drive.coreFacts.find(({ role }) => role === 'stockCounts')?.fact;
  if (strands === 1 || stockCounts === undefined) return false;
  const evaluator = new Evaluator(drive.program);
  const inStockWith = (count: number): Value => {
    evaluator.write('duty', { [stockCounts]: true, strands: count });
    evaluator.update();
    return evaluator.get('inStock');
  };
  return inStockWith(1) === true && inStockWith(strands) === false;
}

function whyNotStock(rulebook: Rulebook, { chain, strands }: ChainRun, { teeth, shaft }: SprocketOnShaft): Message[] {
  const shaftMm = shaft?.diameterMm;
  if (chain.articles) {
    if (articleFor(chain.articles, { strands, teeth, shaftMm })) return [];
    return [say(articleFor(chain.articles, { strands, teeth }) ? 'bill.made.article-bore' : 'bill.made.no-article')];
  }
  const stockMm = stockBoreMm(rulebook.catalog, chain, teeth) ?? Infinity;
  if (!chain.stockTeeth.has(teeth)) return [say('bill.made.teeth', { teeth })];
  if (hasTooManyStrands(rulebook, strands)) return [say('bill.made.strands', { strands })];
  return (shaftMm ?? 0) > stockMm ? [say('sprocket.hub-made-to-order', { stock: bound(stockMm, 'mm', 'floor') })] : [];
}

/** For each sprocket, why it is made to order. Where the catalog and the rules differ, the rules count. */
function madeToOrderIn(rulebook: Rulebook, run: ChainRun): Message[][] {
  const reasons = run.sprockets.map((sprocket) => whyNotStock(rulebook, run, sprocket));
  // Without an article there is nothing to order from stock, whatever the rules say.
  if (run.inStock === true && run.chain.articles === undefined) return reasons.map(() => []);
  return run.inStock === false && reasons.flat().length === 0
    ? reasons.map(() => [say('bill.made.by-rules')])
    : reasons;
}

export function partsOfRun(rulebook: Rulebook, run: ChainRun): Part[] {
  const { catalog } = rulebook;
  const { chain, strands, links } = run;
  const named: MessageValues = { chain: [chain.maker, chain.id].filter(Boolean).join(' '), strands };
  const pitch = quantity(chain.pitchMm, 'mm', { digits: 5 });
  const series = phrase(catalog.series.find(({ id }) => id === chain.series)?.title ?? chain.series);
  const link = (kind: 'connecting-link' | 'offset-link'): Part => ({
    kind,
    ...chainPart(chain, kind === 'offset-link' ? 'offsetLinkPartNumber' : 'connectingLinkPartNumber', run),
    description: say(`bill.${kind}`, named),
  });
  const madeToOrder = madeToOrderIn(rulebook, run);
  const sprockets = run.sprockets.map(({ teeth, shaft }, index): Part => {
    const article = articleFor(chain.articles, { strands, teeth, shaftMm: shaft?.diameterMm });
    const keyway = keywayFor(rulebook, shaft);
    const details = [
      say('bill.sprocket', { ...named, teeth }),
      ...(article?.hub ? [say('bill.hub', { hub: article.hub })] : []),
      ...(shaft ? [describeBore(shaft, keyway)] : []),
    ];
    return {
      kind: index === 0 ? 'driver-sprocket' : 'driven-sprocket',
      partNumber: article?.partNumber,
      description: say('bill.details', { details: listOf('semicolon', details) }),
      bores: { boreMm: shaft?.diameterMm ?? null, keyway },
      madeToOrder: madeToOrder[index],
    };
  });
  return [
    {
      kind: 'chain',
      ...chainPart(chain, 'partNumber', run),
      description: say('bill.chain', { ...named, series, pitch, links }),
      notes: chain.offered === 'never' ? [say('bill.retired')] : [],
    },
    link('connecting-link'),
    ...(links % 2 === 1 ? [link('offset-link')] : []),
    ...sprockets,
  ];
}
