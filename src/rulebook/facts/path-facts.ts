import { amount, count, type Contract } from './fact.js';
import { CHAIN_FACTS } from './drive-facts.js';

const { chain, series, pitchMm, plateHeightMm } = CHAIN_FACTS;

const DRIVER_IS_FIRST = { whenMissing: 'no sprocket is listed before the driver' };

/** The same for every sprocket of a path. */
export const LOOP_FACTS = {
  chain,
  series,
  pitchMm,
  plateHeightMm,
  strands: count('Strands', ''),
  sprocketCount: count('Sprockets', ''),
  adjustable: { label: 'A sprocket slides', type: 'boolean' },
  exactLinks: amount('Length of the path', 'links'),
  links: count('Chain length', 'links'),
  offsetLink: { label: 'Has an offset link', type: 'boolean' },
  spareLinks: { label: 'Chain to spare', type: 'number', unit: 'links' },
  tooShort: { label: 'The given chain is too short', type: 'boolean' },
  chainLengthM: amount('Length of chain', 'm'),
  chainMassKg: amount('Mass of the chain', 'kg'),
} as const;

/** The checks run once for each sprocket, together with the span that leaves it. */
export const STATION_FACTS = {
  sprocket: count('Number of the sprocket', ''),
  driver: { label: 'The sprocket drives', type: 'boolean' },
  outside: { label: 'The sprocket is outside the loop', type: 'boolean' },
  teeth: count('Teeth', 'teeth'),
  wrapAngleDeg: amount('Wrap angle', '°', { maximum: 360 }),
  teethInMesh: amount('Teeth in mesh', 'teeth'),
  nearestSprocket: { ...count('Nearest of the sprockets before it', ''), ...DRIVER_IS_FIRST },
  tipGapPitches: amount('Gap to the tooth tips of that sprocket', 'pitches', DRIVER_IS_FIRST),
  passingGapMm: amount('From the pitch circle to the nearest passing span', 'mm'),
  nextSprocket: count('Number of the next sprocket', ''),
  spanMm: amount('Span', 'mm'),
  spanPitches: amount('Span in pitches', 'pitches'),
  slides: { label: 'The sprocket slides', type: 'boolean' },
  reachesTaut: { label: 'It can slide until the chain is taut', type: 'boolean' },
  reachesTakeUp: { label: 'It can slide through the take-up', type: 'boolean' },
} as const;

export const PATH_CONTRACT: Contract = {
  facts: { ...LOOP_FACTS, ...STATION_FACTS },
  inputs: {},
  needed: [],
  parts: {},
  promised: ['takeUpLinks'],
  sections: [],
};
