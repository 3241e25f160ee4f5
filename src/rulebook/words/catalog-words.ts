import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Static } from '@sinclair/typebox';
import { schemaChecker } from '../../common/schema-errors.js';
import { lazy } from '../../common/memoize.js';
import { kindOf } from '../catalog/makers.js';
import { catalogNaming, type CatalogNaming } from './maker-words.js';
import type { WordFile } from './word-file.js';
import { isRecord } from '../merging/json.js';
import { parseJson } from '../files/parse-json.js';
import { filesIn, fixedFile, type Files } from '../schemas/files.js';
import { Words, type Machines } from '../schemas/words.js';
import { PACKAGE_FOLDER } from '../shipped.js';

/** The names and synonyms of the things in a catalog. */
export interface CatalogWords {
  readonly naming: CatalogNaming;
  readonly machines: Static<typeof Machines>;
  readonly loadOf: ReadonlyMap<string, string>;
  /** The rulebook's word files, or the shipped ones if it has none. */
  readonly wordFiles: () => readonly WordFile[];
}

const checkFile = schemaChecker(Words);

/**
 * The shipped word files, which a rulebook without any falls back on. That cannot change an old decision: the log
 * stores the parsed request, and a rulebook's own names for a choice take precedence over synonyms.
 */
export const shippedWords = lazy((): readonly WordFile[] => {
  const folder = join(PACKAGE_FOLDER, 'catalog', 'words');
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return names.sort().flatMap((name) => {
    // This may be the watched folder. A broken file in it is skipped here, and validation reports it.
    const parsed = parseJson(readFileSync(join(folder, name)));
    const { $schema, ...content } = 'value' in parsed && isRecord(parsed.value) ? parsed.value : { $schema: '' };
    return checkFile(content).length === 0 ? [content] : [];
  });
});

/** The names of the chains of a rulebook, for which it need not be compiled. */
export function readNaming(files: Files, wordFiles = shippedWords): CatalogNaming {
  const { series, chains } = fixedFile(files, 'catalog/chains.json');
  const bySeries = new Map(series.map(({ id, maker }) => [id, { maker, kind: kindOf(id, series) }]));
  const names = chains.map(({ id, aliases = [], series, pitchMm }) => ({
    id,
    aliases,
    series,
    pitchMm,
    ...bySeries.get(series),
  }));
  return catalogNaming({ ...fixedFile(files, 'catalog/chain-names.json'), chains: names }, wordFiles);
}

export function readWords(files: Files): CatalogWords {
  const ownFiles = filesIn(files, 'catalog/words/').map(({ content }) => content);
  const wordFiles = ownFiles.length > 0 ? (): readonly WordFile[] => ownFiles : shippedWords;
  const machines = fixedFile(files, 'catalog/machines.json');
  return {
    naming: readNaming(files, wordFiles),
    machines,
    loadOf: new Map(machines.machines.map(({ name, load }) => [name, load])),
    wordFiles,
  };
}
