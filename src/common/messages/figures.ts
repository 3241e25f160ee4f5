/** Turns the quantities of a message into figures of a unit system. */
import { digitsToTellApart, formatNumber, placesFor, roundToPlaces, toDigits } from '../quantities/format.js';
import { unitIn, valueIn, type System } from '../quantities/systems.js';
import { quantity, type Quantity } from './message.js';

const MIN_DIGITS = 3;
const ADVISED_DIGITS = 6;
const EXAMPLE_DIGITS = 2;
const MAX_EXTRA_DIGITS = 8;

const decimalsOf = (figure: string): number => /\.(\d+)/.exec(figure)?.[1]?.length ?? 0;
const digitsOf = (figure: string): number => figure.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '').length;

const metricFigure = ({ value, digits, rounding }: Quantity): string => formatNumber(value, digits, rounding);

/** A converted figure is as precise as the metric one, and is rounded once, from the exact value. */
export function figureIn(system: System, shown: Quantity, extraDigits = 0): string {
  const { unit, rounding, advised } = shown;
  const metric = metricFigure(shown);
  if (unitIn(system, unit) === unit) return metric;
  const value = valueIn(system, shown.value, unit);
  if (shown.example) return String(toDigits(value, EXAMPLE_DIGITS));
  const digits = Math.max(MIN_DIGITS, digitsOf(metric));
  const significant = advised ? (rounding ? digits + 1 : ADVISED_DIGITS) : digits;
  // A temperature has no true zero, so its precision is a number of places.
  const places = unit === '°C' ? Math.max(decimalsOf(metric), 1) : placesFor(value, significant);
  return String(roundToPlaces(value, Math.min(places + extraDigits, 20), rounding ?? 'round') + 0);
}

/** The further digits that keep different figures different, so that no message says "is 20 in and needs 20 in". */
export function extraDigitsFor(system: System, quantities: readonly Quantity[]): number {
  const orderIsLost = (extra: number): boolean => {
    const figures = quantities.map((shown) => ({
      unit: shown.unit,
      from: Number(metricFigure(shown)),
      to: Number(figureIn(system, shown, extra)),
    }));
    return figures.some((a) => figures.some((b) => a.unit === b.unit && a.from < b.from && a.to >= b.to));
  };
  let extra = 0;
  while (extra < MAX_EXTRA_DIGITS && orderIsLost(extra)) extra += 1;
  return extra;
}

/** Two quantities with enough digits to tell them apart, so that no message says "is 120° and needs 120°". */
export function quantityPair(a: number, b: number, unit: string): [Quantity | string, Quantity | string] {
  const digits = digitsToTellApart(a, b);
  // Nearly equal values may round in different directions, so one stands for both.
  if (digits === undefined) return [quantity(b, unit), quantity(b, unit)];
  const options = digits === MIN_DIGITS ? undefined : { digits };
  return [quantity(a, unit, options), quantity(b, unit, options)];
}
