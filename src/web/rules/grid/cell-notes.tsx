import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Remark } from '../draft/remarks.js';
import { RemarkLine } from '../remark-list.js';
import { StandingBadge } from '../sources/standing.js';
import { holds, type Spot } from './range.js';
import type { GridControl } from './use-grid.js';
import { cellAt, spotName, type GridView } from './view.js';

/** Lists each diagnostic once per row, at the first cell that has it. */
export function remarksIn({ rows }: GridView): (Spot & { remark: Remark })[] {
  const found = new Map<string, Spot & { remark: Remark }>();
  rows.forEach(({ cells }, row) =>
    cells.forEach(({ remarks }, column) => {
      for (const remark of remarks) {
        const key = `${row} ${remark.message}`;
        if (!found.has(key)) found.set(key, { row, column, remark });
      }
    }),
  );
  return [...found.values()];
}

interface Props {
  readonly view: GridView;
  readonly grid: GridControl;
}

/** A tooltip with a cell's diagnostics. It is rendered outside the scroll container, which would clip it. */
export function Callout({ view, grid, table }: Props & { table: RefObject<HTMLTableElement | null> }): VNode | null {
  const box = useRef<HTMLDivElement>(null);
  const { cursor } = grid.range;
  const spot = cellAt(view, cursor)?.remarks.length ? cursor : remarksIn(view).find((one) => holds(grid.bounds, one));
  useLayoutEffect(() => {
    const [callout, scroller] = [box.current, table.current?.parentElement];
    const cell = spot && table.current?.tBodies[0]?.rows[spot.row]?.cells[spot.column + 1];
    if (!callout || !cell || !scroller) return;
    const place = (): void => {
      const [frame, { left, right, bottom }] = [scroller.getBoundingClientRect(), cell.getBoundingClientRect()];
      const room = (scroller.parentElement?.clientWidth ?? 0) - callout.offsetWidth;
      const start = Math.max(0, Math.min(left - frame.left, room));
      const inView = bottom > frame.top && bottom <= frame.bottom && right > frame.left && left < frame.right;
      callout.style.visibility = inView ? '' : 'hidden';
      callout.style.left = `${start}px`;
      callout.style.top = `${bottom - frame.top}px`;
      callout.style.setProperty('--tip', `${left - frame.left - start + 14}px`);
    };
    place();
    scroller.addEventListener('scroll', place);
    return () => scroller.removeEventListener('scroll', place);
  });
  if (!spot) return null;
  return (
    <div ref={box} class="callout" aria-hidden="true">
      {cellAt(view, spot)
        ?.remarks.slice(0, 3)
        .map((remark) => (
          <RemarkLine key={remark.message} remark={remark} />
        ))}
    </div>
  );
}

/** Shows the earlier value, the source and the links of the cell under the cursor. */
export function CellNotes({ view, grid, id }: Props & { id: string }): VNode | null {
  const { cursor } = grid.range;
  const cell = cellAt(view, cursor);
  if (!cell) return null;
  return (
    <p class="cell-notes" id={id}>
      <strong>{spotName(view, cursor)}</strong>
      {cell.was !== undefined && <span class="badge info">was {cell.was || 'empty'}</span>}
      {cell.hit && <span class="badge good">used by the duty</span>}
      {cell.source && <StandingBadge standing={cell.source.standing} />}
      <span>{cell.source?.text ?? view.headings[cursor.column]?.hint}</span>
      {cell.links?.map(({ text, href }) => (
        <a key={href} href={href}>
          {text}
        </a>
      ))}
      <span class="unseen">{cell.remarks.map(({ message }) => message).join(' ')}</span>
    </p>
  );
}
