/** A unit price may have more decimals than its currency, and keeps them. */
const MAX_DECIMALS = 10;

export const formatMoney = (amount: number, currency: string, language: string): string =>
  new Intl.NumberFormat(language, { style: 'currency', currency, maximumFractionDigits: MAX_DECIMALS }).format(amount);
