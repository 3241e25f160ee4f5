/** What the imports of chains, sprockets and couplings share: their columns, and how rows become a list's entries. */
import { isDeepStrictEqual } from 'node:util';
import { kindsWithUnit } from '../../common/quantities/find-unit.js';
import { countText } from '../../common/quantities/quote.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { codecForType } from '../../rulebook/editing/codecs.js';
import { listAt, withValue } from '../../rulebook/editing/paths.js';
import { titleOf, type Schema } from '../../rulebook/editing/schema.js';
import type { Place } from '../../rulebook/problem.js';
import { headingMatcher } from '../../rulebook/records/heading-words.js';
import { refuseRecords, type RecordSheet } from '../../rulebook/records/read-records.js';
import type { SheetRecord } from '../../rulebook/records/read-row.js';
import type { WantedColumn } from '../../rulebook/records/wanted-column.js';
import type { Column } from '../../rulebook/schemas/catalog.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { shippedWords } from '../../rulebook/words/catalog-words.js';
import type { CatalogEdit, ImportContext } from './plan.js';
import { SOURCE_ADVICE } from './source.js';

export type Entry = Readonly<Record<string, unknown>>;

/** How one kind of product is imported. */
export interface ProductImport {
  readonly columns: (files: Files) => WantedColumn[];
  readonly edit: (sheet: RecordSheet, context: ImportContext) => CatalogEdit | Promise<CatalogEdit>;
}

/** A column for each number of a schema. The name of a member ends in its unit. */
export function figureColumns({ properties = {}, required = [] }: Schema, areRequired = false): WantedColumn[] {
  return Object.entries(properties).flatMap(([name, { type }]) =>
    type === 'number' || type === 'integer'
      ? [{ name, type, unit: titleOf(name).unit, required: areRequired && required.includes(name) }]
      : [],
  );
}

const customColumnsIn = (files: Files, file: string): readonly Column[] => listAt(files, [file, 'columns']) as Column[];

/** Adds the catalog's own columns. One for money is filled only if it is internal, since the catalog is public. */
export function withCustomColumns(builtIn: readonly WantedColumn[], files: Files, file: string): WantedColumn[] {
  const custom = customColumnsIn(files, file).flatMap(({ fact, label, type, unit, internal }): WantedColumn[] => {
    const column = { name: fact, type: type === 'number' ? type : 'text', synonyms: [label] } as const;
    const isMeasured = kindsWithUnit(unit ?? '').length > 0;
    const match = headingMatcher([column], 'sprockets', shippedWords());
    const isMoney = !isMeasured && [fact, label].some((text) => match(text).isUnwanted);
    if ((isMoney && !internal) || builtIn.some(({ name }) => name === fact)) return [];
    return [{ ...column, ...(isMeasured && { unit }) }];
  });
  return [...builtIn, ...custom];
}

/** A row's values, with yes and no in the catalog's own columns as true and false. */
export function valuesOf({ values }: SheetRecord, files: Files, file: string): Entry {
  const flags = customColumnsIn(files, file).filter(({ fact, type }) => type === 'boolean' && fact in values);
  const read = (fact: string): unknown => codecForType('boolean').read(String(values[fact]));
  return { ...values, ...Object.fromEntries(flags.map(({ fact }) => [fact, read(fact)])) };
}

export function requireSource({ from }: ImportContext, product: string): string {
  if (from.source === undefined) throw new Refusal('invalid', `${product} is new, and so needs ${SOURCE_ADVICE}`);
  return from.source;
}

interface ImportedEntry {
  readonly row: number;
  readonly given: Entry;
  readonly entry: Entry;
  readonly old: Entry | undefined;
}

const MAX_LISTED_CHANGES = 20;

/** A list of the catalog, to which rows add entries or whose entries they update. It never drops one. */
export class EntryList {
  readonly errors: FieldError[] = [];
  readonly #old: ReadonlyMap<string, Entry>;
  readonly #imported = new Map<string, ImportedEntry>();

  constructor(
    readonly sheet: RecordSheet,
    readonly at: readonly [file: string, list: string],
    /** What an entry is called. It is also the name of the column that identifies a chain or coupling. */
    readonly noun: string,
    readonly files: Files,
    readonly keyOf: (entry: Entry) => string = ({ id }) => String(id),
  ) {
    this.#old = new Map((listAt(files, at) as Entry[]).map((entry) => [keyOf(entry), entry]));
  }

  report(row: number, column: string | undefined, message: string): undefined {
    return void this.errors.push({ field: this.sheet.placeOf(row, column), message });
  }

  /** Lays a row's values over the entry that has their key. `complete` adds what the file does not give. */
  put(row: number, given: Entry, complete: (entry: Entry, old: Entry | undefined) => Entry): void {
    const key = this.keyOf(given);
    const [earlier, old] = [this.#imported.get(key), this.#old.get(key)];
    if (!earlier) return void this.#imported.set(key, { row, given, old, entry: complete({ ...old, ...given }, old) });
    const names = Object.keys({ ...earlier.given, ...given });
    const differing = names.find((name) => !isDeepStrictEqual(earlier.given[name], given[name]));
    if (differing)
      this.report(row, differing, `Row ${earlier.row} is ${key} too, with another ${differing}. Keep one.`);
  }

  /** `insert` places a new entry. */
  finish(
    files: Files,
    notes: readonly string[],
    insert: (entries: Entry[], entry: Entry) => void = (entries, entry) => void entries.push(entry),
  ): CatalogEdit {
    if (this.errors.length > 0)
      throw refuseRecords(`${countText(this.errors.length, 'row')} cannot be imported.`, this.errors);
    const entries = (listAt(this.files, this.at) as Entry[]).map(
      (entry) => this.#imported.get(this.keyOf(entry))?.entry ?? entry,
    );
    for (const { entry, old } of this.#imported.values()) if (!old) insert(entries, entry);
    const importedAt = ({ file, path: [list, index] = [] }: Place): ImportedEntry | undefined => {
      const entry = file === this.at[0] && list === this.at[1] ? entries[Number(index)] : undefined;
      return entry && this.#imported.get(this.keyOf(entry));
    };
    return {
      files: withValue(files, this.at, entries),
      summary: [...this.#summary(), ...notes],
      questions: [],
      isImported: (at) => importedAt(at)?.given[String(at.path?.[2])] !== undefined,
      placeOf: (at) => {
        const [row, member] = [importedAt(at)?.row, at.path?.[2]?.toString()];
        if (row === undefined) return undefined;
        const place = this.sheet.placeOf(row, member === 'id' ? this.noun : member);
        return member && !place.includes(',') ? `${place}, ${member}` : place;
      },
    };
  }

  #summary(): string[] {
    const updates = [...this.#imported].flatMap(([key, { entry, old }]) => {
      const names = Object.keys(entry).filter((name) => !/^sources?$/.test(name));
      const show = (value: unknown): string => JSON.stringify(value) ?? 'none';
      const changes = names
        .filter((name) => old && !isDeepStrictEqual(entry[name], old[name]))
        .map((name) => `${name} ${show(old?.[name])} → ${show(entry[name])}`);
      return changes.length > 0 ? [`  ${key}: ${changes.join(', ')}`] : [];
    });
    const known = [...this.#imported.values()].filter(({ old }) => old).length;
    const [others, more] = [this.#old.size - known, updates.length - MAX_LISTED_CHANGES];
    const counts = `${this.#imported.size - known} new, ${updates.length} changed, ${known - updates.length} unchanged`;
    return [
      `The file has ${countText(this.#imported.size, this.noun)}: ${counts}.`,
      ...updates.slice(0, MAX_LISTED_CHANGES),
      ...(more > 0 ? [`  … and ${more} more.`] : []),
      ...(others > 0 ? [`The catalog keeps its ${countText(others, `other ${this.noun}`)}.`] : []),
    ];
  }
}
