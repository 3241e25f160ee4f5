import type { Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';

export function checkGuard(_rulebook: Rulebook): Problem[] {
  return [];
}
