import type { Means } from '../outcomes.js';

/** A list that a model wrote for these tests. It gives these duties, or stops with a question that matches. */
export type List = {
  lines: string[];
  /** The code page that is guessed wrongly for this list, so that it needs the `encoding` option. */
  undetected?: string;
} & ({ means: Means[] } | { asks: RegExp });

export interface Language {
  /** Each separator and encoding in which spreadsheets of that country save text. */
  savedAs: [separator: string, encoding: string][];
  decimalMark?: ',';
  lists: Record<string, List>;
}

const KGF = 9.80665;
export const HP = 0.7457;
export const PS = 0.7355;

export const BASE = { power: 7.5, driverSpeed: 900, drivenSpeed: 300 };
export const OVEN = { ...BASE, load: 'heavy', temperature: 220 };
export const SLOW = { torque: 50 * KGF, driverSpeed: 100, drivenSpeed: 50 };
