/** Finds the edited values in the draft's JSON, so that an objection can point at the cell that caused it. */
import { isDeepStrictEqual } from 'node:util';
import { listAt, valueAt } from '../../../rulebook/editing/paths.js';
import { locate } from '../../../rulebook/files/locate.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import { within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { lineageOf } from '../../../rulebook/catalog/inheritance.js';

export interface RulebookPair {
  readonly active: Rulebook;
  readonly draft: Rulebook;
}

/** One value that differs between two rulebooks, with its place in the draft. */
export interface Edit {
  readonly at: Place;
  readonly was: unknown;
  readonly is: unknown;
}

/** Members that only name or describe something, and so are never blamed for a change in behaviour. */
export const WORDING_MEMBERS: ReadonlySet<string> = new Set(
  'id source sources label title message advice description aliases whenMissing'.split(' '),
);

function jsonAt({ document: { files } }: Rulebook, at: Place): unknown {
  return valueAt(files[at.file], locate(files, at).path);
}

function diffJson(was: unknown, is: unknown, at: Place): Edit[] {
  if (isDeepStrictEqual(was, is)) return [];
  let steps: (string | number)[] | undefined;
  if (isRecord(was) && isRecord(is)) steps = Object.keys({ ...is, ...was }).filter((key) => !WORDING_MEMBERS.has(key));
  if (Array.isArray(was) && Array.isArray(is)) steps = [...(is.length < was.length ? was : is).keys()];
  if (steps === undefined) return [{ at, was, is }];
  return steps.flatMap((step) => {
    const member = valueAt(is, [step]);
    // A removed member has no place in the draft, so its parent's place is used.
    return diffJson(valueAt(was, [step]), member, member === undefined ? at : within(at, step));
  });
}

export function editsBetween({ active, draft }: RulebookPair, was: Place, is: Place): Edit[] {
  return diffJson(jsonAt(active, was), jsonAt(draft, is), is);
}

/** The place of the first edited value in an entry, or else of the entry itself. */
export function editedPlace(rulebooks: RulebookPair, was: Place, is: Place): Place {
  return editsBetween(rulebooks, was, is)[0]?.at ?? is;
}

function entryEdits({ active, draft }: RulebookPair, file: string, list: string, id: string): Edit[] {
  const [was, is] = [listAt(active.document.files, [file, list]), listAt(draft.document.files, [file, list])];
  const hasId = (entry: unknown): boolean => valueAt(entry, ['id']) === id;
  const index = is.findIndex(hasId);
  return diffJson(was.find(hasId) ?? {}, is[index], { file, place: `${list}[${index}]` });
}

export function productPlace({ catalog }: Rulebook, id: string, isChain: boolean): Place {
  const [list, entries] = isChain ? ['chains', catalog.chains] : ['couplings', catalog.couplings.couplings];
  return { file: `catalog/${list}.json`, place: `${list}[${entries.findIndex((entry) => entry.id === id)}]` };
}

/** The catalog edits that reach one product: first in its own entry, then in those that it inherits from. */
export function productEdits(rulebooks: RulebookPair, id: string, isChain: boolean): Edit[] {
  if (!isChain) return entryEdits(rulebooks, 'catalog/couplings.json', 'couplings', id);
  const chains = lineageOf(id, rulebooks.draft.catalog.chains);
  const series = lineageOf(chains[0]?.series ?? '', rulebooks.draft.catalog.series);
  // Test cases have no articles, so only the other members of that file can be behind a difference.
  const [was, is] = [rulebooks.active, rulebooks.draft].map(({ catalog }) => ({ ...catalog.sprockets, articles: [] }));
  return [
    ...chains.flatMap((entry) => entryEdits(rulebooks, 'catalog/chains.json', 'chains', entry.id)),
    ...series.flatMap((entry) => entryEdits(rulebooks, 'catalog/chains.json', 'series', entry.id)),
    ...diffJson(was, is, { file: 'catalog/sprockets.json', place: '' }),
  ];
}
