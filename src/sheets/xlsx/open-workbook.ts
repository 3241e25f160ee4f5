import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pastLimit } from '../limits.js';
import { otherZip } from '../other-formats.js';
import { SHEET_LIMITS } from '../sheet.js';
import { joinedRuns } from './cell-text.js';
import { numberFormats, type NumberFormat } from './number-formats.js';
import { damaged, openArchive, type Archive } from './unzip.js';
import { attribute, children, isTrue, startTags } from './xml.js';

export interface Worksheet {
  readonly name: string;
  readonly path: string;
}

export interface Workbook {
  readonly archive: Archive;
  /** The visible ones, in the order of their tabs. */
  readonly worksheets: readonly Worksheet[];
  readonly sharedStrings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** The year that dates count from. */
  readonly epoch: 1900 | 1904;
}

interface Relation {
  readonly kind: string;
  readonly path: string;
}

const idOf = attribute('id');
const nameOf = attribute('name');
const stateOf = attribute('state');
const date1904Of = attribute('date1904');
const relationIdOf = attribute('Id');
const typeOf = attribute('Type');
const targetOf = attribute('Target');

/** For the parts that are small in any real workbook, and so are searched whole. */
async function textOf(archive: Archive, path: string): Promise<string> {
  if (archive.sizeOf(path) > SHEET_LIMITS.bytes) throw pastLimit('formats');
  return (await buffer(archive.read(path))).toString();
}

async function relationsOf(archive: Archive, path: string): Promise<Map<string | undefined, Relation>> {
  const { dir, base } = posix.parse(path);
  const xml = await textOf(archive, posix.join(dir, '_rels', `${base}.rels`));
  return new Map(
    startTags(xml, 'Relationship').map((tag) => [
      relationIdOf(tag),
      { kind: posix.basename(typeOf(tag) ?? ''), path: posix.resolve('/', dir, targetOf(tag) ?? '').slice(1) },
    ]),
  );
}

function pathOf(relations: Map<unknown, Relation>, kind: string): string | undefined {
  return [...relations.values()].find((relation) => relation.kind === kind)?.path;
}

async function sharedStringsOf(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  if (!archive.has(path)) return strings;
  for await (const batch of children(archive.read(path), 'sst', 'si')) {
    for (const xml of batch) strings.push(joinedRuns(xml));
    if (strings.length > SHEET_LIMITS.cells) throw pastLimit('cells');
  }
  return strings;
}

/** Reads what the sheets of a workbook share, without unpacking any of them. */
export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = openArchive(bytes);
  const path = pathOf(await relationsOf(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  const xml = path.endsWith('.xml') ? await textOf(archive, path) : '';
  if (startTags(xml, 'workbook').length === 0) throw otherZip(archive.has);

  const relations = await relationsOf(archive, path);
  const worksheets = startTags(xml, 'sheet').flatMap((tag) => {
    const relation = relations.get(idOf(tag));
    if (!relation || !archive.has(relation.path)) throw damaged();
    const visible = relation.kind === 'worksheet' && (stateOf(tag) ?? 'visible') === 'visible';
    return visible ? [{ name: nameOf(tag) ?? '', path: relation.path }] : [];
  });
  return {
    archive,
    worksheets,
    sharedStrings: await sharedStringsOf(archive, pathOf(relations, 'sharedStrings') ?? 'xl/sharedStrings.xml'),
    formats: numberFormats(await textOf(archive, pathOf(relations, 'styles') ?? 'xl/styles.xml')),
    epoch: startTags(xml, 'workbookPr').some((tag) => isTrue(date1904Of(tag))) ? 1904 : 1900,
  };
}
