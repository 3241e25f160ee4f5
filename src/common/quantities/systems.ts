import { kindOf, unitNamed } from './units.js';

export const SYSTEMS = ['metric', 'inch'] as const;
export type System = (typeof SYSTEMS)[number];

/** The routes that word sentences about drives and couplings, and so take `units`. */
export const WORDED_PATHS = /^\/v1\/(?:(?:drives|couplings|sprockets|decisions)(?:\/|$)|.*\/(?:preview|trial)$)/;

/** Each metric unit in which facts are kept, with the canonical unit of its kind and its counterpart. */
const COUNTERPARTS: readonly (readonly [metric: string, kind: string, inch: string])[] = [
  ['mm', 'mm', 'in'],
  ['m', 'mm', 'ft'],
  ['kW', 'kW', 'hp'],
  ['N·m', 'N·m', 'lbf·in'],
  ['kN', 'kN', 'lbf'],
  ['N', 'kN', 'lbf'],
  ['kg', 'kg', 'lb'],
  ['kg/m', 'kg/m', 'lb/ft'],
  ['kg·m²', 'kg·m²', 'lb·ft²'],
  ['m/min', 'm/min', 'ft/min'],
  ['m/s', 'm/min', 'ft/min'],
  ['MPa', 'MPa', 'psi'],
  ['°C', '°C', '°F'],
];

const INCH_UNITS = new Map(
  COUNTERPARTS.map(([metric, kind, inch]) => [
    metric,
    { from: unitNamed(kindOf(kind), metric), to: unitNamed(kindOf(kind), inch) },
  ]),
);

export const CONVERTED_UNITS: readonly string[] = [...INCH_UNITS.keys()];

/** The unit that stands for one of the API's in this system. */
export function unitIn(shown: System, unit: string): string {
  return (shown === 'inch' && INCH_UNITS.get(unit)?.to.symbol) || unit;
}

export function valueIn(shown: System, value: number, unit: string): number {
  const pair = shown === 'inch' ? INCH_UNITS.get(unit) : undefined;
  return pair ? (value * pair.from.factor) / pair.to.factor + (pair.to.zero ?? 0) : value;
}
