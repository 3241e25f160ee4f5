/** The conventions of the rulebook's workbook that the writer and the reader share. */
import type { Column, Grid } from '../../rulebook/editing/grid.js';
import { subjectOf } from '../../rulebook/editing/facts.js';
import { capital } from '../../rulebook/editing/places.js';

/** Raise this when a convention changes. Workbooks of older formats must still be read. */
export const WORKBOOK_FORMAT = 1;

export const CONTENTS_SHEET = 'Contents';
export const FORMAT_LABEL = 'Workbook format';
export const REVISION_LABEL = 'Revision';

/** Cell A1 of each sheet says which table it holds, so that its tab may be renamed or moved. */
export const titleCell = ({ title, id }: Grid): string => `${title} [${id}]`;
export const tableIdIn = (cell: unknown): string | undefined => /\[([^[\]]+)\]$/.exec(String(cell).trim())?.[1];

export const HEADER_ROW = 2;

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
    const subject = kind === 'table' && at ? subjectOf(at[0]) : 'drive';
    const fullName = subject === 'drive' ? title : `${capital(subject)} ${title.toLowerCase()}`;
    return fullName.replace(/[\s\\/?*[\]:'\p{Cc}]+/gu, ' ').trim() || 'Table';
  });
  return makeUnique([CONTENTS_SHEET, 'History', ...names], MAX_SHEET_NAME_LENGTH).slice(2);
}

const headingOf = ({ title, unit }: Column): string => (unit ? `${title} (${unit})` : title);

export const headingsOf = ({ columns }: Grid): string[] => makeUnique(columns.map(headingOf));
