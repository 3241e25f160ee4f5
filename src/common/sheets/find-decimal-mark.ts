import { shorten } from '../quantities/quote.js';
import { say } from '../messages/say.js';
import type { Message } from '../messages/message.js';
import { decimalMarkIn, type AmbiguousNumber, type DecimalMark } from '../quantities/decimal-mark.js';
import { inSlices } from './in-slices.js';
import type { SheetRow } from './sheet.js';

/** The first ambiguous number of a column. */
interface AmbiguousCell<Column> extends AmbiguousNumber {
  readonly column: Column;
  readonly row: number;
  readonly text: string;
  /** Another value of the column proves this mark to be decimal, and no value in the file proves the other. */
  readonly provenInColumn: boolean;
}

/** Finds the decimal mark that the values prove. It lists the ambiguous cells and, without a mark, notes the first. */
export async function surveyDecimalMarks<Column extends { index: number; letter: string; rows: readonly SheetRow[] }>(
  columns: readonly Column[],
  separator: string | undefined,
): Promise<{ decimalMark?: DecimalMark; ambiguous: AmbiguousCell<Column>[]; notes: Message[] }> {
  const proving = { '.': new Set<Column>(), ',': new Set<Column>() };
  const firstAmbiguous = new Map<Column, AmbiguousNumber & { row: number; text: string }>();
  for (const column of columns) {
    for await (const rows of inSlices(column.rows, 2000)) {
      for (const { number: row, cells } of rows) {
        const text = cells[column.index];
        if (typeof text !== 'string') continue;
        const evidence = decimalMarkIn(text);
        if (typeof evidence === 'string') proving[evidence].add(column);
        else if (evidence && !firstAmbiguous.has(column)) firstAmbiguous.set(column, { ...evidence, row, text });
      }
    }
  }
  const [mark, otherMark] = (['.', ','] as const).filter((each) => proving[each].size > 0);
  // One column may hold item numbers (1.2) or lists (1,2), so a mark that is unusual for the separator needs two.
  const minColumns = (mark === '.') === (separator === ',') ? 1 : 2;
  const ambiguous = [...firstAmbiguous].map(([column, cell]) => ({
    ...cell,
    column,
    provenInColumn: !otherMark && proving[cell.mark].has(column),
  }));
  if (mark && !otherMark && proving[mark].size >= minColumns) return { decimalMark: mark, ambiguous, notes: [] };
  const code = otherMark ? 'file.both-decimal-marks' : 'file.no-decimal-mark';
  const notes = ambiguous
    .slice(0, 1)
    .map(({ text, column, row }) => say(code, { text: shorten(text), cell: `${column.letter}${row}` }));
  return { ambiguous, notes };
}
