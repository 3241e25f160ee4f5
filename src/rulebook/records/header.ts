/** Finds the header of a table of records. It may take several rows: groups above the headings, and units below. */
import { kindsWithUnit } from '../../common/quantities/find-unit.js';
import { cellsWithLabels } from '../../common/sheets/labels.js';
import { findHeader } from '../../common/sheets/pages.js';
import { filledCells, firstFilled, type Cell, type HeaderScore, type SheetRow } from '../../common/sheets/sheet.js';
import { isCurrency, type HeadingMatch } from './heading-words.js';
import { splitAnswer } from './mapping.js';

type Matcher = (heading: string) => HeadingMatch;

export interface Header {
  /** The row with the headings proper. */
  readonly row: SheetRow;
  /** By the index of the column, the texts of all header rows. */
  readonly headings: readonly string[];
  readonly above: readonly SheetRow[];
  readonly body: readonly SheetRow[];
}

const isWords = (cell: Cell): cell is string => typeof cell === 'string' && !/^\W*\d[^/]/.test(`${cell} `);
const textAt = (row: SheetRow | undefined, index: number): string =>
  String((row && cellsWithLabels(row)[index]) ?? '').trim();
const withoutBrackets = (text: string): string => text.replace(/^[([（]\s*|\s*[)\]）]$/g, '');
const isUnit = (text: string): boolean =>
  kindsWithUnit(withoutBrackets(text)).length > 0 || isCurrency(withoutBrackets(text));

/** Counts the different columns that a row names, so that a row of units or a merged title does not win. */
export function headerScoreOf(match: Matcher): HeaderScore {
  const nameOf = (text: string): unknown => splitAnswer(text) ?? match(text).column ?? match(text).candidates[0];
  return (cells) => new Set(cells.filter(isWords).flatMap((text) => nameOf(text) ?? [])).size;
}

/** Joins the rows of a header. CSV keeps a merged heading only in its first column, so it may reach to the right. */
function joinRows(rows: readonly SheetRow[], match: Matcher): string[] {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  let group: string[] = [];
  return Array.from({ length: width }, (_, index) => {
    const texts = rows.map((row) => textAt(row, index));
    const join = (parts: readonly string[]): string =>
      [...new Set(parts)]
        .filter((text) => /[^\s\p{Pd}]/u.test(text))
        .map((text, at) => (at > 0 && isUnit(text) ? `(${withoutBrackets(text)})` : text))
        .join(' ');
    const first = texts.findIndex((text) => text !== '');
    const [own, inGroup] = [join(texts), join([...group.slice(0, first), ...texts])];
    if (first < 0) group = [];
    if (first === 0) group = texts.slice(1).some((text) => text !== '') ? texts : [];
    // A heading that is clear by itself leaves its group, unless that is one such as "Average" or "Duplex".
    if (first <= 0 || (match(own).column && !match(inGroup).column && !match(inGroup).isUnwanted)) return own;
    group = texts.map((text, at) => (at < first ? (group[at] ?? '') : text));
    return inGroup;
  });
}

export function readHeader(rows: readonly SheetRow[], match: Matcher): Header | undefined {
  const row = findHeader(rows, headerScoreOf(match))?.row;
  if (!row) return undefined;
  const at = rows.indexOf(row);
  const clearCount = (headings: readonly string[]): number => headings.filter((text) => match(text).column).length;

  const header = [row];
  const upper = rows[at - 1];
  if (upper?.number === row.number - 1 && (filledCells(upper).length > 1 || firstFilled(upper) > firstFilled(row))) {
    // A group such as "Dimensions" says nothing about its columns, but it still ends the group before it.
    const cells = upper.cells.map((cell) => (cell === null || match(String(cell)).isSignificant ? cell : '-'));
    if (filledCells(upper).every(isWords) && cells.some((cell) => cell !== null && cell !== '-'))
      header.unshift({ ...upper, cells });
  }
  const above = rows.slice(0, at + 1 - header.length);
  for (const lower of rows.slice(at + 1, at + 3)) {
    const texts = filledCells(lower).filter((cell) => !row.cells.includes(cell));
    if (!texts.every(isWords)) break;
    const units = texts.filter(isUnit).length;
    const isClearer = clearCount(joinRows([...header, lower], match)) > clearCount(joinRows(header, match));
    const leavesFirstColumn = [textAt(row, firstFilled(row)), '', '-'].includes(textAt(lower, firstFilled(row)));
    const qualifies = leavesFirstColumn && texts.some((text) => match(text).isSignificant);
    if (!(isClearer || qualifies || (units > 0 && units === texts.length))) break;
    header.push(lower);
  }
  return { row, headings: joinRows(header, match), above, body: rows.slice(above.length + header.length) };
}
