import type { Column, Grid } from '../../rulebook/editing/grid.js';
import { subjectOf } from '../../rulebook/editing/facts.js';
import { capital } from '../../rulebook/editing/places.js';

/** Of the layout below. A change to it needs a new number, and the old ones must still be read. */
export const WORKBOOK_FORMAT = 1;

export const CONTENTS = 'Contents';
export const FORMAT_LABEL = 'Workbook format';
export const REVISION_LABEL = 'Revision';

/** Cell A1 of each sheet says which table it holds, so that its tab may be renamed or moved. */
export const titleCell = ({ title, id }: Grid): string => `${title} [${id}]`;
export const idIn = (cell: unknown): string | undefined => /\[([^[\]]+)\]$/.exec(String(cell).trim())?.[1];

export const HEADER_ROW = 2;

const LONGEST_NAME = 31;

function numbered(names: readonly string[], longest = Infinity): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name.slice(0, longest).trim();
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name.slice(0, longest - 4).trim()} ${count}`;
    taken.add(free.toLowerCase());
    return free;
  });
}

/** Tabs are short, unlike in any case, and free of the characters that Excel refuses. */
export function sheetNames(grids: readonly Grid[]): string[] {
  const names = grids.map(({ kind, title, at }) => {
    const subject = kind === 'table' && at ? subjectOf(at[0]) : 'drive';
    const whole = subject === 'drive' ? title : `${capital(subject)} ${title.toLowerCase()}`;
    return whole.replace(/[\s\\/?*[\]:'\p{Cc}]+/gu, ' ').trim() || 'Table';
  });
  return numbered([CONTENTS, 'History', ...names], LONGEST_NAME).slice(2);
}

const headingOf = ({ title, unit }: Column): string => (unit ? `${title} (${unit})` : title);

export const headingsOf = ({ columns }: Grid): string[] => numbered(columns.map(headingOf));
