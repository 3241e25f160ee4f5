import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { DriveIdentity } from '../../selection/drives/drive-search-space.js';
import type { DriveMap } from '../../selection/drives/explain-drive.js';
import { joinNames, t } from '../language/text.js';
import type { CandidateQuery } from './explanation.js';
import type { RuleMark } from './rule-marks.js';

type Cell = DriveMap['rows'][number]['cells'][number];

interface Props {
  readonly map: DriveMap;
  readonly marks: ReadonlyMap<string, RuleMark>;
  /** If set, only cells that this rule rejects are marked. */
  readonly highlightedRule?: string;
  readonly recommended?: DriveIdentity;
  readonly picked?: CandidateQuery;
  readonly onPick: (picked: CandidateQuery) => void;
}

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
  PageUp: [-Infinity, 0],
  PageDown: [Infinity, 0],
};

const clamp = (value: number, max: number): number => Math.max(0, Math.min(value, max));

function cellAppearance(
  cell: Cell | undefined,
  isRecommended: boolean,
  { marks, highlightedRule }: Props,
): { symbol: string; className: string; state: 'absent' | 'recommended' | 'warned' | 'accepted' | 'rejected' } {
  if (cell === undefined) return { symbol: '', className: '', state: 'absent' };
  const { rejectedBy, warnings } = cell;
  if (rejectedBy.length === 0) {
    if (isRecommended) return { symbol: '★', className: 'recommended', state: 'recommended' };
    if (warnings > 0) return { symbol: '✓!', className: 'accepted', state: 'warned' };
    return { symbol: '✓', className: 'accepted', state: 'accepted' };
  }
  const mark = marks.get(rejectedBy.find((rule) => highlightedRule === undefined || rule === highlightedRule) ?? '');
  if (!mark) return { symbol: '·', className: '', state: 'rejected' };
  const className = rejectedBy.length > 1 ? `${mark.className} multiple-rules` : mark.className;
  return { symbol: mark.code, className, state: 'rejected' };
}

/** The grid is one tab stop. The arrow keys move within it, and Enter or Space explains a cell or a whole chain. */
export function MapGrid(props: Props): VNode {
  const { map, marks, recommended, picked, onPick } = props;
  const { rows, strands } = map;
  const searchedTeeth = rows.flatMap(({ cells }) => cells.map(({ smallTeeth }) => smallTeeth));
  const teeth = [...new Set(searchedTeeth)].sort((a, b) => a - b);
  const [cursor, setCursor] = useState({ row: 0, column: 0 });
  const [cursorRow, cursorColumn] = [clamp(cursor.row, rows.length - 1), clamp(cursor.column, teeth.length)];

  const cellAttributes = (row: number, column: number, chain: string): object => {
    const smallTeeth = teeth[column - 1];
    const pick = (): void => onPick({ chain, strands, smallTeeth });
    return {
      tabIndex: row === cursorRow && column === cursorColumn ? 0 : -1,
      'aria-selected': picked?.chain === chain && picked.strands === strands && picked.smallTeeth === smallTeeth,
      onFocus: () => setCursor({ row, column }),
      onClick: pick,
      onKeyDown(event: KeyboardEvent): void {
        const move = MOVES[event.key];
        if (!move && event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        if (!move) return pick();
        const targetRow = (event.target as Element).closest('tbody')?.rows[clamp(row + move[0], rows.length - 1)];
        targetRow?.cells[clamp(column + move[1], teeth.length)]?.focus();
      },
    };
  };
  const isRecommended = (chain: string, smallTeeth: number): boolean =>
    recommended?.chain === chain && recommended.strands === strands && recommended.smallTeeth === smallTeeth;

  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // Where the map is wider than the screen, it starts at the recommended drive. The page itself must not scroll.
    const [box, star] = [frame.current, frame.current?.querySelector<HTMLElement>('.recommended')];
    if (box && star)
      box.scrollLeft += star.getBoundingClientRect().x - box.getBoundingClientRect().x - box.clientWidth / 2;
  }, [map]);

  return (
    <div class="scroll-x" ref={frame}>
      <table class="map" role="grid" aria-label={t('web.map.grid')}>
        <thead>
          <tr>
            <th scope="col">{t('web.map.teeth')}</th>
            {teeth.map((count) => (
              <th scope="col">{count}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ chain, cells }, row) => (
            <tr key={chain}>
              <th scope="row" {...cellAttributes(row, 0, chain)}>
                {chain}
              </th>
              {teeth.map((count, index) => {
                const cell = cells.find(({ smallTeeth }) => smallTeeth === count);
                const { symbol, className, state } = cellAppearance(cell, isRecommended(chain, count), props);
                const rules = joinNames(cell?.rejectedBy.map((rule) => marks.get(rule)?.title ?? rule) ?? []);
                const label = t('web.map.cell', { chain, teeth: count, state, rules });
                return (
                  <td
                    key={count}
                    class={className}
                    title={cell ? t('web.map.cell-title', { cell: label, teeth: cell.largeTeeth }) : label}
                    aria-label={t('web.map.cell-marked', { cell: label, symbol })}
                    {...cellAttributes(row, index + 1, chain)}
                  >
                    {symbol}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
