import type { Route } from '../route.js';

export const DRAFTS: readonly Route[] = [];
