import type { Attributes } from './xml.js';

/** What a cell's format makes of the number that it stores. */
export type NumberFormat = 'plain' | 'percent' | 'date';

/** With the East Asian and Thai ones. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
const BUILT_IN_PERCENTS = [9, 10, 67, 68];

/** Quoted and escaped text, colours and locales. A sign in there is only a label: 0"%" shows 3 as 3%. */
const LABELS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|general/gi;

const DAY_SECONDS = 86_400;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

function builtInFormat(id: number): NumberFormat {
  if (BUILT_IN_PERCENTS.includes(id)) return 'percent';
  return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? 'date' : 'plain';
}

function customFormat(code: string): NumberFormat {
  const symbols = code.replace(LABELS, '');
  if (symbols.includes('%')) return 'percent';
  // Some programs leave a unit unquoted, as in 0.0 mm. The only digits of a date are its fractions of a second.
  return /[dmyhs]/i.test(symbols) && !/[0#?]/.test(symbols.replace(/s\]?\.0+/i, '')) ? 'date' : 'plain';
}

/** By the style index that a cell carries. */
export function numberFormats(codes: readonly Attributes[], cellStyles: readonly Attributes[]): NumberFormat[] {
  const custom = new Map(codes.map(({ numFmtId, formatCode = '' }) => [numFmtId, customFormat(formatCode)]));
  return cellStyles.map(({ numFmtId: id = '0' }) => {
    return custom.get(id) ?? builtInFormat(Number(id));
  });
}

/** Excel shows 15 digits, and hides what binary arithmetic leaves beyond them. */
function asShown(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

function isoDate(days: number, epoch: 1900 | 1904): string {
  // Excel counts a 29 February 1900 that never was.
  const leapDay = epoch === 1900 && days < 60 ? 1 : 0;
  const date = new Date(EPOCHS[epoch] + Math.round((days + leapDay) * DAY_SECONDS) * 1000);
  if (Number.isNaN(date.getTime())) return '#NUM!';
  return date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

/** Dates and percentages become text, so that 3/8 turned into 8 March, or 3% stored as 0.03, never passes as such a number. */
export function formatted(value: number, format: NumberFormat, epoch: 1900 | 1904): string | number {
  if (format === 'plain') return asShown(value);
  if (format === 'date') return isoDate(value, epoch);
  // A fourth decimal keeps 1.125% from being taken for thousands.
  return `${String(asShown(value * 100)).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0')}%`;
}
