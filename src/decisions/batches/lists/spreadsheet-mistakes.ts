import { shorten } from '../../../common/quantities/quote.js';
import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import type { Field } from '../../../rulebook/topics/fields.js';
import { isNumeric } from '../../../rulebook/facts/fact.js';
import type { Cell } from '../../../common/sheets/sheet.js';
import { isDateOrTime, TIME } from '../../../common/sheets/dates.js';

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
