import type { At } from '../../../rulebook/editing/places.js';
import { createStore } from '../../state/store.js';

/** The rows that the duty beside the draft used, for the grids to mark. */
export const hits = createStore<readonly At[]>([]);
