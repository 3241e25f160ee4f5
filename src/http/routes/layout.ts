import type { Route } from '../route.js';

export const LAYOUT: readonly Route[] = [];
