import { priceListOf } from '../../../src/rulebook/catalog/price-list.js';
import { OURS } from '../../support/rulebooks.js';

/** 100 links of 15.875 mm are 1.5875 m. */
export const DRIVE = { power: 1, driverSpeed: 500, chain: 'CHE50', smallTeeth: 19, largeTeeth: 38, links: 100 };

const article = (partNumber, teeth, maxBoreMm) => ({
  partNumber,
  chain: 'CHE50',
  strands: 1,
  teeth,
  hub: 'B',
  minBoreMm: 14,
  maxBoreMm,
  source: OURS,
});

/** An edit that gives the shipped catalog invented part numbers. */
export function addPartNumbers(files) {
  Object.assign(files['catalog/chains.json'].series[0], {
    maker: 'Example',
    partNumber: 'K{size}-{strands}',
    connectingLinkPartNumber: 'K{size}-{strands}-CL',
    offsetLinkPartNumber: 'K{size}-{strands}-OL',
  });
  files['catalog/sprockets.json'].articles = [article('00519', 19, 40), article('=38', 38, 55)];
}

const PRICES = {
  'K50-1': { price: '12.34', per: 'm' },
  'K50-1-CL': { price: '0.105', per: 'each' },
  '00519': { price: '20.10', per: 'each' },
  '=38': { price: '40.20', per: 'each' },
};

/** A change of `undefined` takes a part off the list. */
export const pricesWith = (changes = {}, currency = 'EUR') =>
  priceListOf(
    currency,
    Object.entries({ ...PRICES, ...changes }).flatMap(([partNumber, entry]) => (entry ? { partNumber, ...entry } : [])),
  );
