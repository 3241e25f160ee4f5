/** Reads one cell of a table of records. */
import Big from 'big.js';
import { inEnglish, say } from '../../common/messages/say.js';
import { ambiguousNumber, type DecimalMark } from '../../common/quantities/decimal-mark.js';
import { toDigits } from '../../common/quantities/format.js';
import { quote, shorten } from '../../common/quantities/quote.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import type { Reading } from '../../common/quantities/reading.js';
import { plainText } from '../../common/quantities/typography.js';
import { unitNamed } from '../../common/quantities/units.js';
import { isDateOrTime } from '../../common/sheets/dates.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { kindOfColumn } from './heading-words.js';
import type { WantedColumn } from './wanted-column.js';

export type RecordValue = string | number;

export interface CellContext {
  readonly unit?: string;
  readonly decimalMark?: DecimalMark;
}

const refuse = (message: string): Reading<never> => ({ error: inEnglish(message) });

const SPREADSHEET_ERROR = /^#(?:[A-Z/0]+[!?]|N\/A|#+)$/;
const POWER_OF_TEN = /^\d(?:[.,]\d+)?e\+\d+$/i;
/** Part numbers such as 40-2-19 look like dates too, so only a four-digit year, a slash or a month's name counts. */
const SURELY_DATE =
  /^(?:(?:19|20)\d\d-[01]\d-[0-3]\d|\d\d?[-.]\d\d?[-.](?:19|20)\d\d|\d\d?\/\d\d?\/\d+)(?!\d)|[\p{L}:]/u;
/** Excel keeps 15 digits of a number, and turns the rest into zeros. */
const EXCEL_DIGITS = 1e15;

function readCode(cell: Cell, text: string): Reading<string> {
  const retype = 'Format the column as text, and type it again.';
  if (isDateOrTime(text) && SURELY_DATE.test(text))
    return refuse(`The spreadsheet has made a date of this: ${quote(text)}. ${retype}`);
  if (POWER_OF_TEN.test(text) || (typeof cell === 'number' && cell >= EXCEL_DIGITS))
    return refuse(`The spreadsheet has made a rounded number of this: ${quote(text)}. ${retype}`);
  return { value: text };
}

const AMOUNT = /^((?:[A-Z]{0,3}\p{Sc}|[A-Z]{3})?) ?(-?[\d.,' ]*\d)(?:[.,]-)? ?(\p{Sc}|[A-Z]{3}|[元円]|บาท|)$/u;
const DECIMAL = /^(-?)(\d*|[1-9]\d{0,2}([.,' ])\d{3}(?:\3\d{3})*)(?:([.,])(\d+))?$/;

/** Splits "€ 1,50" into its digits and its currency. */
export function splitAmount(text: string): { digits: string; currency?: string } | undefined {
  const [, before, digits, after] = AMOUNT.exec(plainText(text) ?? '') ?? [];
  return digits === undefined ? undefined : { digits, currency: before || after || undefined };
}

function readDecimal(cell: Cell, text: string, decimalMark: DecimalMark | undefined): Reading<string> {
  if (typeof cell === 'number') return { value: new Big(cell).toFixed() };
  const { digits = '' } = splitAmount(text) ?? {};
  const ambiguous = ambiguousNumber(digits);
  if (ambiguous && !decimalMark)
    return refuse(
      `${quote(text)} could mean ${ambiguous.asDecimal} or ${ambiguous.asThousands}. Set the decimal option to point or comma.`,
    );
  if (ambiguous) return { value: digits.replace(ambiguous.mark, ambiguous.mark === decimalMark ? '.' : '') };
  const [matched, sign = '', whole = '', grouping, mark, decimals] = DECIMAL.exec(digits) ?? [];
  if (!matched || (mark && mark === grouping)) return refuse(`${quote(text)} is not an amount. Write it as 12.50.`);
  return { value: `${sign}${whole.replace(/\D/g, '') || '0'}${decimals ? `.${decimals}` : ''}` };
}

/** A count as makers print it: 19, 19T, Z19 or 19 teeth. */
const COUNT = /^(?:z ?=? ?)?0*([1-9]\d{0,3})(?:[.,]0+)? ?(?:t|z|teeth|strands?|[歯齿齒排列])?$/i;

export const countIn = (text: string): string | undefined => COUNT.exec(plainText(text) ?? '')?.[1];

function readMeasure(cell: Cell, column: WantedColumn, { unit, decimalMark }: CellContext): Reading<number> {
  const kind = kindOfColumn(column);
  const { factor } = unitNamed(kind, column.unit ?? '');
  const reading = readQuantity(cell, kind.canonical.symbol, { kind, decimalMark, bareUnit: unit });
  return 'error' in reading || factor === 1 ? reading : { value: toDigits(reading.value / factor, 10) };
}

export function readCell(cell: Cell, column: WantedColumn, context: CellContext): Reading<RecordValue> {
  // Our own CSV files put an apostrophe before text that would run as a formula.
  const text = String(cell)
    .replace(/^'(?=[-+=@])|\p{Cf}/gu, '')
    .trim();
  if (SPREADSHEET_ERROR.test(text)) return refuse(`${quote(text)} is a spreadsheet's error. Correct its formula.`);
  if (text.toLowerCase() === column.word) return { value: column.word };
  if (column.type === 'text') return { value: text };
  if (column.type === 'code') return readCode(cell, text);
  if (isDateOrTime(cell)) return { error: say('list.row.date', { text: shorten(text) }) };
  if (column.type === 'decimal') return readDecimal(cell, text, context.decimalMark);
  if (column.type === 'number') return readMeasure(cell, column, context);
  const count = countIn(text);
  return count ? { value: Number(count) } : refuse(`${quote(text)} is not a whole number above zero.`);
}
