import { distance } from 'fastest-levenshtein';
import type { Message } from '../messages/message.js';
import { say } from '../messages/say.js';

/** A shorter prefix matches too many names. */
const MIN_PREFIX_LENGTH = 3;
/** A shorter name is one letter from too many other words. */
const MIN_CORRECTABLE_LENGTH = 5;

/** A name without its case, spaces, hyphens, underscores and dots, for comparing. */
export function foldName(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}\p{Pd}\u2212_.]/gu, '');
}

function sameLetters(a: string, b: string): boolean {
  return [...a].sort().join('') === [...b].sort().join('');
}

/** How far a folded name is from what was typed; Infinity where it is no plausible match. */
function nameDistance(typed: string, name: string): number {
  if (typed === name) return 0;
  const longer = Math.max(typed.length, name.length);
  const shorter = Math.min(typed.length, name.length);
  // A name that only lacks its ending is nearer than any misspelling, and the shortest such name is nearest.
  if (shorter >= MIN_PREFIX_LENGTH && name.startsWith(typed)) return 1 - shorter / longer;
  if (longer > 2 * shorter) return Infinity;
  const edits = distance(typed, name);
  // Two swapped letters are one typing mistake, but two edits.
  if (edits === 2 && sameLetters(typed, name)) return 1;
  const plausible = edits <= longer / 3 || (shorter >= MIN_PREFIX_LENGTH && typed.startsWith(name));
  return plausible ? edits : Infinity;
}

/** The name that was most likely meant, or undefined when none is near. Of equals, the first wins. */
export function nearestName(name: string, names: readonly string[]): string | undefined {
  const typed = foldName(name);
  const distances = names.map((candidate) => nameDistance(typed, foldName(candidate)));
  const least = Math.min(...distances);
  return least < Infinity ? names[distances.indexOf(least)] : undefined;
}

/** The name that differs only by a typing mistake: one letter, two swapped, or two letters of a long name. */
export function correctSpelling(typed: string, names: readonly string[]): string | undefined {
  const text = foldName(typed);
  return names.find((name) => {
    // A prefix such as "un" reverses a word's meaning, so the first letter must match.
    if (name.charAt(0).toLowerCase() !== text.charAt(0)) return false;
    const folded = foldName(name);
    if (folded.length < MIN_CORRECTABLE_LENGTH || Math.abs(folded.length - text.length) > 2) return false;
    const edits = distance(text, folded);
    return edits === 1 || (edits === 2 && (sameLetters(text, folded) || folded.length >= 2 * MIN_CORRECTABLE_LENGTH));
  });
}

/** Asks whether the nearest name was meant. Undefined when none is near. */
export function suggestName(name: string, names: readonly string[]): Message | undefined {
  const nearest = nearestName(name, names);
  return nearest === undefined ? undefined : say('name.did-you-mean', { name: nearest });
}

/** For English text: that question with its leading space, or '' when no name is near. */
export function didYouMean(name: string, names: readonly string[]): string {
  const suggestion = suggestName(name, names);
  return suggestion ? ` ${suggestion.message}` : '';
}
