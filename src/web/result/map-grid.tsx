import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DriveIdentity } from '../../selection/drives/drive-subject.js';
import type { DriveMap } from '../../selection/drives/explain-drive.js';
import type { Picked } from './explanation.js';
import type { RuleMark } from './rule-marks.js';

type Cell = DriveMap['rows'][number]['cells'][number];

interface Props {
  readonly map: DriveMap;
  readonly marks: ReadonlyMap<string, RuleMark>;
  /** If set, only cells that this rule rejects are marked. */
  readonly only?: string;
  readonly recommended?: DriveIdentity;
  readonly picked?: Picked;
  readonly onPick: (picked: Picked) => void;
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

const clamp = (value: number, most: number): number => Math.max(0, Math.min(value, most));

function lookOf(
  cell: Cell | undefined,
  isBest: boolean,
  { marks, only }: Props,
): { sign: string; tone: string; said: string } {
  if (cell === undefined) return { sign: '', tone: '', said: 'not searched' };
  const { rejectedBy, warnings } = cell;
  if (rejectedBy.length === 0) {
    if (isBest) return { sign: '★', tone: 'best', said: 'recommended' };
    return {
      sign: warnings > 0 ? '✓!' : '✓',
      tone: 'fits',
      said: warnings > 0 ? 'accepted, with warnings' : 'accepted',
    };
  }
  const mark = marks.get(rejectedBy.find((rule) => only === undefined || rule === only) ?? '');
  const said = `rejected by ${rejectedBy.map((rule) => marks.get(rule)?.title).join(', ')}`;
  return { sign: mark?.code ?? '·', tone: mark ? `${mark.tone}${rejectedBy.length > 1 ? ' several' : ''}` : '', said };
}

/** The grid is one tab stop. The arrow keys move within it, and Enter or Space explains a cell or a whole chain. */
export function MapGrid(props: Props): VNode {
  const {
    map: { rows, strands },
    recommended,
    picked,
    onPick,
  } = props;
  const teeth = [...new Set(rows.flatMap(({ cells }) => cells.map(({ smallTeeth }) => smallTeeth)))].sort(
    (a, b) => a - b,
  );
  const [cursor, setCursor] = useState({ row: 0, column: 0 });
  const [atRow, atColumn] = [clamp(cursor.row, rows.length - 1), clamp(cursor.column, teeth.length)];

  const control = (row: number, column: number, chain: string): object => {
    const smallTeeth = teeth[column - 1];
    const pick = (): void => onPick({ chain, strands, smallTeeth });
    return {
      tabIndex: row === atRow && column === atColumn ? 0 : -1,
      'aria-selected': picked?.chain === chain && picked.strands === strands && picked.smallTeeth === smallTeeth,
      onFocus: () => setCursor({ row, column }),
      onClick: pick,
      onKeyDown(event: KeyboardEvent): void {
        const move = MOVES[event.key];
        if (!move && event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        if (!move) return pick();
        const line = (event.target as Element).closest('tbody')?.rows[clamp(row + move[0], rows.length - 1)];
        line?.cells[clamp(column + move[1], teeth.length)]?.focus();
      },
    };
  };
  const isBest = (chain: string, smallTeeth: number): boolean =>
    recommended?.chain === chain && recommended.strands === strands && recommended.smallTeeth === smallTeeth;

  return (
    <div class="scrolls">
      <table class="map" role="grid" aria-label="Chains against teeth of the small sprocket">
        <thead>
          <tr>
            <th scope="col">Teeth</th>
            {teeth.map((count) => (
              <th key={count} scope="col">
                {count}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ chain, cells }, row) => (
            <tr key={chain}>
              <th scope="row" {...control(row, 0, chain)}>
                {chain}
              </th>
              {teeth.map((count, index) => {
                const cell = cells.find(({ smallTeeth }) => smallTeeth === count);
                const { sign, tone, said } = lookOf(cell, isBest(chain, count), props);
                const label = `${chain}, ${count} teeth: ${said}`;
                return (
                  <td
                    key={count}
                    class={tone}
                    title={cell ? `${label}, with a large sprocket of ${cell.largeTeeth}` : label}
                    aria-label={`${label}, marked ${sign}`}
                    {...control(row, index + 1, chain)}
                  >
                    {sign}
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
