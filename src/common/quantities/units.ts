import { force, inertia, mass, massPerLength, power, stress, torque } from './load-units.js';
import { FOOT_M, combinations, LARGE_VALUES, unit, type QuantityKind, type Unit } from './unit.js';

const degreesOf = (...scales: string[]): string =>
  scales.flatMap((scale) => ['', '°', 'deg', 'degree', 'degrees', 'Grad'].map((word) => word + scale)).join(', ');

const MINUTE = 'min mins minute 分 分钟 分鐘 นาที мин хв';
const SECOND = 's sec second Sekunde 秒 วินาที';
const per = (counts: string, times: string): string =>
  ['/', ' per ', ' a ', ' pro ', '每', '毎', 'ต่อ'].map((joint) => combinations(counts, joint, times)).join(', ');
const REVOLUTIONS = 'r rev revs revolution revolutions turns U Umdr Umdrehungen 转 轉 回転 回 รอบ об';

const speed: QuantityKind = {
  name: 'speed',
  advice: { units: ['r/min'], example: [1450, 'r/min'] },
  comesInPairs: true,
  canonical: unit(
    'r/min',
    1,
    "rpm, rpms, rpm's, min-1, r·min-1, U·min-1, 1/min, /min, per min, per minute, r/m, revs, UpM, tr/min, tr/mn, " +
      `t/min, giri/min, obr/min, ot/min, мин-1, хв-1, 1/мин, 1/хв, 分-1, 转, 轉, 回転, รอบ, ${per(REVOLUTIONS, MINUTE)}`,
    LARGE_VALUES,
  ),
  others: [unit('r/s', 60, `rps, ${per(REVOLUTIONS, SECOND)}`), unit('rad/s', 30 / Math.PI, 'rad/sec')],
};

const METRES = 'm metre metres meter meters 米 公尺 メートル ม เมตร м';
const FEET = 'ft foot feet 英尺 英呎 呎 フィート ฟุต';

const length: QuantityKind = {
  name: 'length',
  advice: { units: ['mm', 'cm', 'm', 'in', 'ft'], example: [500, 'mm'] },
  canonical: unit(
    'mm',
    1,
    'millimetre, millimetres, millimeter, millimeters, m/m, мм, 毫米, 公厘, 公釐, ミリ, ミリメートル, มม, มิล, มิลลิเมตร',
    LARGE_VALUES,
  ),
  others: [
    unit('μm', 1e-3, 'um, micron, microns'),
    unit(
      'cm',
      10,
      'centimetre, centimetres, centimeter, centimeters, Zentimeter, см, 厘米, 公分, センチ, センチメートル, ซม, เซนติเมตร',
    ),
    unit('m', 1e3, METRES.replaceAll(' ', ', ')),
    unit('in', 25.4, '", ins, inch, inches, Zoll, 英寸, 英吋, 吋, インチ, นิ้ว'),
    unit('ft', 304.8, `', Fuß, ${FEET.replaceAll(' ', ', ')}`),
  ],
};

const linearSpeed: QuantityKind = {
  name: 'linear-speed',
  advice: { units: ['m/min', 'm/s', 'ft/min'], example: [1.5, 'm/s'] },
  comesInPairs: true,
  canonical: unit('m/min', 1, `mpm, m·min-1, ${per(METRES, MINUTE)}`),
  others: [
    unit('m/s', 60, `mps, m·s-1, ${per(METRES, SECOND)}`),
    unit('mm/s', 0.06, 'mm/sec'),
    unit('km/h', 50 / 3, 'kph'),
    unit('ft/min', FOOT_M, `fpm, ${per(FEET, MINUTE)}`, { oftenThousands: true }),
    unit('ft/s', 60 * FOOT_M, `fps, ${per(FEET, SECOND)}`),
    unit('mph', 88 * FOOT_M),
  ],
};

// One spelling has a Cyrillic С.
const CELSIUS = 'oC, C°, °\u0421, 度C, 摄氏, 攝氏, 摄氏度, 攝氏度, 摂氏, เซลเซียส, องศาเซลเซียส, องศา C, °ซ';
const FAHRENHEIT = 'oF, F°, 度F, 华氏, 華氏, 华氏度, 華氏度, ฟาเรนไฮต์, องศาฟาเรนไฮต์, องศา F';

const temperature: QuantityKind = {
  name: 'temperature',
  advice: { units: ['°C', '°F'], example: [20, '°C'] },
  comesInPairs: true,
  canonical: unit('°C', 1, `${degreesOf('C', 'Celsius', 'centigrade')}, ${CELSIUS}`),
  others: [
    unit('°F', 5 / 9, `${degreesOf('F', 'Fahrenheit')}, ${FAHRENHEIT}`, { zero: 32 }),
    unit('K', 1, degreesOf('K', 'kelvin'), { zero: 273.15 }),
  ],
};

const angle: QuantityKind = {
  name: 'angle',
  advice: { example: [0.5, '°'] },
  canonical: unit('°', 1, 'deg, degs, degree, degrees, Grad, 度, องศา'),
  others: [unit('arcmin', 1 / 60, "'"), unit('rad', 180 / Math.PI, 'radian, radians'), unit('mrad', 0.18 / Math.PI)],
};

const percentage: QuantityKind = {
  name: 'percentage',
  advice: { example: [3, '%'] },
  canonical: unit('%', 1, 'percent, pct, Prozent, パーセント, เปอร์เซ็นต์, ٪'),
  others: [],
};

const HOURS = 'h hr hrs hour hours Std Stunde Stunden 小时 小時 時間 ชม ชั่วโมง';
const HOUR_SPELLINGS = HOURS.replaceAll(' ', ', ');

const hours: QuantityKind = {
  name: 'daily-hours',
  advice: { example: [8, 'h'] },
  comesInPairs: true,
  canonical: unit(
    'h',
    1,
    `${HOUR_SPELLINGS}, ${per(HOURS, 'd day Tag 天 日 วัน')}, ${combinations(HOURS, ' ', 'daily täglich')}, hpd`,
  ),
  others: [],
};

/** Total running hours. Years are not read, since the running hours per year are unknown. */
export const RUNNING_HOURS: QuantityKind = {
  name: 'running-hours',
  advice: { example: [40000, 'h'] },
  canonical: unit('h', 1, `${HOUR_SPELLINGS}, running hours, operating hours, Betriebsstunden, Bh`, LARGE_VALUES),
  others: [],
};

const ratio: QuantityKind = {
  name: 'ratio',
  canonical: unit('ratio', 1, ':1, x:1, n:1, i'),
  others: [],
};

const plain: QuantityKind = {
  name: 'plain',
  canonical: unit('', 1),
  others: [],
};

/** Where two kinds share a spelling, as force and mass share kg, a message names the first. */
export const KINDS: readonly QuantityKind[] = [
  ...[power, torque, speed, length, temperature, inertia, angle, percentage, hours],
  ...[force, linearSpeed, mass, massPerLength, stress],
];

export function unitNamed({ canonical, others }: QuantityKind, symbol: string): Unit {
  return others.find((other) => other.symbol === symbol) ?? canonical;
}

/** The same kind of quantity, with another of its units as the canonical one. */
function withCanonicalUnit(kind: QuantityKind, symbol: string): QuantityKind {
  const canonical = unitNamed(kind, symbol);
  const rescaled = (original: Unit): Unit => ({ ...original, factor: original.factor / canonical.factor });
  const others = [kind.canonical, ...kind.others].filter((original) => original !== canonical);
  return { ...kind, canonical: rescaled(canonical), others: others.map(rescaled) };
}

const RESCALED_KINDS = [withCanonicalUnit(force, 'N'), withCanonicalUnit(linearSpeed, 'm/s')];
const BY_SYMBOL = new Map([...KINDS, ratio, plain, ...RESCALED_KINDS].map((kind) => [kind.canonical.symbol, kind]));

/** The kind of quantity that has this canonical unit. An unlisted unit is a kind of its own, with no conversions. */
export function kindOf(symbol: string): QuantityKind {
  const known = BY_SYMBOL.get(symbol);
  if (known) return known;
  return { name: 'other', canonical: unit(symbol, 1), others: [] };
}
