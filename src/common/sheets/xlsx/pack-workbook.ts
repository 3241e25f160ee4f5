import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { escapeCellText } from './cell-text.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;

function relationships(targets: readonly (readonly [kind: string, path: string])[]): string {
  const each = targets.map(
    ([kind, path], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

interface WorksheetPart {
  readonly name: string;
  readonly hidden?: boolean;
  readonly xml: AsyncIterable<string>;
}

const pathOf = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function packageParts(sheets: readonly WorksheetPart[]): Record<string, string> {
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

/** Streams an xlsx file. No sheet's XML is ever in memory as a whole. */
export async function* packWorkbook(sheets: readonly WorksheetPart[], styles: string): AsyncGenerator<Uint8Array> {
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
  for (const [path, xml] of Object.entries({ ...packageParts(sheets), 'xl/styles.xml': styles })) {
    begin(path).push(Buffer.from(xml), true);
  }
  for (const [index, { xml }] of sheets.entries()) {
    const part = begin(`xl/${pathOf(index)}`);
    for await (const piece of xml) {
      part.push(Buffer.from(piece));
      yield Buffer.concat(packed.splice(0));
    }
    part.push(new Uint8Array(), true);
  }
  zip.end();
  yield Buffer.concat(packed);
}
