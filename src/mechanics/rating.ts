/** The power that one strand, or one coupling, carries. */

const KW_PER_HP = 0.7457;
export const MM_PER_INCH = 25.4;

export interface RatingConstants {
  readonly fatigueConstant: number;
  readonly impactConstant: number;
}

/** The classic ANSI B29.1 rating: the lower of link-plate fatigue and roller impact. It leaves out galling. */
export function formulaRatingKw(constants: RatingConstants, pitchMm: number, teeth: number, speedRpm: number): number {
  const inches = pitchMm / MM_PER_INCH;
  const fatigueHp = constants.fatigueConstant * teeth ** 1.08 * speedRpm ** 0.9 * inches ** (3 - 0.07 * inches);
  const impactHp = 1000 * constants.impactConstant * (teeth / speedRpm) ** 1.5 * inches ** 0.8;
  return KW_PER_HP * Math.min(fatigueHp, impactHp);
}

/** Log-log between the two points around x. Undefined outside them, or where either has no value. */
function interpolate(xs: readonly number[], x: number, at: (index: number) => number | undefined): number | undefined {
  // The tolerance lets a speed match the last column where a unit conversion has left it slightly above.
  const upper = xs.findIndex((point) => point >= x * (1 - 1e-12));
  const x1 = xs[upper];
  if (x1 === undefined) return undefined;
  const y1 = at(upper);
  if (x1 <= x) return y1;
  const x0 = xs[upper - 1];
  const y0 = x0 === undefined ? undefined : at(upper - 1);
  if (x0 === undefined || y0 === undefined || y1 === undefined) return undefined;
  return y0 * (y1 / y0) ** (Math.log(x / x0) / Math.log(x1 / x0));
}

type RatingRow = readonly (number | null)[];

/** One row of a table. Proportional to speed below the first column, and undefined past the last filled cell. */
export function rowRatingKw(speedsRpm: readonly number[], row: RatingRow, speedRpm: number): number | undefined {
  const [firstSpeed = 0] = speedsRpm;
  const first = row[0] ?? undefined;
  if (speedRpm < firstSpeed) return first === undefined ? undefined : (first * speedRpm) / firstSpeed;
  return interpolate(speedsRpm, speedRpm, (column) => row[column] ?? undefined);
}

export interface TeethTable {
  readonly speedsRpm: readonly number[];
  readonly teeth: readonly number[];
  readonly rows: readonly RatingRow[];
}

/** Interpolates in speed, then in teeth. Undefined outside the table's rows. */
export function tableRatingKw(table: TeethTable, teeth: number, speedRpm: number): number | undefined {
  return interpolate(table.teeth, teeth, (row) => rowRatingKw(table.speedsRpm, table.rows[row] ?? [], speedRpm));
}
