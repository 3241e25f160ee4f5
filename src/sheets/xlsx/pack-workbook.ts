import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';

/** XML, a piece at a time, so that a large part is never held whole. */
export type Part = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface WorkbookParts {
  readonly worksheets: readonly Part[];
  readonly styles?: Part;
  readonly sharedStrings?: Part;
  /** Whether dates count from 1904, as in old Mac workbooks. */
  readonly date1904?: boolean;
}

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

function relationships(targets: readonly { kind: string; path: string }[]): string {
  const each = targets.map(
    ({ kind, path }, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function filesOf({ worksheets, styles, sharedStrings, date1904 }: WorkbookParts): [string, Part][] {
  const parts = [
    ...worksheets.map((xml, index) => ({ kind: 'worksheet', path: `worksheets/sheet${index + 1}.xml`, xml })),
    ...(styles ? [{ kind: 'styles', path: 'styles.xml', xml: styles }] : []),
    ...(sharedStrings ? [{ kind: 'sharedStrings', path: 'sharedStrings.xml', xml: sharedStrings }] : []),
  ];
  const overrides = [{ kind: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ kind, path }) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${kind}+xml"/>`,
  );
  const sheets = worksheets.map((_, at) => `<sheet name="Sheet${at + 1}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  const frame = {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    '_rels/.rels': relationships([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml':
      `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904 ? 1 : 0}"/>` +
      `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(parts),
  };
  return [
    ...Object.entries(frame).map(([path, xml]): [string, Part] => [path, [XML_DECLARATION + xml]]),
    ...parts.map(({ path, xml }): [string, Part] => [`xl/${path}`, xml]),
  ];
}

/** Puts the parts of a workbook into an xlsx file. */
export async function packWorkbook(parts: WorkbookParts, method: 'deflate' | 'store'): Promise<Buffer<ArrayBuffer>> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  for (const [path, xml] of filesOf(parts)) {
    const file = method === 'deflate' ? new ZipDeflate(path, { level: 3 }) : new ZipPassThrough(path);
    zip.add(file);
    for await (const piece of xml) file.push(typeof piece === 'string' ? Buffer.from(piece) : piece);
    file.push(new Uint8Array(), true);
  }
  zip.end();
  return Buffer.concat(packed);
}
