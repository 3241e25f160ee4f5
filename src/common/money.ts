/** Amounts of money, in exact decimal arithmetic. */
import Big from 'big.js';
import { memoizeByText } from './memoize.js';

/** The decimals of a currency's minor unit: 2 for EUR, 0 for JPY. */
export const minorDigitsOf = memoizeByText(
  (currency): number =>
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 0,
);

/** The product of a unit price and the factors of a quantity, rounded half up to the currency's minor unit. */
export function amountOf(currency: string, unitPrice: string, ...factors: readonly number[]): number {
  const exact = factors.reduce((product, factor) => product.times(factor), new Big(unitPrice));
  return exact.round(minorDigitsOf(currency), Big.roundHalfUp).toNumber();
}

export function sumOf(amounts: readonly number[]): number {
  return amounts.reduce((sum, amount) => sum.plus(amount), new Big(0)).toNumber();
}
