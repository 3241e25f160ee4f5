import { STATUS_CODES } from 'node:http';
import { Type } from '@sinclair/typebox';
import type { ErrorRequestHandler } from 'express';
import { worded } from '../../common/messages/message.js';
import { present } from '../../common/messages/present.js';
import { ORIGINAL, say } from '../../common/messages/say.js';
import { MESSAGE_MEMBERS, optionalWordedMembers, wordedMembers } from '../../common/messages/schemas.js';
import { Refusal, type RefusalKind } from '../../common/refusal.js';
import { causeOf, type Log } from '../../common/log.js';
import { rendererOf } from './presentation.js';

const STATUS_BY_KIND: Readonly<Record<RefusalKind, number>> = {
  malformed: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'wrong-method': 405,
  conflict: 409,
  stale: 412,
  'too-large': 413,
  unsupported: 415,
  invalid: 422,
  'precondition-required': 428,
  'too-many': 429,
  unavailable: 503,
};

export const FieldErrorSchema = Type.Object({
  field: Type.String(),
  ...MESSAGE_MEMBERS,
  choices: Type.Optional(
    Type.Array(Type.String(), { description: 'For an error about a choice: the values that would do.' }),
  ),
  ...optionalWordedMembers('place', "Where `field` is a place in a file: that place in the reader's language."),
  table: Type.Optional(Type.Integer({ description: 'For a question on a list: its table in `tables`.' })),
});

export const ProblemDocument = Type.Object({
  type: Type.String(),
  title: Type.String(),
  status: Type.Integer(),
  ...wordedMembers('detail'),
  errors: Type.Array(FieldErrorSchema, { description: 'Every wrong field.' }),
});

/** Express and its body parser mark a client's errors with a status. Their messages are replaced with ours. */
function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const { status = 500, limit = 0 } = (error ?? {}) as { status?: number; limit?: number };
  const size = limit >= 2 ** 20 ? `${limit / 2 ** 20} MB` : `${limit / 2 ** 10} KB`;
  if (status === 413) return new Refusal('too-large', say('service.body-too-large', { size }));
  if (status === 415) return new Refusal('unsupported', say('service.encoding'));
  return status < 500 ? new Refusal('malformed', say('service.unreadable')) : undefined;
}

/** Answers every error with an RFC 9457 problem document. Stack traces go to the log only. */
export function problemHandler(log: Log): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const refusal = asRefusal(error);
    const status = refusal ? STATUS_BY_KIND[refusal.kind] : 500;
    const stack = !refusal && error instanceof Error ? error.stack : undefined;
    if (status >= 500) log.error('Request failed', { path: request.path, reason: causeOf(error), stack });
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    // Only the rate limiter knows how long a client must wait, and it has then set the header.
    if ((status === 429 || status === 503) && !response.hasHeader('Retry-After')) response.set('Retry-After', '1');
    response.removeHeader('Content-Disposition');
    const { wording = say('service.failed'), errors = [], extra } = refusal ?? {};
    const detail = worded('detail', wording);
    const problem = { type: 'about:blank', title: STATUS_CODES[status], status, ...detail, errors, ...extra };
    response
      .status(status)
      .type('application/problem+json')
      .send(JSON.stringify(present(rendererOf(response) ?? ORIGINAL, problem)));
  };
}
