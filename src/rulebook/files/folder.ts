import { cp, mkdir, mkdtemp, readdir, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, posix, sep } from 'node:path';
import { writeAtomically } from '../../common/atomic-files.js';
import { Refusal } from '../../common/refusal.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { jsonEqual } from '../merging/json.js';
import { parseJson } from './parse-json.js';
import { refuseRulebook, type Problem } from '../problem.js';
import { kindOfFile, type FileKind, type Files } from '../schemas/files.js';
import { formatJson } from './format-json.js';

const TOP_FOLDERS = ['rules', 'catalog'];

/** Skips hidden files, such as editors' locks and backups, and anything that is not JSON, such as notes. */
const isRulebookFile = (path: string): boolean => /\.json$/i.test(path) && !/\/[.~#]/.test(path);

const READ_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'This is a link to a file that is not there. Mend the link or remove it.',
  ELOOP: 'This is a link that leads back to itself. Mend the link or remove it.',
  EISDIR: 'This is a folder, though its name ends in .json. Rename it or remove it.',
  EACCES: 'Pitchline has no permission to read this.',
};

function readFailure({ code = '', message }: NodeJS.ErrnoException): Omit<Problem, 'file'> {
  return { place: '', message: READ_ERRORS[code] ?? `This cannot be read: ${message}.` };
}

async function listFiles(folder: string): Promise<string[]> {
  const lists = TOP_FOLDERS.map(async (top) => {
    const names = await readdir(join(folder, top), { recursive: true }).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return [];
      throw refuseRulebook([{ file: `${top}/`, ...readFailure(error) }]);
    });
    return names.map((name) => `${top}/${name.replaceAll(sep, '/')}`);
  });
  return (await Promise.all(lists)).flat().filter(isRulebookFile).sort();
}

export async function containsRulebook(folder: string): Promise<boolean> {
  return (await listFiles(folder)).length > 0;
}

/** A text that changes whenever a file is added, removed or written. It costs far less than reading the files. */
export async function folderStamp(folder: string): Promise<string> {
  const stamps = (await listFiles(folder).catch(() => [])).map(async (path) => {
    const status = await stat(join(folder, path)).catch(() => undefined);
    return `${path} ${status?.size} ${status?.mtimeMs} ${status?.ctimeMs}`;
  });
  return (await Promise.all(stamps)).join('\n');
}

/** Parses the JSON files under rules/ and catalog/. A refusal gives the file, line and column of each syntax error. */
export async function readFolder(folder: string): Promise<Files> {
  const paths = await listFiles(folder);
  if (paths.length === 0) {
    const message = `${folder} holds no rules/ and catalog/. "pitchline init" copies a rulebook to edit.`;
    throw new Refusal('not-found', message);
  }
  const files: Record<string, unknown> = {};
  const problems: Problem[] = [];
  let bytes = 0;
  for (const file of paths) {
    const status = await stat(join(folder, file)).catch(() => undefined);
    bytes += status?.size ?? 0;
    if (bytes > RULEBOOK_LIMITS.writtenBytes) {
      const message = `With this file the rulebook passes its limit of ${RULEBOOK_LIMITS.writtenBytes / 2 ** 20} MB.`;
      throw refuseRulebook([{ file, place: '', message }]);
    }
    // Reading a pipe or a device might never end.
    const parsed =
      status && !status.isFile() && !status.isDirectory()
        ? { place: '', message: 'This is not a plain file.' }
        : await readFile(join(folder, file)).then(parseJson, readFailure);
    if ('value' in parsed) files[file] = parsed.value;
    else problems.push({ file, place: parsed.place, message: parsed.message });
  }
  if (problems.length > 0) throw refuseRulebook(problems);
  return files;
}

export async function writeInFolder(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // A running service may read the folder at any moment, and must not see half a file.
  await writeAtomically(path, text);
}

export function schemaText({ schema }: FileKind): string {
  const properties = { $schema: { type: 'string' }, ...schema.properties };
  return formatJson({ $schema: 'http://json-schema.org/draft-07/schema#', ...schema, properties });
}

/** The file points at its schema, so that an editor completes and checks it. */
export async function writeRulebookFile(folder: string, path: string, content: unknown): Promise<void> {
  const $schema = posix.relative(posix.dirname(path), `schemas/${kindOfFile(path)?.name}.json`);
  await writeInFolder(join(folder, path), formatJson({ $schema, ...(content as object) }));
}

export async function writeSchemaOf(folder: string, path: string): Promise<void> {
  const kind = kindOfFile(path);
  if (kind) await writeInFolder(join(folder, 'schemas', `${kind.name}.json`), schemaText(kind));
}

/** Writes validated files and their schemas to the folder, and deletes any other rulebook files in it. */
export async function writeFolder(folder: string, files: Files): Promise<void> {
  for (const [path, content] of Object.entries(files)) await writeRulebookFile(folder, path, content);
  const oneOfEachKind = new Map(Object.keys(files).map((path) => [kindOfFile(path)?.name, path]));
  for (const path of oneOfEachKind.values()) await writeSchemaOf(folder, path);
  for (const path of await listFiles(folder)) if (!(path in files)) await rm(join(folder, path));
}

/** Like `writeFolder`, but a file whose content stays is not touched, and so keeps its layout. */
export async function writeChangedFiles(folder: string, before: Files, after: Files): Promise<void> {
  for (const [path, content] of Object.entries(after)) {
    if (!jsonEqual(content, before[path])) await writeRulebookFile(folder, path, content);
    await writeSchemaOf(folder, path);
  }
  for (const path of Object.keys(before)) if (!(path in after)) await rm(join(folder, path));
}

/** Copies the rulebook's files to a new folder inside this one, and returns its path. */
export async function backUpFolder(folder: string, prefix: string): Promise<string> {
  const backup = await mkdtemp(join(folder, prefix));
  for (const top of TOP_FOLDERS) await cp(join(folder, top), join(backup, top), { recursive: true, dereference: true });
  return backup;
}
