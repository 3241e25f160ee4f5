import type { Facts } from '../../engine/operators.js';
import type { Evaluator } from '../../engine/evaluator.js';
import type { CatalogChain } from '../../rulebook/catalog.js';
import { LENGTH_FACTS } from '../../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Family, Product, Trial } from '../subject.js';
import { chainProduct, maxBoreMm, sprocketsOf, withStrands } from './chain-product.js';
import { fillLength, fillSprockets, lengthFacts, ROW_FACTS, sprocketFacts, type Setting } from './drive-rows.js';
import { largeSprocketsFor, type LargeSprockets, type Teeth } from './large-sprockets.js';
import { lengthsToTry, pairOf, type Pair } from './lengths.js';
import { termsOf, wantedCentersMm, type Terms } from './duty-parameters.js';

export { maxBoreMm, type Teeth };

const OF_A_LENGTH = Object.keys(LENGTH_FACTS).filter((fact) => fact !== 'offsetLink');
const OF_THE_LARGE = [
  ...['largeTeeth', 'ratio', 'inStock', 'largePitchDiameterMm', 'largeOutsideDiameterMm', 'largeMaxBoreMm'],
  ...['drivenSpeedRpm', 'speedErrorPercent', 'drivenTorqueNm', '$lastResort', '$exactLinks', ...OF_A_LENGTH],
];
const OF_THE_DRIVING = ['driverPitchDiameterMm', 'smallSpeedRpm', 'chainSpeedMPerMin', 'tensionKn', 'strandRatingKw'];

const evenAndOdd = (facts: string[]): Record<'even' | 'odd', string[]> => ({
  even: facts,
  odd: [...facts, 'offsetLink'],
});

/** The facts that can change with what else a candidate tries. */
const VARYING = {
  length: evenAndOdd(OF_A_LENGTH),
  drivenSprocket: evenAndOdd(OF_THE_LARGE),
  drivingSprocket: evenAndOdd([...OF_THE_LARGE, ...OF_THE_DRIVING]),
};

type Offered = Setting & Pick<Family, 'product' | 'members'>;

export function settingOf(rulebook: Rulebook, chain: CatalogChain, terms: Terms): Offered {
  const product = chainProduct(rulebook, chain);
  const members = terms.strands === undefined ? product.members : withStrands(product, terms.strands);
  const sprockets = sprocketsOf(rulebook.catalog, chain);
  return { rulebook, chain, sprockets, terms, product, members, wantedMm: wantedCentersMm(terms, chain.pitchMm) };
}

/** One chain on one pair of sprockets. */
export class DriveFamily implements Family {
  readonly product: Product;
  readonly members: readonly Facts[];
  readonly variantCount: number;
  readonly choices: number;
  readonly turn: number;
  readonly varying: readonly string[];
  private readonly pair: Pair;
  private readonly lengths: readonly number[];
  private named: Pick<Family, 'facts' | 'variants'> | undefined;

  /** `searched` is given where a search chose the large sprocket. `links` fixes the length. */
  constructor(
    private readonly setting: Offered,
    readonly teeth: Teeth,
    private readonly searched?: LargeSprockets,
    private readonly links?: number,
  ) {
    const { rulebook, chain, terms, wantedMm } = setting;
    const { search } = rulebook.drive;
    const pair = pairOf(chain.pitchMm, teeth.smallTeeth, teeth.largeTeeth);
    const tried = searched?.tried;
    this.product = setting.product;
    this.members = setting.members;
    this.pair = pair;
    this.lengths = links === undefined ? lengthsToTry(pair, wantedMm, terms, search) : [links];
    this.variantCount = this.lengths.length;
    this.choices = tried?.length ?? 1;
    this.turn = tried?.indexOf(teeth) ?? 0;
    const varying = tried ? (terms.speedUp ? VARYING.drivingSprocket : VARYING.drivenSprocket) : VARYING.length;
    // The wider list also where only the nearest sprocket is tried, as the remedies of such rulebooks rest on it.
    this.varying = terms.allowOffsetLink || search.largeSprocketsWithin === undefined ? varying.odd : varying.even;
  }

  get facts(): Facts {
    return this.byName().facts;
  }

  get variants(): readonly Facts[] {
    return this.byName().variants;
  }

  write(sheet: Evaluator, trials: readonly Trial[]): void {
    sheet.writeRows(ROW_FACTS, trials.length, (columns) => {
      for (let row = 0; row < trials.length; row += 1) {
        const { family, variantAt } = trials[row] as Trial & { family: DriveFamily };
        fillSprockets(columns, row, family.setting, family.pair, family.teeth.lastResort === true);
        fillLength(columns, row, family.pair, family.lengths[variantAt] as number, family.aimMm());
      }
    });
  }

  choice(index: number): Family {
    const teeth = this.searched?.tried?.[index] ?? this.teeth;
    return teeth === this.teeth ? this : new DriveFamily(this.setting, teeth);
  }

  under(duty: Facts): Family {
    const { rulebook, chain } = this.setting;
    const terms = termsOf(duty);
    const setting = terms === this.setting.terms ? this.setting : settingOf(rulebook, chain, terms);
    if (this.searched === undefined || this.searched.tried)
      return new DriveFamily(setting, this.teeth, undefined, this.links);
    const searched = largeSprocketsFor(rulebook, chain.stockTeeth, this.teeth.smallTeeth, duty);
    return new DriveFamily(setting, searched.nearest, searched);
  }

  /** The centers that its lengths aim at. A given length aims at none. */
  private aimMm(): number | undefined {
    return this.links === undefined ? this.setting.wantedMm : undefined;
  }

  private byName(): Pick<Family, 'facts' | 'variants'> {
    return (this.named ??= {
      facts: sprocketFacts(this.setting, this.pair, this.teeth.lastResort === true),
      variants: this.lengths.map((links) => lengthFacts(this.pair, links, this.aimMm())),
    });
  }
}

export const teethOf = (family: Family): Teeth => (family as DriveFamily).teeth;

/** A given drive. `links` fixes the length; else it follows from the duty. */
export function driveFamily(
  rulebook: Rulebook,
  chain: CatalogChain,
  teeth: Teeth,
  duty: Facts,
  links?: number,
): Family {
  return new DriveFamily(settingOf(rulebook, chain, termsOf(duty)), teeth, undefined, links);
}
