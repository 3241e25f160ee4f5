/** Chinese and Thai put spaces where English does not, and a template cannot know the script of its values. */

const NEEDS_SPACE = /^(?:\p{sc=Han}[!-~°]|[!-~°²]\p{sc=Han}|\p{sc=Thai}[^\s,]|\S\p{sc=Thai})$/u;

/** `Intl.ListFormat` gives "40或50". Chinese sets a space beside figures and Latin names, and Thai beside any item. */
export function spaceJoiningWords(parts: readonly { readonly value: string }[]): string {
  return parts.reduce((text, { value }) => {
    const joint = text.slice(-1) + value.charAt(0);
    return NEEDS_SPACE.test(joint) ? `${text} ${value}` : text + value;
  }, '');
}

/** A Chinese character or a full-width punctuation mark. */
const CHINESE = String.raw`[\p{sc=Han}\u3001-\u301f\uff01-\uff5e]`;
/** Unicode keeps this code point out of all text. */
const EDGE = '\ufdd0';
const CHINESE_EDGES = new RegExp(`^(?=${CHINESE})|(?<=${CHINESE})$`, 'gu');
const MARKED_EDGES = new RegExp(`(?<=${CHINESE}) ${EDGE}|${EDGE} (?=${CHINESE})|${EDGE}`, 'gu');

type Arguments = Readonly<Record<string, string | number>>;

/**
 * Fills a template, and drops its space where Chinese meets a value that is Chinese too. "超過 {limit} 時" then suits
 * both "60 mm" and "120 齒". Spaces within a value stay, since a user may have written them.
 */
export function fillClosingGaps(texts: Arguments, fill: (texts: Arguments) => string): string {
  const marked = Object.entries(texts).map(([name, text]): [string, string | number] => [
    name,
    typeof text === 'string' ? text.replace(CHINESE_EDGES, EDGE) : text,
  ]);
  return fill(Object.fromEntries(marked)).replace(MARKED_EDGES, '');
}
