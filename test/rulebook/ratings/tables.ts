import { readdirSync, readFileSync } from 'node:fs';
import { readRatingSheet } from '../../../src/rulebook/ratings/rating-sheet.js';
import type { RatingGrid } from '../../../src/rulebook/ratings/grid.js';
import type { RatingCheckSettings } from '../../../src/rulebook/ratings/settings.js';

const CATALOG = new URL('../../../catalog/', import.meta.url);

function readJson<T>(path: string): T {
  return JSON.parse(readFileSync(new URL(path, CATALOG), 'utf8')) as T;
}

export const { settings } = readJson<{ settings: RatingCheckSettings }>('rating-check.json');

export const TABLE_NAMES = readdirSync(new URL('ratings/', CATALOG)).map((file) => file.replace('.json', ''));

export function shipped(name: string): RatingGrid {
  const { rowsBy, speedsRpm, rows } = readJson<RatingGrid>(`ratings/${name}.json`);
  return { rowsBy, speedsRpm, rows };
}

export function withCell(grid: RatingGrid, label: string, speedRpm: number, value: number | null): RatingGrid {
  const column = grid.speedsRpm.indexOf(speedRpm);
  return {
    ...grid,
    rows: grid.rows.map((row) => (row.label === label ? { label, kw: row.kw.with(column, value) } : row)),
  };
}

export function withSpeed(grid: RatingGrid, right: number, wrong: number): RatingGrid {
  return { ...grid, speedsRpm: grid.speedsRpm.map((speed) => (speed === right ? wrong : speed)) };
}

export function withLabel(grid: RatingGrid, right: string, wrong: string): RatingGrid {
  return { ...grid, rows: grid.rows.map((row) => (row.label === right ? { ...row, label: wrong } : row)) };
}

/** A correct table by the ANSI B29.1 formulas, printed as catalogs do: three digits, and two decimals at most. */
export function formulaTable(pitchInches: number, teeth: number[], speedsRpm: number[]): RatingGrid {
  const rating = (z: number, n: number): number => {
    const plates = 0.004 * z ** 1.08 * n ** 0.9 * pitchInches ** (3 - 0.07 * pitchInches);
    const rollers = (17_000 * z ** 1.5 * pitchInches ** 0.8) / n ** 1.5;
    const kw = 0.7457 * Math.min(plates, rollers);
    return Number(kw < 1 ? kw.toFixed(2) : kw.toPrecision(3));
  };
  const rows = teeth.map((z) => ({ label: String(z), kw: speedsRpm.map((n) => rating(z, n)) }));
  return { rowsBy: 'teeth', speedsRpm, rows };
}

export async function readGrid(...args: Parameters<typeof readRatingSheet>): Promise<RatingGrid> {
  return (await readRatingSheet(...args)).grid;
}
