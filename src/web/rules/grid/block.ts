/** Rows of text, as spreadsheets put them on the clipboard. */
export type TextRows = readonly (readonly string[])[];

/** A cell counts as quoted only if the quotes enclose all of it, so that 5/8" stays as it is. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

export function readBlock(text: string): TextRows {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.replace(/\r\n?/g, '\n').replace(/\n$/, '').matchAll(CELL)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '') break;
    if (end === '\n') rows.push([]);
  }
  return rows;
}

/** A spreadsheet would run "= speed * 2" as a formula. A leading space prevents that. */
function escapeCell(text: string): string {
  const safe = /^(?:[=@]|[-+](?![\d.]+$))/.test(text) ? ` ${text}` : text;
  return /[\t\n]|^"/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const writeBlock = (block: TextRows): string => block.map((row) => row.map(escapeCell).join('\t')).join('\n');
