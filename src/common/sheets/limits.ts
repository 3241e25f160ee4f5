import { Refusal } from '../refusal.js';
import { columnLetter, SHEET_LIMITS } from './sheet.js';

/** `toLocaleString` would load the locale's data, which slows the start of a command. */
const withCommas = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');
const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
const SPLIT = 'Split it into smaller files.';
const COPY = 'Copy the table into a new workbook, or save it as CSV.';

const MESSAGES = {
  bytes: `The file is larger than ${megabytes(SHEET_LIMITS.bytes)}. ${SPLIT}`,
  inflatedBytes: `The workbook unpacks to more than ${megabytes(SHEET_LIMITS.inflatedBytes)}. ${COPY}`,
  formats: `The workbook holds more than ${megabytes(SHEET_LIMITS.bytes)} of styles or names. ${COPY}`,
  rows: `The sheet has more than ${withCommas(SHEET_LIMITS.rows)} rows under its header. ${SPLIT}`,
  worksheets: `The workbook has more than ${SHEET_LIMITS.worksheets} sheets. ${COPY}`,
  tables: `The file has more than ${withCommas(SHEET_LIMITS.tables)} tables. Put the duties under one header.`,
  blankRows: `The sheet has more than ${withCommas(SHEET_LIMITS.blankRows)} rows of empty cells. Delete them.`,
  cells: `The sheet has more than ${withCommas(SHEET_LIMITS.cells)} cells. Delete the columns that are not needed, or split it into smaller files.`,
};

export function limitExceeded(limit: keyof typeof MESSAGES): Refusal {
  return new Refusal('too-large', MESSAGES[limit]);
}

export function tooWide(row: number): Refusal {
  const last = `${columnLetter(SHEET_LIMITS.columns - 1)}, the last of the ${SHEET_LIMITS.columns} that are read`;
  return new Refusal('too-large', `Row ${row} goes past column ${last}. Delete the columns that are not needed.`);
}

export function tooLong(place: string): Refusal {
  return new Refusal(
    'too-large',
    `${place} holds more than ${withCommas(SHEET_LIMITS.cellLength)} characters. Shorten it.`,
  );
}
