import { SHEET_LIMITS } from '../sheet.js';
import { escapeXml, startOf, unescapeXml, withText } from './xml.js';

const TEXT_RUN = withText('t', 'g');
/** Japanese readings follow the text that they gloss. */
const READING = startOf('rPh');

/** Excel spells what XML cannot hold as _x0001_, so text that looks like that has its underscore spelt too. */
const NEEDS_SPELLING = /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g;
const SPELT = /_x([\da-fA-F]{4})_/g;

export function storedText(text: string): string {
  const spell = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  return escapeXml(text.slice(0, SHEET_LIMITS.cellLength)).replace(NEEDS_SPELLING, spell);
}

export function shownText(stored: string): string {
  return unescapeXml(stored).replace(SPELT, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The text of a shared or inline string, which comes in several runs where its font changes. */
export function joinedRuns(xml: string): string {
  return shownText(Array.from((xml.split(READING, 1)[0] ?? '').matchAll(TEXT_RUN), (run) => run[1]).join(''));
}
