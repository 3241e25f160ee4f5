import { buffer } from 'node:stream/consumers';
import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { textWidth } from '../../text-width.js';
import { inSlices } from '../in-slices.js';
import { columnLetter, type Cell, type Rows } from '../sheet.js';
import { escapeCellText } from './xml.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;

const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

const TEXT_FORMAT = 49;
const style = (format: number, font: number): string =>
  `<xf numFmtId="${format}" fontId="${font}" xfId="0" applyFont="1" applyNumberFormat="1"/>`;

const WRAPPED = `<xf numFmtId="${TEXT_FORMAT}" fontId="0" xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`;
const WRAPPED_STYLE = 4;
const TEXT_STYLE = 2;
const SENTENCE_WIDTH = 45;
const NOTE_WIDTH = 20;
const LAST_ROW = 1_048_576;

/** The styles are plain, bold, text, bold text and wrapped text. Excel wants two fills and a border, though none is used. */
const STYLES =
  `<styleSheet xmlns="${MAIN_NAMESPACE}"><fonts count="2">${font('')}${font('<b/>')}</fonts>` +
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>' +
  `<cellXfs count="5">${style(0, 0)}${style(0, 1)}${style(TEXT_FORMAT, 0)}${style(TEXT_FORMAT, 1)}${WRAPPED}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

interface SheetSettings {
  readonly name: string;
  /** Counted from 1. The header is bold and frozen, and the rows above it are titles. */
  readonly headerRow?: number;
  readonly hidden?: boolean;
  /** The columns that hold sentences, counted from 0. They are wide even while empty, and their text wraps. */
  readonly sentenceColumns?: readonly number[];
  /** A row above the header with a note on each column. Its text wraps. */
  readonly noteRow?: number;
  /** The columns whose empty cells are formatted as text, so that a name typed as 08 or 40-1 stays as it is. */
  readonly textColumns?: readonly number[];
  /** For each column, the values that its cells offer in a drop-down list. */
  readonly choices?: readonly (readonly string[] | undefined)[];
}

export type EditableSheet = SheetSettings & { readonly rows: Rows };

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
function cellXml(cell: Cell, column: number, row: number, sheet: SheetInSlices): string {
  const { headerRow = 1, forEditing, sentenceColumns, noteRow } = sheet;
  if (cell === null || cell === '') return '';
  const wraps = row === noteRow || (row > headerRow && sentenceColumns?.includes(column));
  const styleIndex = wraps
    ? WRAPPED_STYLE
    : (row === headerRow ? 1 : 0) + (forEditing && typeof cell === 'string' ? TEXT_STYLE : 0);
  const start = `<c r="${columnLetter(column)}${row}"${styleIndex > 0 ? ` s="${styleIndex}"` : ''}`;
  if (typeof cell === 'string')
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeCellText(cell)}</t></is></c>`;
  if (typeof cell === 'boolean') return `${start} t="b"><v>${Number(cell)}</v></c>`;
  return Number.isFinite(cell) ? `${start}><v>${cell}</v></c>` : '';
}

const MAX_COLUMN_WIDTH = 60;

/** A Chinese character is two digits wide, and a Thai mark above or below a letter takes no room. */
const widthOf = (cell: Cell | undefined): number => textWidth(String(cell ?? '').slice(0, 2 * MAX_COLUMN_WIDTH));

function columnsXml(rows: Rows, { sentenceColumns, noteRow, textColumns }: SheetSettings): string {
  const columns = (rows[0] ?? []).map((_, column) => {
    const longest = Math.max(noteRow ? NOTE_WIDTH : 8, ...rows.map((row) => widthOf(row[column])));
    const format = sentenceColumns?.includes(column)
      ? `width="${SENTENCE_WIDTH}" style="${WRAPPED_STYLE}"`
      : `width="${Math.min(longest + 2, MAX_COLUMN_WIDTH)}"${textColumns?.includes(column) ? ` style="${TEXT_STYLE}"` : ''}`;
    return `<col min="${column + 1}" max="${column + 1}" ${format} customWidth="1"/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

function choicesXml({ choices = [], headerRow = 1 }: SheetSettings): string {
  const lists = choices.flatMap((values, column) => {
    const cells = `${columnLetter(column)}${headerRow + 1}:${columnLetter(column)}${LAST_ROW}`;
    const formula = `<formula1>"${escapeCellText(values?.join() ?? '')}"</formula1>`;
    return values ? [`<dataValidation type="list" allowBlank="1" sqref="${cells}">${formula}</dataValidation>`] : [];
  });
  return lists.length > 0 ? `<dataValidations count="${lists.length}">${lists.join('')}</dataValidations>` : '';
}

async function* worksheetXml(sheet: SheetInSlices): AsyncGenerator<string> {
  const opening = (rows: Rows): string =>
    `<worksheet xmlns="${MAIN_NAMESPACE}">${viewXml(sheet)}${columnsXml(rows.slice((sheet.headerRow ?? 1) - 1), sheet)}<sheetData>`;
  let number = 0;
  for await (const slice of sheet.slices) {
    let xml = number === 0 && slice.length > 0 ? opening(slice) : '';
    for (const row of slice) {
      number++;
      xml += `<row r="${number}">${row.map((cell, column) => cellXml(cell, column, number, sheet)).join('')}</row>`;
    }
    yield xml;
  }
  yield `${number === 0 ? opening([]) : ''}</sheetData>${choicesXml(sheet)}</worksheet>`;
}

function relationships(targets: readonly (readonly [kind: string, path: string])[]): string {
  const each = targets.map(
    ([kind, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

const pathOf = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function packageParts(sheets: readonly SheetSettings[]): Record<string, string> {
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`;
  const tabs = sheets.map(({ name, hidden }, index) => {
    const state = hidden ? ' state="hidden"' : '';
    return `<sheet name="${escapeCellText(name).replaceAll('"', '&quot;')}" sheetId="${index + 1}"${state} r:id="rId${index + 1}"/>`;
  });
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>' +
      `${override('workbook.xml', 'sheet.main')}${override('styles.xml', 'styles')}` +
      `${sheets.map((_, index) => override(pathOf(index), 'worksheet')).join('')}</Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>` +
      `<sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...sheets.map((_, index) => ['worksheet', pathOf(index)] as const),
      ['styles', 'styles.xml'],
    ]),
  };
}

/** Flushes after every chunk. fflate's deflater buffers until a block is full, so a slow batch would send nothing. */
class FlushedPart extends ZipPassThrough {
  override compression = 8;
  /** Shifted left by one, this is the data-descriptor bit, which fflate would set in the local header only. */
  readonly flag = 4;

  protected override process(piece: Uint8Array, last: boolean): void {
    const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(piece, { level: 3, finishFlush }), last);
  }
}

/** Streams a workbook. write-excel-file cannot, so a full batch would take 200 MB and block for seconds. */
export async function* xlsxPieces(sheets: readonly SheetInSlices[]): AsyncGenerator<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  function begin(path: string): FlushedPart {
    const part = new FlushedPart(path);
    zip.add(part);
    part.push(Buffer.from(DECLARATION));
    return part;
  }
  for (const [path, xml] of Object.entries({ ...packageParts(sheets), 'xl/styles.xml': STYLES })) {
    begin(path).push(Buffer.from(xml), true);
  }
  for (const [index, sheet] of sheets.entries()) {
    const part = begin(`xl/${pathOf(index)}`);
    for await (const piece of worksheetXml(sheet)) {
      part.push(Buffer.from(piece));
      yield Buffer.concat(packed.splice(0));
    }
    part.push(new Uint8Array(), true);
  }
  zip.end();
  yield Buffer.concat(packed);
}

/** Writes a workbook for people to edit. Each name must be a valid sheet name in Excel. */
export function writeWorkbook(sheets: readonly EditableSheet[]): Promise<Buffer> {
  return buffer(xlsxPieces(sheets.map((sheet) => ({ ...sheet, slices: inSlices(sheet.rows, 100), forEditing: true }))));
}
