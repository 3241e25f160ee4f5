import type { Problem } from '../problem.js';
import type { Rulebook } from '../rulebook.js';

export function checkWords(_rulebook: Rulebook): Problem[] {
  return [];
}
