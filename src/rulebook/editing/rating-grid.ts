import { numberIn, orBlank, TEXT } from './codecs.js';
import { putMember, type GridColumn, type Grid } from './grid.js';
import { baseName, listAt, textAt, valueAt, withValue, type Files } from './paths.js';

const RATING = orBlank(numberIn('kW'), null);

/** Replaces a row's ratings. The row ends at its last figure, and gaps before that are null. */
function withRatings(row: unknown, length: number, ratingAt: (index: number) => unknown): unknown {
  const cells = Array.from({ length }, (_, index) => ratingAt(index) ?? null);
  return withValue(row, ['kw'], cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1));
}

function put(row: unknown, column: GridColumn, value: unknown): unknown {
  const [, place] = column.steps;
  if (typeof place !== 'number') return putMember(row, column, value);
  const kw = listAt(row, ['kw']);
  return withRatings(row, Math.max(kw.length, place + 1), (index) => (index === place ? value : kw[index]));
}

export function ratingGrid(files: Files, file: string): Grid {
  const title = textAt(files, [file, 'rowsBy']) === 'coupling' ? 'Size' : 'Teeth';
  const speeds = listAt(files, [file, 'speedsRpm']).map((speed, index): GridColumn => ({
    id: String(speed),
    title: String(speed),
    unit: 'r/min',
    steps: ['kw', index],
    codec: RATING,
    numeric: true,
  }));
  return {
    id: file,
    kind: 'ratings',
    title: `Ratings ${baseName(file)}`,
    at: [file],
    columns: [{ id: 'label', title, steps: ['label'], codec: TEXT }, ...speeds],
    rows: listAt(files, [file, 'rows']),
    keyColumns: 1,
    newRow: () => ({ label: '', kw: [] }),
    placeOf: (row) => [file, 'rows', row],
    put,
    write: (into, rows) => withValue(into, [file, 'rows'], rows),
  };
}

/** Replaces a rating table's speeds. Each new speed takes the ratings of the old speed at index `from`, if any. */
export function withSpeeds(files: Files, file: string, speeds: readonly { speed: unknown; from: number }[]): Files {
  const rows = listAt(files, [file, 'rows']).map((row) =>
    withRatings(row, speeds.length, (index) => valueAt(row, ['kw', speeds[index]?.from ?? -1])),
  );
  const speedsRpm = speeds.map(({ speed }) => speed);
  return withValue(withValue(files, [file, 'speedsRpm'], speedsRpm), [file, 'rows'], rows);
}
