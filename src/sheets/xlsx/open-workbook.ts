import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { otherZip } from '../other-formats.js';
import { damaged, openArchive, type Archive } from './unzip.js';
import { attribute, contentOf, startTags } from './xml.js';

export interface Worksheet {
  readonly name: string;
  readonly path: string;
}

export interface Workbook {
  readonly archive: Archive;
  /** The visible ones, in the order of their tabs. */
  readonly worksheets: readonly Worksheet[];
  readonly stylesPath?: string;
  readonly sharedStringsPath?: string;
  readonly date1904: boolean;
  /** By style index, whether a number is shown times 100 with a percent sign. */
  readonly percentStyles: readonly boolean[];
}

interface Relation {
  readonly kind: string;
  readonly path: string;
}

const BUILT_IN_PERCENT_FORMATS = ['9', '10'];

const idOf = attribute('id');
const nameOf = attribute('name');
const stateOf = attribute('state');
const date1904Of = attribute('date1904');
const formatIdOf = attribute('numFmtId');
const formatCodeOf = attribute('formatCode');
const relationIdOf = attribute('Id');
const typeOf = attribute('Type');
const targetOf = attribute('Target');

async function textOf(archive: Archive, path: string | undefined): Promise<string> {
  return path === undefined ? '' : (await buffer(archive.read(path))).toString();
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

function percentStylesOf(styles: string): boolean[] {
  const percent = new Set(BUILT_IN_PERCENT_FORMATS);
  for (const tag of startTags(contentOf(styles, 'numFmts'), 'numFmt')) {
    // A quoted or escaped sign is only a label: 0"%" shows 3 as 3%.
    if (
      formatCodeOf(tag)
        ?.replace(/"[^"]*"|[\\_*]./g, '')
        .includes('%')
    )
      percent.add(formatIdOf(tag) ?? '');
  }
  return startTags(contentOf(styles, 'cellXfs'), 'xf').map((tag) => percent.has(formatIdOf(tag) ?? '0'));
}

/** Finds the parts of a workbook, without unpacking any of its sheets. */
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
  const present = (part: string | undefined): string | undefined => (part && archive.has(part) ? part : undefined);
  const stylesPath = present(pathOf(relations, 'styles') ?? 'xl/styles.xml');
  return {
    archive,
    worksheets,
    stylesPath,
    sharedStringsPath: present(pathOf(relations, 'sharedStrings') ?? 'xl/sharedStrings.xml'),
    date1904: startTags(xml, 'workbookPr').some((tag) => /^(?:1|true)$/.test(date1904Of(tag) ?? '')),
    percentStyles: percentStylesOf(await textOf(archive, stylesPath)),
  };
}
