import { figureIn } from '../../common/messages/figures.js';
import type { Quantity } from '../../common/messages/message.js';
import { unambiguousText } from '../../common/quantities/decimal-mark.js';
import { unitIn, type System } from '../../common/quantities/systems.js';

const EXPONENT = /(?<=[\p{Nd}.,]\s*)(e(?=\s*[+−-]?\p{Nd})|x(?=\s*10))/giu;
/** An apostrophe before three digits marks thousands, not feet. */
const UNIT_MARK = /[\p{L}"“”]|['′’](?!\p{Nd}{3})/u;

/** Words before a number, as in "Ø2" or "approx. 20", are not a unit. */
const LEADING_WORDS = /^\P{Nd}+(?=\p{Nd})/u;

/** Whether the text is filled in but names no unit. Only the service parses the number itself. */
export function lacksUnit(text: string): boolean {
  return text.trim() !== '' && !UNIT_MARK.test(text.normalize('NFKC').replace(LEADING_WORDS, '').replace(EXPONENT, ''));
}

/** Appends the inch unit to a bare number in inch mode, since the service reads a bare number as metric. */
export function toRequestText(typed: string, unit: string, system: System): string {
  const displayUnit = unitIn(system, unit);
  return displayUnit !== unit && lacksUnit(typed) ? `${typed.trim()} ${displayUnit}` : typed;
}

/** The text with which the app itself fills a field. A conversion is rounded as the quantity says. */
export function advisedText(advised: Quantity, system: System): string {
  const { value, unit } = advised;
  const figure = unitIn(system, unit) === unit ? value : Number(figureIn(system, advised));
  return toRequestText(unambiguousText(figure), unit, system);
}

/** Reverses `toRequestText`. A value in the other system is shown with its unit, not converted, so it never drifts. */
export function toInputText(sent: string, unit: string, system: System): string {
  const displayUnit = unitIn(system, unit);
  if (displayUnit === unit) return sent;
  if (lacksUnit(sent)) return `${sent.trim()} ${unit}`;
  const number = sent.slice(0, -displayUnit.length - 1);
  return sent.endsWith(` ${displayUnit}`) && lacksUnit(number) ? number : sent;
}
