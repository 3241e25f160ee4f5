import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import { readBlock, writeBlock } from './block.js';
import { boundsOf, only, spotsIn, within, type Bounds, type Range, type Spot } from './range.js';
import { cellAt, type Entry, type GridActions, type GridView } from './view.js';

export interface Typing {
  readonly text: string;
  readonly stroke: symbol;
  /** True if editing began by typing over the cell. An arrow key then moves to the next cell, not within the text. */
  readonly overtyped: boolean;
}

/** A grid's selection and editing state, with the commands that act on it. */
export interface GridControl {
  readonly range: Range;
  readonly bounds: Bounds;
  readonly last: Spot;
  readonly typing?: Typing;
  /** Explains why the last paste was rejected. */
  readonly refusal?: string;
  readonly select: (cursor: Spot, corner?: Spot) => void;
  readonly begin: (text?: string) => void;
  readonly type: (text: string) => void;
  readonly end: (keep: boolean) => void;
  readonly fill: (textAt: (spot: Spot) => string) => void;
  readonly copy: () => string;
  readonly paste: (text: string) => void;
  readonly insertRow: (index: number) => void;
  readonly removeRows: () => void;
  /** Moves the selected rows so that the first of them gets the index `to`. */
  readonly moveRows: (to: number) => void;
}

interface State {
  readonly range: Range;
  readonly typing?: Typing;
  readonly refusal?: string;
}

export function useGrid(view: GridView, actions?: GridActions): GridControl {
  const [state, setState] = useState<State>({ range: only({ row: 0, column: 0 }) });
  const last = { row: view.rows.length - 1, column: view.headings.length - 1 };
  const range = { cursor: within(last, state.range.cursor), corner: within(last, state.range.corner) };
  const { typing, refusal } = state;
  const bounds = boundsOf(range);
  const height = bounds.bottom - bounds.top + 1;
  const enter = (entries: readonly Entry[], stroke?: symbol): void =>
    actions?.enter(
      entries.filter((entry) => !cellAt(view, entry)?.locked),
      stroke,
    );
  const fill: GridControl['fill'] = (textAt) =>
    enter(spotsIn(bounds).flatMap((row) => row.map((spot) => ({ ...spot, text: textAt(spot) }))));

  function begin(text?: string): void {
    const cell = cellAt(view, range.cursor);
    if (!actions || !cell || cell.locked) return;
    const begun = { text: text ?? cell.text, stroke: Symbol(), overtyped: text !== undefined };
    setState({ range: only(range.cursor), typing: begun });
    if (text) enter([{ ...range.cursor, text }], begun.stroke);
  }

  function paste(text: string): void {
    if (!actions) return;
    const pasted = readBlock(text);
    const isHeading = (cell: string, across: number): boolean =>
      cell.replace(/\(.*\)/, '').trim() === view.headings[bounds.left + across]?.text;
    const block = pasted.length > 1 && pasted[0]?.every(isHeading) ? pasted.slice(1) : pasted;
    const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
    if (block.length === 1 && width === 1) return fill(() => block[0]?.[0] ?? '');
    const corner = { row: bounds.top + block.length - 1, column: bounds.left + width - 1 };
    // A block that does not fit was probably pasted in the wrong place, so all of it is rejected.
    if (corner.column > last.column || (corner.row > last.row && !actions.rows)) {
      const size = `${countText(block.length, 'row')} of ${countText(width, 'cell')}`;
      return setState({ range, refusal: `Nothing was pasted: the block has ${size}, which do not fit from here.` });
    }
    enter(
      block.flatMap((cells, down) =>
        cells.map((cell, across) => ({ row: bounds.top + down, column: bounds.left + across, text: cell })),
      ),
    );
    setState({ range: { cursor: { row: bounds.top, column: bounds.left }, corner } });
  }

  return {
    range,
    bounds,
    last,
    typing,
    refusal,
    begin,
    fill,
    paste,
    select: (cursor, corner = cursor) => setState({ range: { cursor, corner } }),
    type(text): void {
      if (!typing) return;
      setState({ range, typing: { ...typing, text } });
      enter([{ ...range.cursor, text }], typing.stroke);
    },
    end(keep): void {
      if (typing && !keep) actions?.cancel(typing.stroke);
      setState((now) => ({ range: now.range }));
    },
    copy: () => writeBlock(spotsIn(bounds).map((row) => row.map((spot) => cellAt(view, spot)?.text ?? ''))),
    insertRow(index): void {
      if (!actions?.rows) return;
      actions.rows.insert(index);
      setState({ range: only({ row: index, column: 0 }) });
    },
    removeRows(): void {
      actions?.rows?.remove(bounds.top, height);
      setState({ range: only({ row: bounds.top, column: range.cursor.column }) });
    },
    moveRows(to): void {
      if (!actions?.rows || to < 0 || to + height > view.rows.length) return;
      actions.rows.move(bounds.top, height, to);
      const shifted = ({ row, column }: Spot): Spot => ({ row: row + to - bounds.top, column });
      setState({ range: { cursor: shifted(range.cursor), corner: shifted(range.corner) } });
    },
  };
}
