/**
 * How the core comes by the facts that no rule gives. The datasheet prints one of these only where it does come to the
 * decision's own figure, so that it can never show a working that the program did not follow.
 */
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import { inputFor } from '../../selection/duty.js';

const ARITHMETIC: Readonly<Record<string, readonly string[]>> = {
  torqueNm: ['9549.3 * powerKw / driverSpeedRpm', '9549.3 * powerKw / speedRpm'],
  ratio: ['largeTeeth / smallTeeth'],
  drivenSpeedRpm: ['driverSpeedRpm * smallTeeth / largeTeeth', 'driverSpeedRpm * largeTeeth / smallTeeth'],
  speedErrorPercent: ['100 * abs(drivenSpeedRpm / wantedDrivenSpeedRpm - 1)'],
  chainSpeedMPerMin: ['pitchMm * smallTeeth * smallSpeedRpm / 1000'],
  tensionKn: ['60 * powerKw / chainSpeedMPerMin'],
  driverPitchDiameterMm: ['smallPitchDiameterMm', 'largePitchDiameterMm'],
  centerDistanceMm: [
    `pitchMm * (2 * links - smallTeeth - largeTeeth + sqrt(pow(2 * links - smallTeeth - largeTeeth, 2) -
      8 * pow((largeTeeth - smallTeeth) / ${Math.PI}, 2))) / 8`,
  ],
  centerPitches: ['centerDistanceMm / pitchMm'],
  envelopeMm: ['centerDistanceMm + (smallOutsideDiameterMm + largeOutsideDiameterMm) / 2'],
  tipGapPitches: ['centerDistanceMm', 'wantedCenterDistanceMm'].map(
    (centers) => `(${centers} - (smallOutsideDiameterMm + largeOutsideDiameterMm) / 2) / pitchMm`,
  ),
  chainLengthM: ['links * pitchMm / 1000'],
  inertiaRatio: ['loadInertiaKgM2 / motorInertiaKgM2'],
  torqueRatingKw: ['allowableTorqueNm * speedRpm / 9549.3'],
};

/** The rules' arithmetic has no angles, so these are written out, with facts in braces. */
export const WITH_ANGLES: Readonly<Record<string, string>> = {
  smallPitchDiameterMm: '{pitchMm} / sin(180° / {smallTeeth})',
  largePitchDiameterMm: '{pitchMm} / sin(180° / {largeTeeth})',
  smallOutsideDiameterMm: '{pitchMm} × (0.6 + cot(180° / {smallTeeth}))',
  largeOutsideDiameterMm: '{pitchMm} × (0.6 + cot(180° / {largeTeeth}))',
  wrapAngleDeg: '180° − 2 × asin(({largePitchDiameterMm} − {smallPitchDiameterMm}) / (2 × {centerDistanceMm}))',
};

function ofPower(rules: RuleSet): string[] {
  const [torque, pull, belt, drum, share] = (
    ['drivenTorque', 'pull', 'beltSpeed', 'drumDiameter', 'efficiency'] as const
  ).map((role) => inputFor(rules, role)?.fact ?? role);
  const atDrivenEnd = ['wantedDrivenSpeedRpm', 'drivenSpeedRpm'].flatMap((speed) => [
    `${torque} * ${speed} / 9549.3`,
    `${pull} * ${drum} / 2 * ${speed} / 9549.3`,
  ]);
  return [
    ...[`${pull} * ${belt}`, ...atDrivenEnd].map((power) => `${power} / ${share}`),
    'torqueNm * driverSpeedRpm / 9549.3',
    'torqueNm * speedRpm / 9549.3',
  ];
}

function ofRating({ catalog }: Rulebook, product: string): string[] {
  const chain = catalog.chains.find(({ id }) => id === product);
  if (chain?.ratingFormula === undefined || chain.table) return [];
  const [fatigue, impact] = [chain.ratingFormula.fatigueConstant, chain.ratingFormula.impactConstant].map((constant) =>
    Number(constant.toPrecision(7)),
  );
  return [
    `0.7457 * min(${fatigue} * pow(smallTeeth, 1.08) * pow(smallSpeedRpm, 0.9) * pow(pitchMm / 25.4, 3 - 0.07 * pitchMm / 25.4),
      1000 * ${impact} * pow(smallTeeth / smallSpeedRpm, 1.5) * pow(pitchMm / 25.4, 0.8))`,
  ];
}

/** The formulas that may have given a fact. */
export function workingsFor(fact: string, rulebook: Rulebook, rules: RuleSet, product: string): readonly string[] {
  if (fact === 'powerKw') return ofPower(rules);
  if (fact === 'strandRatingKw') return ofRating(rulebook, product);
  return Object.hasOwn(ARITHMETIC, fact) ? (ARITHMETIC[fact] ?? []) : [];
}
