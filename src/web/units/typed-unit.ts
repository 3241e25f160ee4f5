import { unitIn, type System } from './conversions.js';

const EXPONENT = /(?<=[\p{Nd}.,]\s*)(e(?=\s*[+−-]?\p{Nd})|x(?=\s*10))/giu;
/** An apostrophe before three digits marks thousands, not feet. */
const UNIT_MARK = /[\p{L}"“”]|['′’](?!\p{Nd}{3})/u;

/** Words before a number, as in "Ø2" or "approx. 20", are not a unit. */
const OPENING = /^\P{Nd}+(?=\p{Nd})/u;

/** Whether the text is filled in but names no unit. Only the service parses the number itself. */
export function isBare(text: string): boolean {
  return text.trim() !== '' && !UNIT_MARK.test(text.normalize('NFKC').replace(OPENING, '').replace(EXPONENT, ''));
}

/** Appends the inch unit to a bare number in inch mode, since the service reads a bare number as metric. */
export function sentText(typed: string, unit: string, shown: System): string {
  const meant = unitIn(shown, unit);
  return meant !== unit && isBare(typed) ? `${typed.trim()} ${meant}` : typed;
}

/** Reverses `toRequestText`. A value in the other system is shown with its unit, not converted, so it never drifts. */
export function shownText(sent: string, unit: string, shown: System): string {
  const meant = unitIn(shown, unit);
  if (meant === unit) return sent;
  if (isBare(sent)) return `${sent.trim()} ${unit}`;
  const number = sent.slice(0, -meant.length - 1);
  return sent.endsWith(` ${meant}`) && isBare(number) ? number : sent;
}
