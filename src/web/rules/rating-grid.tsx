import type { VNode } from 'preact';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { Table } from '../parts/table.js';
import { useTyped } from '../state/use-typed.js';
import { problemsWithin, useEditor } from './draft/editor.js';
import type { At } from './draft/places.js';
import { NUMBER, orBlank } from './forms/codecs.js';
import { SetButton, TextAt } from './forms/inputs.js';

const RATING = orBlank(NUMBER, null);

function RatingCell({
  file,
  table,
  row,
  column,
}: {
  file: string;
  table: RatingTable;
  row: number;
  column: number;
}): VNode {
  const { baseFiles, problems, mayEdit, edit } = useEditor();
  const { label, kw } = table.rows[row] ?? { label: '', kw: [] };
  const at: At = [file, 'rows', row, 'kw'];
  const [text, type] = useTyped<unknown>(kw[column] ?? null, RATING.show, RATING.read);
  const [problem] = problemsWithin(problems, [...at, column]);
  const before = (baseFiles[file] as RatingTable | undefined)?.rows.find((line) => line.label === label);
  const changed = (before?.kw[column] ?? null) !== (kw[column] ?? null);
  const change = (typed: string): void => {
    const value = type(typed);
    // A row ends at its last figure, with gaps before it as null.
    const cells = Array.from({ length: Math.max(kw.length, column + 1) }, (_, index) =>
      index === column ? value : (kw[index] ?? null),
    );
    edit(at, cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1));
  };
  return (
    <td class={problem ? 'suspect' : changed ? 'edited' : undefined}>
      <input
        aria-label={`Row ${label} at ${table.speedsRpm[column]} r/min`}
        aria-invalid={problem !== undefined}
        title={problem?.message}
        readOnly={!mayEdit}
        inputMode="decimal"
        value={text}
        onInput={(event) => change(event.currentTarget.value)}
      />
    </td>
  );
}

/** Up, down and Enter move along a column, as in a spreadsheet. */
function moveAlongColumn(event: KeyboardEvent): void {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  const cell = event.target instanceof HTMLInputElement ? event.target.closest('td') : null;
  const line = cell?.closest('tr');
  if (step === undefined || !cell || !line) return;
  event.preventDefault();
  line.closest('table')?.rows[line.rowIndex + step]?.cells[cell.cellIndex]?.querySelector('input')?.select();
}

export function RatingGrid({ file, table }: { file: string; table: RatingTable }): VNode {
  const { speedsRpm, rows, rowsBy } = table;
  const speeds = speedsRpm.map((_, column) => (
    <TextAt key={column} at={[file, 'speedsRpm', column]} label={`Speed ${column + 1}, r/min`} codec={NUMBER} />
  ));
  const narrower = {
    ...table,
    speedsRpm: speedsRpm.slice(0, -1),
    rows: rows.map((row) => ({ ...row, kw: row.kw.slice(0, speedsRpm.length - 1) })),
  };
  return (
    <div onKeyDown={moveAlongColumn}>
      <Table label="Ratings in kW" head={[rowsBy === 'teeth' ? 'Teeth' : 'Size', ...speeds, '']} class="sheet ratings">
        {rows.map(({ label }, row) => (
          <tr key={row}>
            <td>
              <TextAt at={[file, 'rows', row, 'label']} label={`Label of row ${row + 1}`} />
            </td>
            {speedsRpm.map((_, column) => (
              <RatingCell key={column} file={file} table={table} row={row} column={column} />
            ))}
            <td>
              <SetButton
                at={[file, 'rows']}
                to={rows.toSpliced(row + 1, 0, { label: '', kw: [] })}
                label={`Add a row below ${label}`}
              >
                +
              </SetButton>
              <SetButton at={[file, 'rows', row]} label={`Remove row ${label}`}>
                ✕
              </SetButton>
            </td>
          </tr>
        ))}
      </Table>
      <SetButton at={[file, 'speedsRpm', speedsRpm.length]} to="">
        + Speed
      </SetButton>
      <SetButton at={[file]} to={narrower}>
        Remove the last speed
      </SetButton>
    </div>
  );
}
