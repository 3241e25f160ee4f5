/** A column that a caller wants from a table of records. */
export interface WantedColumn {
  /** The key of its values and its name in a mapping. A heading that spells it needs no synonym. */
  readonly name: string;
  /**
   * A `code` is text that a spreadsheet may have turned into a date or a power of ten, such as a part number.
   * A `decimal` is an amount of money, which is given as exact decimal text.
   */
  readonly type: 'text' | 'code' | 'number' | 'integer' | 'decimal';
  /** The unit to which its numbers are converted. */
  readonly unit?: string;
  /** The file must have the column, and unless this is `column`, each row a value. */
  readonly required?: boolean | 'column';
  /** Texts that count as an empty cell, besides a dash. */
  readonly noValue?: RegExp;
  /** A word that may stand in place of its figure, and is then its value. */
  readonly word?: string;
  /** Headings besides those of the word files. */
  readonly synonyms?: readonly string[];
  /** Placeholders that belong to its values, and so are not filled in from the row. */
  readonly placeholders?: readonly string[];
  /** A value for every row, which the error for a missing column offers. */
  readonly example?: string;
}

export const holdsNumbers = ({ type }: WantedColumn): boolean => type !== 'text' && type !== 'code';
