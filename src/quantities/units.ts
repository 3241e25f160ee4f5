export interface Unit {
  readonly symbol: string;
  /** Other ways to write it. Case, spacing and the marks that join words need no entry of their own. */
  readonly spellings: readonly string[];
  /** The canonical value is (value − zero) × factor. */
  readonly factor: number;
  readonly zero?: number;
  /** Values often run into thousands, so the comma of 1,450 groups digits. */
  readonly thousands?: boolean;
  /** Three decimals are so rare that the point of 1.450 may well group digits too. */
  readonly doubtfulPoint?: boolean;
}

export interface Kind {
  /** With its article, as it stands in a sentence. */
  readonly noun: string;
  readonly canonical: Unit;
  readonly others: readonly Unit[];
  /** The fix that a message offers. */
  readonly advice: string;
}

const HP_KW = 0.7457;
const PS_KW = 0.7355;
const KGF_N = 9.80665;
const POUND_KG = 0.45359237;
const INCH_M = 0.0254;
const FOOT_M = 0.3048;
const LBF_N = POUND_KG * KGF_N;

const LARGE = { thousands: true, doubtfulPoint: true };

function unit(symbol: string, factor: number, spellings = '', traits: Partial<Unit> = {}): Unit {
  return { symbol, factor, spellings: spellings === '' ? [] : spellings.split(', '), ...traits };
}

/** A torque is written force first or arm first. */
function products(forces: string, arms: string): string {
  const pairs = forces.split(' ').flatMap((force) => arms.split(' ').map((arm) => `${force} ${arm}, ${arm} ${force}`));
  return pairs.join(', ');
}

function degreesOf(...scales: string[]): string {
  return scales.flatMap((scale) => ['', '°', 'deg', 'degree', 'degrees'].map((word) => word + scale)).join(', ');
}

const POUNDS = 'lbf lb lbs pound pounds';

const power: Kind = {
  noun: 'a power',
  advice: 'Write a number in kW, W, hp or PS, such as "3.7 kW".',
  canonical: unit('kW', 1, 'kilowatt, kilowatts, кВт, 千瓦'),
  others: [
    unit('W', 1e-3, 'watt, watts, Вт', LARGE),
    unit('MW', 1e3, 'megawatt, megawatts'),
    unit('mW', 1e-6, 'milliwatt, milliwatts'),
    unit('hp', HP_KW, 'bhp, horsepower'),
    unit('PS', PS_KW, 'CV, ch, pk, metric hp, metric horsepower, л.с.'),
  ],
};

const torque: Kind = {
  noun: 'a torque',
  advice: 'Write a number in N·m, kN·m, kgf·m, lbf·in or lbf·ft, such as "35 N·m".',
  canonical: unit('N·m', 1, 'newton metre, newton metres, newton meter, newton meters, Н·м', { thousands: true }),
  others: [
    unit('kN·m', 1e3),
    unit('daN·m', 10),
    unit('N·cm', 1e-2),
    unit('N·mm', 1e-3),
    unit('MN·m', 1e6),
    unit('mN·m', 1e-3),
    unit('kgf·m', KGF_N, products('kgf kg kp', 'm')),
    unit('kgf·cm', KGF_N / 100, products('kgf kg kp', 'cm')),
    unit('lbf·in', LBF_N * INCH_M, `${products(POUNDS, 'in inch inches')}, in/lb, in/lbs`),
    unit('lbf·ft', LBF_N * FOOT_M, `${products(POUNDS, 'ft foot feet')}, ft/lb, ft/lbs`),
    unit('ozf·in', (LBF_N * INCH_M) / 16, products('ozf oz', 'in')),
  ],
};

const speed: Kind = {
  noun: 'a shaft speed',
  advice: 'Write a number in r/min, such as "1450 r/min".',
  canonical: unit(
    'r/min',
    1,
    'rpm, rpms, min-1, r·min-1, 1/min, /min, per min, per minute, rev/min, revs/min, rev per min, ' +
      'revolutions per minute, U/min, UpM, tr/min, t/min, giri/min, obr/min, об/мин, 转/分, 轉/分, 回転/分, รอบ/นาที',
    LARGE,
  ),
  others: [unit('r/s', 60, 'rps, rev/s, rev/sec'), unit('rad/s', 30 / Math.PI, 'rad/sec')],
};

const length: Kind = {
  noun: 'a length',
  advice: 'Write a number in mm, cm, m, in or ft, such as "500 mm".',
  canonical: unit('mm', 1, 'millimetre, millimetres, millimeter, millimeters, мм, 毫米, มม', LARGE),
  others: [
    unit('μm', 1e-3, 'um, micron, microns'),
    unit('cm', 10, 'centimetre, centimetres, centimeter, centimeters, см'),
    unit('m', 1e3, 'metre, metres, meter, meters, м'),
    unit('in', 25.4, '", ins, inch, inches, Zoll'),
    unit('ft', 304.8, "', foot, feet"),
  ],
};

const temperature: Kind = {
  noun: 'a temperature',
  advice: 'Write a number in °C or °F, such as "20 °C".',
  // The last spelling has a Cyrillic С.
  canonical: unit('°C', 1, `${degreesOf('C', 'Celsius', 'centigrade')}, oC, C°, °\u0421`),
  others: [
    unit('°F', 5 / 9, `${degreesOf('F', 'Fahrenheit')}, oF, F°`, { zero: 32 }),
    unit('K', 1, degreesOf('K', 'kelvin'), { zero: 273.15 }),
  ],
};

const inertia: Kind = {
  noun: 'a moment of inertia',
  advice: 'Write a number in kg·m² or lb·ft², or a GD² in kgf·m², such as "0.02 kg·m²".',
  canonical: unit('kg·m²', 1, 'N·m·s²'),
  others: [
    unit('kg·cm²', 1e-4),
    unit('g·cm²', 1e-7),
    // GD² takes the diameter of gyration, where inertia and the American WK² take the radius.
    unit('kgf·m²', 1 / 4, 'kp·m²'),
    unit('kgf·cm²', 1e-4 / 4),
    unit('kgf·m·s²', KGF_N),
    unit('kgf·cm·s²', KGF_N / 100),
    unit('lb·ft²', POUND_KG * FOOT_M ** 2, 'lbs·ft², lbm·ft², lbf·ft²'),
    unit('lb·in²', POUND_KG * INCH_M ** 2, 'lbs·in², lbm·in², lbf·in²'),
    unit('lbf·in·s²', LBF_N * INCH_M, 'lb·in·s², in·lb·s²'),
    unit('slug·ft²', LBF_N * FOOT_M, 'lbf·ft·s², lb·ft·s²'),
  ],
};

const angle: Kind = {
  noun: 'an angle',
  advice: 'Write a number in degrees, such as "0.5°".',
  canonical: unit('°', 1, 'deg, degs, degree, degrees, 度'),
  others: [unit('arcmin', 1 / 60, "'"), unit('rad', 180 / Math.PI, 'radian, radians'), unit('mrad', 0.18 / Math.PI)],
};

const percentage: Kind = {
  noun: 'a percentage',
  advice: 'Write a number in percent, such as "3 %".',
  canonical: unit('%', 1, 'percent, pct, ٪'),
  others: [],
};

const HOURS = ['h', 'hr', 'hrs', 'hour', 'hours'];

const hours: Kind = {
  noun: 'a number of hours a day',
  advice: 'Write a number in hours, such as "8 h".',
  canonical: unit(
    'h',
    1,
    HOURS.flatMap((hour) => ['', '/d', '/day', ' a day', ' per day', ' daily'].map((day) => hour + day)).join(', '),
  ),
  others: [],
};

const ratio: Kind = {
  noun: 'a ratio',
  advice: 'Write the reduction as a number of 1 or more, such as 2 or "2:1".',
  canonical: unit('ratio', 1, ':1, x:1, n:1, i'),
  others: [],
};

const plain: Kind = {
  noun: 'a plain number',
  advice: 'Write a number with no unit, such as 1.5.',
  canonical: unit('', 1),
  others: [],
};

export const KINDS: readonly Kind[] = [power, torque, speed, length, temperature, inertia, angle, percentage, hours];

const BY_SYMBOL = new Map([...KINDS, ratio, plain].map((kind) => [kind.canonical.symbol, kind]));

/** The kind that is measured in this unit. A unit that is not listed is a kind of its own, with no conversions. */
export function kindOf(symbol: string): Kind {
  return (
    BY_SYMBOL.get(symbol) ?? {
      noun: `a value in ${symbol}`,
      advice: `Write a number, alone or followed by ${symbol}.`,
      canonical: unit(symbol, 1),
      others: [],
    }
  );
}
