/** How a value of the rulebook becomes the text of an input, and back. */
export interface Codec {
  readonly show: (value: unknown) => string;
  readonly read: (text: string) => unknown;
}

function show(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Anything but a plain decimal number stays text, which the service then reports at its place. */
const readNumber = (text: string): unknown =>
  /^\s*-?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?\s*$/i.test(text) ? Number(text) : text;

export const TEXT: Codec = { show, read: (text) => text };

export const NUMBER: Codec = { show, read: readNumber };

export const JSON_TEXT: Codec = {
  show,
  read(text) {
    try {
      return JSON.parse(text) as unknown;
    } catch {
      return text;
    }
  },
};

/** An empty input stands for `blank`; undefined leaves the member out. */
export function orBlank(codec: Codec, blank?: null): Codec {
  return { show: codec.show, read: (text) => (text.trim() === '' ? blank : codec.read(text)) };
}

/** A comma between digits does not separate, so "1,5" is reported and not taken for two numbers. */
export function listOf(item: Codec): Codec {
  return {
    show: (value) => [value].flat().map(item.show).join(', '),
    read: (text) =>
      text
        .split(/(?<!\d),|,(?!\d)/)
        .map((one) => one.trim())
        .filter(Boolean)
        .map(item.read),
  };
}

export function codecForType(type: string | undefined): Codec {
  if (type === 'number' || type === 'integer') return NUMBER;
  return type === 'boolean' ? JSON_TEXT : TEXT;
}
