import { buffer } from 'node:stream/consumers';
import { inSlices } from '../in-slices.js';
import { columnLetter, type Cell } from '../sheet.js';
import { escapeCellText } from './cell-text.js';
import { MAIN_NAMESPACE, packWorkbook } from './pack-workbook.js';

type Rows = readonly (readonly Cell[])[];

const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

const TEXT_FORMAT = 49;
const style = (format: number, font: number): string =>
  `<xf numFmtId="${format}" fontId="${font}" xfId="0" applyFont="1" applyNumberFormat="1"/>`;

/** The styles are plain, bold, text and bold text. Excel wants the two fills and the border even though none is used. */
const STYLES =
  `<styleSheet xmlns="${MAIN_NAMESPACE}"><fonts count="2">${font('')}${font('<b/>')}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>' +
  `<cellXfs count="4">${style(0, 0)}${style(0, 1)}${style(TEXT_FORMAT, 0)}${style(TEXT_FORMAT, 1)}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

interface SheetSettings {
  readonly name: string;
  /** Counted from 1. The header is bold and frozen, and the rows above it are titles. */
  readonly headerRow?: number;
  readonly hidden?: boolean;
}

export interface SheetToWrite extends SheetSettings {
  readonly rows: Rows;
}

interface SheetInSlices extends SheetSettings {
  /** The column widths are taken from the first slice. */
  readonly slices: AsyncIterable<Rows>;
  /** Freezes column A, and formats text cells as text so that they stay text when retyped. */
  readonly forEditing?: boolean;
}

function viewXml({ headerRow = 1, forEditing }: SheetInSlices): string {
  const split = forEditing
    ? `xSplit="1" topLeftCell="B${headerRow + 1}" activePane="bottomRight"`
    : `topLeftCell="A${headerRow + 1}" activePane="bottomLeft"`;
  return `<sheetViews><sheetView workbookViewId="0"><pane ySplit="${headerRow}" ${split} state="frozen"/></sheetView></sheetViews>`;
}

/** Text is stored as text, which a spreadsheet never runs, so it needs no apostrophe. */
function cellXml(cell: Cell, column: number, row: number, { headerRow = 1, forEditing }: SheetInSlices): string {
  if (cell === null || cell === '') return '';
  const styleIndex = (row === headerRow ? 1 : 0) + (forEditing && typeof cell === 'string' ? 2 : 0);
  const start = `<c r="${columnLetter(column)}${row}"${styleIndex > 0 ? ` s="${styleIndex}"` : ''}`;
  if (typeof cell === 'string')
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeCellText(cell)}</t></is></c>`;
  if (typeof cell === 'boolean') return `${start} t="b"><v>${Number(cell)}</v></c>`;
  return Number.isFinite(cell) ? `${start}><v>${cell}</v></c>` : '';
}

function columnsXml(rows: Rows): string {
  const columns = (rows[0] ?? []).map((_, column) => {
    const longest = Math.max(8, ...rows.map((row) => String(row[column] ?? '').length));
    return `<col min="${column + 1}" max="${column + 1}" width="${Math.min(longest + 2, 60)}" customWidth="1"/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

async function* worksheetXml(sheet: SheetInSlices): AsyncGenerator<string> {
  const opening = (rows: Rows): string =>
    `<worksheet xmlns="${MAIN_NAMESPACE}">${viewXml(sheet)}${columnsXml(rows.slice((sheet.headerRow ?? 1) - 1))}<sheetData>`;
  let number = 0;
  for await (const slice of sheet.slices) {
    let xml = number === 0 && slice.length > 0 ? opening(slice) : '';
    for (const row of slice) {
      number++;
      xml += `<row r="${number}">${row.map((cell, column) => cellXml(cell, column, number, sheet)).join('')}</row>`;
    }
    yield xml;
  }
  yield `${number === 0 ? opening([]) : ''}</sheetData></worksheet>`;
}

/** Streams a workbook. write-excel-file cannot, so a full batch would take 200 MB and block for seconds. */
export function xlsxPieces(sheets: readonly SheetInSlices[]): AsyncGenerator<Uint8Array> {
  return packWorkbook(
    sheets.map((sheet) => ({ ...sheet, xml: worksheetXml(sheet) })),
    STYLES,
  );
}

/** Writes a workbook for people to edit. Each name must be a valid sheet name in Excel. */
export function writeWorkbook(sheets: readonly SheetToWrite[]): Promise<Buffer> {
  return buffer(xlsxPieces(sheets.map((sheet) => ({ ...sheet, slices: inSlices(sheet.rows, 100), forEditing: true }))));
}
