/** A maker's rating table: the power that one strand or one coupling carries at each speed. */
export interface RatingGrid {
  rowsBy: 'teeth' | 'coupling';
  speedsRpm: number[];
  /** A row ends at its last rating, so it may be shorter than `speedsRpm`. Null marks a gap within it. */
  rows: { label: string; kw: (number | null)[] }[];
}
