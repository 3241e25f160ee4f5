import { SHEET_LIMITS } from '../sheet.js';
import { childOf, type XmlElement } from './xml.js';

/** Excel spells what XML cannot hold as _x0001_, so text that looks like that has its underscore spelt too. */
const NEEDS_SPELLING = /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g;
const SPELT = /_x([\da-fA-F]{4})_/g;

function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function storedText(text: string): string {
  const spell = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  return escapeXml(text.slice(0, SHEET_LIMITS.cellLength)).replace(NEEDS_SPELLING, spell);
}

export function shownText(stored: string): string {
  return stored.replace(SPELT, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** A shared or inline string comes in several runs where its font changes. Its Japanese readings are left out. */
export function joinedRuns({ children }: XmlElement): string {
  const texts = children.map((child) => (child.name === 'r' ? childOf(child, 't') : child));
  return shownText(texts.map((child) => (child?.name === 't' ? child.text : '')).join(''));
}
