import type { Diagnostic } from '../draft/diagnostics.js';
import type { CellPosition } from './range.js';

interface HeadingView {
  /** Identifies the column where its text can be edited. */
  readonly id?: string;
  readonly text: string;
  readonly unit?: string;
  readonly hint?: string;
  /** Marks the result column of a decision table, as opposed to its conditions. */
  readonly result?: boolean;
}

export interface CellView {
  /** The text that is edited and copied. */
  readonly text: string;
  /** Replaces `text` while the cell is not being edited. */
  readonly displayText?: string;
  /** Appears in an empty cell, and says what being empty means. */
  readonly placeholder?: string;
  readonly numeric?: boolean;
  readonly locked?: boolean;
  /** The BCP 47 tag of its text, by which a browser picks the right form of a Chinese character. */
  readonly language?: string;
  readonly suggestions?: readonly string[];
  /** The text in the active revision, if the draft changed it. */
  readonly previous?: string;
  /** True if the trial duty used this cell. */
  readonly usedByTrial?: boolean;
  readonly source?: { readonly standing: string; readonly text: string };
  /** Whether the cell's corner shows its source's standing. Of many cells that share a source, at most one does. */
  readonly showsStanding?: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly links?: readonly { readonly text: string; readonly href: string }[];
}

export interface RowView {
  /** The text of the cells that identify the row. It is empty for a new row. */
  readonly key: string;
  /** Identifies the row in messages and for screen readers. */
  readonly name: string;
  readonly heading?: string;
  readonly added?: boolean;
  /** The text of each cell. Code that reads every row uses this, because `cells` may be built on demand. */
  readonly texts: readonly string[];
  /** False if no cell has a diagnostic. */
  readonly isMarked?: boolean;
  readonly cells: readonly CellView[];
}

export interface CellEdit extends CellPosition {
  readonly text: string;
}

/** The view model of a grid, independent of the part of the rulebook that it shows. */
export interface GridView {
  readonly label: string;
  readonly corner?: string;
  readonly headings: readonly HeadingView[];
  readonly rows: readonly RowView[];
  /** How many of the first columns identify a row. If any do, the first stays in view while scrolling. */
  readonly keyColumns?: number;
  /** The most rows that are shown at once. */
  readonly pageSize?: number;
}

interface RowActions {
  /** Without `row`, a new one is inserted. */
  readonly insert: (index: number, row?: unknown) => void;
  readonly remove: (index: number, count: number) => void;
  readonly move: (index: number, count: number, to: number) => void;
}

export interface GridActions {
  /** Calls with the same `undoGroup` form one undo step. With `rows`, an entry may lie below the last row. */
  readonly setCells: (edits: readonly CellEdit[], undoGroup?: symbol) => void;
  /** Reverts what was entered in this undo group. */
  readonly cancel: (undoGroup: symbol) => void;
  readonly rows?: RowActions;
}

export const cellAt = ({ rows }: GridView, { row, column }: CellPosition): CellView | undefined =>
  rows[row]?.cells[column];

export function cellName({ rows, headings }: GridView, { row, column }: CellPosition): string {
  const { text = '', unit } = headings[column] ?? {};
  return `${rows[row]?.name}: ${unit ? `${text} ${unit}` : text}`;
}
