import { sql, type RawBuilder } from 'kysely';
import { escapeText, readable } from './rows.js';
import type { Database } from './tables.js';

/** Down and up again, so that ß, ẞ and SS, the two small sigmas, and the Turkish dotted I each fall together. */
function fold(text: string): string {
  return text.normalize('NFKC').toLowerCase().toUpperCase().replaceAll('I\u0307', 'I');
}

/** The two databases agree only on the case of ASCII, so this lets through every reference that has anything else. */
export function mayHoldText(dialect: Database['dialect'], text: string): RawBuilder<boolean> {
  const part = escapeText(fold(text)).toUpperCase();
  return dialect === 'sqlite'
    ? sql`(instr(upper(reference), ${part}) > 0 or reference glob '*[^ -~]*')`
    : sql`(strpos(upper(reference), ${part}) > 0 or reference ~ '[^ -~]')`;
}

/** Whether a stored reference holds the text, in any case. */
export function holdsText(text: string): (reference: string | null) => boolean {
  const part = fold(text);
  return (reference) => reference !== null && fold(readable(reference)).includes(part);
}
