import type { At } from '../../../rulebook/editing/places.js';
import { createStore } from '../../state/store.js';

export const trialRows = createStore<readonly At[]>([]);
