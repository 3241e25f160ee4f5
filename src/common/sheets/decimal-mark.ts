import { quote } from '../quantities/quote.js';
import { plainText } from '../quantities/typography.js';
import { inTurns } from './in-turns.js';
import { columnLetter, type Cell, type DecimalMark, type HeaderScore, type Sheet, type SheetRow } from './sheet.js';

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

interface Surveyed {
  readonly index: number;
  readonly letter: string;
  readonly rows: readonly SheetRow[];
}

/** The first value of a column that reads as a decimal and as thousands alike. */
interface Doubtful<Column> {
  readonly column: Column;
  readonly row: number;
  readonly text: string;
  readonly mark: DecimalMark;
  /** Another value of the column has the same mark as a decimal one, and none in the file has the other. */
  readonly shownInColumn: boolean;
}

/** The mark that the values show beyond doubt. Otherwise the values that depend on it, and a note on the first. */
export async function surveyDecimalMarks<Column extends Surveyed>(
  columns: readonly Column[],
  separator: string | undefined,
): Promise<{ decimalMark?: DecimalMark; doubtful: Doubtful<Column>[]; notes: string[] }> {
  const showing = { '.': new Set<Column>(), ',': new Set<Column>() };
  const found = new Map<Column, { row: number; text: string }>();
  for (const column of columns) {
    for await (const rows of inTurns(column.rows, 2000)) {
      for (const { number, cells } of rows) {
        const sign = signIn(cells[column.index]);
        if (sign && sign !== 'doubtful') showing[sign].add(column);
        else if (sign && !found.has(column)) found.set(column, { row: number, text: String(cells[column.index]) });
      }
    }
  }
  const [mark, rival] = (['.', ','] as const).filter((each) => showing[each].size > 0);
  if (mark && !rival && showing[mark].size >= columnsNeeded(mark, separator)) {
    return { decimalMark: mark, doubtful: [], notes: [] };
  }
  const doubtful = [...found].map(([column, { row, text }]): Doubtful<Column> => {
    const own = /\d[.．]\d/.test(text) ? '.' : ',';
    return { column, row, text, mark: own, shownInColumn: !rival && showing[own].has(column) };
  });
  const cause = rival ? 'uses both decimal points and decimal commas' : 'does not show its decimal mark';
  const notes = doubtful.slice(0, 1).map(({ text, column, row }) => {
    const value = `${quote(text)} in cell ${column.letter}${row}`;
    return `The file ${cause}, and ${value} depends on it. Give the decimal mark to be sure of such values.`;
  });
  return { doubtful, notes };
}

export async function findDecimalMark(
  { header, rows, firstColumn }: Sheet,
  separator: string | undefined,
  headerScore?: HeaderScore,
): Promise<{ decimalMark?: DecimalMark; notes: string[] }> {
  const columns = columnsThatCount(header, headerScore).map((index) => ({
    index,
    rows,
    letter: columnLetter(firstColumn + index),
  }));
  const { doubtful, ...found } = await surveyDecimalMarks(columns, separator);
  return found;
}
