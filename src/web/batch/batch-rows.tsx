import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BatchKind } from '../../decisions/batches/kinds.js';
import { SegmentedControl } from '../components/segmented-control.js';
import { Table } from '../components/table.js';
import { linkTo } from '../state/route.js';
import { useFormat } from '../units/format.js';
import { ROW_STATES, type RowSummary } from './batch-run.js';

const PAGE_ROWS = 100;
const TONES = { Selected: 'good', 'Nothing fits': 'warn', Error: 'bad' };

interface Props {
  readonly kind: BatchKind;
  readonly header: readonly string[];
  readonly rows: readonly RowSummary[];
}

export function BatchRows({ kind, header, rows }: Props): VNode {
  const format = useFormat();
  const [{ filter, from }, setView] = useState({ filter: 'All', from: 0 });
  const rowsMatching = (name: string): readonly RowSummary[] =>
    name === 'All' ? rows : rows.filter(({ state }) => state === name);
  const matching = rowsMatching(filter);
  return (
    <>
      <SegmentedControl
        label="Rows to show"
        value={filter}
        options={['All', ...ROW_STATES]}
        textOf={(name) => `${name} ${rowsMatching(name).length}`}
        onChange={(name) => setView({ filter: name, from: 0 })}
      />
      <Table
        label="Rows"
        head={['Row', 'Result', kind === 'drives' ? 'Drive' : 'Coupling', 'Used', ...header, 'Messages']}
        class="nowrap"
      >
        {matching.slice(from, from + PAGE_ROWS).map(({ row, state, candidate, usedPercent, form, cells, messages }) => (
          <tr key={row}>
            <th scope="row">{row}</th>
            <td>
              <span class={`badge ${TONES[state]}`}>{state}</span>
            </td>
            <td>{form && <a href={linkTo(kind, form)}>{candidate ?? 'See why'}</a>}</td>
            <td>{format(usedPercent, '%', 3)}</td>
            {header.map((_, index) => (
              <td key={index}>{cells[index]}</td>
            ))}
            <td class="prose">{messages.join(' ')}</td>
          </tr>
        ))}
      </Table>
      {matching.length > PAGE_ROWS && (
        <div class="row pager">
          <button disabled={from === 0} onClick={() => setView({ filter, from: from - PAGE_ROWS })}>
            Previous
          </button>
          <span class="muted">
            {from + 1} to {Math.min(from + PAGE_ROWS, matching.length)} of {matching.length}
          </span>
          <button
            disabled={from + PAGE_ROWS >= matching.length}
            onClick={() => setView({ filter, from: from + PAGE_ROWS })}
          >
            Next
          </button>
        </div>
      )}
    </>
  );
}
