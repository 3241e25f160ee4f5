import { inTurns } from '../in-turns.js';
import { columnLetter, type Cell } from '../sheet.js';
import { storedText } from './cell-text.js';
import { MAIN_NAMESPACE, packWorkbook } from './pack-workbook.js';

type Rows = readonly (readonly Cell[])[];

const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

/** Style 0 is plain and style 1 bold. Excel wants the two fills and the border even though none is used. */
const STYLES =
  `<styleSheet xmlns="${MAIN_NAMESPACE}"><fonts count="2">${font('')}${font('<b/>')}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>' +
  '<cellXfs count="2"><xf numFmtId="0" fontId="0" xfId="0"/><xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0">' +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Text is stored as text, which a spreadsheet never runs, so it needs no apostrophe. */
function cellXml(cell: Cell, column: number, row: number): string {
  if (cell === null || cell === '') return '';
  const start = `<c r="${columnLetter(column)}${row}"${row === 1 ? ' s="1"' : ''}`;
  if (typeof cell === 'string')
    return `${start} t="inlineStr"><is><t xml:space="preserve">${storedText(cell)}</t></is></c>`;
  if (typeof cell === 'boolean') return `${start} t="b"><v>${Number(cell)}</v></c>`;
  return Number.isFinite(cell) ? `${start}><v>${cell}</v></c>` : '';
}

function columnsXml(rows: Rows): string {
  const first = rows.slice(0, 100);
  const columns = (rows[0] ?? []).map((_, column) => {
    const longest = Math.max(8, ...first.map((row) => String(row[column] ?? '').length));
    return `<col min="${column + 1}" max="${column + 1}" width="${Math.min(longest + 2, 60)}" customWidth="1"/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

async function* worksheetXml(rows: Rows): AsyncGenerator<string> {
  yield `<worksheet xmlns="${MAIN_NAMESPACE}">${FROZEN_HEADER}${columnsXml(rows)}<sheetData>`;
  let number = 0;
  for await (const slice of inTurns(rows, 50)) {
    let xml = '';
    for (const row of slice) {
      number++;
      xml += `<row r="${number}">${row.map((cell, column) => cellXml(cell, column, number)).join('')}</row>`;
    }
    yield xml;
  }
  yield '</sheetData></worksheet>';
}

/** write-excel-file builds the whole sheet at once, which for a full batch takes 200 MB and seconds of the event loop. */
export function writeXlsx(rows: Rows): Promise<Buffer> {
  return packWorkbook(worksheetXml(rows), STYLES);
}
