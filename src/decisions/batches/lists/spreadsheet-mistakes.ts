import { shorten } from '../../../common/quantities/quote.js';
import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import type { Cell } from '../../../common/sheets/sheet.js';

const MONTH = '(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-zä]*\\.?|[ก-๛]{1,3}\\.[ก-๛]\\.';
const TIME = /^(?:[上下]午 ?)?\d{1,3}:\d\d:\d\d(?: ?[ap]m)?$|^\d\d?:\d\d ?[ap]m$/i;
/** Matches dates as our workbook reader gives them, and as spreadsheets write them in CSV. */
const DATE = new RegExp(
  `^(?:\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}(?:[T ][\\d:]+(?: ?[ap]m)?)?|\\d\\d?[-. ]+(?:${MONTH})(?:[- ]\\d+)?|(?:${MONTH})[-. ]+\\d[\\d, ]*|(?:\\d+年)?\\d\\d?月(?:\\d\\d?日)?)$`,
  'i',
);

export const isDateOrTime = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < 30 && (DATE.test(cell.trim()) || TIME.test(cell.trim()));

/** The error for a numeric cell that the spreadsheet has turned into a date or a time. */
export function dateConversionError(cell: Cell, field: Field): Message | undefined {
  if (!isNumeric(field) || typeof cell !== 'string' || !isDateOrTime(cell)) return undefined;
  const text = shorten(cell);
  // Hours are often typed as a time on purpose, so the spreadsheet is not to blame.
  if (field.unit === 'h' && TIME.test(cell.trim())) return say('list.row.hours-as-time', { text });
  const [, hours, minutes] = /^(\d+):(\d\d):00/.exec(cell) ?? /^1900-01-0\dT()/.exec(cell) ?? [];
  if (hours === undefined && !TIME.test(cell.trim())) return say('list.row.date', { text });
  return say('list.row.time', {
    text,
    typed: hours ? `${Number(hours)}:${Number(minutes)}` : say('list.row.some-ratio'),
  });
}
