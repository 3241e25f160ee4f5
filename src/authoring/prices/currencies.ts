/** Works out the currency that a price list's codes and signs stand for. */
import { lazy } from '../../common/memoize.js';

/** Names that Intl does not know. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  EURO: ['EUR'],
  RMB: ['CNY'],
  NTD: ['TWD'],
  US$: ['USD'],
  S$: ['SGD'],
  元: ['CNY', 'TWD'],
  円: ['JPY'],
  บาท: ['THB'],
};

/** Several countries use these, and English gives them to one of them. */
const SHARED_SIGNS = ['$', '¥'];

function signOf(currency: string, currencyDisplay: 'symbol' | 'narrowSymbol'): string | undefined {
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(1);
  return parts.find(({ type }) => type === 'currency')?.value.toUpperCase();
}

const allSigns = lazy(() =>
  Intl.supportedValuesOf('currency').map((code) => ({
    code,
    sign: signOf(code, 'symbol'),
    narrowSign: signOf(code, 'narrowSymbol'),
  })),
);

/** The ISO 4217 codes that a code or a sign may stand for. */
export function currenciesFor(typed: string): readonly string[] {
  const text = typed.normalize('NFKC').trim().toUpperCase();
  if (Intl.supportedValuesOf('currency').includes(text)) return [text];
  const named = OTHER_NAMES[text];
  if (named) return named;
  const own = SHARED_SIGNS.includes(text) ? [] : allSigns().filter(({ sign }) => sign === text);
  return (own.length > 0 ? own : allSigns().filter(({ narrowSign }) => narrowSign === text)).map(({ code }) => code);
}
