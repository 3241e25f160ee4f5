import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { DiagnosticLine } from '../diagnostic-list.js';
import type { Diagnostic } from '../draft/diagnostics.js';
import { StandingBadge } from '../sources/standing.js';
import { contains, type CellPosition } from './range.js';
import type { GridController } from './use-grid.js';
import { cellAt, cellName, type GridView } from './view.js';

/** Undefined for a cell on another page. */
export const elementAt = (table: HTMLElement | null, { row, column }: CellPosition): HTMLElement | undefined =>
  table?.querySelector<HTMLTableRowElement>(`tr[data-row="${row}"]`)?.cells[column + 1];

/** Lists each diagnostic once per row, at the first cell that has it. */
export function diagnosticsInGrid({ rows }: GridView): (CellPosition & { diagnostic: Diagnostic })[] {
  const found = new Map<string, CellPosition & { diagnostic: Diagnostic }>();
  for (const [row, shown] of rows.entries()) {
    if (shown.isMarked === false) continue;
    for (const [column, { diagnostics }] of shown.cells.entries()) {
      for (const diagnostic of diagnostics) {
        const key = `${row} ${diagnostic.message}`;
        if (!found.has(key)) found.set(key, { row, column, diagnostic });
      }
    }
  }
  return [...found.values()];
}

interface Props {
  readonly view: GridView;
  readonly grid: GridController;
}

/** A tooltip with a cell's diagnostics. It is rendered outside the scroll container, which would clip it. */
export function Callout({ view, grid, table }: Props & { table: RefObject<HTMLTableElement | null> }): VNode | null {
  const calloutRef = useRef<HTMLDivElement>(null);
  const { cursor } = grid.range;
  const position = cellAt(view, cursor)?.diagnostics.length
    ? cursor
    : diagnosticsInGrid(view).find((position) => contains(grid.bounds, position));
  useLayoutEffect(() => {
    const [callout, scroller] = [calloutRef.current, table.current?.parentElement];
    const cell = position && elementAt(table.current, position);
    if (!callout || !cell || !scroller) return;
    const reposition = (): void => {
      const [frame, { left, right, bottom }] = [scroller.getBoundingClientRect(), cell.getBoundingClientRect()];
      const maxLeft = (scroller.parentElement?.clientWidth ?? 0) - callout.offsetWidth;
      const start = Math.max(0, Math.min(left - frame.left, maxLeft));
      const inView = bottom > frame.top && bottom <= frame.bottom && right > frame.left && left < frame.right;
      callout.style.visibility = inView ? '' : 'hidden';
      callout.style.left = `${start}px`;
      callout.style.top = `${bottom - frame.top}px`;
      callout.style.setProperty('--arrow-left', `${left - frame.left - start + 14}px`);
    };
    reposition();
    scroller.addEventListener('scroll', reposition);
    return () => scroller.removeEventListener('scroll', reposition);
  });
  if (!position) return null;
  return (
    <div ref={calloutRef} class="callout" aria-hidden="true">
      {cellAt(view, position)
        ?.diagnostics.slice(0, 3)
        .map((diagnostic) => (
          <DiagnosticLine key={diagnostic.message} diagnostic={diagnostic} />
        ))}
    </div>
  );
}

export function CellNotes({ view, grid, id }: Props & { id: string }): VNode | null {
  const { cursor } = grid.range;
  const cell = cellAt(view, cursor);
  if (!cell) return null;
  return (
    <p class="cell-notes" id={id}>
      <strong>{cellName(view, cursor)}</strong>
      {cell.previous !== undefined && <span class="badge info">was {cell.previous || 'empty'}</span>}
      {cell.usedByTrial && <span class="badge good">used by the duty</span>}
      {cell.source && <StandingBadge standing={cell.source.standing} />}
      <span>{cell.source?.text ?? view.headings[cursor.column]?.hint}</span>
      {cell.links?.map(({ text, href }) => (
        <a href={href}>{text}</a>
      ))}
      <span class="visually-hidden">{cell.diagnostics.map(({ message }) => message).join(' ')}</span>
    </p>
  );
}
