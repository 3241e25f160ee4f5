/** Builds the report and message for each kind of likely misprint. */
import { quote } from '../../common/quantities/quote.js';
import type { RatingGrid } from './grid.js';
import type { CellPosition } from './outlier-cells.js';
import { isPositive, teethOf } from './log-table.js';

/** A likely misprint. `value` and `likely` are kW for a cell, r/min for a column and teeth for a row. */
export interface Suspect {
  kind: 'cell' | 'column' | 'row';
  /** The row's label. */
  row?: string;
  speedRpm?: number;
  value?: number;
  likely?: number;
  message: string;
}

/** Why a whole column or row is suspected. */
export type LineFault = 'order' | 'shape';

function rowName({ rowsBy }: RatingGrid, label: string): string {
  const name = /^[\w-]{1,20}$/.test(label) ? label : quote(label);
  return rowsBy === 'teeth' ? `${name} teeth` : `coupling ${name}`;
}

function cellMessage(place: string, value: number | undefined, likely: number | undefined): string {
  const implied = likely === undefined ? '' : ` Its neighbours imply about ${likely} kW.`;
  if (value === undefined) return `The rating for ${place} is missing, and a row may have no gaps.${implied}`;
  const printed = `The rating for ${place} is ${value} kW`;
  if (!isPositive(value)) return `${printed} and must be above zero.${implied}`;
  if (likely === undefined) return `${printed}, which does not fit its neighbours.`;
  const risk = value > likely ? ' As it stands, it could approve an overload.' : '';
  return `${printed}, but its neighbours imply about ${likely} kW.${risk}`;
}

export function cellSuspect(grid: RatingGrid, { row, column }: CellPosition, likely: number | undefined): Suspect {
  const label = grid.rows[row]?.label ?? '';
  const speedRpm = grid.speedsRpm[column];
  const value = grid.rows[row]?.kw[column] ?? undefined;
  return {
    kind: 'cell',
    row: label,
    speedRpm,
    ...(value !== undefined && { value }),
    ...(likely !== undefined && { likely }),
    message: cellMessage(`${rowName(grid, label)} at ${speedRpm} r/min`, value, likely),
  };
}

export function columnSuspect(grid: RatingGrid, column: number, fault: LineFault, likely?: number): Suspect {
  const speedRpm = grid.speedsRpm[column];
  const problem =
    fault === 'shape'
      ? 'does not fit the columns beside it.'
      : 'is out of order: speeds must be above zero, rise from left to right and appear once.';
  const hint = likely === undefined ? '' : ` Its ratings are those of about ${likely} r/min.`;
  return {
    kind: 'column',
    speedRpm,
    value: speedRpm,
    ...(likely !== undefined && { likely }),
    message: `The column headed ${speedRpm} r/min ${problem}${hint}`,
  };
}

function rowSuspect(grid: RatingGrid, label: string, problem: string): Suspect {
  return { kind: 'row', row: label, message: `The row for ${rowName(grid, label)} ${problem}` };
}

export function teethSuspect(grid: RatingGrid, row: number, fault: LineFault, likely?: number): Suspect {
  const label = grid.rows[row]?.label ?? '';
  const value = teethOf(label);
  const problem =
    fault === 'shape'
      ? 'does not fit the rows beside it.'
      : isPositive(value)
        ? 'is out of order: tooth counts must rise from top to bottom and appear once.'
        : 'needs a whole number of teeth as its label.';
  const hint = likely === undefined ? '' : ` Its ratings are those of about ${likely} teeth.`;
  return {
    ...rowSuspect(grid, label, problem + hint),
    ...(isPositive(value) && { value }),
    ...(likely !== undefined && { likely }),
  };
}

/** Rows that are empty or too long, and couplings that are listed twice. */
export function structureSuspects(grid: RatingGrid): Suspect[] {
  if (grid.rows.length === 0) return [{ kind: 'row', message: 'The table has no rows of ratings.' }];
  const speeds = grid.speedsRpm.length;
  const seen = new Set<string>();
  return grid.rows.flatMap(({ label, kw }) => {
    const problems = [];
    if (kw.length === 0) problems.push('has no ratings. Fill it in or remove it.');
    if (kw.length > speeds) {
      problems.push(`has ${kw.length} values for ${speeds} speeds. Look for a doubled value or a missing heading.`);
    }
    if (grid.rowsBy === 'coupling' && seen.has(label)) problems.push('appears twice. Rename or remove one.');
    seen.add(label);
    return problems.map((problem) => rowSuspect(grid, label, problem));
  });
}
