import type { Code } from '../messages/english.js';
import type { Message, MessageValues } from '../messages/message.js';
import { say } from '../messages/say.js';
import { shorten } from './quote.js';

/** The cause and the fix. It does not name the field. */
export interface ReadError extends Message {
  /** For an error about a choice: the values that would do. */
  readonly choices?: readonly string[];
}

export type Reading<T> = { readonly value: T } | { readonly error: ReadError };

/** An error that is worded only if someone looks at it. A drive list tries many readings, and drops most failures. */
export const failure = (word: () => ReadError): Reading<never> => ({
  get error(): ReadError {
    return word();
  },
});

/** An error whose sentence starts with what was typed. */
export const misread = (code: Code, typed: unknown, values?: MessageValues): Reading<never> =>
  failure(() => say(code, { typed: describeValue(typed), ...values }));

/** It copies them, so that a caller who sorts its choices does not reorder the rulebook's. */
export const withChoices = (message: Message, choices: readonly string[]): ReadError => ({
  ...message,
  choices: [...choices],
});

/** A user's text in the quotation marks of the reader's language. */
export const quoted = (text: string): Message => say('typed.text', { text: shorten(text) });

/** Describes any JSON value, for the start of a sentence. */
export function describeValue(typed: unknown): Message {
  if (typeof typed === 'string') return typed.trim() === '' ? say('typed.empty') : quoted(typed.trim());
  if (typeof typed === 'number')
    return Number.isFinite(typed) ? say('typed.number', { number: typed }) : say('typed.not-finite');
  if (typeof typed === 'boolean') return say('typed.boolean', { value: typed });
  if (typed === null || typed === undefined) return say('typed.empty');
  return say(Array.isArray(typed) ? 'typed.list' : 'typed.object');
}
