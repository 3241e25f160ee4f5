import { isDeepStrictEqual } from 'node:util';
import type { DerivedFact, Placed } from '../../../rulebook/declarations.js';
import { placeOfResult, placeOfRow } from '../../../rulebook/derived.js';
import { isRecord } from '../../../rulebook/document.js';
import { locate } from '../../../rulebook/locate.js';
import { within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { lineageOf } from '../../../rulebook/series.js';

/** One value that differs between two rulebooks, with its place in the draft. */
export interface Edit {
  readonly at: Place;
  readonly was: unknown;
  readonly is: unknown;
}

const WORDING = new Set('id source sources label title message advice description aliases whenMissing'.split(' '));

const memberOf = (holder: unknown, step: string | number): unknown =>
  (holder as Record<string | number, unknown> | null | undefined)?.[step];

export function writtenAt({ document: { files } }: Rulebook, at: Place): unknown {
  return locate(files, at).path.reduce(memberOf, files[at.file]);
}

export function editsIn(was: unknown, is: unknown, at: Place): Edit[] {
  if (isDeepStrictEqual(was, is)) return [];
  let steps: (string | number)[] | undefined;
  if (isRecord(was) && isRecord(is)) steps = Object.keys({ ...is, ...was }).filter((key) => !WORDING.has(key));
  if (Array.isArray(was) && Array.isArray(is)) steps = [...(is.length < was.length ? was : is).keys()];
  if (steps === undefined) return [{ at, was, is }];
  return steps.flatMap((step) => {
    const member = memberOf(is, step);
    // What is gone has no place of its own.
    return editsIn(memberOf(was, step), member, member === undefined ? at : within(at, step));
  });
}

export interface Books {
  readonly active: Rulebook;
  readonly draft: Rulebook;
}

/** The first value that was edited in an entry, or else the entry. */
export function editedPlace({ active, draft }: Books, was: Place | undefined, is: Place): Place {
  const [first] = was ? editsIn(writtenAt(active, was), writtenAt(draft, is), is) : [];
  return first?.at ?? is;
}

type Row = readonly [Placed<DerivedFact> | undefined, number | string | undefined];

/** The cell through which a table gives another value: in the row that is hit now, or in the one that was. */
export function editedCell(
  books: Books,
  [old, rowWas]: Row,
  [table, rowIs]: Row & [Placed<DerivedFact>, unknown],
): Place {
  const hit = [rowIs, rowWas].filter((row) => typeof row === 'number');
  if (old === undefined || old.columns?.length !== table.columns?.length || old.origin !== table.origin)
    return typeof rowIs === 'number' ? placeOfResult(table, rowIs) : table.at;
  if (hit.length < 2) return editedPlace(books, old.at, table.at);
  if (old.rows.length === table.rows.length) {
    for (const row of hit) {
      const at = placeOfRow(table, row);
      const [first] = editsIn(writtenAt(books.active, placeOfRow(old, row)), writtenAt(books.draft, at), at);
      if (first) return first.at;
    }
  }
  return placeOfResult(table, hit[0] ?? 0);
}

function entryEdits(books: Books, file: string, list: string, id: string): Edit[] {
  const [was = [], is = []] = [books.active, books.draft].map(
    ({ document }) => memberOf(document.files[file], list) as readonly { id: string }[],
  );
  const index = is.findIndex((entry) => entry.id === id);
  const old = was.find((entry) => entry.id === id);
  return editsIn(old ?? {}, is[index], { file, place: `${list}[${index}]` });
}

export function entryOf({ catalog }: Rulebook, id: string, isChain: boolean): Place {
  const [list, entries] = isChain ? ['chains', catalog.chains] : ['couplings', catalog.couplings.couplings];
  return { file: `catalog/${list}.json`, place: `${list}[${entries.findIndex((entry) => entry.id === id)}]` };
}

/** What was edited in the catalog's entries for one chain or coupling, its own first. */
export function articleEdits(books: Books, id: string, isChain: boolean): Edit[] {
  if (!isChain) return entryEdits(books, 'catalog/couplings.json', 'couplings', id);
  const { chains, series } = books.draft.catalog;
  const lineage = lineageOf(id, chains);
  const sprockets = { file: 'catalog/sprockets.json', place: '' };
  return [
    ...lineage.flatMap((chain) => entryEdits(books, 'catalog/chains.json', 'chains', chain.id)),
    ...lineageOf(lineage[0]?.series ?? '', series).flatMap((one) =>
      entryEdits(books, 'catalog/chains.json', 'series', one.id),
    ),
    ...editsIn(writtenAt(books.active, sprockets), writtenAt(books.draft, sprockets), sprockets),
  ];
}

export interface CellEdit {
  readonly at: Place;
  readonly label: string;
  readonly speedRpm: number;
}

/** The cells of a rating table that were not there at that speed and row, or held less. */
export function raisedCells({ active, draft }: Books, name: string): CellEdit[] {
  const [old, table] = [active.catalog.tables.get(name), draft.catalog.tables.get(name)];
  if (old === undefined || table === undefined) return [];
  const file = `catalog/ratings/${name}.json`;
  return table.rows.flatMap(({ label, kw }, row) => {
    const oldRow = old.rows.find((one) => one.label === label)?.kw;
    return table.speedsRpm.flatMap((speedRpm, column) => {
      const oldColumn = old.speedsRpm.indexOf(speedRpm);
      if ((kw[column] ?? 0) <= (oldRow?.[oldColumn] ?? 0)) return [];
      const place = oldColumn < 0 ? `speedsRpm[${column}]` : `rows[${row}].kw[${column}]`;
      return [{ at: { file, place }, label, speedRpm }];
    });
  });
}
