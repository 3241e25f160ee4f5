import { createRequire } from 'node:module';
import type Winston from 'winston';
import { messageOf, type FieldError } from './refusal.js';

type Details = Readonly<Record<string, unknown>> & { readonly errors?: readonly FieldError[] };

export type Log = Readonly<Record<'error' | 'warn' | 'info', (message: string, details?: Details) => unknown>>;

export const LOG_LEVELS = ['silent', 'error', 'warn', 'info'] as const;

/** Writes one JSON object a line, so that a user's text cannot forge a log entry. */
export function createLog(level: (typeof LOG_LEVELS)[number]): Log {
  if (level === 'silent') return { error: () => undefined, warn: () => undefined, info: () => undefined };
  // winston is loaded on demand, so that the command starts quickly.
  const winston = createRequire(import.meta.url)('winston') as typeof Winston;
  return winston.createLogger({
    level,
    format: winston.format.combine(winston.format.timestamp(), winston.format.json({ deterministic: false })),
    transports: [new winston.transports.Console()],
  });
}

/** An error's message with its cause. It is meant for the log, and not for callers. */
export function causeOf(error: unknown): string {
  const cause = error instanceof Error && error.cause !== undefined ? ` (${messageOf(error.cause)})` : '';
  return messageOf(error) + cause;
}
