import { posix } from 'node:path';
import { limitExceeded, SHEET_LIMITS } from '../sheet.js';
import { unsupportedZip } from '../other-formats.js';
import { damaged, openArchive, type Archive } from './archive.js';
import { isStruck, richTextOf, type RichText } from './rich-text.js';
import { elements, isTrue, type Attributes, type XmlElement } from './xml.js';
import { numberFormats, type NumberFormat } from './number-formats.js';

export interface Worksheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  /** In the order of their tabs. */
  readonly worksheets: readonly Worksheet[];
  readonly sharedStrings: readonly RichText[];
  readonly formats: readonly NumberFormat[];
  /** By a cell's style index, whether its font is struck out. */
  readonly struckStyles: readonly boolean[];
  /** The year that dates count from. */
  readonly epoch: 1900 | 1904;
  /** False if the file asks to be recalculated when it is opened. Undefined if it does not say. */
  readonly calculated: boolean | undefined;
}

/** The parts that a part refers to, by id. */
type Relations = Map<string | undefined, { readonly kind: string; readonly path: string }>;

/** Collects the attributes of the wanted elements by name. Only for parts that are small in any real workbook. */
async function tagsOf(
  archive: Archive,
  path: string,
  parents: Record<string, string>,
  attributesOf = (element: XmlElement): Attributes => element.attributes,
): Promise<Partial<Record<string, Attributes[]>>> {
  if (archive.sizeOf(path) > SHEET_LIMITS.bytes) throw limitExceeded('formats');
  const tags: Partial<Record<string, Attributes[]>> = {};
  for await (const batch of elements(archive.read(path), parents)) {
    for (const element of batch) (tags[element.name] ??= []).push(attributesOf(element));
  }
  return tags;
}

export async function relationsOf(archive: Archive, path: string): Promise<Relations> {
  const { dir, base } = posix.parse(path);
  const tags = await tagsOf(archive, posix.join(dir, '_rels', `${base}.rels`), { Relationship: 'Relationships' });
  return new Map(
    tags.Relationship?.map(({ Id, Type = '', Target = '' }) => [
      Id,
      { kind: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) },
    ]),
  );
}

function pathOf(relations: Relations, kind: string): string | undefined {
  return [...relations.values()].find((relation) => relation.kind === kind)?.path;
}

async function sharedStringsOf(archive: Archive, path: string): Promise<RichText[]> {
  const strings: RichText[] = [];
  for await (const batch of elements(archive.read(path), { si: 'sst' })) {
    for (const item of batch) strings.push(richTextOf(item));
    if (strings.length > SHEET_LIMITS.cells) throw limitExceeded('cells');
  }
  return strings;
}

/** Reads what the sheets of a workbook share, without unpacking any of them. */
export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = await openArchive(bytes);
  const path = pathOf(await relationsOf(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  const tags = path.endsWith('.xml')
    ? await tagsOf(archive, path, { sheet: 'sheets', workbookPr: 'workbook', calcPr: 'workbook' })
    : {};
  if (!tags.sheet) throw unsupportedZip(archive.has);

  const relations = await relationsOf(archive, path);
  const worksheets = tags.sheet.flatMap((tag) => {
    // The prefix is usually r, but a writer may choose any.
    const relation = relations.get(Object.entries(tag).find(([name]) => /(?:^|:)id$/.test(name))?.[1]);
    if (!relation || !archive.has(relation.path)) throw damaged();
    // Some programs write other states for a visible sheet, such as "show".
    const hidden = /hidden/i.test(tag.state ?? '');
    return relation.kind === 'worksheet' ? [{ name: tag.name ?? '', path: relation.path, hidden }] : [];
  });
  if (worksheets.length > SHEET_LIMITS.worksheets) throw limitExceeded('worksheets');
  if (new Set(worksheets.map((sheet) => sheet.path.toLowerCase())).size < worksheets.length) throw damaged();
  const stylesPath = pathOf(relations, 'styles') ?? 'xl/styles.xml';
  const styles = await tagsOf(archive, stylesPath, { numFmt: 'numFmts', xf: 'cellXfs', font: 'fonts' }, (element) =>
    element.name === 'font' ? { strike: String(isStruck(element)) } : element.attributes,
  );
  return {
    archive,
    worksheets,
    sharedStrings: await sharedStringsOf(archive, pathOf(relations, 'sharedStrings') ?? 'xl/sharedStrings.xml'),
    formats: numberFormats(styles.numFmt ?? [], styles.xf ?? []),
    struckStyles: (styles.xf ?? []).map(({ fontId = 0 }) => isTrue(styles.font?.[Number(fontId)]?.strike)),
    epoch: tags.workbookPr?.some((tag) => isTrue(tag.date1904)) ? 1904 : 1900,
    calculated: tags.calcPr?.some((tag) => !isTrue(tag.fullCalcOnLoad)),
  };
}
