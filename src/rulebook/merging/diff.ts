export type { Difference, Difference as Change } from '../diff.js';
