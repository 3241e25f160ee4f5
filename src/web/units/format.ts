import { formatNumber, type Rounding } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import type { Literal } from '../../engine/operators.js';
import { joinNames, renderer, t, translated } from '../language/text.js';
import { persistentStore } from '../state/store.js';

const DEFAULT_DIGITS = 4;
/** The precision of the figures in the service's responses. */
const RESPONSE_DIGITS = 7;

export const unitSystem = persistentStore<System>('localStorage', 'units', 'metric');

type Value = Literal | readonly Literal[] | undefined;
export type Format = (value: Value, unit?: string, digits?: number, rounding?: Rounding) => string;

/** A text counts as the rulebook's, and is translated. A user's own text must not be formatted. */
export function formatterFor(system: System): Format {
  const format: Format = (value, unit = '', digits = DEFAULT_DIGITS, rounding) => {
    if (value === undefined) return '–';
    if (typeof value === 'object') return joinNames(value.map((item) => format(item, unit, digits)));
    if (typeof value === 'boolean') return t(value ? 'value.yes' : 'value.no');
    if (typeof value === 'string') return translated(value);
    const figure = formatNumber(valueIn(system, value, unit), digits, rounding);
    const text = renderer.get().withUnit(figure, unitIn(system, unit));
    // A page shows a true minus sign, and never breaks a line between a number and its unit.
    return text.replace(/(?<! .*)-/, '−').replace(' ', '\u00a0');
  };
  return format;
}

export const useFormat = (): Format => formatterFor(unitSystem.use());

/** Formats a check's actual value and limit, with more digits where a narrow miss would read "120° against 120°". */
export function formatComparison(format: Format, actual: Value, limit: Value, unit?: string): [string, string] {
  const digits = format(actual, unit) === format(limit, unit) ? RESPONSE_DIGITS : undefined;
  return [format(actual, unit, digits), format(limit, unit, digits)];
}

/** Both of a sprocket's largest bores, rounded down. A revision without stock bores has only the one. */
export function boresText(format: Format, stockMm: Value, maxMm: Value): string {
  const [stock = '', max = ''] = [stockMm, maxMm].map((boreMm) => format(boreMm, 'mm', undefined, 'floor'));
  return stockMm === undefined ? format(maxMm, 'mm') : t('web.bores', { stock, max });
}

export const formatTimestamp = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

export const shortRevision = (revision: string): string => revision.slice(0, 8);
