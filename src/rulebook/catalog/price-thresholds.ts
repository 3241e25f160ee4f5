import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lazy } from '../../common/memoize.js';
import type { Guard } from '../schemas/guard.js';
import { PACKAGE_FOLDER } from '../shipped.js';

export type PriceThresholds = Required<Pick<Guard, 'priceFactor' | 'priceLossPercent'>>;

const shipped = lazy(
  () => JSON.parse(readFileSync(join(PACKAGE_FOLDER, 'rules', 'guard.json'), 'utf8')) as PriceThresholds,
);

/** A rulebook that lacks a threshold, as one from before price lists does, gets the shipped one. */
export function priceThresholdsOf(guard: Guard | undefined): PriceThresholds {
  return {
    priceFactor: guard?.priceFactor ?? shipped().priceFactor,
    priceLossPercent: guard?.priceLossPercent ?? shipped().priceLossPercent,
  };
}
