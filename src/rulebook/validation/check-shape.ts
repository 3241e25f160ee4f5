import type { TObject } from '@sinclair/typebox';
import { schemaChecker } from '../../common/schema-errors.js';
import { didYouMean } from '../../common/quantities/names.js';
import { formatOf } from '../document.js';
import { RULEBOOK_LIMITS } from '../limits.js';
import { inFile, problem, within, type Problem } from '../problem.js';
import {
  filesIn,
  FIXED_FILES,
  fixedFile,
  FOLDERS,
  kindOfFile,
  RULEBOOK_FORMAT,
  TOPIC_FOLDERS,
  type Files,
} from '../schemas/files.js';

export { RULEBOOK_LIMITS };

const checkers = new Map<TObject, ReturnType<typeof schemaChecker>>();

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => nestsDeeperThan(member, levels - 1));
}

/** This must run before anything that recurses into a file, since deep nesting would overflow the stack. */
export function checkSize(files: Files): Problem[] {
  const paths = Object.keys(files);
  if (paths.length > RULEBOOK_LIMITS.files) {
    return [{ file: 'rules/', place: '', message: `A rulebook may have ${RULEBOOK_LIMITS.files} files at most.` }];
  }
  return paths
    .filter((file) => nestsDeeperThan(files[file], RULEBOOK_LIMITS.nesting))
    .map((file) => ({ file, place: '', message: `This nests more than ${RULEBOOK_LIMITS.nesting} levels deep.` }));
}

function checkFile(file: string, content: unknown): Problem[] {
  const at = inFile(file);
  const kind = kindOfFile(file);
  if (kind === undefined) {
    const hint =
      didYouMean(file, Object.keys(FIXED_FILES)) ||
      ` Further files go in ${Object.keys(FOLDERS).join(', ')} and have plain names that end in .json.`;
    return [problem(at, `A rulebook has no such file.${hint}`)];
  }
  const check = checkers.get(kind.schema) ?? schemaChecker(kind.schema, didYouMean);
  checkers.set(kind.schema, check);
  return check(content).map(({ path, message }) => problem(within(at, ...path), message));
}

/** Checks that the required files are present, and that every file is of a known kind and matches its schema. */
export function checkShape(files: Files): Problem[] {
  const format = formatOf(files);
  if (format > RULEBOOK_FORMAT) {
    const message = `This rulebook has format ${format}, and this version reads up to ${RULEBOOK_FORMAT}. Upgrade Pitchline.`;
    return [{ file: 'rules/rulebook.json', place: 'format', message }];
  }
  const lowerCasePaths = Object.keys(files).map((file) => file.toLowerCase());
  return [
    ...Object.keys(FIXED_FILES)
      .filter((file) => !(file in files))
      .map((file) => ({ file, place: '', message: 'This file is missing.' })),
    ...Object.keys(files)
      .filter((file, index) => lowerCasePaths.indexOf(file.toLowerCase()) < index)
      .map((file) => ({ file, place: '', message: 'Another file has this name in other letter case.' })),
    ...Object.entries(files).flatMap(([file, content]) => checkFile(file, content)),
  ];
}

/** Format 1 may use no format 2 feature: release 1.0 must still read it, and it is validated less strictly. */
export function checkFormat(files: Files): Problem[] {
  if (formatOf(files) > 1) return [];
  const chainFile = fixedFile(files, 'catalog/chains.json');
  const objects: { path: string; content: object }[] = [
    ...TOPIC_FOLDERS.flatMap((folder) => filesIn(files, folder)),
    ...[chainFile, ...chainFile.series, ...chainFile.chains].map((content) => ({
      path: 'catalog/chains.json',
      content,
    })),
    { path: 'catalog/couplings.json', content: fixedFile(files, 'catalog/couplings.json') },
  ];
  return objects.flatMap(({ path, content }) =>
    ['tables', 'limits', 'columns', 'like', 'factor', 'availability']
      .filter((member) => member in content)
      .map((member) =>
        problem(inFile(path), `"${member}" needs format 2. Run "pitchline rulebook upgrade" on this folder.`),
      ),
  );
}
