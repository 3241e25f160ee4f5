import type { Literal } from '../../engine/operators.js';
import { useStore } from '../state/store.js';
import { unitIn, valueIn, type System } from './conversions.js';
import { unitSystem } from './system.js';

const DEFAULT_DIGITS = 4;

export type Format = (value: Literal | readonly Literal[] | undefined, unit?: string, digits?: number) => string;

function numberText(value: number, digits: number): string {
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return String(rounded).replace('-', '−');
}

function withUnit(text: string, unit = ''): string {
  if (unit === 'ratio') return `${text}:1`;
  return unit === '' || unit === '°' ? text + unit : `${text}\u00a0${unit}`;
}

export function formatterFor(system: System): Format {
  const format: Format = (value, unit = '', digits = DEFAULT_DIGITS) => {
    if (value === undefined) return '–';
    if (typeof value === 'object') return value.map((item) => format(item, unit, digits)).join(', ');
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    if (typeof value === 'string') return value;
    return withUnit(numberText(valueIn(system, value, unit), digits), unitIn(system, unit));
  };
  return format;
}

/** Returns a formatter for the unit system that the user chose. */
export const useFormat = (): Format => formatterFor(useStore(unitSystem));

export const formatTimestamp = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

export const shortRevision = (revision: string): string => revision.slice(0, 8);
