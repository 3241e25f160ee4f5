import { SHEET_LIMITS } from '../sheet.js';
import { childOf, type XmlElement } from './xml.js';

/** Excel escapes what XML cannot hold as _x0001_, so text that looks like an escape has its underscore escaped too. */
const NEEDS_ESCAPE = /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g;
const ESCAPED = /_x([\da-fA-F]{4})_/g;

export function escapeCellText(text: string): string {
  const escape = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  const cut = text.slice(0, SHEET_LIMITS.cellLength);
  return cut.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replace(NEEDS_ESCAPE, escape);
}

export function unescapeCellText(stored: string): string {
  return stored.replace(ESCAPED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Joins the runs into which a string is split where its font changes. Japanese phonetic readings are left out. */
export function joinedRuns({ children }: XmlElement): string {
  const texts = children.map((child) => (child.name === 'r' ? childOf(child, 't') : child));
  return unescapeCellText(texts.map((child) => (child?.name === 't' ? child.text : '')).join(''));
}
