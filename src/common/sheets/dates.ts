import type { Cell } from './sheet.js';

const MONTH = '(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-zä]*\\.?|[ก-๛]{1,3}\\.[ก-๛]\\.';
export const TIME = /^(?:[上下]午 ?)?\d{1,3}:\d\d:\d\d(?: ?[ap]m)?$|^\d\d?:\d\d ?[ap]m$/i;
/** Matches dates as our workbook reader gives them, and as spreadsheets write them in CSV. */
const DATE = new RegExp(
  `^(?:\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}(?:[T ][\\d:]+(?: ?[ap]m)?)?|\\d\\d?[-. ]+(?:${MONTH})(?:[- ]\\d+)?|(?:${MONTH})[-. ]+\\d[\\d, ]*|(?:\\d+年)?\\d\\d?月(?:\\d\\d?日)?)$`,
  'i',
);

export const isDateOrTime = (cell: Cell): boolean =>
  typeof cell === 'string' && cell.length < 30 && (DATE.test(cell.trim()) || TIME.test(cell.trim()));
