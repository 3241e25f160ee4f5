/** Gathers the text around a table, and works out which rows each text is about. */
import { shorten } from '../../../common/quantities/quote.js';
import { HEADER_SEARCH_ROWS, type Page } from '../../../common/sheets/pages.js';
import { filledCells, type SheetRow } from '../../../common/sheets/sheet.js';
import { REFERENCE_FIELD, type CellReader } from '../lists/cell-reader.js';
import { mappingKey, type Answer } from '../../../rulebook/records/mapping.js';
import { givesField, type DutyRow, type ParsedTable } from '../lists/table.js';
import { rowText } from '../lists/titles.js';
import type { RemarkText } from './remark.js';

/** The parts of a file that hold no duties. */
export interface OtherParts {
  readonly covers: readonly Page[];
  readonly tables: readonly ParsedTable[];
}

/** For a row, the texts around its table that are about it. Must be called for the rows in their order. */
type TextsFor<T> = (row: DutyRow) => T[];

/** Where a text stands, as the subject of a sentence and as its key in a mapping. */
type Place = readonly [subject: RemarkText['place'], key: string];

const placeOf = ({ number }: SheetRow): Place => [['list.source.row', { row: number }], `row ${number}`];

const FOOTNOTE_START = /^\s*(?:([¹²³⁴-⁹])|[(*]?(\d)[):.] |\p{L}+ (\d)[):.])/u;

const referenceOf = ({ columns }: ParsedTable): number =>
  columns.find((column) => givesField(column) && column.field.field === REFERENCE_FIELD)?.index ?? -1;
const commentsIn = (rows: readonly SheetRow[]): string[] =>
  rows.flatMap(({ annotations = [] }) => annotations.filter(({ kind }) => kind === 'comment').map(({ text }) => text));

/** The reference with which a text starts, as in "M1: runs at 220 °C". */
function subjectOf(text: string, references: ReadonlySet<string>): string | undefined {
  const start = text.slice(0, 100).trim();
  return [start.split(/[:：]/)[0], start.split(/[\s,;]/)[0]].find(
    (name = '') => /\p{L}/u.test(name) && references.has(name),
  );
}

/** The sheet's name, the titles, the footnotes and the cover, each with its place. */
function textsAround(
  table: ParsedTable,
  used: readonly ParsedTable[],
  { covers }: OtherParts,
  reader: CellReader,
): [Place, string][] {
  const { page, header, headings, lines, rows } = table;
  const earlier = used.filter((other) => other.page === page && other.number <= table.number);
  // A printed list repeats its header on each page, but not its title.
  const titled = new Set([earlier[0], earlier.findLast(({ titleRows }) => titleRows.length > 0)]);
  const last = rows.findLast((row) => !lines.some(({ number }) => number === row.number))?.number ?? 0;
  const titleRows = [
    ...[...titled].flatMap((each) => each?.titleRows ?? []),
    ...lines.filter(({ number }) => number > last),
  ];
  const groups = header.filter((row) => row !== headings).flatMap((row) => [...new Set(filledCells(row))].map(String));
  const isListedChoice = (row: SheetRow): boolean =>
    filledCells(row).every((cell) => reader.words.fieldsOfValue(cell).length > 0);
  const placed = (place: Place, texts: readonly string[]): [Place, string][] => texts.map((text) => [place, text]);
  return [
    ...placed([['list.source.sheet-name'], 'sheet name'], page.name === undefined ? [] : [page.name]),
    ...titleRows.flatMap((row) => placed(placeOf(row), [rowText(row)])),
    ...placed(
      [['list.source.header'], 'header text'],
      groups.filter((text) => !table.columns.some(({ role, heading }) => role === 'unused' && heading.includes(text))),
    ),
    ...placed(
      [['list.source.sheet-note'], 'sheet notes'],
      [...commentsIn([...titleRows, ...header]), ...(page.looseTexts ?? [])],
    ),
    ...covers.flatMap(({ name = '', rows: all, looseTexts = [] }) =>
      placed(
        [['list.source.sheet', { sheet: shorten(name) }], `sheet ${name}`],
        [
          ...all
            .slice(0, HEADER_SEARCH_ROWS)
            .filter((row) => !isListedChoice(row))
            .map(rowText),
          ...looseTexts,
        ],
      ),
    ),
  ];
}

function addTo<K, V>(map: Map<K, V[]>, key: K, values: readonly V[]): void {
  if (values.length > 0) map.set(key, [...(map.get(key) ?? []), ...values]);
}

/**
 * `scan` turns a text into what is kept of it. It is called once for a text that many rows share. The `answer` for a
 * table is the mapping's for all its titles.
 */
export function surroundingTexts<T>(
  used: readonly ParsedTable[],
  others: OtherParts,
  reader: CellReader,
  scan: (text: RemarkText) => T[],
): (table: ParsedTable, answer?: Answer) => TextsFor<T> {
  const nameOf = (row: SheetRow, index: number): string => String(row.cells[index] ?? '').trim();
  const references = new Set(used.flatMap((table) => table.rows.map((row) => nameOf(row, referenceOf(table)))));
  const otherRows = [...others.covers.flatMap(({ rows }) => rows), ...others.tables.flatMap(({ body }) => body)];
  const elsewhere = new Set(otherRows.map(rowText).filter((text) => subjectOf(text, references) !== undefined));

  return (table, answer) => {
    const scanAt = ([place, key]: Place, text: string, scope: RemarkText['scope']): T[] =>
      scan({ text, scope, place, key: mappingKey(table.number, key), answer });
    const marks = new Set(table.rows.flatMap(({ footnotes = [] }) => footnotes.map(({ mark }) => mark)));
    const [byName, byMark] = [new Map<string, T[]>(), new Map<string, T[]>()];
    /** Files a text under the name or the footnote mark that it starts with. False if it has neither. */
    function link(place: Place, text: string): boolean {
      const name = subjectOf(text, references);
      const mark = FOOTNOTE_START.exec(text)?.slice(1).find(Boolean)?.normalize('NFKC');
      if (name !== undefined) {
        const rest = text.trim().slice(name.length);
        addTo(byName, name, scanAt(place, rest.replace(/^\W*?[:：,;\s]+/, ''), 'own'));
      } else if (mark !== undefined && marks.has(mark))
        addTo(byMark, mark, scanAt(place, text.replace(FOOTNOTE_START, ''), 'own'));
      return name !== undefined || marks.has(mark ?? '');
    }
    for (const text of elsewhere) link([['list.source.elsewhere'], 'other tables'], text);
    const shared = textsAround(table, used, others, reader).flatMap(([place, text]) =>
      elsewhere.has(text) || link(place, text) ? [] : scanAt(place, text, 'shared'),
    );

    // A line among the rows may head the rows under it, or be a remark on the row above it.
    const isLinked = (line: SheetRow): boolean =>
      !(filledCells(line).length === 1 && references.has(rowText(line))) && link(placeOf(line), rowText(line));
    const lines = new Map(table.lines.filter((line) => !isLinked(line)).map((line) => [line.number, line]));
    const pending = [...lines.values()].reverse();
    const reference = referenceOf(table);
    let heading: T[] = [];
    return (row) => {
      const passed: SheetRow[] = [];
      while ((pending.at(-1)?.number ?? Infinity) < row.number) passed.push(...pending.splice(-1));
      const texts = passed.flatMap((line) => scanAt(placeOf(line), rowText(line), 'shared'));
      if (passed.length > 0) heading = [...(lines.has((passed[0]?.number ?? 0) - 1) ? heading : []), ...texts];
      const below = lines.get((row.continuation?.at(-1) ?? row).number + 1);
      return [
        ...(byName.get(nameOf(row, reference)) ?? []),
        ...(row.footnotes ?? []).flatMap(({ mark }) => byMark.get(mark) ?? []),
        ...(below ? scanAt(placeOf(below), rowText(below), 'own') : []),
        ...heading,
        ...shared,
      ];
    };
  };
}
