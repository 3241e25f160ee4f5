/** One thing wrong with what the caller sent. `field` is a request field, or the place in a file. */
export interface FieldError {
  readonly field: string;
  readonly message: string;
}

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

  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly errors: readonly FieldError[] = [],
    /** Extra members for the HTTP problem document. */
    readonly extra: Readonly<Record<string, unknown>> = {},
  ) {
    super(message);
  }
}

export function invalid(errors: readonly FieldError[]): Refusal {
  const count = errors.length === 1 ? 'One field is' : `${errors.length} fields are`;
  return new Refusal('invalid', `${count} wrong.`, errors);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const describeField = ({ field, message }: FieldError): string => `${field}: ${message}`;

/** Formats an error for a terminal: its message, then one line for each wrong field. */
export function describeError(error: unknown): string {
  const errors = error instanceof Refusal ? error.errors : [];
  return [messageOf(error), ...errors.map((fieldError) => `  ${describeField(fieldError)}`)].join('\n');
}
