import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Attested, Chains, Couplings, RatingCheck, RatingTable, Sources, Sprockets } from './catalog.js';
import { closed } from '../../common/schema.js';
import { Guard } from './guard.js';
import { Scenarios } from './scenarios.js';
import { Topic } from './topic.js';
import { ChainNames, Machines, Words } from './words.js';

export const RULEBOOK_FORMAT = 2;

const Manifest = closed({ format: Type.Integer({ minimum: 1, description: 'The version of the file format.' }) });

export const FIXED_FILES = {
  'rules/rulebook.json': Manifest,
  'catalog/sources.json': Sources,
  'catalog/chains.json': Chains,
  'catalog/chain-names.json': ChainNames,
  'catalog/couplings.json': Couplings,
  'catalog/sprockets.json': Sprockets,
  'catalog/machines.json': Machines,
  'catalog/rating-check.json': RatingCheck,
};

export const OPTIONAL_FILES = {
  'rules/guard.json': Guard,
  'catalog/attested.json': Attested,
};

/** Folders that hold any number of files of one kind. */
export const FOLDERS = {
  'rules/drive/': { name: 'topic', schema: Topic },
  'rules/coupling/': { name: 'topic', schema: Topic },
  'rules/path/': { name: 'topic', schema: Topic },
  'catalog/words/': { name: 'words', schema: Words },
  'rules/scenarios/': { name: 'scenarios', schema: Scenarios },
  'catalog/ratings/': { name: 'rating-table', schema: RatingTable },
};

export const TOPIC_FOLDERS = ['rules/drive/', 'rules/coupling/', 'rules/path/'] as const;

/** A rulebook's files, by path. */
export type Files = Readonly<Record<string, unknown>>;

export interface FileKind {
  readonly name: string;
  readonly schema: TObject;
}

/** An export writes these paths to disk, so a name must be plain and unable to leave its folder. */
const PATH = /^((?:rules|catalog)\/(?:[a-z]+\/)?)([A-Za-z0-9][A-Za-z0-9._-]{0,59})\.json$/;

export function kindOfFile(path: string): FileKind | undefined {
  const [, folder, name] = PATH.exec(path) ?? [];
  if (folder === undefined || name === undefined) return undefined;
  if (path in FIXED_FILES) return { name, schema: FIXED_FILES[path as keyof typeof FIXED_FILES] };
  if (path in OPTIONAL_FILES) return { name, schema: OPTIONAL_FILES[path as keyof typeof OPTIONAL_FILES] };
  return folder in FOLDERS ? FOLDERS[folder as keyof typeof FOLDERS] : undefined;
}

/** A required file, typed. The files must have passed their schemas. */
export function fixedFile<P extends keyof typeof FIXED_FILES>(files: Files, path: P): Static<(typeof FIXED_FILES)[P]> {
  return files[path] as Static<(typeof FIXED_FILES)[P]>;
}

/** An optional file, typed. The files must have passed their schemas. */
export function optionalFile<P extends keyof typeof OPTIONAL_FILES>(
  files: Files,
  path: P,
): Static<(typeof OPTIONAL_FILES)[P]> | undefined {
  return files[path] as Static<(typeof OPTIONAL_FILES)[P]> | undefined;
}

/** The files of one folder in the order of their paths. The files must have passed their schemas. */
export function filesIn<F extends keyof typeof FOLDERS>(
  files: Files,
  folder: F,
): { path: string; name: string; content: Static<(typeof FOLDERS)[F]['schema']> }[] {
  return Object.keys(files)
    .filter((path) => path.startsWith(folder))
    .sort()
    .map((path) => ({
      path,
      name: path.slice(folder.length, -'.json'.length),
      content: files[path] as Static<(typeof FOLDERS)[F]['schema']>,
    }));
}
