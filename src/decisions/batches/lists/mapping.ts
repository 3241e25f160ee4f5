import { invalid, type FieldError } from '../../../common/refusal.js';
import { quote } from '../../../common/quantities/quote.js';
import { isRecord } from '../../../rulebook/document.js';

/** `"temperature"`, `"temperature:°F"`, `"unit:torque"` for a column of units, or `"ignore"`. */
export type MappingAnswer = string | { readonly field: string; readonly unit?: string };

/**
 * What columns mean, by their letter or heading. A letter is of the first table, and `2:E` of the second.
 * `"table 2"`, `"titles"` and `"2:titles"` can be ignored.
 */
export type Mapping = Readonly<Record<string, MappingAnswer>>;

export type Answer =
  { readonly role: 'ignore' } | { readonly role: 'field' | 'unit'; readonly field: string; readonly unit?: string };

export const IGNORE = 'ignore';

function answerOf(text: string): Answer {
  const [name = '', rest] = text.split(/:(.*)/s).map((part) => part.trim());
  if (name.toLowerCase() === IGNORE && rest === undefined) return { role: 'ignore' };
  return name === 'unit' && rest
    ? { role: 'unit', field: rest }
    : { role: 'field', field: name, unit: rest || undefined };
}

export function spellAnswer(answer: Answer): string {
  if (answer.role === 'ignore') return IGNORE;
  if (answer.role === 'unit') return `unit:${answer.field}`;
  return answer.unit ? `${answer.field}:${answer.unit}` : answer.field;
}

/** A heading that carries its own answer, so that a result file is read again as it was meant. */
export const withAnswer = (heading: string, answer: Answer): string => `${heading} [= ${spellAnswer(answer)}]`.trim();

export function splitAnswer(heading: string): { heading: string; answer: Answer } | undefined {
  const start = heading.lastIndexOf('[=');
  if (start < 0 || !heading.trimEnd().endsWith(']')) return undefined;
  return { heading: heading.slice(0, start).trim(), answer: answerOf(heading.trimEnd().slice(start + 2, -1)) };
}

/** The key of a column's letter, or of "titles", in a table. */
export const keyOf = (table: number, name: string): string => (table === 1 ? name : `${table}:${name}`);

const fold = (key: string): string => key.normalize('NFKC').replace(/\s+/g, ' ').trim().replace(/^1:/, '');

const wrong = (key: string, message: string): FieldError => ({ field: `mapping, ${quote(key)}`, message });

/** A mapping that knows which of its entries were asked for, so that none is passed over in silence. */
export class Answers {
  readonly #answers = new Map<string, Answer>();
  readonly #taken = new Set<string>();

  constructor(mapping: unknown = {}) {
    if (!isRecord(mapping)) {
      throw invalid([{ field: 'mapping', message: 'This must be an object, such as {"E": "temperature:°F"}.' }]);
    }
    for (const [key, value] of Object.entries(mapping)) {
      const { field, unit = '', ...rest } = isRecord(value) ? value : { field: value };
      if (typeof field !== 'string' || typeof unit !== 'string' || Object.keys(rest).length > 0) {
        throw invalid([wrong(key, 'Give a field, a field with its unit as in "temperature:°F", or "ignore".')]);
      }
      this.#answers.set(fold(key), answerOf(unit ? `${field}:${unit}` : field));
    }
  }

  take(key: string): Answer | undefined {
    const answer = this.#answers.get(fold(key));
    if (answer) this.#taken.add(fold(key));
    return answer;
  }

  /** A key that is a letter of the table names that column, even where another is headed so. */
  takeHeading(heading: string, letters: readonly string[]): Answer | undefined {
    const wanted = fold(heading).toLowerCase();
    const key = [...this.#answers.keys()].find((one) => one.toLowerCase() === wanted && !letters.includes(one));
    return key ? this.take(key) : undefined;
  }

  ignores(key: string): boolean {
    const answer = this.take(key);
    if (answer && answer.role !== 'ignore') throw invalid([wrong(key, `This can only be "${IGNORE}".`)]);
    return answer !== undefined;
  }

  unused(): FieldError[] {
    const keys = [...this.#answers.keys()].filter((key) => !this.#taken.has(key));
    return keys.map((key) => wrong(key, 'The file has no such column or table.'));
  }
}
