import type { Judged } from '../api/answers.js';

const BY_POWER = ['designPowerKw', 'ratedPowerKw'];
const BY_TENSION = ['designTensionKn', 'startingTensionKn', 'allowableTensionKn'];
const LAYOUT = [
  'drivenSpeedRpm',
  'chainSpeedMPerMin',
  'centerDistanceMm',
  'envelopeMm',
  'wrapAngleDeg',
  'chainWidthMm',
  'shaftLoadKn',
];
const MISALIGNMENT = ['allowedParallelOffsetMm', 'allowedAngularOffsetDeg', 'allowedAxialOffsetMm'];

/** Names the facts to show first: those by which the capacity was judged, then those of the geometry. */
export function keyFacts(judged: Judged): string[] {
  if ('coupling' in judged)
    return ['serviceFactor', ...BY_POWER, 'designTorqueNm', 'allowableTorqueNm', 'topSpeedRpm', ...MISALIGNMENT];
  const { sizedByTension, shock, method } = judged.facts;
  const byPower = method === 'general' && !sizedByTension;
  return [
    'serviceFactor',
    ...(byPower ? BY_POWER : []),
    ...(!byPower || shock ? BY_TENSION : []),
    'safetyFactor',
    ...LAYOUT,
  ];
}

export const FITTING_FACTS = ['slackMm', 'takeUpMm', 'wearLimitPercent', 'wearLimitLengthMm', 'oilGrade'];

export const COMPARED_FACTS = [
  'capacityUsedPercent',
  'series',
  'inStock',
  'links',
  'centerDistanceMm',
  'envelopeMm',
  'largeOutsideDiameterMm',
  'chainWidthMm',
  'drivenSpeedRpm',
  'chainMassKg',
  'lubrication',
  'outsideDiameterMm',
  'lengthMm',
  'maxBoreMm',
  'topSpeedRpm',
  'massKg',
];
