import type { Route } from '../route.js';

export const RECALL: readonly Route[] = [];
