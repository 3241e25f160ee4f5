/** The dimensions of a tooth gap, as two standards give them. Lengths are in mm, and angles in degrees. */
import { outsideDiameterMm, pitchDiameterMm } from './geometry.js';
import { radians } from './path-plane.js';

export const TOOTH_FORM_TITLES = { ansi: 'ANSI B29.1', 'iso-606': 'ISO 606' } as const;
export type ToothForm = keyof typeof TOOTH_FORM_TITLES;

/** A catalog that names no tooth form holds ANSI chain. */
export const toothFormOf = (named: unknown): ToothForm => (named === 'iso-606' ? named : 'ansi');

export interface ToothSpecification {
  readonly form: ToothForm;
  readonly pitchMm: number;
  readonly rollerMm: number;
  readonly teeth: number;
}

const sin = (angleDeg: number): number => Math.sin(radians(angleDeg));
const cos = (angleDeg: number): number => Math.cos(radians(angleDeg));

/** The letters are the standard's own. Coordinates start at the roller's center, with y outward. */
export interface AnsiGap {
  /** The seat's radius, and how far short of a quarter turn each half of it ends. */
  readonly R: number;
  readonly A: number;
  /** The working arc: its radius about (M, T), and its angle. */
  readonly E: number;
  readonly M: number;
  readonly T: number;
  readonly B: number;
  /** The straight part. */
  readonly yz: number;
  /** The topping arc: its radius about (−W, −V). */
  readonly F: number;
  readonly W: number;
  readonly V: number;
}

/** ANSI B29.1, the standard tooth form. Its allowances of 0.003 in and 0.0015 in stand here in mm. */
export function ansiGap(rollerMm: number, teeth: number): AnsiGap {
  const [A, B] = [35 + 60 / teeth, 18 - 56 / teeth];
  const pressureAngle = 17 - 64 / teeth;
  return {
    R: (1.005 * rollerMm + 0.0762) / 2,
    A,
    E: 1.3025 * rollerMm + 0.0381,
    M: 0.8 * rollerMm * cos(A),
    T: 0.8 * rollerMm * sin(A),
    B,
    yz: rollerMm * (1.4 * sin(pressureAngle) - 0.8 * sin(B)),
    F: rollerMm * (0.8 * cos(B) + 1.4 * cos(pressureAngle) - 1.3025) - 0.0381,
    W: 1.4 * rollerMm * cos(180 / teeth),
    V: 1.4 * rollerMm * sin(180 / teeth),
  };
}

export interface IsoGap {
  readonly seatRadiusMm: number;
  readonly seatAngleDeg: number;
  readonly flankRadiusMm: number;
}

const middle = (a: number, b: number): number => (a + b) / 2;

/** ISO 606 allows any gap between a narrowest and a widest one. This is the middle of each of its ranges. */
export function isoGap(rollerMm: number, teeth: number): IsoGap {
  return {
    seatRadiusMm: middle(0.505 * rollerMm, 0.505 * rollerMm + 0.069 * Math.cbrt(rollerMm)),
    seatAngleDeg: middle(140 - 90 / teeth, 120 - 90 / teeth),
    flankRadiusMm: middle(0.12 * rollerMm * (teeth + 2), 0.008 * rollerMm * (teeth ** 2 + 180)),
  };
}

/** The diameter that the blank is turned to. ISO 606 allows no more than d + 1.25 P − Dr. */
export function blankDiameterMm({ form, pitchMm, rollerMm, teeth }: ToothSpecification): number {
  const outsideMm = outsideDiameterMm(pitchMm, teeth);
  return form === 'ansi' ? outsideMm : Math.min(outsideMm, pitchDiameterMm(pitchMm, teeth) + 1.25 * pitchMm - rollerMm);
}
