/** Rows of text, as spreadsheets put them on the clipboard. */
export type Block = readonly (readonly string[])[];

/** A cell counts as quoted only if the quotes enclose all of it, so that 5/8" stays as it is. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

export function readBlock(text: string): Block {
  const rows: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.replace(/\r\n?/g, '\n').replace(/\n$/, '').matchAll(CELL)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '') break;
    if (end === '\n') rows.push([]);
  }
  return rows;
}

/** A spreadsheet would run "= speed * 2" as a formula. A leading space prevents that. */
function cellText(text: string): string {
  const inert = /^(?:[=@]|[-+](?![\d.]+$))/.test(text) ? ` ${text}` : text;
  return /[\t\n]|^"/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const writeBlock = (block: Block): string => block.map((row) => row.map(cellText).join('\t')).join('\n');
