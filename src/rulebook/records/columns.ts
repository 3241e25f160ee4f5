/** Decides what each column of a table of records holds, and in which unit. What is not clear becomes a question. */
import { didYouMean, foldName } from '../../common/quantities/names.js';
import { quote } from '../../common/quantities/quote.js';
import { unitsInText, unitSpans } from '../../common/quantities/unit-spans.js';
import { withLabel } from '../../common/sheets/labels.js';
import { columnLetter, type SheetRow } from '../../common/sheets/sheet.js';
import { titleOf } from '../editing/schema.js';
import type { Header } from './header.js';
import { spacedHeading, symbolOf, type HeadingMatch } from './heading-words.js';
import { splitAnswer, type Answer, type MappingAnswers } from './mapping.js';
import type { WantedColumn } from './wanted-column.js';

/** The key of an answer such as "mm", for the columns that name no unit. */
const EVERY_COLUMN = 'every column';

export interface FileColumn {
  readonly index: number;
  readonly letter: string;
  readonly heading: string;
  readonly match: HeadingMatch;
  readonly answer?: Answer;
  wanted?: WantedColumn;
  /** The unit of its bare numbers. */
  unit?: string;
  /** The column that gives the unit of each of its cells. */
  unitsFrom?: FileColumn;
  question?: string;
}

export const findWanted = (wanted: readonly WantedColumn[], typed: string): WantedColumn | undefined =>
  wanted.find(({ name }) => foldName(name) === foldName(typed)) ??
  wanted.find(({ name }) => foldName(titleOf(name).title) === foldName(typed));

export function noSuchColumn(wanted: readonly WantedColumn[], typed: string): string {
  const names = wanted.map(({ name }) => name);
  return `${quote(typed)} is none of ${names.join(', ')}.${didYouMean(typed, names)}`;
}

/** The units of the column's kind that some texts name, as symbols. */
function unitsNamedIn(texts: readonly string[], column: WantedColumn): string[] {
  const spellings = texts.flatMap((text) => unitsInText(text).map(({ spelling }) => spelling));
  return [...new Set(spellings.flatMap((spelling) => symbolOf(spelling, column) ?? []))];
}

function applyAnswer(column: FileColumn, all: readonly WantedColumn[], match: (text: string) => HeadingMatch): void {
  const { answer, heading } = column;
  if (answer?.role !== 'field') return;
  const wanted = (column.wanted = findWanted(all, answer.field) ?? match(answer.field).column);
  if (!wanted) return void (column.question = noSuchColumn(all, answer.field));
  const excluded = column.match.excluded.find(({ columns }) => columns.includes(wanted));
  if (excluded && column.match.column !== wanted)
    column.question = `By its heading it is not ${wanted.name}. ${excluded.note ?? ''} If the heading is wrong, correct it.`;
  const text = spacedHeading(heading);
  const last = unitSpans(text).find(({ end, spelling }) => end === text.length && spelling.length > 1)?.spelling;
  const [stated = last && symbolOf(last, wanted), other] = unitsNamedIn([text], wanted);
  const own = column.match.column === wanted ? column.match.unit : undefined;
  column.unit = answer.unit ?? own ?? (other ? undefined : stated);
  if (answer.unit && wanted.type !== 'decimal' && !symbolOf(answer.unit, wanted))
    column.question = `${quote(answer.unit)} is no unit for ${wanted.name}.`;
}

/** Makers print a figure in two units side by side, and one of them is enough. Any other pair is a question. */
function keepOne(rivals: readonly FileColumn[], wanted: WantedColumn): void {
  const mapped = rivals.filter(({ answer }) => answer);
  const best = mapped.length > 0 ? mapped : rivals;
  const symbols = best.map(({ unit = '' }) => symbolOf(unit, wanted));
  const kept = best[symbols.indexOf(wanted.unit ?? '')] ?? best[0];
  const differInUnit = symbols.every(Boolean) && new Set(symbols).size === best.length && mapped.length === 0;
  for (const column of rivals.filter((rival) => rival !== kept)) {
    column.wanted = undefined;
    if (best.includes(column) && !differInUnit)
      column.question = `Column ${kept?.letter} gives ${wanted.name} too. Map one of them to "ignore", as in ${column.letter}=ignore.`;
  }
}

/** The unit that a cell's number format shows. */
export function formatUnitAt({ labels }: SheetRow, index: number): string | undefined {
  const label = labels?.[index];
  return (label && String(withLabel(1, label)).replace('1', '').trim()) || undefined;
}

interface UnitContext {
  readonly columns: readonly FileColumn[];
  readonly rows: readonly SheetRow[];
  readonly titles: readonly string[];
  readonly defaults: readonly string[];
}

function settleUnit(column: FileColumn, wanted: WantedColumn, { columns, rows, titles, defaults }: UnitContext): void {
  const { index, letter, unit, answer } = column;
  const bare = rows.filter(({ cells }) => /\d\s*$/.test(String(cells[index])));
  const formats = new Set(bare.map((row) => formatUnitAt(row, index)));
  if (unit !== undefined) {
    const shown = [...formats].find((format) => format && symbolOf(format, wanted) !== symbolOf(unit, wanted));
    if (shown && !(answer?.role === 'field' && answer.unit))
      column.question ??= `Its heading says ${unit}, but its number format shows ${quote(shown)}. Name the unit, as in ${letter}=${wanted.name}:${unit}.`;
    return;
  }
  if (column.unitsFrom || !formats.has(undefined)) return;
  const [inTitle, another] = unitsNamedIn(titles, wanted);
  const inHeadings = unitsNamedIn(
    columns.map((other) => `(${other.unit ?? ''})`),
    wanted,
  );
  const hasOwnUnits = formats.size > 1 || rows.some(({ cells }) => /\d ?[\p{L}"″]+\.?$/u.test(String(cells[index])));
  // A speed is always in r/min, and a table in millimetres often says so only once. A load or a power is never guessed.
  const usual = wanted.unit === 'r/min' || (wanted.unit === 'mm' && inHeadings.join() === 'mm');
  const implied = another || hasOwnUnits ? undefined : (inTitle ?? (usual ? wanted.unit : undefined));
  column.unit = defaults.find((each) => symbolOf(each, wanted)) ?? implied;
  if (column.unit === undefined)
    column.question ??= `It names no unit. Give the one that the maker uses, as in ${letter}=${wanted.name}:${wanted.unit}, or "${EVERY_COLUMN}=${wanted.unit}".`;
}

function askAboutHeading(column: FileColumn, open: readonly WantedColumn[]): void {
  const answers = [...open.map(({ name }) => name), 'ignore'].map((name) => `${column.letter}=${name}`);
  const note = column.match.note ?? 'Its heading is not clear.';
  column.question = `${note} Say what it holds: ${answers.join(' or ')}.`;
}

export function readColumns(
  { headings, body }: Header,
  wanted: readonly WantedColumn[],
  match: (heading: string) => HeadingMatch,
  answers: MappingAnswers,
  titles: readonly string[],
): FileColumn[] {
  const width = body.reduce((widest, { cells }) => Math.max(widest, cells.length), headings.length);
  const letters = Array.from({ length: width }, (_, index) => columnLetter(index));
  const columns = letters.flatMap((letter, index): FileColumn[] => {
    const written = splitAnswer(headings[index] ?? '');
    const heading = written?.heading ?? headings[index] ?? '';
    const answer = answers.take(letter) ?? answers.takeHeading(heading, letters) ?? written?.answer;
    if (heading === '' && body.every(({ cells }) => (cells[index] ?? null) === null)) return [];
    const { column, unit } = match(heading);
    return [{ index, letter, heading, answer, match: match(heading), ...(!answer && { wanted: column, unit }) }];
  });
  for (const column of columns) applyAnswer(column, wanted, match);
  const giving = (column: WantedColumn | undefined): FileColumn[] =>
    columns.filter((other) => column && other.wanted === column);
  for (const column of wanted) keepOne(giving(column), column);

  for (const column of columns) {
    const { answer, index, heading } = column;
    const open = column.match.candidates.filter((candidate) => giving(candidate).length === 0);
    if (!answer && open.length > 0 && body.some(({ cells }) => (cells[index] ?? null) !== null))
      askAboutHeading(column, open);
    // A decimal comma in a file that commas separate moves the rest of its row to the right.
    const shifted = index >= headings.length && body.find(({ cells }) => /^\s*\d/.test(String(cells[index])));
    if (!answer && heading === '' && shifted)
      column.question = `Row ${shifted.number} has a figure beyond the last heading, so its cells may have shifted. Correct the row, or answer ${column.letter}=ignore.`;
    if (answer?.role !== 'unit') continue;
    const [measured] = giving(findWanted(wanted, answer.field));
    if (measured) measured.unitsFrom = column;
    else column.question = `It is mapped to the unit of ${quote(answer.field)}, which no column gives.`;
  }
  const defaults = answers.takeAll(EVERY_COLUMN).flatMap((answer) => (answer.role === 'field' ? answer.field : []));
  const context = { columns: columns.map((column) => ({ ...column })), rows: body, titles, defaults };
  for (const column of columns) if (column.wanted?.unit) settleUnit(column, column.wanted, context);
  return columns;
}
