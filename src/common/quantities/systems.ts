import { kindOf, unitNamed } from './units.js';

export const SYSTEMS = ['metric', 'inch'] as const;
export type System = (typeof SYSTEMS)[number];

/** The routes whose answers have messages about drives and couplings, and which therefore take `units`. */
export const PATHS_WITH_UNITS =
  /^\/v1\/(?:(?:drives|couplings|chains|sprockets|parts|decisions)(?:\/|$)|.*\/(?:preview|trial)$)/;

/** Each metric unit that facts use, with the canonical unit of its kind and its inch counterpart. */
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

/** The unit in which a system shows one of the API's metric units. */
export function unitIn(system: System, unit: string): string {
  return (system === 'inch' && INCH_UNITS.get(unit)?.to.symbol) || unit;
}

export function valueIn(system: System, value: number, unit: string): number {
  const pair = system === 'inch' ? INCH_UNITS.get(unit) : undefined;
  return pair ? (value * pair.from.factor) / pair.to.factor + (pair.to.zero ?? 0) : value;
}
