import { savedStore } from '../state/store.js';
import type { System } from './conversions.js';

export const system = savedStore<System>('localStorage', 'units', 'metric');
