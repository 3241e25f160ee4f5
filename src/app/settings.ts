import { resolve } from 'node:path';
import { parameter } from '../selection/parameter.js';
import { Refusal } from '../common/refusal.js';
import { numberIn } from '../selection/duty.js';
import { readRequest, type RequestReading } from '../selection/read-request.js';
import { LOG_LEVELS } from '../common/log.js';

export interface Settings {
  readonly port: number;
  readonly host: string;
  readonly dataFolder: string;
  /** The folder that holds rules/ and catalog/. By default the shipped rulebook is used. */
  readonly rulebookFolder?: string;
  readonly databaseUrl?: string;
  /** The PostgreSQL schema of the store. By default it is found along the search path. */
  readonly databaseSchema?: string;
  /** A maintainer's bearer token. */
  readonly token?: string;
  /** Selecting and reading need a token too. */
  readonly private: boolean;
  /** Requests a minute from one address, or 0 for no limit. Only the default limit exempts loopback addresses. */
  readonly rateLimit?: number;
  readonly corsOrigins: readonly string[];
  /** The number of reverse proxies in front of the service. */
  readonly proxies: number;
  /** A publication needs a second maintainer's approval. */
  readonly approval?: boolean;
  /** The greatest number of worker threads that make decisions, besides the main thread. */
  readonly workers?: number;
  /** The name that heads the pages printed for customers. */
  readonly firm?: string;
  readonly logLevel: (typeof LOG_LEVELS)[number];
}

/** The variables that are not plain text. */
const TYPED_VARIABLES = [
  parameter('PORT', 'integer', 'The port.', { minimum: 0, maximum: 65_535 }),
  parameter('PITCHLINE_PRIVATE', 'boolean', 'Every route needs a token.'),
  parameter('PITCHLINE_RATE_LIMIT', 'integer', 'Requests a minute.', { minimum: 0, maximum: 1e9 }),
  parameter('PITCHLINE_PROXIES', 'integer', 'Proxies in front.', { minimum: 0, maximum: 10 }),
  parameter('PITCHLINE_APPROVAL', 'boolean', "A publication needs a second maintainer's approval."),
  parameter('PITCHLINE_WORKERS', 'integer', 'Worker threads.', { minimum: 0, maximum: 64 }),
  parameter('PITCHLINE_LOG', 'choice', 'The log level.', { values: [...LOG_LEVELS] }),
];

/** A blank variable counts as not set. */
export function readSettings(environment: Readonly<Record<string, string | undefined>> = process.env): Settings {
  const text = (name: string): string | undefined => environment[name]?.trim() || undefined;
  const present = TYPED_VARIABLES.map(({ field }) => [field, text(field)] as const).filter(([, value]) => value);
  // Compiling the validator takes time, which a command should not spend when none of these variables is set.
  const { given, errors }: Pick<RequestReading, 'given' | 'errors'> =
    present.length > 0 ? readRequest(Object.fromEntries(present), TYPED_VARIABLES) : { given: {}, errors: [] };
  const corsOrigins = text('PITCHLINE_CORS')?.match(/[^\s,]+/g) ?? [];
  const mistakes = [...errors];
  for (const origin of corsOrigins.filter((entry) => URL.parse(entry)?.origin !== entry)) {
    mistakes.push({ field: 'PITCHLINE_CORS', message: `"${origin}" is not an origin such as https://shop.example.` });
  }
  // PostgreSQL would silently truncate a longer name.
  if (Buffer.byteLength(text('PITCHLINE_SCHEMA') ?? '') > 63) {
    mistakes.push({ field: 'PITCHLINE_SCHEMA', message: 'The name of a schema may have 63 bytes at most.' });
  }
  if (mistakes.length > 0) throw new Refusal('invalid', 'A setting is wrong.', mistakes);

  const rulebookFolder = text('PITCHLINE_RULEBOOK');
  return {
    port: numberIn(given, 'PORT') ?? 3000,
    host: text('HOST') ?? '127.0.0.1',
    dataFolder: resolve(text('PITCHLINE_DATA') ?? 'pitchline-data'),
    rulebookFolder: rulebookFolder && resolve(rulebookFolder),
    databaseUrl: text('DATABASE_URL'),
    databaseSchema: text('PITCHLINE_SCHEMA'),
    token: text('PITCHLINE_TOKEN'),
    private: given.PITCHLINE_PRIVATE === true,
    rateLimit: numberIn(given, 'PITCHLINE_RATE_LIMIT'),
    corsOrigins,
    proxies: numberIn(given, 'PITCHLINE_PROXIES') ?? 0,
    approval: given.PITCHLINE_APPROVAL === true,
    workers: numberIn(given, 'PITCHLINE_WORKERS'),
    firm: text('PITCHLINE_FIRM'),
    logLevel: LOG_LEVELS.find((level) => level === given.PITCHLINE_LOG) ?? 'info',
  };
}
