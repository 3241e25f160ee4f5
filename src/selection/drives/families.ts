import type { Evaluator } from '../../engine/evaluator.js';
import type { Facts } from '../../engine/operators.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import { LENGTH_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { OperatingPoint } from '../operating-points.js';
import type { Family, FamilyVariant, Product } from '../search-space.js';
import { chainProduct, withStrands, type ChainProduct } from './chain-product.js';
import { drivePricesOf, PRICE_COLUMNS } from './drive-prices.js';
import {
  DRIVE_COLUMNS,
  fillLength,
  fillSprockets,
  lengthFacts,
  repeatAtPoints,
  sprocketFacts,
  type ChainDuty,
} from './drive-rows.js';
import { dutyParametersOf, wantedCentersMm } from './duty-parameters.js';
import { largeSprocketsFor, type LargeSprockets, type Teeth } from './large-sprockets.js';
import { lengthsToTry, type SprocketPair } from './lengths.js';
import type { SprocketSize } from './sprocket-sizes.js';
import { membersByStock, shaftFacts, sprocketStock, type SprocketStock } from './sprocket-stock.js';

const BY_LENGTH = [...Object.keys(LENGTH_FACTS).filter((fact) => fact !== 'offsetLink'), ...PRICE_COLUMNS];
const BY_LARGE_SPROCKET = [
  ...['largeTeeth', 'ratio', 'largePitchDiameterMm', 'largeOutsideDiameterMm', 'largeMaxBoreMm'],
  ...['drivenSpeedRpm', 'speedErrorPercent', 'drivenTorqueNm', ...BY_LENGTH],
  ...['$stockCounts', '$largeStockBore', '$largeArticle', '$lastResort', '$exactLinks'],
];
const BY_DRIVER = ['driverPitchDiameterMm', 'smallSpeedRpm', 'chainSpeedMPerMin', 'tensionKn', 'strandRatingKw'];

const byParity = (facts: string[]): Record<'evenOnly' | 'evenOrOdd', string[]> => ({
  evenOnly: facts,
  evenOrOdd: [...facts, 'offsetLink'],
});

/** The facts that can differ among a candidate's variants, by what the search varies and which lengths it allows. */
const VARYING_FACTS = {
  length: byParity(BY_LENGTH),
  drivenSprocket: byParity(BY_LARGE_SPROCKET),
  drivingSprocket: byParity([...BY_LARGE_SPROCKET, ...BY_DRIVER]),
};

/** What all families of one chain share under one duty, for strand counts that have the same stock. */
interface ChainContext extends ChainDuty {
  readonly rulebook: Rulebook;
  readonly product: ChainProduct;
  readonly members: readonly Facts[];
  readonly stock: SprocketStock;
}

function chainContext(
  rulebook: Rulebook,
  chain: CatalogChain,
  members: readonly Facts[],
  facts: Facts,
  ratingsKw: number[] = [],
): ChainContext {
  const duty = dutyParametersOf(facts);
  return {
    rulebook,
    chain,
    duty,
    product: chainProduct(rulebook, chain),
    members,
    stock: sprocketStock(rulebook, chain, Number(members[0]?.strands), facts),
    wantedCentersMm: wantedCentersMm(duty, chain.pitchMm),
    ratingsKw,
  };
}

/** The contexts for the strand counts that the duty allows, fewest strands first. Without articles there is one. */
export function chainContexts(
  rulebook: Rulebook,
  chain: CatalogChain,
  duty: Facts,
  strands = dutyParametersOf(duty).strands,
): ChainContext[] {
  const product = chainProduct(rulebook, chain);
  const members = strands === undefined ? product.members : withStrands(product, strands);
  const ratingsKw: number[] = [];
  return membersByStock(rulebook, chain, members).map((run) => chainContext(rulebook, chain, run, duty, ratingsKw));
}

/** One chain on one pair of sprockets. */
export class DriveFamily implements Family {
  readonly product: Product;
  readonly members: readonly Facts[];
  readonly variantCount: number;
  readonly optionCount: number;
  readonly optionIndex: number;
  readonly varyingFacts: readonly string[];
  /** Each sprocket has its article, where one takes the shaft. */
  readonly pair: SprocketPair<SprocketSize>;
  private readonly lengths: readonly number[];

  /** `options` is given where a search chose the large sprocket. `links` fixes the length. */
  constructor(
    private readonly context: ChainContext,
    readonly teeth: Teeth,
    private readonly options?: LargeSprockets,
    private readonly links?: number,
  ) {
    const { rulebook, chain, duty, product, stock } = context;
    const { search } = rulebook.drive;
    const tried = options?.tried;
    this.product = product;
    this.members = context.members;
    this.pair = {
      pitchMm: chain.pitchMm,
      small: stock.small(teeth.smallTeeth),
      large: stock.large(teeth.largeTeeth),
    };
    this.lengths = links === undefined ? lengthsToTry(this.pair, context.wantedCentersMm, duty, search) : [links];
    this.variantCount = this.lengths.length;
    this.optionCount = tried?.length ?? 1;
    this.optionIndex = tried?.indexOf(teeth) ?? 0;
    const varying = VARYING_FACTS[tried ? (duty.speedUp ? 'drivingSprocket' : 'drivenSprocket') : 'length'];
    // A rulebook that tries only the nearest sprocket always gets the longer list, which its stored remedies rest on.
    this.varyingFacts =
      duty.allowOffsetLink || search.largeSprocketsWithin === undefined ? varying.evenOrOdd : varying.evenOnly;
  }

  get facts(): Facts {
    return sprocketFacts(this.context, this.pair, this.teeth.lastResort === true);
  }

  get variants(): readonly Facts[] {
    return this.lengths.map((links) => lengthFacts(this.pair, links, this.targetCentersMm()));
  }

  get breakpointsRpm(): number[] {
    const { chain, duty } = this.context;
    const share = duty.speedUp ? this.teeth.smallTeeth / this.teeth.largeTeeth : 1;
    return (chain.table?.speedsRpm ?? []).map((speed) => speed * share);
  }

  floorOf(fact: string): number | undefined {
    const { rulebook, duty } = this.context;
    const { small, large } = this.pair;
    return (duty.speedUp ? [large, small] : [small, large])[shaftFacts(rulebook.drive).indexOf(fact)]?.pilotBoreMm;
  }

  write(evaluator: Evaluator, rows: readonly FamilyVariant[], points?: readonly OperatingPoint[]): void {
    const count = rows.length * (points?.length ?? 1);
    evaluator.writeRows(DRIVE_COLUMNS, count, (columns) => {
      for (let row = 0; row < rows.length; row += 1) {
        const { family, variantIndex } = rows[row] as FamilyVariant & { family: DriveFamily };
        fillSprockets(columns, row, family.context, family.pair, family.teeth.lastResort === true);
        fillLength(columns, row, family.pair, family.lengths[variantIndex] as number, family.targetCentersMm());
      }
      if (points) repeatAtPoints(columns, rows.length, this.context, points);
    });
    const { rulebook, chain } = this.context;
    const { prices } = rulebook;
    if (prices === undefined) return;
    evaluator.writeRows(PRICE_COLUMNS, count, (columns) => {
      const fill = drivePricesOf(prices).filler(columns, chain, Number(this.members[0]?.strands));
      for (let row = 0; row < count; row += 1) {
        const { family, variantIndex } = rows[row % rows.length] as FamilyVariant & { family: DriveFamily };
        fill(row, family.pair, family.lengths[variantIndex] as number);
      }
    });
  }

  option(index: number): Family {
    const teeth = this.options?.tried?.[index] ?? this.teeth;
    return teeth === this.teeth ? this : new DriveFamily(this.context, teeth);
  }

  /** The family that a request with this large sprocket has in place of this one. */
  withLargeTeeth(largeTeeth: number): Family {
    return new DriveFamily(this.context, { smallTeeth: this.teeth.smallTeeth, largeTeeth });
  }

  withDuty(facts: Facts): Family {
    const { rulebook, chain, members, duty } = this.context;
    const context = duty === dutyParametersOf(facts) ? this.context : chainContext(rulebook, chain, members, facts);
    if (this.options === undefined || this.options.tried)
      return new DriveFamily(context, this.teeth, undefined, this.links);
    const options = largeSprocketsFor(rulebook, context.stock, this.teeth.smallTeeth, facts);
    return new DriveFamily(context, options.nearest, options);
  }

  /** The centers that its lengths were chosen for. A fixed length has none. */
  private targetCentersMm(): number | undefined {
    return this.links === undefined ? this.context.wantedCentersMm : undefined;
  }
}

export const teethOf = (family: Family): Teeth => (family as DriveFamily).teeth;

/**
 * A given drive. `links` fixes the length; otherwise the length follows from the duty. Without `strands`, it has the
 * strand counts that share the stock of the first.
 */
export function driveFamily(
  rulebook: Rulebook,
  chain: CatalogChain,
  { strands, smallTeeth, largeTeeth }: Teeth & { readonly strands?: number },
  duty: Facts,
  links?: number,
): Family {
  const [context] = chainContexts(rulebook, chain, duty, strands);
  return new DriveFamily(
    context ?? chainContext(rulebook, chain, [], duty),
    { smallTeeth, largeTeeth },
    undefined,
    links,
  );
}
