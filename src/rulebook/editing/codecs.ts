import { ambiguousNumber } from '../../common/quantities/decimal-mark.js';
import { isRecord } from '../merging/json.js';

/** Converts a rulebook value to the text of a cell or form input, and back. */
export interface Codec {
  readonly show: (value: unknown) => string;
  /** Unreadable text is returned as it is, so that nothing typed is lost and validation refuses it. */
  readonly read: (text: string) => unknown;
  /** The error message for a value that `read` returned, or undefined if the value is usable. */
  readonly fault?: (value: unknown) => string | undefined;
}

function show(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;

export const TEXT: Codec = { show, read: (text) => text };

/**
 * Accepts the column's unit after the digits, and a decimal comma that cannot be a thousands separator. Where there is
 * no unit, 80 % is 0.8, which is how a spreadsheet shows a factor that is formatted as a percentage.
 */
export function numberIn(unit = ''): Codec {
  return {
    show,
    read(text): unknown {
      const suffix = unit || '%';
      const hasSuffix = text.trim().endsWith(suffix);
      const digits = (hasSuffix ? text.trim().slice(0, -suffix.length) : text).trim();
      const plain = digits.replace('−', '-');
      const pointed = ambiguousNumber(plain) ? plain : plain.replace(',', '.');
      if (!DECIMAL.test(pointed)) return text;
      const [mantissa, exponent = 0] = pointed.split(/e/i);
      // Dividing by 100 would turn 57.7 % into 0.5770000000000001.
      return Number(hasSuffix && !unit ? `${mantissa}e${Number(exponent) - 2}` : pointed);
    },
    fault(value): string | undefined {
      if (typeof value !== 'string') return undefined;
      const ambiguous = ambiguousNumber(value);
      if (ambiguous?.mark === ',') {
        return `“${value}” could mean ${ambiguous.asDecimal} or ${ambiguous.asThousands}. Write the one that you mean.`;
      }
      if (/^\d{4}-\d\d-\d\d/.test(value)) return `The spreadsheet made a date of this number: ${value}.`;
      return `“${value}” is not a number${unit && ` in ${unit}`}.`;
    },
  };
}

export const NUMBER = numberIn();

const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map(
  Object.entries({ yes: true, true: true, no: false, false: false }),
);

const YES_NO: Codec = {
  show,
  read: (text) => BOOLEAN_WORDS.get(text.trim().toLowerCase()) ?? text,
  fault: (value) => (typeof value === 'string' ? `“${value}” is neither yes nor no.` : undefined),
};

/** A number, yes or no, or else text. */
export const LITERAL: Codec = {
  show,
  read: (text) => (DECIMAL.test(text.trim()) ? Number(text) : YES_NO.read(text)),
};

export const JSON_TEXT: Codec = {
  show: (value) => JSON.stringify(value) ?? '',
  read(text) {
    try {
      return JSON.parse(text) as unknown;
    } catch {
      return text;
    }
  },
};

/** A source is cited by name, or written out as "tsubaki | other-maker | A note." */
export const SOURCE: Codec = {
  show: (value) =>
    isRecord(value)
      ? [value.ref, value.standing, ...(value.note ? [value.note] : [])].map(show).join(' | ')
      : show(value),
  read(text) {
    const [, ref, standing, note] = /^([^|]*)\|([^|]*)(?:\|(.*))?$/s.exec(text)?.map((part) => part?.trim()) ?? [];
    return ref === undefined ? text : { ref, standing, ...(note && { note }) };
  },
};

/** Reads empty text as `blank`. If `blank` is undefined, the member is left out. */
export function orBlank(codec: Codec, blank?: null | '' | readonly []): Codec {
  return { ...codec, read: (text) => (text.trim() === '' ? blank : codec.read(text)) };
}

/** A list codec. It splits at semicolons if there are any, and otherwise at commas that are not between digits. */
export function listOf(item: Codec): Codec {
  return {
    show(value): string {
      const items = [value].flat().map(item.show);
      return items.some((text) => text.includes(',')) ? `${items.join('; ')};` : items.join(', ');
    },
    read: (text) =>
      text
        .split(text.includes(';') ? ';' : /(?<!\d),|,(?!\d)|，|、/)
        .map((entry) => entry.trim())
        .filter(Boolean)
        // "17,19" could be one number or two, so it stays text and is reported.
        .map((entry) => (/^\d+,\d+$/.test(entry) ? entry : item.read(entry))),
    fault: (value) =>
      [value]
        .flat()
        .map((entry) => item.fault?.(entry))
        .find(Boolean),
  };
}

export function codecForType(type: string | undefined, unit?: string): Codec {
  if (type === 'number' || type === 'integer') return numberIn(unit);
  return type === 'boolean' ? YES_NO : TEXT;
}
