import type { TObject } from '@sinclair/typebox';
import { schemaChecker } from '../../common/schema-errors.js';
import { didYouMean } from '../../common/quantities/names.js';
import { isRecord } from '../document.js';
import { problem, within, type Problem } from '../problem.js';
import { FIXED_FILES, FOLDERS, kindOfFile, RULEBOOK_FORMAT, type Files } from '../schemas/files.js';

/** Far above real use; they keep a draft from exhausting the service. Lists have their limits in the schemas. */
export const RULEBOOK_LIMITS = {
  bytes: 5 * 1024 * 1024,
  files: 600,
  nesting: 40,
  /** Checks, tables, limits and formulas, for drives or for couplings. */
  rules: 2000,
  scenarios: 500,
  candidates: 100_000,
} as const;

const checkers = new Map<TObject, ReturnType<typeof schemaChecker>>();

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => nestsDeeperThan(member, levels - 1));
}

/** Comes before anything that walks a file, which a deep one would overflow. */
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
  const at = { file, place: '' };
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

/** Every file is known, and has the shape that its schema gives. */
export function checkShape(files: Files): Problem[] {
  const manifest = files['rules/rulebook.json'];
  if (isRecord(manifest) && typeof manifest.format === 'number' && manifest.format > RULEBOOK_FORMAT) {
    const message = `This rulebook has format ${manifest.format}, and this version reads up to ${RULEBOOK_FORMAT}. Upgrade Pitchline.`;
    return [{ file: 'rules/rulebook.json', place: 'format', message }];
  }
  const folded = Object.keys(files).map((file) => file.toLowerCase());
  return [
    ...Object.keys(FIXED_FILES)
      .filter((file) => !(file in files))
      .map((file) => ({ file, place: '', message: 'This file is missing.' })),
    ...Object.keys(files)
      .filter((file, index) => folded.indexOf(file.toLowerCase()) < index)
      .map((file) => ({ file, place: '', message: 'Another file has this name in other letter case.' })),
    ...Object.entries(files).flatMap(([file, content]) => checkFile(file, content)),
  ];
}
