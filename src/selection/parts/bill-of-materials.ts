/** What to order for a judged drive or coupling, and what it costs. */
import { asNotes, worded, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { sumOf } from '../../common/money.js';
import { Refusal } from '../../common/refusal.js';
import type { Facts } from '../../engine/operators.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import type { Report } from '../answer.js';
import { nameOfCoupling, type CouplingIdentity } from '../couplings/coupling-search-space.js';
import { nameOfDrive, type DriveIdentity } from '../drives/drive-search-space.js';
import { numberIn } from '../duty.js';
import { couplingPart } from './coupling-part.js';
import { partsOfRun, type ChainRun } from './drive-parts.js';
import { lineOf, type Part } from './part-line.js';
import type { BillOfMaterials, PartsList } from './parts-answer.js';
import { systemOf, type SentRequest, type Shaft } from './shafts.js';

export type Judged = (DriveIdentity | CouplingIdentity) & Report;

function shaftsOf({ inputs }: RuleSet, facts: Facts, sent: SentRequest): [Shaft | undefined, Shaft | undefined] {
  const shaft = (name: string): Shaft | undefined => {
    const input = inputs.find(({ field }) => field === name);
    const diameterMm = numberIn(facts, `${name}Mm`);
    return diameterMm === undefined ? undefined : { diameterMm, system: input ? systemOf(input, sent) : 'metric' };
  };
  return [shaft('driverShaft'), shaft('drivenShaft')];
}

function productNamed<P extends { readonly id: string }>(products: readonly P[], product: string): P {
  const found = products.find(({ id }) => id === product);
  if (found === undefined) throw new Refusal('not-found', say('bill.no-product', { product }));
  return found;
}

export function runOf(rulebook: Rulebook, { facts }: Pick<Report, 'facts'>, sent: SentRequest): ChainRun {
  const teeth = [Number(facts.smallTeeth), Number(facts.largeTeeth)];
  const shafts = shaftsOf(rulebook.drive, facts, sent);
  return {
    chain: productNamed(rulebook.catalog.chains, String(facts.chain)),
    strands: Number(facts.strands),
    links: Number(facts.links),
    sprockets: (facts.speedUp ? teeth.reverse() : teeth).map((count, index) => ({
      teeth: count,
      shaft: shafts[index],
    })),
    ...(typeof facts.inStock === 'boolean' && { inStock: facts.inStock }),
  };
}

function partsOf(rulebook: Rulebook, judged: Judged, sent: SentRequest): Part[] {
  if ('chain' in judged) return partsOfRun(rulebook, runOf(rulebook, judged, sent));
  const { catalog, coupling: rules } = rulebook;
  const size = productNamed(catalog.couplings.couplings, judged.coupling);
  return [couplingPart(rulebook, size, shaftsOf(rules, judged.facts, sent))];
}

/**
 * Priced by `rulebook.prices`. `sent` is the decision, or anything else with its `request`; without it, each shaft
 * gets a metric keyway.
 */
export function billOfMaterials(rulebook: Rulebook, judged: Judged, sent: SentRequest = {}): BillOfMaterials {
  const lines = partsOf(rulebook, judged, sent).map((part) => lineOf(rulebook.prices, part));
  const prices = lines.map(({ price }) => price);
  const total = prices.every((price) => price !== null) ? sumOf(prices) : null;
  return { lines, total, currency: rulebook.prices?.currency ?? null };
}

export interface PartsOrigin extends SentRequest {
  /** The logged decision that holds this very drive or coupling, and by which a recall finds it. */
  readonly decision: string | null;
  /** What else a reader must know of where it comes from. */
  readonly notes?: readonly Message[];
}

/** A bill of materials is passed on without its answer, so this states the verdict and the origin with it. */
export function partsListOf(rulebook: Rulebook, judged: Judged, origin: PartsOrigin): PartsList {
  const { verdict, findings } = judged;
  const bill = billOfMaterials(rulebook, judged, origin);
  const open = bill.currency === null ? 0 : bill.lines.filter(({ price }) => price === null).length;
  return {
    decision: origin.decision,
    revision: rulebook.revision,
    priceList: rulebook.prices?.version ?? null,
    ...worded('name', 'chain' in judged ? nameOfDrive(judged) : nameOfCoupling(judged)),
    verdict,
    findings: findings.filter(({ severity }) => severity !== 'note'),
    ...asNotes([
      say(`bill.${verdict}`, { subject: 'chain' in judged ? 'drive' : 'coupling' }),
      ...(origin.notes ?? []),
      ...(open > 0 ? [say('bill.total-open', { count: open })] : []),
    ]),
    ...bill,
  };
}
