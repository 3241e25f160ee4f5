/** Works out which wanted column a heading names. A heading with a word that is not known is never taken for one. */
import { memoizeByText } from '../../common/memoize.js';
import { findUnit, kindsWithUnit } from '../../common/quantities/find-unit.js';
import { foldName } from '../../common/quantities/names.js';
import { unitSpans } from '../../common/quantities/unit-spans.js';
import { kindOf } from '../../common/quantities/units.js';
import type { QuantityKind } from '../../common/quantities/unit.js';
import { titleOf } from '../editing/schema.js';
import type { TABLE_KINDS } from '../schemas/words.js';
import { Lexicon, MAX_PHRASE_LENGTH, type Segment } from '../words/lexicon.js';
import { addRow, pairsIn, rowsIn, type RowReference, type WordFile } from '../words/word-file.js';
import type { WantedColumn } from './wanted-column.js';

export type TableKind = (typeof TABLE_KINDS)[number];

export interface HeadingMatch {
  /** The column that it clearly names. */
  readonly column?: WantedColumn;
  /** Its unit as typed, or the currency of an amount. */
  readonly unit?: string;
  /** Otherwise, the columns that it may name. */
  readonly candidates: readonly WantedColumn[];
  readonly note?: string;
  /** It has a word such as "average" or "cost", which marks a column that is not wanted. */
  readonly isUnwanted?: boolean;
  /** The columns that it cannot be, even if a mapping says so. */
  readonly excluded: readonly Pick<Meaning, 'columns' | 'note'>[];
  /** It has a word or a unit that could change what another heading means. */
  readonly isSignificant: boolean;
}

interface Meaning {
  readonly means?: 'question' | 'filler' | 'unused' | 'never';
  readonly columns: readonly WantedColumn[];
  readonly note?: string;
}
type Part = Segment<RowReference<Meaning>>;

/** The letter by which a drawing names a dimension, such as P or d1. An x multiplies, as in "x 1000". */
const SYMBOL = /(?<![\p{L}\d/·])[a-wyz]\d?(?![\p{L}\d/·])/giu;
const CURRENCY = /\p{Sc}|(?<!\p{L})[A-Z]{3}(?!\p{L})/gu;

/** Only a currency's own code counts, so that "NET" and "VAT" stay words. */
export const isCurrency = (text: string): boolean =>
  /\p{Sc}/u.test(text) || Intl.supportedValuesOf('currency').includes(text);

/** Torques are kept in kgf·m, which is not the canonical unit of its kind. */
export const kindOfColumn = ({ unit = '' }: WantedColumn): QuantityKind =>
  kindOf(unit).name === 'other' ? (kindsWithUnit(unit)[0] ?? kindOf(unit)) : kindOf(unit);

/** The standard symbol of a unit, or undefined if the column cannot be measured in it. */
export function symbolOf(unit: string, column: WantedColumn): string | undefined {
  const found = column.unit && unit.trim() !== '' ? findUnit(unit, kindOfColumn(column), unit) : undefined;
  return found && 'value' in found ? found.value.symbol : undefined;
}

export const spacedHeading = (heading: string): string =>
  heading
    .slice(0, MAX_PHRASE_LENGTH)
    .normalize('NFKC')
    .replace(/[\s_]+/g, ' ')
    .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ')
    .trim();

function lexiconOf(
  wanted: readonly WantedColumn[],
  table: TableKind,
  files: readonly WordFile[],
): Lexicon<RowReference<Meaning>> {
  const lexicon = new Lexicon<RowReference<Meaning>>();
  for (const column of wanted)
    addRow(lexicon, { words: [titleOf(column.name).title, ...(column.synonyms ?? [])] }, { columns: [column] });
  for (const row of files.flatMap(({ tableHeadings = [] }) => tableHeadings)) {
    const columns = wanted.filter(({ name }) => row.columns?.includes(name) ?? row.means !== undefined);
    if (columns.length > 0 && (row.tables?.includes(table) ?? true)) addRow(lexicon, row, { ...row, columns });
  }
  return lexicon;
}

export function headingMatcher(
  wanted: readonly WantedColumn[],
  table: TableKind,
  files: readonly WordFile[],
): (heading: string) => HeadingMatch {
  const lexicon = lexiconOf(wanted, table, files);

  /** The columns that every word either names or adds nothing to. */
  function namedBy(text: string): WantedColumn[] {
    const { pairs, rest } = pairsIn<Meaning, Part>(lexicon.split(text));
    const parts = [...pairs.map((pair) => [pair]), ...rest.map((part) => rowsIn<Meaning>(part, 'alone'))];
    return wanted.filter((column) => {
      const has = (meanings: readonly Meaning[], kind?: Meaning['means']): boolean =>
        meanings.some(({ means, columns }) => means === kind && columns.includes(column));
      return parts.some((part) => has(part)) && parts.every((part) => has(part) || has(part, 'filler'));
    });
  }

  function clearMatch(text: string): Pick<HeadingMatch, 'column' | 'unit'> | undefined {
    const spans = unitSpans(text).map(({ start, end, spelling, certain }) => {
      const words = `${text.slice(0, start).replace(/\bin\s+$/i, '')} ${text.slice(end)}`;
      // A heading that is only a unit is looked up by its kind, so that "hp" is a power as "kW" is.
      const kind = kindsWithUnit(spelling)[0]?.canonical.symbol ?? '';
      return { words: /[\p{L}\d]/u.test(words) || spelling.length < 2 ? words : kind, unit: spelling, certain };
    });
    const readings = [
      ...spans.filter(({ certain }) => certain),
      { words: text, unit: undefined },
      ...spans.filter(({ certain }) => !certain),
    ];
    for (const { words, unit } of readings) {
      for (const named of [namedBy(words), namedBy(words.replace(SYMBOL, ' '))]) {
        const fitting = named.filter((column) => unit === undefined || symbolOf(unit, column));
        if (fitting.length === 1) return { column: fitting[0], unit };
      }
    }
    const currency = text.match(CURRENCY)?.find(isCurrency);
    const priced = currency && namedBy(text.replace(currency, ' ').replace(/\bin\b/i, ' '));
    return priced && priced[0]?.type === 'decimal' ? { column: priced[0], unit: currency } : undefined;
  }

  return memoizeByText((heading): HeadingMatch => {
    const own = wanted.find(({ name }) => foldName(name) === foldName(heading));
    const text = spacedHeading(heading);
    const clear = own ? { column: own, unit: titleOf(own.name).unit } : clearMatch(text);
    const parts = lexicon.split(text.replace(SYMBOL, ' '));
    const { pairs } = pairsIn<Meaning, Part>(parts);
    const alone = parts.flatMap((part) => rowsIn<Meaning>(part, 'alone'));
    const isUnwanted = alone.some(({ means }) => means === 'unused');
    // A longer phrase may hide a word, as "min tensile" does "tensile".
    const words = [...parts, ...text.split(' ').flatMap((word) => lexicon.split(word))];
    const excluded = words.flatMap((part) => rowsIn<Meaning>(part, 'alone')).filter(({ means }) => means === 'never');
    if (clear) return { ...clear, candidates: [], excluded, isUnwanted, isSignificant: true };

    const naming = pairs.length > 0 ? pairs : alone.filter(({ means }) => !means || means === 'question');
    const hasUnit = unitSpans(text).some(({ certain }) => certain);
    return {
      candidates: isUnwanted ? [] : [...new Set(naming.flatMap(({ columns }) => columns))],
      note: naming.find(({ note }) => note)?.note,
      isUnwanted,
      excluded,
      isSignificant: hasUnit || parts.some((part) => rowsIn<Meaning>(part).some(({ means }) => means !== 'filler')),
    };
  });
}
