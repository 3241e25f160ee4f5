import { CHAIN_FACTS } from './drive-facts.js';
import { amount, type Contract } from './fact.js';

const { chain, series, pitchMm, rollerMm, innerWidthMm } = CHAIN_FACTS;

const lacks = (figure: string): { whenMissing: string } => ({
  whenMissing: `the catalog gives no ${figure} for this chain`,
});

/** One size of the catalog, compared with the measurements. A deviation is a share of the catalog's figure. */
export const WEAR_FACTS = {
  chain,
  series,
  pitchMm,
  rollerMm,
  innerWidthMm,
  named: { label: 'The request names the chain', type: 'boolean' },
  retired: { label: 'The chain is retired', type: 'boolean' },
  lengthPerLinkMm: amount('Length per link', 'mm'),
  lengthDeviationPercent: amount('Length per link, off the pitch', '%'),
  pitchDeviationPercent: amount('Given pitch, off the pitch', '%'),
  rollerDeviationPercent: amount('Roller, off its diameter', '%', lacks('roller diameter')),
  innerWidthDeviationPercent: amount('Inner width, off its size', '%', lacks('inner width')),
  newLengthMm: amount('These links when new', 'mm'),
  elongationPercent: { label: 'Elongation', type: 'number', unit: '%' },
  wearLimitPercent: amount('Wear limit', '%', {
    whenMissing: 'the rules in rules/drive/ give no wearLimitPercent for this chain and sprocket',
  }),
} as const;

export const WEAR_CONTRACT: Contract = {
  facts: WEAR_FACTS,
  inputs: {
    chain: 'chainName text',
    links: 'links integer links',
    measuredLength: 'measuredLengthMm number mm',
    pitch: 'givenPitchMm number mm',
    rollerDiameter: 'measuredRollerMm number mm',
    innerWidth: 'measuredInnerWidthMm number mm',
    largeTeeth: 'largeTeeth integer',
  },
  roles: { maker: 'choice' },
  needed: [],
  parts: {},
  promised: ['assumedLargeTeeth'],
  sections: [],
};
