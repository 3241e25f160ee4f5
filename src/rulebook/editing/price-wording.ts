/** Words price lists for maintainers, on the page and in the command. */
import type { Price } from '../catalog/price-list.js';

export const CHANGE_TITLES = {
  added: 'Added',
  removed: 'Removed, or without a price now',
  up: 'Up',
  down: 'Down',
  otherUnit: 'In another currency or unit',
  availability: 'Availability changed',
  unpriced: 'Catalog parts without a usable price',
  unknown: 'Not in the catalog',
} as const;

export function describePrice({ price, per, available }: Price, currency?: string): string {
  const unit = per === 'each' ? per : `per ${per}`;
  const amount = price === undefined ? 'no price' : [price, currency, unit].filter(Boolean).join(' ');
  return available === undefined ? amount : `${amount}, ${available ? 'available' : 'unavailable'}`;
}
