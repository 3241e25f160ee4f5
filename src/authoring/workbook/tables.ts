/** Which tables the rulebook's workbook holds, and the conventions that its writer and its reader share. */
import { topicFolderOf } from '../../rulebook/editing/facts.js';
import { gridsOf } from '../../rulebook/editing/all-grids.js';
import type { Grid } from '../../rulebook/editing/grid.js';
import { capitalize } from '../../rulebook/editing/paths.js';
import type { Schemas } from '../../rulebook/editing/schema.js';
import { translationGrid } from '../../rulebook/editing/translation-grid.js';
import { formatOf } from '../../rulebook/document.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { filesIn, FIXED_FILES, FOLDERS, OPTIONAL_FILES, type Files } from '../../rulebook/schemas/files.js';
import { translatableTextsOf } from '../../rulebook/texts/translatable.js';
import { vocabularyOf } from '../../rulebook/vocabulary.js';

export const FILE_SCHEMAS = {
  ...FIXED_FILES,
  ...OPTIONAL_FILES,
  ...Object.fromEntries(Object.entries(FOLDERS).map(([folder, { schema }]) => [folder, schema])),
} as Schemas;

/** The tables that get a sheet in the workbook. `files` are the rulebook's own, or an edited copy. */
export function tablesOf(rulebook: Rulebook, files: Files = rulebook.document.files): Grid[] {
  const grids = gridsOf(files, FILE_SCHEMAS, vocabularyOf(rulebook));
  const translations = filesIn(files, 'rules/translations/').map(({ path }) =>
    translationGrid(files, path, translatableTextsOf(rulebook)),
  );
  return [...grids.filter(({ kind }) => kind !== 'limits' || formatOf(files) > 1), ...translations];
}

/** Raise this when a convention changes. Workbooks of older formats must still be read. */
export const WORKBOOK_FORMAT = 1;

/** The name of the first sheet, and the labels by which its values are found. */
export const CONTENTS = {
  sheet: 'Contents',
  formatLabel: 'Workbook format',
  revisionLabel: 'Revision',
  holdsLabel: 'Holds',
  range: 'An own range',
};

/** Cell A1 of each sheet says which table it holds, so that its tab may be renamed or moved. */
export const titleCell = ({ title, id }: Pick<Grid, 'title' | 'id'>): string => `${title} [${id}]`;
export const tableIdIn = (cell: unknown): string | undefined => /\[([^[\]]+)\]$/.exec(String(cell).trim())?.[1];

const MAX_SHEET_NAME_LENGTH = 31;

function makeUnique(names: readonly string[], maxLength = Infinity): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name.slice(0, maxLength).trim();
    for (let count = 2; taken.has(unique.toLowerCase()); count++)
      unique = `${name.slice(0, maxLength - 4).trim()} ${count}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

/** Excel requires sheet names that are short, unique in any case, and free of certain characters. */
export function sheetNames(grids: readonly Grid[]): string[] {
  const names = grids.map(({ kind, title, at }) => {
    const subject = kind === 'table' && at ? topicFolderOf(at[0]) : 'drive';
    const fullName = subject === 'drive' ? title : `${capitalize(subject)} ${title.toLowerCase()}`;
    return fullName.replace(/[\s\\/?*[\]:'\p{Cc}]+/gu, ' ').trim() || 'Table';
  });
  return makeUnique([CONTENTS.sheet, 'History', ...names], MAX_SHEET_NAME_LENGTH).slice(2);
}

export const headingsOf = ({ columns }: Grid): string[] =>
  makeUnique(columns.map(({ title, unit }) => (unit ? `${title} (${unit})` : title)));
