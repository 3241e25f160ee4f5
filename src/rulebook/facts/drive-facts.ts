import { TOOTH_FORMS } from '../schemas/catalog.js';
import { amount, count, type Contract } from './fact.js';

const TOO_SHORT = { whenMissing: 'the chain is too short to close around the sprockets' };
const NO_LUBRICATION_LIMITS = { whenMissing: 'the catalog gives no lubrication limits for this chain' };
const NO_STOCK_BORE = { whenMissing: 'the catalog gives no stock bore for this size of chain' };
const NO_ARTICLES = { whenMissing: 'the catalog lists no sprockets for this chain' };

export const DUTY_FACTS = {
  speedUp: { label: 'Speed-up drive', type: 'boolean' },
  shock: { label: 'Shock duty', type: 'boolean' },
  linksOffWanted: amount('Given length off the wanted centers', 'links'),
} as const;

export const CHAIN_FACTS = {
  chain: { label: 'Chain', type: 'choice' },
  series: { label: 'Series', type: 'choice' },
  size: amount('Chain size', ''),
  pitchMm: amount('Pitch', 'mm'),
  rollerMm: amount('Roller diameter', 'mm'),
  innerWidthMm: amount('Inner width', 'mm'),
  plateHeightMm: amount('Plate height', 'mm'),
  strandTensileKn: amount('Least breaking load of one strand', 'kN'),
  strandAllowableKn: amount('Allowable tension of one strand', 'kN', {
    whenMissing: 'the catalog gives no allowable tension for this chain',
  }),
  dripUpToMPerMin: amount('Top speed for drip feed', 'm/min', NO_LUBRICATION_LIMITS),
  bathUpToMPerMin: amount('Top speed for an oil bath', 'm/min', NO_LUBRICATION_LIMITS),
} as const;

export const SPROCKET_FACTS = {
  smallTeeth: count('Small sprocket', 'teeth'),
  largeTeeth: count('Large sprocket', 'teeth'),
  ratio: amount('Ratio', 'ratio', { minimum: 1 }),
  inStock: { label: 'Both sprockets are stock sizes', type: 'boolean', role: 'stockCounts' },
  smallPitchDiameterMm: amount('Pitch diameter, small sprocket', 'mm'),
  largePitchDiameterMm: amount('Pitch diameter, large sprocket', 'mm'),
  driverPitchDiameterMm: amount('Pitch diameter, driving sprocket', 'mm'),
  smallOutsideDiameterMm: amount('Outside diameter, small sprocket', 'mm'),
  largeOutsideDiameterMm: amount('Outside diameter, large sprocket', 'mm'),
  smallMaxBoreMm: amount('Largest bore, small sprocket', 'mm'),
  largeMaxBoreMm: amount('Largest bore, large sprocket', 'mm'),
  smallSpeedRpm: amount('Speed of the small sprocket', 'r/min'),
  drivenSpeedRpm: amount('Driven speed', 'r/min'),
  speedErrorPercent: amount('Error in driven speed', '%', { whenMissing: 'the request gives no driven speed' }),
  drivenTorqueNm: amount('Torque at the driven shaft', 'N·m'),
  chainSpeedMPerMin: amount('Chain speed', 'm/min'),
  chordalVariationPercent: amount('Chordal speed variation', '%'),
  tensionKn: amount('Chain tension', 'kN'),
  strandRatingKw: amount('Rating of one strand', 'kW', {
    whenMissing: 'this chain has no rating at this speed and tooth count',
  }),
} as const;

export const LENGTH_FACTS = {
  links: count('Chain length', 'links'),
  offsetLink: { label: 'Has an offset link', type: 'boolean' },
  chainLengthM: amount('Length of chain', 'm'),
  centerDistanceMm: amount('Center distance', 'mm', TOO_SHORT),
  centerPitches: amount('Centers in pitches', 'pitches', TOO_SHORT),
  wrapAngleDeg: amount('Wrap angle', '°', { maximum: 180, whenMissing: 'the chain cannot span the sprockets' }),
  envelopeMm: amount('Envelope', 'mm', TOO_SHORT),
  tipGapPitches: { label: 'Gap between the tooth tips', type: 'number', unit: 'pitches', ...TOO_SHORT },
} as const;

export const STRAND_FACTS = {
  strands: count('Strands', ''),
  chainWidthMm: amount('Chain width', 'mm', { whenMissing: 'the catalog gives no width for this chain' }),
  massKgPerM: amount('Mass per metre', 'kg/m'),
} as const;

/** Of the inputs that the core reads, those that a load case may change. */
export const CASE_FIELDS = ['power', 'torque', 'driverSpeed', 'load'];

export const DRIVE_CONTRACT: Contract = {
  facts: { ...DUTY_FACTS, ...CHAIN_FACTS, ...SPROCKET_FACTS, ...LENGTH_FACTS, ...STRAND_FACTS },
  inputs: {
    power: 'powerKw number kW',
    torque: 'torqueNm number N·m',
    driverSpeed: 'driverSpeedRpm number r/min',
    drivenSpeed: 'wantedDrivenSpeedRpm number r/min',
    ratio: 'wantedRatio number ratio',
    load: 'load choice',
    machine: 'machine choice',
    pulsating: 'pulsating boolean',
    centerDistance: 'wantedCenterDistanceMm number mm',
    maxCenterDistance: 'maxCenterDistanceMm number mm',
    maxEnvelope: 'maxEnvelopeMm number mm',
    stockSprockets: 'stockSprockets boolean',
    allowOffsetLink: 'allowOffsetLink boolean',
    series: 'wantedSeries choice',
    'shock.startingTorqueRatio': 'startingTorqueRatio number',
    'shock.inertiaRatio': 'inertiaRatio number',
    'shock.motorInertia': 'motorInertiaKgM2 number kg·m²',
    'shock.loadInertia': 'loadInertiaKgM2 number kg·m²',
    'shock.impactFactor': 'givenImpactFactor number',
    reference: 'reference text',
  },
  roles: {
    centerTolerance: 'number mm',
    centerPitches: 'number pitches',
    drivenTorque: 'number N·m',
    pull: 'number kN',
    beltSpeed: 'number m/s',
    drumDiameter: 'number mm',
    efficiency: 'number',
    motorSpeed: 'number r/min',
    gearboxRatio: 'number ratio',
    gearboxTorque: 'number N·m',
    variableSpeed: 'boolean',
    minDriverSpeed: 'number r/min',
    maxDriverSpeed: 'number r/min',
    cases: 'list',
    maker: 'choice',
    allowedOverhungLoad: 'number kN',
    driverShaft: 'number mm',
    drivenShaft: 'number mm',
    prefer: 'choice',
  },
  onRequest: {
    lastResort: { label: 'Large sprocket is a last resort', type: 'boolean' },
    stockCounts: { label: 'Both tooth counts are stock', type: 'boolean' },
    smallStockBore: amount('Stock bore, small sprocket', 'mm', NO_STOCK_BORE),
    largeStockBore: amount('Stock bore, large sprocket', 'mm', NO_STOCK_BORE),
    smallArticle: { label: 'Small sprocket is a listed article', type: 'boolean', ...NO_ARTICLES },
    largeArticle: { label: 'Large sprocket is a listed article', type: 'boolean', ...NO_ARTICLES },
    stockHubBore: amount('Largest bore of a stock hub', 'mm'),
    exactLinks: amount('Exact length for the wanted centers', 'links'),
    toothForm: { label: 'Tooth form', type: 'choice', values: TOOTH_FORMS },
    maker: { label: 'Maker', type: 'choice', whenMissing: 'the catalog names no maker for this chain' },
    mainPoint: { label: 'Main duty, not a load case or another speed', type: 'boolean' },
    totalPrice: amount('Total price', '', { whenMissing: 'a part of this drive has no price' }),
    partsAvailable: { label: 'No part is listed as unavailable', type: 'boolean' },
  },
  needed: ['chain', 'smallTeeth', 'largeTeeth'],
  completed: ['powerKw', 'torqueNm', 'driverSpeedRpm', 'wantedDrivenSpeedRpm', 'wantedRatio'],
  parts: {
    chain: 'chain text',
    strands: 'strands integer',
    smallTeeth: 'smallTeeth integer',
    largeTeeth: 'largeTeeth integer',
    links: 'links integer',
  },
  promised: [
    'serviceFactor',
    'speedFactor',
    'designPowerKw',
    'ratedPowerKw',
    'allowableTensionKn',
    'designTensionKn',
    'startingTensionKn',
    'method',
    'lubrication',
    'capacityUsedPercent',
  ],
  sections: ['agreementPercent', 'search', 'ranking', 'blockersNamed'],
};
