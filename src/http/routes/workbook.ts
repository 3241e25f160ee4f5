import type { Route } from '../route.js';

export const WORKBOOK: readonly Route[] = [];
