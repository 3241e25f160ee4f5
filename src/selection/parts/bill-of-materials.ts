/** What to order for a judged drive or coupling, and what it costs. */
import { asNotes, worded, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { sumOf } from '../../common/money.js';
import { Refusal } from '../../common/refusal.js';
import type { Facts } from '../../engine/operators.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { AnswerHeader, Report } from '../answer.js';
import { nameOfCoupling, type CouplingIdentity } from '../couplings/coupling-search-space.js';
import { nameOfDrive, type DriveIdentity } from '../drives/drive-search-space.js';
import { numberIn } from '../duty.js';
import { couplingPart } from './coupling-part.js';
import { partsOfRun, type ChainRun } from './drive-parts.js';
import { lineOf, type Part } from './part-line.js';
import type { BillOfMaterials, PartsList } from './parts-answer.js';
import type { Shaft } from './shafts.js';

export type Judged = (DriveIdentity | CouplingIdentity) & Report;

/** A decision, of which only this matters here. */
export type ShaftUnits = Pick<AnswerHeader, 'inchShafts'>;

function shaftsOf(facts: Facts, { inchShafts }: ShaftUnits): [driver: Shaft | undefined, driven: Shaft | undefined] {
  const shaft = (field: string): Shaft | undefined => {
    const diameterMm = numberIn(facts, `${field}Mm`);
    return diameterMm === undefined
      ? undefined
      : { diameterMm, system: inchShafts?.includes(field) ? 'inch' : 'metric' };
  };
  return [shaft('driverShaft'), shaft('drivenShaft')];
}

function productNamed<P extends { readonly id: string }>(products: readonly P[], product: string): P {
  const found = products.find(({ id }) => id === product);
  if (found === undefined) throw new Refusal('not-found', say('bill.no-product', { product }));
  return found;
}

function runOf(rulebook: Rulebook, facts: Facts, units: ShaftUnits): ChainRun {
  const teeth = [Number(facts.smallTeeth), Number(facts.largeTeeth)];
  const shafts = shaftsOf(facts, units);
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

function partsOf(rulebook: Rulebook, { facts }: Pick<Report, 'facts'>, units: ShaftUnits): Part[] {
  if ('smallTeeth' in facts) return partsOfRun(rulebook, runOf(rulebook, facts, units));
  const size = productNamed(rulebook.catalog.couplings.couplings, String(facts.coupling));
  return [couplingPart(rulebook, size, shaftsOf(facts, units))];
}

export function priceParts({ prices }: Rulebook, parts: readonly Part[]): BillOfMaterials {
  const lines = parts.map((part) => lineOf(prices, part));
  const amounts = lines.map(({ price }) => price);
  const total = amounts.every((amount) => amount !== null) ? sumOf(amounts) : null;
  return { lines, total, currency: prices?.currency ?? null };
}

/** Priced by `rulebook.prices`. Without its decision, each shaft gets a metric keyway. */
export function billOfMaterials(rulebook: Rulebook, judged: Report, decision: ShaftUnits = {}): BillOfMaterials {
  return priceParts(rulebook, partsOf(rulebook, judged, decision));
}

export interface PartsOrigin extends ShaftUnits {
  /** The logged decision that holds this very drive or coupling, and by which a recall finds it. */
  readonly decision: string | null;
  /** What else a reader must know of where it comes from. */
  readonly notes?: readonly Message[];
}

function identityOf(judged: Judged): PartsList['candidate'] {
  if ('coupling' in judged) return { coupling: judged.coupling };
  const { chain, strands, smallTeeth, largeTeeth } = judged;
  return { chain, strands, smallTeeth, largeTeeth };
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
    candidate: identityOf(judged),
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
