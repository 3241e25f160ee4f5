import type { RatingTable } from '../schemas/catalog.js';

/** The power that one strand or coupling carries at each speed. A row ends at its last rating; null is a gap. */
export type RatingGrid = Pick<RatingTable, 'rowsBy' | 'speedsRpm' | 'rows'>;
