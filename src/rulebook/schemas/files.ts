import { Type, type Static, type TObject } from '@sinclair/typebox';
import { Attested, Chains, Couplings, RatingCheck, RatingTable, Sources, Sprockets } from './catalog.js';
import { closed, oneOf } from '../../common/schema.js';
import { Guard } from './guard.js';
import { Keyways } from './keyways.js';
import { Scenarios } from './scenarios.js';
import { Topic } from './topic.js';
import { Translation } from './translation.js';
import { ChainNames, Machines, Words } from './words.js';

export const RULEBOOK_FORMAT = 2;

const Manifest = closed({
  format: Type.Integer({ minimum: 1, description: 'The version of the file format.' }),
  catalog: Type.Optional(
    oneOf(['shipped', 'own'], 'With "own", an upgrade brings rules, words and translations, and no products.'),
  ),
});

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
  'catalog/keyways.json': Keyways,
};

const SINGLE_FILES = { ...FIXED_FILES, ...OPTIONAL_FILES };
type Content<P extends keyof typeof SINGLE_FILES> = Static<(typeof SINGLE_FILES)[P]>;

/** Folders that hold any number of files of one kind. */
export const FOLDERS = {
  'rules/drive/': { name: 'topic', schema: Topic },
  'rules/coupling/': { name: 'topic', schema: Topic },
  'rules/path/': { name: 'topic', schema: Topic },
  'rules/wear/': { name: 'topic', schema: Topic },
  'catalog/words/': { name: 'words', schema: Words },
  'rules/translations/': { name: 'translation', schema: Translation },
  'rules/scenarios/': { name: 'scenarios', schema: Scenarios },
  'catalog/ratings/': { name: 'rating-table', schema: RatingTable },
};

export const TOPIC_FOLDERS = ['rules/drive/', 'rules/coupling/', 'rules/path/', 'rules/wear/'] as const;
export type TopicFolder = (typeof TOPIC_FOLDERS)[number];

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
  if (path in SINGLE_FILES) return { name, schema: SINGLE_FILES[path as keyof typeof SINGLE_FILES] };
  return folder in FOLDERS ? FOLDERS[folder as keyof typeof FOLDERS] : undefined;
}

// These give the files their types, so the files must have passed their schemas.

export function fixedFile<P extends keyof typeof FIXED_FILES>(files: Files, path: P): Content<P> {
  return files[path] as Content<P>;
}

export function optionalFile<P extends keyof typeof OPTIONAL_FILES>(files: Files, path: P): Content<P> | undefined {
  return files[path] as Content<P> | undefined;
}

/** Whether the products are a firm's own range, which upgrades leave alone. */
export const isOwnRange = (files: Files): boolean => fixedFile(files, 'rules/rulebook.json').catalog === 'own';

export interface FileIn<F extends keyof typeof FOLDERS> {
  readonly path: string;
  readonly name: string;
  readonly content: Static<(typeof FOLDERS)[F]['schema']>;
}

/** The files of one folder in the order of their paths. */
export function filesIn<F extends keyof typeof FOLDERS>(files: Files, folder: F): FileIn<F>[] {
  const paths = Object.keys(files).filter((path) => path.startsWith(folder));
  const nameOf = (path: string): string => path.slice(folder.length, -'.json'.length);
  return paths.sort().map((path) => ({ path, name: nameOf(path), content: files[path] }) as FileIn<F>);
}
