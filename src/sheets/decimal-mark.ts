import { quote } from '../quantities/quote.js';
import { plainText } from '../quantities/typography.js';
import { inTurns } from './in-turns.js';
import { columnLetter, type Cell, type DecimalMark, type HeaderScore, type Sheet } from './sheet.js';

/** Digits with a mark among them, and perhaps a unit. Dates, versions and lists of numbers do not match. */
const MARKED_NUMBER = /^[-+±]? ?([\d.,' ]*)([.,])(\d+)(?:e[-+]?\d+)? ?(?:[\p{L}°%"'][^\d,]{0,11})?$/iu;
const GROUPS_BEFORE = { '.': /^[1-9]\d{0,2}(?:[,' ]\d{3})+$/, ',': /^[1-9]\d{0,2}(?:[.' ]\d{3})+$/ };

type Sign = DecimalMark | 'doubtful';

function signIn(cell: Cell | undefined): Sign | undefined {
  if (typeof cell !== 'string' || !/[.,．，]/.test(cell)) return undefined;
  const text = /^[\d.,]{1,30}$/.test(cell) ? cell : plainText(cell);
  const [, whole = '', mark, decimals = ''] = MARKED_NUMBER.exec(text ?? '') ?? [];
  if (mark !== '.' && mark !== ',') return undefined;
  if (decimals.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) return 'doubtful';
  return /^\d*$/.test(whole) || GROUPS_BEFORE[mark].test(whole) ? mark : undefined;
}

/** The user's own columns, such as prices or drawing numbers, may follow another convention. */
function columnsThatCount(header: readonly string[], headerScore?: HeaderScore): number[] {
  const all = header.map((_, column) => column);
  const known = all.filter((column) => (headerScore?.(header.slice(column, column + 1)) ?? 0) > 0);
  return known.length > 1 ? known : all;
}

/** One column may be item numbers (1.2) or lists (1,2), so a second is needed where the separator does not agree. */
function columnsNeeded(mark: DecimalMark, separator: string | undefined): number {
  return (mark === '.') === (separator === ',') ? 1 : 2;
}

/** The mark that the values show beyond doubt. Otherwise a note, if some value depends on it. */
export async function findDecimalMark(
  sheet: Sheet,
  separator: string | undefined,
  headerScore?: HeaderScore,
): Promise<{ decimalMark?: DecimalMark; notes: string[] }> {
  const columns = columnsThatCount(sheet.header, headerScore);
  const showing = { '.': new Set<number>(), ',': new Set<number>() };
  let doubtful: string | undefined;
  for await (const rows of inTurns(sheet.rows)) {
    for (const { number, cells } of rows) {
      for (const column of columns) {
        const sign = signIn(cells[column]);
        if (sign === 'doubtful') {
          doubtful ??= `${quote(String(cells[column]))} in cell ${columnLetter(sheet.firstColumn + column)}${number}`;
        } else if (sign) showing[sign].add(column);
      }
    }
  }
  const [mark, rival] = (['.', ','] as const).filter((each) => showing[each].size > 0);
  if (mark && !rival && showing[mark].size >= columnsNeeded(mark, separator)) return { decimalMark: mark, notes: [] };
  const cause = rival ? 'uses both decimal points and decimal commas' : 'does not show its decimal mark';
  const note = `The file ${cause}, and ${doubtful} depends on it. Give the decimal mark to be sure of such values.`;
  return { notes: doubtful ? [note] : [] };
}
