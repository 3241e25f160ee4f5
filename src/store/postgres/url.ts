import { unescape } from 'node:querystring';
import { Refusal } from '../../common/refusal.js';

/** Defaults in milliseconds, under PostgreSQL's names. The URL may override them. */
const TIME_LIMITS = {
  statement_timeout: 4000,
  // An instance that freezes while it holds a lock must not stop the others for good.
  idle_in_transaction_session_timeout: 15_000,
};

/** pg 8 verifies the server's certificate and name in these modes. psql does not, and pg 9 will follow it. */
const VERIFIED_MODES = ['allow', 'prefer', 'require', 'verify-ca'];

export interface Connection {
  /** Without the time limits, which pg would send at start-up, where a pooler refuses them. */
  readonly url: string;
  readonly limits: Readonly<typeof TIME_LIMITS>;
}

export function readDatabaseUrl(url: string, sslMode = process.env.PGSSLMODE): Connection {
  // An @ after the host means a password with a bare / ? or #, whose pieces would be shown as host and database.
  const [, baseUrl, query] = /^(postgres(?:ql)?:\/\/[^/?#]*(?:\/[^@?]*)?)(?:\?([^@]*))?$/.exec(url) ?? [];
  if (baseUrl === undefined) {
    throw new Refusal(
      'invalid',
      'The database URL must look like postgres://user:password@host/database, with / ? # and @ in its parts percent-encoded.',
    );
  }
  const parameters = new URLSearchParams(query);

  const limits = { ...TIME_LIMITS };
  for (const name of Object.keys(limits) as (keyof typeof limits)[]) {
    const given = parameters.get(name);
    parameters.delete(name);
    if (given === null) continue;
    if (!/^\d{1,9}$/.test(given))
      throw new Refusal('invalid', `In the database URL, ${name} is in milliseconds, such as 4000.`);
    limits[name] = Number(given);
  }

  // pg takes the last of a repeated parameter, and reads PGSSLMODE, but not its "allow", where the URL says nothing.
  const usesEnvironment = !parameters.has('ssl') && sslMode !== 'allow';
  const mode = parameters.getAll('sslmode').at(-1) ?? (usesEnvironment ? sslMode : undefined);
  const likePsql = parameters.get('uselibpqcompat') === 'true' && parameters.has('sslmode');
  if (!likePsql && VERIFIED_MODES.includes(mode ?? '')) parameters.set('sslmode', 'verify-full');

  return { url: parameters.size > 0 ? `${baseUrl}?${parameters.toString().replaceAll('+', '%20')}` : baseUrl, limits };
}

export function withoutPassword(text: string, url: string): string {
  return [/\/\/[^:/]*:([^/]+)@/, /[?&]password=([^&]+)/]
    .flatMap((pattern) => pattern.exec(url)?.[1] ?? [])
    .flatMap((password) => [password, unescape(password)])
    .reduce((rest, password) => rest.replaceAll(password, '***'), text);
}
