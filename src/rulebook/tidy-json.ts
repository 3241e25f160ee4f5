const WIDTH = 120;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;

function inline(value: unknown): string {
  if (!isNested(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

/** A row of figures stays on one line however long it is, so that a rating table reads like a table. */
function isRowOfFigures(value: object): boolean {
  if (Array.isArray(value)) return value.every((item) => item === null || typeof item === 'number');
  return 'kw' in value;
}

/** A decision table's rows, one to a line, with each column's cells under one another. */
function layOutRows(rows: readonly unknown[][], indent: string): string {
  const cells = rows.map((row) => row.map((cell, index) => inline(cell) + (index < row.length - 1 ? ',' : '')));
  const width = (column: number): number =>
    Math.max(...cells.map((row) => (column < row.length - 1 ? (row[column]?.length ?? 0) : 0)));
  const lines = cells.map(
    (row) =>
      `${indent}  [${row
        .map((cell, column) => cell.padEnd(width(column)))
        .join(' ')
        .trimEnd()}]`,
  );
  return `[\n${lines.join(',\n')}\n${indent}]`;
}

const isRows = (value: unknown): value is unknown[][] =>
  Array.isArray(value) && value.length > 0 && value.every(Array.isArray);

/** Long lists of short entries, such as digests and words, fill their lines. */
function layOutWords(words: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const word of words.map(inline)) {
    const longer = `${lines.at(-1)}, ${word}`;
    if (lines.length > 0 && longer.length < WIDTH) lines[lines.length - 1] = longer;
    else lines.push(`${indent}  ${word}`);
  }
  return `[\n${lines.join(',\n')}\n${indent}]`;
}

function layOut(value: unknown, indent: string, lead: number): string {
  if (isRows(value)) return layOutRows(value, indent);
  const line = inline(value);
  if (!isNested(value) || (lead + line.length < WIDTH && !line.includes('"rows": [[')) || isRowOfFigures(value))
    return line;
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return layOutWords(value, indent);
  const inner = `${indent}  `;
  const entries = Object.entries(value).map(([key, member]) => {
    const start = Array.isArray(value) ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + layOut(member, inner, start.length);
  });
  return Array.isArray(value) ? `[\n${entries.join(',\n')}\n${indent}]` : `{\n${entries.join(',\n')}\n${indent}}`;
}

/** JSON for people and for git: what fits on a line stays on one. */
export function tidyJson(value: object): string {
  return `${layOut(JSON.parse(JSON.stringify(value)), '', WIDTH)}\n`;
}
