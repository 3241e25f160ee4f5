import { messageOf, Refusal } from '../common/refusal.js';

/** The version of the documents, the tables and the hash chain that this program reads and writes. */
export const FORMAT = 1;

/** Clients see the message, so paths and hosts belong in the cause. */
export function unavailable(message: string, cause?: unknown): Refusal {
  const refusal = new Refusal('unavailable', message);
  if (cause !== undefined) refusal.cause = cause;
  return refusal;
}

/** A file or table that must be neither used nor overwritten. `part` is its name in the store, never a full path. */
export class UnusablePartError extends Refusal {
  constructor(
    readonly part: string,
    readonly fault: string,
    cause?: unknown,
  ) {
    super('unavailable', `The store's ${part} ${fault}`);
    if (cause !== undefined) this.cause = cause;
  }
}

export function damaged(part: string, how: 'missing' | 'empty' | 'damaged', cause?: unknown): UnusablePartError {
  return new UnusablePartError(part, `is ${how}. Nothing was overwritten; restore the store from a backup.`, cause);
}

export function requireFormat(part: string, format: unknown): void {
  if (format === FORMAT) return;
  if (typeof format !== 'number' || format < FORMAT) throw damaged(part, 'damaged');
  throw new UnusablePartError(
    part,
    `was written by a newer version of Pitchline (format ${format}; this one reads ${FORMAT}). Upgrade Pitchline.`,
  );
}

export function noStore(place: string): Refusal {
  return new Refusal('not-found', `There is no Pitchline store in ${place}.`);
}

/** Whether the database reported a corrupt page. */
export function isCorruption(error: unknown): boolean {
  return (
    /^(SQLITE_CORRUPT|SQLITE_NOTADB|XX00[12])/.test(errorCode(error)) ||
    /disk image is malformed/.test(messageOf(error))
  );
}

export function damagedDecision(id: string): Refusal {
  return unavailable(
    `Decision ${id} is damaged in the store. Run "pitchline audit verify", and look for it in a backup.`,
  );
}

/** The code of a Node, SQLite or PostgreSQL error, or the empty string. */
export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
