import type { Remark } from '../draft/remarks.js';
import type { Spot } from './range.js';

export interface HeadingView {
  readonly text: string;
  readonly unit?: string;
  readonly hint?: string;
  /** Sets the result of a decision table off from its conditions. */
  readonly result?: boolean;
}

export interface CellView {
  /** As it is typed and copied. */
  readonly text: string;
  /** In place of the text, while the cell is not being edited. */
  readonly shown?: string;
  /** Stands in an empty cell, and says what that means. */
  readonly blank?: string;
  readonly numeric?: boolean;
  readonly locked?: boolean;
  readonly suggestions?: readonly string[];
  /** The text before the draft, where the draft changed it. */
  readonly was?: string;
  /** The duty beside the draft used it. */
  readonly hit?: boolean;
  readonly source?: { readonly standing: string; readonly text: string };
  /** It shows its standing in its corner. Where many cells share one source, only one does, or none. */
  readonly marked?: boolean;
  readonly remarks: readonly Remark[];
  /** Where the things that it names can be seen. */
  readonly links?: readonly { readonly text: string; readonly href: string }[];
}

export interface RowView {
  /** Names it in messages, and to a screen reader. */
  readonly name: string;
  /** By default the row's number. */
  readonly heading?: string;
  readonly added?: boolean;
  readonly cells: readonly CellView[];
}

export interface Entry extends Spot {
  readonly text: string;
}

/** What a grid shows, whatever part of the rulebook it comes from. */
export interface GridView {
  readonly label: string;
  readonly corner?: string;
  readonly headings: readonly HeadingView[];
  readonly rows: readonly RowView[];
  /** The first column names the row, and stays in view. */
  readonly named?: boolean;
}

export interface RowActions {
  readonly insert: (index: number) => void;
  readonly remove: (index: number, count: number) => void;
  readonly move: (index: number, count: number, to: number) => void;
}

export interface GridActions {
  /** Calls with the same `stroke` are one step to undo. With `rows`, an entry may lie below the last row. */
  readonly enter: (entries: readonly Entry[], stroke?: symbol) => void;
  /** Takes back what was entered with this stroke. */
  readonly cancel: (stroke: symbol) => void;
  readonly rows?: RowActions;
}

export const cellAt = ({ rows }: GridView, { row, column }: Spot): CellView | undefined => rows[row]?.cells[column];

export function spotName({ rows, headings }: GridView, { row, column }: Spot): string {
  const { text = '', unit } = headings[column] ?? {};
  return `${rows[row]?.name}: ${unit ? `${text} ${unit}` : text}`;
}
