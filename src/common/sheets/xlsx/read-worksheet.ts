import { isBlank, countRow, collectRows, type SizeCount, type Page } from '../pages.js';
import { UNCALCULATED, limitExceeded, firstFilled, SHEET_LIMITS } from '../sheet.js';
import type { Annotation, Cell, FormatLabel, SheetRow } from '../sheet.js';
import { damaged } from './archive.js';
import { unescapeCellText, childOf, elements, isTrue, type XmlElement } from './xml.js';
import { labelOfText, displayedNumber, type LabelledValue } from './number-formats.js';
import type { Workbook, Worksheet } from './open-workbook.js';
import { readComments } from './read-comments.js';
import { richTextOf, splitStruck, type RichText } from './rich-text.js';
import { inSlices } from '../in-slices.js';

function columnOf(address: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(address)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** An empty result is real only for a text formula, and a zero only in a workbook that has been calculated. */
function lacksResult(stored: string | undefined, type: string, { calculated }: Workbook): boolean {
  if (stored === undefined) return true;
  if (stored.trim() === '') return type !== 'str' || calculated === false;
  return !calculated && type !== 's' && Number(stored) === 0;
}

type StoredCell = LabelledValue & { readonly struckPart?: string; readonly isStruck?: boolean };

function textCell(rich: RichText, label: FormatLabel | undefined, isCellStruck: boolean): StoredCell {
  if (typeof rich === 'string') return { value: rich, label };
  const { standing, struck } = splitStruck(rich, isCellStruck);
  if (standing === '') return { value: struck, label, isStruck: true };
  return { value: standing, label, isStruck: false, struckPart: struck || undefined };
}

/** An error, or a formula with no result, is given as text. As a blank it would be replaced by a default. */
function cellOf(element: XmlElement, book: Workbook, isStruck: boolean): StoredCell {
  const { t: type = 'n', s: style = 0 } = element.attributes;
  const format = book.formats[Number(style)] ?? [];
  if (type === 'inlineStr')
    return textCell(richTextOf(childOf(element, 'is') ?? element), labelOfText(format), isStruck);
  const stored = childOf(element, 'v')?.text;
  if (type === 'e') return { value: unescapeCellText(stored ?? '') || '#N/A' };
  if (childOf(element, 'f') && lacksResult(stored, type, book)) return { value: UNCALCULATED };
  if (stored === undefined || stored.trim() === '') return { value: null };
  if (type === 'b') return { value: isTrue(stored) };
  const number = type === 'n' ? Number(stored) : NaN;
  if (Number.isFinite(number)) return displayedNumber(number, format, book.epoch);
  const text = type === 's' ? book.sharedStrings[Number(stored)] : unescapeCellText(stored);
  if (text === undefined) throw damaged();
  return textCell(text, labelOfText(format), isStruck);
}

function rowOf(number: number, row: XmlElement, book: Workbook): SheetRow | undefined {
  const cells: Cell[] = [];
  let labels: Record<number, FormatLabel> | undefined;
  let annotations: Annotation[] | undefined;
  let previous = -1;
  for (const element of row.children) {
    if (element.name !== 'c') continue;
    const address = element.attributes.r;
    const column = address === undefined ? previous + 1 : columnOf(address);
    if (column <= previous) throw damaged();
    previous = column;
    const hasStruckFont = book.struckStyles[Number(element.attributes.s ?? 0)] ?? false;
    const { value, label, scaled, struckPart, isStruck = hasStruckFont } = cellOf(element, book, hasStruckFont);
    if (isBlank(value)) continue;
    while (cells.length < column) cells.push(null);
    cells.push(value);
    if (label) (labels ??= {})[column] = label;
    if (isStruck) (annotations ??= []).push({ column, kind: 'struck-cell', text: String(value) });
    if (struckPart) (annotations ??= []).push({ column, kind: 'struck-part', text: struckPart });
    if (scaled) (annotations ??= []).push({ column, kind: 'scaled', text: String(scaled) });
  }
  // The copy saves memory, because an array that grew by pushing has spare capacity.
  if (cells.length === 0) return undefined;
  return { number, cells: cells.slice(), ...(labels && { labels }), ...(annotations && { annotations }) };
}

/** A merged range. Rows count from 1 and columns from 0, and both ends are included. */
interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

type FilledRow = {
  number: number;
  cells: Cell[];
  labels?: Record<number, FormatLabel>;
  annotations?: readonly Annotation[];
};

/**
 * Copies the value of each merged range into all its cells, except in blank rows. A title, which is alone in its row
 * and starts at the table's left edge, stays one cell.
 */
async function fillMerges(rows: SheetRow[], merges: readonly Merge[], size: SizeCount): Promise<void> {
  if (merges.length === 0) return;
  const indexOf = new Map(rows.map(({ number }, index) => [number, index]));
  const filled = new Map<number, FilledRow>();
  let covered = 0;
  for await (const slice of inSlices(merges, 2000)) {
    for (const { top, bottom, left, right } of slice) {
      const first = indexOf.get(top) ?? -1;
      const source = rows[first];
      if (!source || left < 0) continue;
      const [value = null, label] = [source.cells[left], source.labels?.[left]];
      if (value === null) continue;
      const annotations = source.annotations?.filter(({ column }) => column === left) ?? [];
      const below = rows[first + 1];
      const isTitle = firstFilled(source) === source.cells.length - 1 && (!below || left <= firstFilled(below));
      const last = isTitle ? left : Math.min(right, SHEET_LIMITS.columns - 1);
      for (let index = first, row = rows[index]; row && row.number <= bottom; row = rows[++index]) {
        covered += Math.max(1, last - left + 1);
        if (covered > SHEET_LIMITS.cells) throw limitExceeded('cells');
        const copy = filled.get(index) ?? { ...row, cells: [...row.cells] };
        filled.set(index, copy);
        while (copy.cells.length <= last) copy.cells.push(null);
        copy.cells.fill(value, left, last + 1);
        if (index > first && annotations.length > 0) copy.annotations = [...(copy.annotations ?? []), ...annotations];
        for (let column = left; label && column <= last; column++) (copy.labels ??= {})[column] = label;
      }
    }
  }
  for (const [index, row] of filled) {
    size.rows -= 1;
    size.cells -= rows[index]?.cells.length ?? 0;
    countRow(row, size);
    rows[index] = row;
  }
}

/** What a worksheet holds besides its rows. It is complete once the last row has been read. */
interface WorksheetExtras {
  hiddenRows: number;
  readonly merges: Merge[];
  readonly hiddenColumns: Set<number>;
  readonly looseTexts: string[];
}

const WANTED = {
  row: 'sheetData',
  mergeCell: 'mergeCells',
  col: 'cols',
  oddHeader: 'headerFooter',
  oddFooter: 'headerFooter',
};
/** The codes for a font, a size, a color or a field in a page's header. */
const HEADER_CODES = /&(?:"[^"]*"|\d+|K\w{6}|.)/g;

const rowIn = (address: string): number => Number(/\d+/.exec(address)?.[0]);

function mergeOf(range: string): Merge {
  const [from = '', to = from] = range.replaceAll('$', '').split(':');
  return { top: rowIn(from), bottom: rowIn(to), left: columnOf(from), right: columnOf(to) };
}

function addExtra({ name, attributes, text }: XmlElement, extras: WorksheetExtras): void {
  const { ref = '', hidden, width, min, max } = attributes;
  if (name === 'mergeCell') extras.merges.push(mergeOf(ref));
  else if (name !== 'col') extras.looseTexts.push(text.replace(HEADER_CODES, ' ').trim());
  else if (isTrue(hidden) || Number(width) === 0) {
    const end = Math.min(Number(max), SHEET_LIMITS.columns);
    for (let column = Math.max(Number(min), 1); column <= end; column++) extras.hiddenColumns.add(column - 1);
  }
}

/** Yields the non-blank rows while the sheet is unpacked. A row without an address follows the previous one. */
export async function* worksheetRows(
  book: Workbook,
  sheet: Worksheet,
  extras?: WorksheetExtras,
): AsyncGenerator<SheetRow> {
  let previous = 0;
  for await (const batch of elements(book.archive.read(sheet.path), WANTED)) {
    for (const element of batch) {
      if (element.name !== 'row') {
        if (extras) addExtra(element, extras);
        continue;
      }
      const number = Number(element.attributes.r ?? previous + 1);
      if (!Number.isSafeInteger(number) || number <= previous) throw damaged();
      previous = number;
      const row = rowOf(number, element, book);
      if (!row) continue;
      if (extras && isTrue(element.attributes.hidden)) extras.hiddenRows += 1;
      yield row;
    }
  }
}

export async function readPage(book: Workbook, sheet: Worksheet, size: SizeCount): Promise<Page> {
  const extras: WorksheetExtras = { hiddenRows: 0, merges: [], hiddenColumns: new Set(), looseTexts: [] };
  const rows = await collectRows(worksheetRows(book, sheet, extras), size);
  const { merges, ...page } = extras;
  const comments = await readComments(book, sheet);
  const indexOf = new Map(comments.length > 0 ? rows.map(({ number }, index) => [number, index]) : []);
  for (const { address = '', text } of comments) {
    const index = indexOf.get(rowIn(address)) ?? -1;
    const [row, comment] = [rows[index], { column: columnOf(address), kind: 'comment', text } as const];
    if (row) rows[index] = { ...row, annotations: [...(row.annotations ?? []), comment] };
    else page.looseTexts.push(text);
  }
  await fillMerges(rows, merges, size);
  return { name: sheet.name, rows, ...page };
}
