import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { NUMBER } from '../../rulebook/editing/codecs.js';
import { ratingGrid, withSpeeds } from '../../rulebook/editing/rating-grid.js';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { diagnosticsWithin, highestLevel } from './draft/diagnostics.js';
import { useEditor } from './draft/editor.js';
import { DataForm } from './forms/data-form.js';
import { SetButton } from './forms/inputs.js';
import { GridPanel } from './grid/grid-panel.js';
import type { CellPosition } from './grid/range.js';
import { RatingImport } from './rating-import.js';

function RatingTools({ file, cursor }: { file: string; cursor: CellPosition }): VNode {
  const { files, diagnostics, change } = useEditor();
  const [typed, setTyped] = useState('');
  const { speedsRpm, rows, confirmed = [] } = files[file] as RatingTable;
  const speeds = speedsRpm.map((speed, from) => ({ speed, from }));
  const column = cursor.column - 1;
  const [row, speedRpm] = [rows[cursor.row], speedsRpm[column]];
  const value = row?.kw[column];
  const speed = NUMBER.read(typed);
  const isNew = typeof speed === 'number' && speed > 0 && !speedsRpm.includes(speed);
  const setSpeeds = (next: typeof speeds): void => {
    const sorted = next.toSorted((a, b) => a.speed - b.speed);
    change((current) => withSpeeds(current, file, sorted));
    setTyped('');
  };
  const isSuspect =
    highestLevel(diagnosticsWithin(diagnostics, [file, 'rows', cursor.row, 'kw', column])) === 'problem';
  return (
    <>
      <input
        aria-label="A new speed in r/min"
        placeholder="r/min"
        size={6}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <button
        class="quiet"
        disabled={!isNew}
        onClick={() => setSpeeds([...speeds, { speed: Number(speed), from: -1 }])}
      >
        Add this speed
      </button>
      <button
        class="quiet"
        disabled={!isNew || column < 0}
        onClick={() => setSpeeds(speeds.with(column, { speed: Number(speed), from: column }))}
      >
        Give it to the column
      </button>
      <button class="quiet" disabled={column < 0} onClick={() => setSpeeds(speeds.toSpliced(column, 1))}>
        Remove the column
      </button>
      {isSuspect && typeof value === 'number' && (
        <SetButton at={[file, 'confirmed', confirmed.length]} to={{ row: row?.label, speedRpm, value }}>
          The maker confirms {value} kW
        </SetButton>
      )}
    </>
  );
}

const GRID_MEMBERS = ['rowsBy', 'speedsRpm', 'rows'];

export function RatingView({ file }: { file: string }): VNode {
  return (
    <>
      <p class="muted">Rated power in kW. A row ends at the highest speed that it is rated for.</p>
      <GridPanel
        gridIn={(files) => ratingGrid(files, file)}
        tools={(cursor) => <RatingTools file={file} cursor={cursor} />}
      />
      <DataForm file={file} omit={GRID_MEMBERS} />
      <RatingImport file={file} />
    </>
  );
}
