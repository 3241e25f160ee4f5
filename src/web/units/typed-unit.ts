import { unitIn, type System } from './conversions.js';

const EXPONENT = /(?<=[\p{Nd}.,]\s*)(e(?=\s*[+−-]?\p{Nd})|x(?=\s*10))/giu;
/** An apostrophe before three digits marks thousands, not feet. */
const UNIT_MARK = /[\p{L}"“”]|['′’](?!\p{Nd}{3})/u;

/** Words before a number, as in "Ø2" or "approx. 20", are no unit. */
const OPENING = /^\P{Nd}+(?=\p{Nd})/u;

/** Whether text names no unit. It says nothing of the number, which only the service reads. */
export function isBare(text: string): boolean {
  return text.trim() !== '' && !UNIT_MARK.test(text.normalize('NFKC').replace(OPENING, '').replace(EXPONENT, ''));
}

/** What to send for typed text: the service takes a bare number as metric. */
export function sentText(typed: string, unit: string, shown: System): string {
  const meant = unitIn(shown, unit);
  return meant !== unit && isBare(typed) ? `${typed.trim()} ${meant}` : typed;
}

/** What to show for sent text. A value of the other system keeps its digits and shows its unit, so it never drifts. */
export function shownText(sent: string, unit: string, shown: System): string {
  const meant = unitIn(shown, unit);
  if (meant === unit) return sent;
  if (isBare(sent)) return `${sent.trim()} ${unit}`;
  const number = sent.slice(0, -meant.length - 1);
  return sent.endsWith(` ${meant}`) && isBare(number) ? number : sent;
}
