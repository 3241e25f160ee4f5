import { followedBy, say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { SheetOrigin } from '../../../selection/answer.js';
import { nest, readRequest } from '../../../selection/read-request.js';
import type { ListKind } from '../kinds.js';
import { certainReadings, describeChange } from './readings.js';
import type { Remark } from './remark.js';
import { RowReview, says } from './row-review.js';

type Decide<T> = (request: unknown, sheet: SheetOrigin, review?: (json: string) => void) => Promise<T>;

export interface RowRequest {
  readonly request: Readonly<Record<string, unknown>>;
  readonly origin: SheetOrigin;
  readonly remarks: readonly Remark[];
}

/** Decides a row, and has it reviewed before it is logged. Throws a `Refusal` with the row's errors or questions. */
export async function decideWithRemarks<T>(
  rulebook: Rulebook,
  kind: ListKind,
  { request: typed, origin, remarks }: RowRequest,
  decide: Decide<T>,
): Promise<{ decided: T; notes: readonly Message[] }> {
  const stated = remarks.length > 0 ? readRequest(typed, kind.fields, origin) : undefined;
  if (!stated || stated.errors.length > 0) return { decided: await decide(typed, origin), notes: [] };
  const certain = certainReadings(remarks, stated.given, kind);
  const added = Object.fromEntries(certain.map(({ field, value }) => [field, value]));
  const notes = certain.map((reading) =>
    followedBy(says(reading.remark), [say('list.remark.read-with', { changes: describeChange(reading, kind) })]),
  );
  const request = { ...typed, ...added };
  const row = new RowReview(rulebook, kind, remarks, { ...stated.given, ...added });
  // Each further round has taken one more reading, so the rounds end.
  for (;;) {
    const [duty, sheet] = row.hasTakenAny ? [nest(row.given), { row: origin.row, units: {} }] : [request, origin];
    row.hasChanged = false;
    try {
      return { decided: await decide(duty, sheet, (json) => row.review(json)), notes: [...notes, ...row.notes] };
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'invalid')) throw error;
      if (!row.hasChanged)
        throw invalid([
          ...error.errors,
          ...(error.errors.some((each) => 'key' in each) ? [] : row.questionsOnMissing()),
        ]);
    }
  }
}
