import { FOOT_M, INCH_M, combinations, KGF_N, LARGE_VALUES, LBF_N, POUND_KG, unit, type QuantityKind } from './unit.js';

const HP_KW = 0.7457;
const PS_KW = 0.7355;

const POUNDS = 'lbf lb lbs pound pounds 磅 磅力 ポンド ปอนด์';
const KILOGRAMS = 'kgf kg kp 公斤 公斤力 千克 千克力 キロ キログラム กก กิโลกรัม';
const NEWTONS = 'newton newtons 牛 牛顿 牛頓 ニュートン นิวตัน';
const METRES = 'm metre metres meter meters 米 公尺 メートル ม เมตร';

/** A torque is written force first or arm first. */
const products = (forces: string, arms: string): string =>
  `${combinations(forces, ' ', arms)}, ${combinations(arms, ' ', forces)}`;

export const power: QuantityKind = {
  name: 'power',
  advice: { units: ['kW', 'W', 'hp', 'PS'], example: [3.7, 'kW'] },
  comesInPairs: true,
  canonical: unit('kW', 1, 'kilowatt, kilowatts, кВт, 千瓦, 仟瓦, 瓩, キロワット, กิโลวัตต์'),
  others: [
    unit('W', 1e-3, 'watt, watts, Вт, 瓦, 瓦特, ワット, วัตต์', LARGE_VALUES),
    unit('MW', 1e3, 'megawatt, megawatts, 兆瓦'),
    unit('mW', 1e-6, 'milliwatt, milliwatts'),
    // 馬力 stands for either horsepower, so it counts as the larger.
    unit(
      'hp',
      HP_KW,
      'bhp, hps, horsepower, brake horsepower, horse, horses, 馬力, 马力, 匹, 匹馬力, 匹马力, 英馬力, แรงม้า, แรง',
      { inFractions: true },
    ),
    unit(
      'PS',
      PS_KW,
      'CV, ch, pk, metric hp, metric horsepower, Pferdestärke, Pferdestärken, 仏馬力, 公制马力, 公制馬力, л.с., к.с.',
      { inFractions: true },
    ),
  ],
};

export const torque: QuantityKind = {
  name: 'torque',
  advice: { units: ['N·m', 'kN·m', 'kgf·m', 'lbf·in', 'lbf·ft'], example: [35, 'N·m'] },
  comesInPairs: true,
  canonical: unit('N·m', 1, `${combinations(NEWTONS, ' ', METRES)}, Н·м`, { oftenThousands: true }),
  others: [
    unit('kN·m', 1e3, 'kilonewton metre, kilonewton meter, 千牛米, 千牛顿米, 千牛頓米, кН·м'),
    unit('daN·m', 10),
    unit('N·cm', 1e-2),
    unit('N·mm', 1e-3),
    unit('MN·m', 1e6),
    unit('mN·m', 1e-3),
    unit('kgf·m', KGF_N, `${products(KILOGRAMS, METRES)}, кгс·м`),
    unit('kgf·cm', KGF_N / 100, products(KILOGRAMS, 'cm 厘米 公分 センチ ซม')),
    unit('lbf·in', LBF_N * INCH_M, `${products(POUNDS, 'in inch inches 英寸 英吋 吋 นิ้ว')}, in/lb, in/lbs, lb/in, in#`),
    unit('lbf·ft', LBF_N * FOOT_M, `${products(POUNDS, 'ft foot feet 英尺 英呎 呎 ฟุต')}, ft/lb, ft/lbs, ft#`),
    unit('ozf·in', (LBF_N * INCH_M) / 16, products('ozf oz', 'in')),
  ],
};

export const force: QuantityKind = {
  name: 'force',
  advice: { units: ['kN', 'N', 'kgf', 'lbf'], example: [4.8, 'kN'] },
  comesInPairs: true,
  canonical: unit('kN', 1, 'kilonewton, kilonewtons, 千牛, 千牛顿, 千牛頓, キロニュートン, กิโลนิวตัน, кН'),
  others: [
    unit('N', 1e-3, `${NEWTONS.replaceAll(' ', ', ')}, Н`, LARGE_VALUES),
    unit('daN', 1e-2),
    unit('kgf', KGF_N / 1000, `${KILOGRAMS.replaceAll(' ', ', ')}, kgs, кгс`, LARGE_VALUES),
    unit('tf', KGF_N, 'tonne-force, 吨力, 噸力'),
    unit('lbf', LBF_N / 1000, `${POUNDS.replaceAll(' ', ', ')}, pound-force, pounds-force`, LARGE_VALUES),
    unit('kip', LBF_N, 'kips'),
  ],
};

export const inertia: QuantityKind = {
  name: 'inertia',
  advice: { units: ['kg·m²', 'lb·ft²'], example: [0.02, 'kg·m²'] },
  canonical: unit('kg·m²', 1, 'N·m·s², 千克·米², 公斤·米²'),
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

export const mass: QuantityKind = {
  name: 'mass',
  advice: { units: ['kg', 'lb'], example: [12, 'kg'] },
  canonical: unit('kg', 1, 'kgs, kilogram, kilograms, 公斤, 千克, กก, кг'),
  others: [unit('g', 1e-3), unit('lb', POUND_KG, 'lbs, pound, pounds')],
};

export const massPerLength: QuantityKind = {
  name: 'mass-per-length',
  advice: { units: ['kg/m', 'lb/ft'], example: [1.5, 'kg/m'] },
  canonical: unit('kg/m', 1),
  others: [unit('lb/ft', POUND_KG / FOOT_M, 'lbs/ft')],
};

export const stress: QuantityKind = {
  name: 'stress',
  advice: { units: ['MPa', 'psi'], example: [400, 'MPa'] },
  canonical: unit('MPa', 1, 'N/mm²'),
  others: [unit('psi', LBF_N / INCH_M ** 2 / 1e6, '', LARGE_VALUES), unit('ksi', LBF_N / INCH_M ** 2 / 1e3)],
};
