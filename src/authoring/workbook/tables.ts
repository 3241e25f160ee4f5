import { gridsOf } from '../../rulebook/editing/grids.js';
import type { Grid } from '../../rulebook/editing/grid.js';
import type { Schemas } from '../../rulebook/editing/schema.js';
import { formatOf } from '../../rulebook/document.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { FIXED_FILES, FOLDERS, OPTIONAL_FILES, type Files } from '../../rulebook/schemas/files.js';
import { vocabularyOf } from '../../rulebook/vocabulary.js';

export const FILE_SCHEMAS = {
  ...FIXED_FILES,
  ...OPTIONAL_FILES,
  ...Object.fromEntries(Object.entries(FOLDERS).map(([folder, { schema }]) => [folder, schema])),
} as Schemas;

/** The tables that get a sheet in the workbook. `files` are the rulebook's own, or an edited copy. */
export function tablesOf(rulebook: Rulebook, files: Files = rulebook.document.files): Grid[] {
  const grids = gridsOf(files, FILE_SCHEMAS, vocabularyOf(rulebook));
  return grids.filter(({ kind }) => kind !== 'limits' || formatOf(files) > 1);
}
