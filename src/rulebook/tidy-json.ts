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

function layOut(value: unknown, indent: string, lead: number): string {
  const line = inline(value);
  if (!isNested(value) || lead + line.length < WIDTH || isRowOfFigures(value)) return line;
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
