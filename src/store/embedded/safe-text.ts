import { isUtf8 } from 'node:buffer';
import type Sqlite from 'libsql';

/** Replaces invalid bytes. Undamaged text never contains it, because the log escapes control characters. */
const SUBSTITUTE = '\x1a';
/** The one column name whose values stay bytes. */
const BINARY_COLUMN = 'body';

/** libsql aborts the process at text that is not UTF-8, so a query is wrapped to return all its text as bytes. */
export function withTextAsBytes(sql: string, statement: Sqlite.Statement): string {
  const columns = statement.columns().map(({ name }) => `"${name.replaceAll('"', '""')}"`);
  const casts = columns.map((name) => `iif(typeof(${name}) = 'text', cast(${name} as blob), ${name}) as ${name}`);
  return `select ${casts.join(', ')} from (${sql})`;
}

/** Turns the bytes of such a row into text again, in place. */
export function decodeRow(row: Record<string, unknown>): void {
  for (const name in row) {
    const value = row[name];
    if (!(value instanceof ArrayBuffer)) continue;
    const bytes = Buffer.from(value);
    if (name === BINARY_COLUMN) row[name] = bytes;
    else if (isUtf8(bytes) && !bytes.includes(0)) row[name] = bytes.toString();
    else row[name] = bytes.toString().replace(/[\0\uFFFD]/g, SUBSTITUTE);
  }
}
