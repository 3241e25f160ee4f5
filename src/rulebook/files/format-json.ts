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

/** Formats a decision table with one row per line and its columns aligned. */
function formatRows(rows: readonly unknown[][], indent: string): string {
  const cells = rows.map((row) => row.map((cell, index) => inline(cell) + (index < row.length - 1 ? ',' : '')));
  const width = (column: number): number =>
    Math.max(...cells.map((row) => (column < row.length - 1 ? (row[column]?.length ?? 0) : 0)));
  const padded = cells.map((row) => row.map((cell, column) => cell.padEnd(width(column))).join(' '));
  const lines = padded.map((row) => `${indent}  [${row.trimEnd()}]`);
  return `[\n${lines.join(',\n')}\n${indent}]`;
}

const isRows = (value: unknown): value is unknown[][] =>
  Array.isArray(value) && value.length > 0 && value.every(Array.isArray);

function formatStrings(words: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const word of words.map(inline)) {
    const longer = `${lines.at(-1)}, ${word}`;
    if (lines.length > 0 && longer.length < WIDTH) lines[lines.length - 1] = longer;
    else lines.push(`${indent}  ${word}`);
  }
  return `[\n${lines.join(',\n')}\n${indent}]`;
}

function formatValue(value: unknown, indent: string, startColumn: number): string {
  if (isRows(value)) return formatRows(value, indent);
  const line = inline(value);
  if (!isNested(value) || (startColumn + line.length < WIDTH && !line.includes('"rows": [[')) || isRowOfFigures(value))
    return line;
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return formatStrings(value, indent);
  const inner = `${indent}  `;
  const entries = Object.entries(value).map(([key, member]) => {
    const start = Array.isArray(value) ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + formatValue(member, inner, start.length);
  });
  return Array.isArray(value) ? `[\n${entries.join(',\n')}\n${indent}]` : `{\n${entries.join(',\n')}\n${indent}}`;
}

/** Formats JSON for people and for git diffs: a value that fits on one line stays on one line. */
export function formatJson(value: object): string {
  return `${formatValue(JSON.parse(JSON.stringify(value)), '', WIDTH)}\n`;
}
