const MAX_QUOTE_LENGTH = 40;

/** Quotes a user's text, shortened and on one line, so that a message stays readable in a log or a cell. */
export function quote(text: string): string {
  const shown = text.slice(0, MAX_QUOTE_LENGTH).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ');
  return `"${shown.trim()}${text.length > MAX_QUOTE_LENGTH ? '…' : ''}"`;
}

/** Describes any JSON value, for the start of a sentence. */
export function describeValue(typed: unknown): string {
  if (typeof typed === 'string') return typed.trim() === '' ? 'An empty value' : quote(typed.trim());
  if (typeof typed === 'number') return Number.isFinite(typed) ? String(typed) : 'An infinite or undefined number';
  if (typeof typed === 'boolean') return `The value ${typed}`;
  if (typed === null || typed === undefined) return 'An empty value';
  return Array.isArray(typed) ? 'A list' : 'An object';
}

export function joinWithOr(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} or ${names.slice(-1).join('')}`;
}

export const countText = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
