const MAX_QUOTE_LENGTH = 40;

/** A user's text, short and on one line, so that a message stays readable in a log or a cell. */
export function shorten(text: string): string {
  const shown = text.slice(0, MAX_QUOTE_LENGTH).replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ');
  return `${shown.trim()}${text.length > MAX_QUOTE_LENGTH ? '…' : ''}`;
}

/** For English text. A message takes `quoted`. */
export const quote = (text: string): string => `"${shorten(text)}"`;

export const countText = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
