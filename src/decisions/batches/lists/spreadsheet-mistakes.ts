import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import type { Cell } from '../../../common/sheets/sheet.js';

export const RECALCULATE =
  'It holds a formula that has not been calculated. Open the workbook in a spreadsheet, recalculate it and save it.';

const MONTH = '(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-zä]*\\.?|[ก-๛]{1,3}\\.[ก-๛]\\.';
const TIME = /^(?:[上下]午 ?)?\d{1,3}:\d\d:\d\d(?: ?[ap]m)?$|^\d\d?:\d\d ?[ap]m$/i;
/** Matches dates as our workbook reader gives them, and as spreadsheets write them in CSV. */
const DATE = new RegExp(
  `^(?:\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}(?:[T ][\\d:]+(?: ?[ap]m)?)?|\\d\\d?[-. ]+(?:${MONTH})(?:[- ]\\d+)?|(?:${MONTH})[-. ]+\\d[\\d, ]*|(?:\\d+年)?\\d\\d?月(?:\\d\\d?日)?)$`,
  'i',
);

export const isDateOrTime = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < 30 && (DATE.test(cell.trim()) || TIME.test(cell.trim()));

const AS_TEXT = 'Format the column as text, and type the value again.';

/** The error for a numeric cell that the spreadsheet has turned into a date or a time. */
export function dateConversionError(cell: Cell, field: Field): string | undefined {
  if (!isNumeric(field) || typeof cell !== 'string' || !isDateOrTime(cell)) return undefined;
  // Hours are often typed as a time on purpose, so the spreadsheet is not to blame.
  if (field.unit === 'h' && TIME.test(cell.trim())) return `${quote(cell)} is a time. Write the hours as a number.`;
  const [, hours, minutes] = /^(\d+):(\d\d):00/.exec(cell) ?? /^1900-01-0\dT()/.exec(cell) ?? [];
  if (hours === undefined && !TIME.test(cell.trim())) {
    return `${quote(cell)} is a date. The spreadsheet turns a value such as 1/2, 3-4 or 1.5 into a date. ${AS_TEXT}`;
  }
  const typed = hours ? `${Number(hours)}:${Number(minutes)}` : 'a ratio such as 2:1';
  return `${quote(cell)} is a time. The spreadsheet has turned ${typed} into a time. ${AS_TEXT}`;
}
