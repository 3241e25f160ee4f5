import { closed } from './common.js';

export const Guard = closed({});
