import { amount, count, type Contract } from './fact.js';

export const COUPLING_FACTS = {
  coupling: { label: 'Coupling', type: 'choice' },
  catalogPosition: count('Place in the catalog', ''),
  pitchMm: amount('Chain pitch', 'mm'),
  minBoreMm: amount('Smallest bore', 'mm'),
  maxBoreMm: amount('Largest bore', 'mm'),
  allowableTorqueNm: amount('Allowable torque', 'N·m'),
  torqueRatingKw: amount('Power at the allowable torque', 'kW'),
  tableRatingKw: amount('Power in the rating table', 'kW', { whenMissing: 'this size has no rating at this speed' }),
  topSpeedRpm: amount('Top speed', 'r/min'),
  outsideDiameterMm: amount('Outside diameter', 'mm'),
  hubDiameterMm: amount('Hub diameter', 'mm'),
  lengthMm: amount('Overall length', 'mm'),
  hubLengthMm: amount('Hub length', 'mm'),
  hubGapMm: amount('Gap between the hubs', 'mm'),
  massKg: amount('Mass', 'kg'),
  caseDiameterMm: amount('Case diameter', 'mm'),
  caseWidthMm: amount('Case width', 'mm'),
  caseMassKg: amount('Case mass', 'kg'),
  lubricationAdvice: { label: 'Lubrication', type: 'text' },
} as const;

export const COUPLING_CONTRACT: Contract = {
  facts: COUPLING_FACTS,
  inputs: {
    power: 'powerKw number kW',
    torque: 'torqueNm number N·m',
    speed: 'speedRpm number r/min',
    reference: 'reference text',
  },
  roles: {
    coupling: 'text',
    gearboxTorque: 'number N·m',
    variableSpeed: 'boolean',
    machine: 'choice',
    maker: 'choice',
  },
  needed: ['speed'],
  completed: ['powerKw', 'torqueNm'],
  parts: {},
  promised: ['serviceFactor', 'designPowerKw', 'ratedPowerKw', 'capacityUsedPercent'],
  sections: ['agreementPercent', 'ranking', 'blockersNamed'],
};
