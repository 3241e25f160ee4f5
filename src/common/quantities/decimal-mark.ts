/** The one place that decides what the comma of 1,450 and the point of 1.450 mean. */
import { findUnit } from './find-unit.js';
import { plainText } from './typography.js';
import type { Unit } from './unit.js';
import { kindOf } from './units.js';

export type DecimalMark = '.' | ',';

/** A number whose only mark could separate decimals or thousands, with both readings. */
export interface AmbiguousNumber {
  readonly mark: DecimalMark;
  readonly asDecimal: number;
  readonly asThousands: number;
}

const AMBIGUOUS = /^(-?[1-9]\d{0,2})([.,])(\d{3})$/;

/** Digits with a mark among them, and perhaps a unit. Dates, versions and lists of numbers do not match. */
const MARKED_NUMBER = /^[-+±]? ?([\d.,' ]*)([.,])(\d+)(?:e[-+]?\d+)? ?(?:[\p{L}°%"'][^\d,]{0,11})?$/iu;
const GROUPS_BEFORE = { '.': /^[1-9]\d{0,2}(?:[,' ]\d{3})+$/, ',': /^[1-9]\d{0,2}(?:[.' ]\d{3})+$/ };

/** Torques and pulls run into thousands and have decimals too, so neither reading of 1.200 would look absurd. */
const LOAD_UNITS = ['N·m', 'kN'];

/** Both readings of a numeral such as 1,450. Undefined for any other text. */
export function ambiguousNumber(numeral: string): AmbiguousNumber | undefined {
  const match = AMBIGUOUS.exec(numeral);
  if (!match) return undefined;
  const [, before = '', mark, after = ''] = match;
  return { mark: mark as DecimalMark, asDecimal: Number(`${before}.${after}`), asThousands: Number(before + after) };
}

/** Writes a number so that it reads back the same: a fourth decimal keeps 1.125 from being taken for thousands. */
export function unambiguousText(value: number): string {
  const text = String(value);
  return AMBIGUOUS.test(text) ? `${text}0` : text;
}

/** Chooses a reading by the unit, and by the file's decimal mark if it has one. Undefined if they do not decide. */
export function resolveAmbiguous(
  { mark, asDecimal, asThousands }: AmbiguousNumber,
  unit: Unit,
  fileMark: DecimalMark | undefined,
): number | undefined {
  if (mark === fileMark) return asDecimal;
  if (mark === ',') return unit.oftenThousands || fileMark === '.' ? asThousands : undefined;
  // In a file of decimal commas, 1.375 in is as likely a pasted decimal as 1375 in.
  if (fileMark === ',') return unit.oftenThousands ? asThousands : undefined;
  return unit.rarelyThreeDecimals ? undefined : asDecimal;
}

/** The decimal mark that a cell's text proves, or both its readings if it is ambiguous. */
export function decimalMarkIn(cell: string): DecimalMark | AmbiguousNumber | undefined {
  if (!/[.,．，]/.test(cell)) return undefined;
  const [, whole = '', mark, decimals = ''] = MARKED_NUMBER.exec(plainText(cell) ?? '') ?? [];
  if (mark !== '.' && mark !== ',') return undefined;
  const isClear = /^\d*$/.test(whole) || GROUPS_BEFORE[mark].test(whole);
  return ambiguousNumber(whole + mark + decimals) ?? (isClear ? mark : undefined);
}

/** Whether values in the unit `typed`, of the kind that `symbol` measures, often have a mark for thousands. */
export function runsIntoThousands(typed: string, symbol: string): boolean {
  const unit = findUnit(typed, kindOf(symbol), typed);
  return LOAD_UNITS.includes(symbol) || ('value' in unit && unit.value.oftenThousands === true);
}

/**
 * Whether a list with no known decimal mark is too likely to mean the other reading for `resolveAmbiguous` to choose.
 * Spreadsheets separate cells with semicolons where the point groups thousands. A workbook has no separator.
 */
export function needsDecimalOption({ mark }: AmbiguousNumber, unit: string, separator: string | undefined): boolean {
  const isLoad = LOAD_UNITS.includes(unit);
  return separator === ';' ? mark === '.' || isLoad : separator !== ',' && mark === '.' && isLoad;
}
