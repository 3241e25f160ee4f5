import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RatingTable } from '../../rulebook/schemas/catalog.js';
import { ask } from '../api/client.js';
import { downloadSheet } from '../api/download.js';
import { useAction } from '../api/use-action.js';
import { Failure } from '../parts/failure.js';
import { SheetPicker, type PickedSheet } from '../parts/sheet-picker.js';
import { countText } from '../units/format.js';
import { problemsWithin, useEditor } from './draft/editor.js';
import { baseName } from './draft/places.js';
import { SetButton } from './forms/inputs.js';
import { SourceForm } from './forms/source-form.js';
import { RatingGrid } from './rating-grid.js';

function Suspects({ file, table }: { file: string; table: RatingTable }): VNode {
  const confirmed = table.confirmed ?? [];
  const cellAt = (place: string): (typeof confirmed)[number] | undefined => {
    const [, row, column] = (/^rows\[(\d+)\]\.kw\[(\d+)\]$/.exec(place) ?? []).map(Number);
    const [line, speedRpm] = [table.rows[row ?? -1], table.speedsRpm[column ?? -1]];
    const value = line?.kw[column ?? -1];
    return line && speedRpm && typeof value === 'number' && value > 0
      ? { row: line.label, speedRpm, value }
      : undefined;
  };
  return (
    <div aria-live="polite" class="problems">
      {problemsWithin(useEditor().problems, [file]).map(({ place, message }) => (
        <p key={place + message} class="error">
          {message} <code>{place}</code>{' '}
          {cellAt(place) && (
            <SetButton at={[file, 'confirmed', confirmed.length]} to={cellAt(place)}>
              The maker confirms it
            </SetButton>
          )}
        </p>
      ))}
      {confirmed.map(({ row, speedRpm, value }, index) => (
        <p key={index} class="muted">
          Confirmed: {value} kW in row {row} at {speedRpm} r/min.{' '}
          <SetButton at={[file, 'confirmed']} to={confirmed.length > 1 ? confirmed.toSpliced(index, 1) : undefined}>
            Withdraw
          </SetButton>
        </p>
      ))}
    </div>
  );
}

export function RatingView({ file }: { file: string }): VNode {
  const { files, baseFiles, mayEdit, edit } = useEditor();
  const table = files[file] as RatingTable;
  const [report, setReport] = useState('');
  const { run, error } = useAction();
  const name = baseName(file);
  const take = async (sheet: PickedSheet): Promise<void> => {
    setReport('');
    const read = await ask<{ table: Omit<RatingTable, 'source'>; suspects: unknown[] }>({
      path: 'v1/rulebook/tables',
      ...sheet,
    });
    edit([file], { ...table, ...read.table });
    setReport(
      `${sheet.body.name} is now in the draft: ${countText(read.table.rows.length, 'row')}, ${countText(read.suspects.length, 'suspect')}.`,
    );
  };
  return (
    <>
      <p class="muted">
        Rated power in kW, with speeds in r/min across. A suspect cell is marked “?” and an edited one is underlined.
      </p>
      <RatingGrid file={file} table={table} />
      <Suspects file={file} table={table} />
      <SourceForm at={[file]} />
      {mayEdit && <SheetPicker label="Replace it from CSV or xlsx" onPick={(sheet) => run(() => take(sheet))} />}
      <Failure error={error} />
      {report && (
        <p class="notice info" role="status">
          {report}
        </p>
      )}
      {file in baseFiles && (
        <div class="row">
          {(['xlsx', 'csv'] as const).map((format) => (
            <button
              key={format}
              onClick={() => run(() => downloadSheet({ path: `v1/rulebook/tables/${name}` }, name, format))}
            >
              Published table as {format === 'csv' ? 'CSV' : format}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
