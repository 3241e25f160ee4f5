import { persistentStore } from '../state/store.js';
import type { System } from './conversions.js';

export const unitSystem = persistentStore<System>('localStorage', 'units', 'metric');
