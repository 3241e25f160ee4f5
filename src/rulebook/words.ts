import type { Static } from '@sinclair/typebox';
import type { ChainNaming } from '../quantities/read-chain-name.js';
import { listWords, type ListWords } from '../words/list-words.js';
import type { Field } from './fields.js';
import type { Chain } from './schemas/catalog.js';
import { fixedFile, type Files } from './schemas/files.js';
import type { Machines } from './schemas/words.js';

/** What people call the things of a catalog. */
export interface CatalogWords {
  readonly naming: ChainNaming;
  readonly machines: Static<typeof Machines>;
}

export function readWords(files: Files, chains: readonly Chain[]): CatalogWords {
  return {
    naming: {
      ...fixedFile(files, 'catalog/chain-names.json'),
      chains: chains.map(({ id, aliases = [] }) => ({ id, aliases })),
    },
    machines: fixedFile(files, 'catalog/machines.json'),
  };
}

/** How a list of duties with these fields is read. */
export function listWordsOf(_catalog: CatalogWords, fields: readonly Field[]): ListWords<Field> {
  return listWords(fields);
}
