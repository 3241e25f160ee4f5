import type { System } from '../quantities/systems.js';
import { ENGLISH } from './english.js';
import { present } from './present.js';
import { Renderer } from './renderer.js';

const IN_INCHES = new Renderer({ english: ENGLISH, units: 'inch' });

/** Converts the messages of an answer, or one sentence, to a unit system, where the rulebook is not at hand. */
export function wordedIn<T>(system: System | undefined, answer: T): T {
  if (system !== 'inch') return answer;
  return typeof answer === 'string' ? (IN_INCHES.phrase(answer) as T) : present(IN_INCHES, answer);
}
