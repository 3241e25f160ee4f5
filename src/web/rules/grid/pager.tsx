/** A long list is shown a page at a time, since a browser takes seconds to draw tens of thousands of cells. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { QuietButton } from '../../components/controls.js';
import type { CellPosition } from './range.js';
import type { GridView } from './view.js';

/** The rows on the page of the cursor: from `start`, up to but without `end`. */
export function pageOf(
  { rows, pageSize = rows.length }: GridView,
  { row }: CellPosition,
): { start: number; end: number } {
  const start = row - (row % Math.max(pageSize, 1));
  return { start, end: Math.min(start + pageSize, rows.length) };
}

interface Props {
  readonly view: GridView;
  readonly cursor: CellPosition;
  readonly goTo: (position: CellPosition) => void;
}

/** Turns the pages, and stands in for the browser's search, which sees only one of them. */
export function GridPager({ view, cursor, goTo }: Props): VNode | null {
  const [wanted, setWanted] = useState('');
  const { rows, pageSize = Infinity } = view;
  if (rows.length <= pageSize) return null;
  const { start, end } = pageOf(view, cursor);
  const text = wanted.trim().toLowerCase();
  const found =
    text === '' ? [] : rows.flatMap(({ texts }, row) => (texts.join('\t').toLowerCase().includes(text) ? [row] : []));
  const next = found.find((row) => row > cursor.row) ?? found[0];
  const findNext = (event: Event): void => {
    event.preventDefault();
    if (next !== undefined) goTo({ ...cursor, row: next });
  };
  return (
    <form class="row centered" aria-label={`Pages of ${view.label}`} onSubmit={findNext}>
      <QuietButton
        text="Previous page"
        disabled={start === 0}
        onClick={() => goTo({ ...cursor, row: start - pageSize })}
      />
      <span>
        Rows {start + 1} to {end} of {rows.length}
      </span>
      <QuietButton text="Next page" disabled={end === rows.length} onClick={() => goTo({ ...cursor, row: end })} />
      <input
        type="search"
        aria-label="Find a row"
        placeholder="Find a row"
        value={wanted}
        onInput={(event) => setWanted(event.currentTarget.value)}
      />
      <button disabled={next === undefined}>Find next</button>
      <span class="muted" aria-live="polite">
        {text !== '' && `${found.length} found`}
      </span>
    </form>
  );
}
