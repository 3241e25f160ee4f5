import type { Message, Worded } from './messages/message.js';
import { present } from './messages/present.js';
import type { Renderer } from './messages/renderer.js';
import { inEnglish, say } from './messages/say.js';

/**
 * One thing wrong with what the caller sent. `field` is a request field, or the place in a file,
 * which `place` then gives in the reader's language.
 */
export interface FieldError extends Partial<Message>, Partial<Worded<'place'>> {
  readonly field: string;
  readonly message: string;
  /** For an error about a choice: the values that would do. */
  readonly choices?: readonly string[];
  /** For a question on a list: the number of the table whose report has it too. */
  readonly table?: number;
}

/** An error without a code is for a maintainer or an operator, and stays in English. */
const withCode = (error: FieldError): FieldError & Message => ({
  field: error.field,
  ...inEnglish(error.message),
  ...(error as object),
});

export type RefusalKind =
  | 'malformed'
  | 'invalid'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'wrong-method'
  | 'conflict'
  | 'stale'
  | 'precondition-required'
  | 'too-large'
  | 'unsupported'
  | 'too-many'
  | 'unavailable';

/** An error whose message is safe to show to the caller. Any other error is a bug. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  /** The message, as data. */
  readonly wording: Message;
  readonly errors: readonly (FieldError & Message)[];

  constructor(
    readonly kind: RefusalKind,
    message: string | Message,
    errors: readonly FieldError[] = [],
    /** Extra members for the HTTP problem document. */
    readonly extra: Readonly<Record<string, unknown>> = {},
  ) {
    const wording = typeof message === 'string' ? inEnglish(message) : message;
    super(wording.message);
    this.wording = wording;
    this.errors = errors.map(withCode);
  }
}

export function invalid(errors: readonly FieldError[]): Refusal {
  return new Refusal('invalid', say('request.invalid', { count: errors.length }), errors);
}

/** The same refusal, worded for a reader. */
export function presentRefusal(renderer: Renderer, refusal: Refusal): Refusal {
  if (renderer.isOriginal) return refusal;
  const { wording, errors, extra } = present(renderer, {
    wording: refusal.wording,
    errors: refusal.errors,
    extra: refusal.extra,
  });
  return new Refusal(refusal.kind, wording, errors, extra);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const describeField = ({ field, place = field, message }: FieldError): string => `${place}: ${message}`;

/** Formats an error for a terminal: its message, then one line for each wrong field. */
export function describeError(error: unknown): string {
  const errors = error instanceof Refusal ? error.errors : [];
  return [messageOf(error), ...errors.map((fieldError) => `  ${describeField(fieldError)}`)].join('\n');
}
