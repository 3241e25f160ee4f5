import type { Facts } from '../engine/ask-engine.js';
import { chordalVariationPercent } from '../mechanics/geometry.js';
import { chainSpeedMPerMin, speedErrorPercent, tensionKn, torqueNm } from '../mechanics/load.js';
import { formulaRatingKw, tableRatingKw } from '../mechanics/rating.js';
import type { CatalogChain } from '../rulebook/catalog.js';
import type { Layer } from '../rulebook/facts/declaration.js';
import { LENGTH_FACTS, type SPROCKET_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Family, Product } from '../selection/subject.js';
import { chainProduct, maxBoreMm, withStrands } from './chain-product.js';
import { largeSprocketsFor, type LargeSprockets, type Teeth } from './large-sprockets.js';
import { lengthFacts, lengthsToTry, linksAt, pairOf, type Pair } from './lengths.js';
import { drivenRpmOf, termsOf, wantedCentersMm, type Terms } from './terms.js';

export { maxBoreMm, type Teeth };

function strandRatingKw(
  { table, ratingFormula, pitchMm }: CatalogChain,
  teeth: number,
  speedRpm: number,
): number | undefined {
  if (table) return tableRatingKw(table, teeth, speedRpm);
  return ratingFormula && formulaRatingKw(ratingFormula, pitchMm, teeth, speedRpm);
}

function sprocketFacts(setting: Setting, pair: Pair, lastResort: boolean): Layer<typeof SPROCKET_FACTS> & Facts {
  const {
    rulebook: { catalog },
    chain,
    terms,
    wantedMm,
  } = setting;
  const { speedUp, powerKw: power, driverRpm, wantedRpm } = terms;
  const { smallTeeth, largeTeeth } = pair;
  const drivenRpm = drivenRpmOf(smallTeeth, largeTeeth, terms);
  const smallRpm = speedUp ? drivenRpm : driverRpm;
  const chainSpeed = chainSpeedMPerMin(chain.pitchMm, speedUp ? largeTeeth : smallTeeth, driverRpm);
  return {
    smallTeeth,
    largeTeeth,
    ratio: largeTeeth / smallTeeth,
    inStock: chain.stockTeeth.has(smallTeeth) && chain.stockTeeth.has(largeTeeth),
    smallPitchDiameterMm: pair.smallPitchDiameterMm,
    largePitchDiameterMm: pair.largePitchDiameterMm,
    driverPitchDiameterMm: speedUp ? pair.largePitchDiameterMm : pair.smallPitchDiameterMm,
    smallOutsideDiameterMm: pair.smallOutsideDiameterMm,
    largeOutsideDiameterMm: pair.largeOutsideDiameterMm,
    smallMaxBoreMm: maxBoreMm(catalog, chain, smallTeeth),
    largeMaxBoreMm: maxBoreMm(catalog, chain, largeTeeth),
    smallSpeedRpm: smallRpm,
    drivenSpeedRpm: drivenRpm,
    speedErrorPercent: wantedRpm === undefined ? undefined : speedErrorPercent(drivenRpm, wantedRpm),
    drivenTorqueNm: torqueNm(power, drivenRpm),
    chainSpeedMPerMin: chainSpeed,
    chordalVariationPercent: chordalVariationPercent(smallTeeth),
    tensionKn: tensionKn(power, chainSpeed),
    strandRatingKw: strandRatingKw(chain, smallTeeth, smallRpm),
    wantedCenterDistanceMm: wantedMm,
    $lastResort: lastResort,
    $exactLinks: wantedMm === undefined ? undefined : linksAt(pair, wantedMm),
  };
}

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

/** One chain under one duty. */
export interface Setting {
  readonly rulebook: Rulebook;
  readonly chain: CatalogChain;
  readonly terms: Terms;
  readonly product: Product;
  readonly members: readonly Facts[];
  readonly wantedMm: number | undefined;
}

export function settingOf(rulebook: Rulebook, chain: CatalogChain, terms: Terms): Setting {
  const product = chainProduct(rulebook, chain);
  const members = terms.strands === undefined ? product.members : withStrands(product, terms.strands);
  return { rulebook, chain, terms, product, members, wantedMm: wantedCentersMm(terms, chain.pitchMm) };
}

/** One chain on one pair of sprockets. */
export class DriveFamily implements Family {
  readonly product: Product;
  readonly members: readonly Facts[];
  readonly facts: Facts;
  readonly variants: readonly Facts[];
  readonly choices: number;
  readonly turn: number;
  readonly varying: readonly string[];

  /** `searched` is given where a search chose the large sprocket. `links` fixes the length. */
  constructor(
    private readonly setting: Setting,
    private readonly teeth: Teeth,
    private readonly searched?: LargeSprockets,
    private readonly links?: number,
  ) {
    const { rulebook, chain, terms, wantedMm } = setting;
    const { search } = rulebook.drive;
    const pair = pairOf(chain.pitchMm, teeth.smallTeeth, teeth.largeTeeth);
    const tried = searched?.tried;
    this.product = setting.product;
    this.members = setting.members;
    this.facts = sprocketFacts(setting, pair, teeth.lastResort === true);
    this.variants = links === undefined ? lengthsToTry(pair, wantedMm, terms, search) : [lengthFacts(pair, links)];
    this.choices = tried?.length ?? 1;
    this.turn = tried?.indexOf(teeth) ?? 0;
    const varying = tried ? (terms.speedUp ? VARYING.drivingSprocket : VARYING.drivenSprocket) : VARYING.length;
    // The wider list also where only the nearest sprocket is tried, as the remedies of such rulebooks rest on it.
    this.varying = terms.allowOffsetLink || search.largeSprocketsWithin === undefined ? varying.odd : varying.even;
  }

  choice(index: number): Family {
    const teeth = this.searched?.tried?.[index] ?? this.teeth;
    return teeth === this.teeth ? this : new DriveFamily(this.setting, teeth);
  }

  under(duty: Facts): Family {
    const { rulebook, chain } = this.setting;
    const setting = settingOf(rulebook, chain, termsOf(duty));
    if (this.searched === undefined || this.searched.tried)
      return new DriveFamily(setting, this.teeth, undefined, this.links);
    const searched = largeSprocketsFor(rulebook, chain.stockTeeth, this.teeth.smallTeeth, duty);
    return new DriveFamily(setting, searched.nearest, searched);
  }
}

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
