import { sql, type RawBuilder } from 'kysely';
import { escapeText, decodeText } from './rows.js';
import type { Database } from './tables.js';

/** Lowers and then raises the case, so that ß, ẞ and SS match, as do both small sigmas, and the Turkish dotted I. */
function foldCase(text: string): string {
  return text.normalize('NFKC').toLowerCase().toUpperCase().replaceAll('I\u0307', 'I');
}

/** A prefilter in SQL. The two databases fold only ASCII alike, so every reference with other characters passes. */
export function mayContainText(dialect: Database['dialect'], text: string): RawBuilder<boolean> {
  const part = escapeText(foldCase(text)).toUpperCase();
  return dialect === 'sqlite'
    ? sql`(instr(upper(reference), ${part}) > 0 or reference glob '*[^ -~]*')`
    : sql`(strpos(upper(reference), ${part}) > 0 or reference ~ '[^ -~]')`;
}

/** Returns a case-insensitive test of whether a stored reference contains the text. */
export function containsText(text: string): (reference: string | null) => boolean {
  const part = foldCase(text);
  return (reference) => reference !== null && foldCase(decodeText(reference)).includes(part);
}
