import { shorten } from '../../common/quantities/quote.js';
import { say } from '../../common/messages/say.js';
import type { Message } from '../../common/messages/message.js';
import { invalid } from '../../common/refusal.js';
import { isRecord } from '../merging/json.js';
import { errorAt, type ListError } from './list-error.js';

/**
 * What columns mean, by letter or heading. A plain letter refers to the first table, and `2:E` to the second.
 * An answer is `"temperature"`, `"temperature:°F"`, `"unit:torque"` for a column of units, or `"ignore"`.
 * `"table 2"` can be mapped to `"ignore"`. A question on a remark names its key, such as `"cell E2"` or `"row 1"`,
 * and is answered with `"use"`, `"ignore"` or a value, such as `"temperature:180"` or `"gearbox:30"`.
 * `"every row"` can be mapped to a value that the list has no column for, such as `"ratio:2"`.
 */
export type Mapping = Readonly<Record<string, string | { readonly field: string; readonly unit?: string }>>;

export type Answer =
  { readonly role: 'ignore' } | { readonly role: 'field' | 'unit'; readonly field: string; readonly unit?: string };

export const IGNORE = 'ignore';
/** The key of an answer such as "ratio:2", which adds a column with that value. */
export const EVERY_ROW = 'every row';
/** Answers for unused text: try it, take it where it matters, or take it for a gearbox. A field of that name comes first. */
export const REMARK_ANSWERS = ['remarks', 'use', 'gearbox'];

function parseAnswer(text: string): Answer {
  const [name = '', rest] = text.split(/:(.*)/s).map((part) => part.trim());
  if (name.toLowerCase() === IGNORE && rest === undefined) return { role: 'ignore' };
  return name === 'unit' && rest
    ? { role: 'unit', field: rest }
    : { role: 'field', field: name, unit: rest || undefined };
}

function formatAnswer(answer: Answer): string {
  if (answer.role === 'ignore') return IGNORE;
  if (answer.role === 'unit') return `unit:${answer.field}`;
  return answer.unit ? `${answer.field}:${answer.unit}` : answer.field;
}

/** Appends an answer to a heading, so that a result file can be read again without the mapping. */
export const withAnswer = (heading: string, answer: Answer): string => `${heading} [= ${formatAnswer(answer)}]`.trim();

export function splitAnswer(heading: string): { heading: string; answer: Answer } | undefined {
  const start = heading.lastIndexOf('[=');
  if (start < 0 || !heading.trimEnd().endsWith(']')) return undefined;
  return { heading: heading.slice(0, start).trim(), answer: parseAnswer(heading.trimEnd().slice(start + 2, -1)) };
}

/** The mapping's key for a column letter, or for "titles", in a table. */
export const mappingKey = (table: number, name: string): string => (table === 1 ? name : `${table}:${name}`);

const normalizeKey = (key: string): string => key.normalize('NFKC').replace(/\s+/g, ' ').trim().replace(/^1:/, '');

export const mappingError = (key: string, message: Message): ListError =>
  errorAt(say('list.place.mapping', { key: shorten(key) }), message);

/** A parsed mapping. It records which entries were used, so that a mistyped key can be reported. */
export class MappingAnswers {
  readonly #answers = new Map<string, Answer>();
  readonly #used = new Set<string>();

  constructor(mapping: unknown = {}) {
    if (!isRecord(mapping)) {
      throw invalid([{ field: 'mapping', ...say('list.mapping.not-object') }]);
    }
    for (const [key, value] of Object.entries(mapping)) {
      const { field, unit = '', ...rest } = isRecord(value) ? value : { field: value };
      if (typeof field !== 'string' || typeof unit !== 'string' || Object.keys(rest).length > 0) {
        throw invalid([mappingError(key, say('list.mapping.column-answer'))]);
      }
      this.#answers.set(normalizeKey(key), parseAnswer(unit ? `${field}:${unit}` : field));
    }
  }

  take(key: string): Answer | undefined {
    const answer = this.#answers.get(normalizeKey(key));
    if (answer) this.#used.add(normalizeKey(key));
    return answer;
  }

  /** The answers for a key and for its numbered repeats, such as "every row" and "every row 2". */
  takeAll(key: string): Answer[] {
    const keys = [...this.#answers.keys()].filter((each) => each.replace(/ \d+$/, '').toLowerCase() === key);
    return keys.flatMap((each) => this.take(each) ?? []);
  }

  /** Whether some column is mapped to this field. */
  names(field: string): boolean {
    return [...this.#answers.values()].some((answer) => answer.role === 'field' && answer.field === field);
  }

  /** A key that is one of the table's column letters means that column, even if another has it as its heading. */
  takeHeading(heading: string, letters: readonly string[]): Answer | undefined {
    const wanted = normalizeKey(heading).toLowerCase();
    const key = [...this.#answers.keys()].find((each) => each.toLowerCase() === wanted && !letters.includes(each));
    return key ? this.take(key) : undefined;
  }

  /** The answer for a remark. In it, what follows a field's name is a value and not a unit. */
  takeRemark(key: string, fields: readonly { field: string }[]): Answer | undefined {
    const answer = this.#answers.size === 0 ? undefined : this.take(key);
    if (answer === undefined || answer.role === 'ignore') return answer;
    const takesValue = answer.field === 'gearbox' || fields.some(({ field }) => field === answer.field);
    if (answer.role === 'field' && (answer.unit ? takesValue : REMARK_ANSWERS.includes(answer.field))) return answer;
    throw invalid([mappingError(key, say('list.mapping.remark-answer'))]);
  }

  ignores(key: string): boolean {
    const answer = this.take(key);
    if (answer && answer.role !== 'ignore') throw invalid([mappingError(key, say('list.mapping.only-ignore'))]);
    return answer !== undefined;
  }

  unused(): ListError[] {
    const keys = [...this.#answers.keys()].filter((key) => !this.#used.has(key));
    return keys.map((key) => mappingError(key, say('list.mapping.unknown-key')));
  }
}
