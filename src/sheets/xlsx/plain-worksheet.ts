import { checkExtent } from '../grid.js';
import { tooWide } from '../limits.js';
import { columnLetter, SHEET_LIMITS } from '../sheet.js';
import type { Workbook, Worksheet } from './open-workbook.js';
import { damaged } from './unzip.js';
import { worksheetRows, type StoredCell } from './worksheet-rows.js';

export interface PlainWorksheet {
  readonly xml: readonly Buffer[];
  /** For each row of `xml`, its number in the user's sheet. */
  readonly rowNumbers: readonly number[];
  readonly hiddenRows: number;
}

const UNCALCULATED = '#UNCALCULATED!';
const PIECE_LENGTH = 64 * 1024;

/** Excel shows 15 digits, and hides what binary arithmetic leaves beyond them. */
export const asShown = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

const textCell = (text: string): string => ` t="str"><v>${text}</v>`;

/** The rest of a cell's start tag and its value, or undefined for a blank. */
function plainCell({ type, style, value, hasFormula }: StoredCell, book: Workbook): string | undefined {
  // Programs that write formulas leave their results out, or empty. Only a text result may be empty in earnest.
  if (hasFormula && (value === undefined || (value === '' && type !== 'str'))) return textCell(UNCALCULATED);
  if (type === 'e') return textCell(value || '#N/A');
  if (!value?.trim()) return undefined;
  if (type === 'str' || type === 'inlineStr' || type === 'd') return textCell(value);
  if (type === 'b') return ` t="b"><v>${/^(?:1|true)$/i.test(value) ? 1 : 0}</v>`;
  if (type === 's') return ` t="s"><v>${value}</v>`;
  if (type !== 'n') throw damaged();
  if (!Number.isFinite(Number(value))) return textCell(value);
  const percent = book.percentStyles[style];
  if (percent) return textCell(`${percentText(Number(value))}%`);
  return `${style > 0 && percent !== undefined ? ` s="${style}"` : ''}><v>${value}</v>`;
}

/** A fourth decimal keeps 1.125% from being taken for thousands. */
function percentText(fraction: number): string {
  return String(asShown(fraction * 100)).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
}

/**
 * Rewrites a worksheet into one that read-excel-file reads safely. On the original it would give an error cell as a
 * blank and 3% as 0.03, and would fill in every blank up to the farthest cell before any limit could be checked.
 */
export async function plainWorksheet(book: Workbook, sheet: Worksheet, mostRows: number): Promise<PlainWorksheet> {
  const xml: Buffer[] = [];
  const rowNumbers: number[] = [];
  let piece = '<worksheet><sheetData>';
  let hiddenRows = 0;
  let width = 0;
  for await (const row of worksheetRows(book.archive.read(sheet.path))) {
    const place = rowNumbers.length + 1;
    let cells = '';
    for (const cell of row.cells) {
      const rest = plainCell(cell, book);
      if (rest === undefined) continue;
      if (cell.column >= SHEET_LIMITS.columns) {
        // A glance at a sheet that may not be the one that is read must not refuse the workbook.
        if (mostRows < Infinity) break;
        throw tooWide(row.number);
      }
      width = Math.max(width, cell.column + 1);
      cells += `<c r="${columnLetter(cell.column)}${place}"${rest}</c>`;
    }
    if (cells === '') continue;
    checkExtent(place, place * width);
    if (row.hidden) hiddenRows++;
    piece += `<row r="${place}">${cells}</row>`;
    if (piece.length > PIECE_LENGTH) {
      xml.push(Buffer.from(piece));
      piece = '';
    }
    if (rowNumbers.push(row.number) === mostRows) break;
  }
  xml.push(Buffer.from(`${piece}</sheetData></worksheet>`));
  return { xml, rowNumbers, hiddenRows };
}
