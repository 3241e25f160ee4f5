export type System = 'metric' | 'inch';

const INCH_UNITS: Readonly<Record<string, readonly [string, (value: number) => number]>> = {
  mm: ['in', (mm) => mm / 25.4],
  m: ['ft', (m) => m / 0.3048],
  kW: ['hp', (kw) => kw / 0.7457],
  'N·m': ['lbf·in', (nm) => nm / 0.112984829],
  kN: ['lbf', (kn) => kn / 0.004448221615],
  kg: ['lb', (kg) => kg / 0.45359237],
  'kg/m': ['lb/ft', (kgPerM) => kgPerM / 1.488163944],
  'kg·m²': ['lb·ft²', (kgM2) => kgM2 / 0.04214011],
  'm/min': ['ft/min', (mPerMin) => mPerMin / 0.3048],
  '°C': ['°F', (celsius) => celsius * 1.8 + 32],
};

/** The unit that stands for one of the API's in this system. */
export function unitIn(shown: System, unit: string): string {
  return (shown === 'inch' && INCH_UNITS[unit]?.[0]) || unit;
}

export function valueIn(shown: System, value: number, unit: string): number {
  return shown === 'inch' ? (INCH_UNITS[unit]?.[1](value) ?? value) : value;
}
