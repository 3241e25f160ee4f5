import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { invalid, Refusal } from '../common/refusal.js';
import { DATE_ADVICE, parseTimeRange } from '../decisions/audit/search-query.js';
import type { Role, StoredToken, TokenStore } from '../store/store.js';

/** Each role includes the rights of those before it. */
export const ROLES: readonly Role[] = ['client', 'auditor', 'maintainer'];

export interface Caller {
  readonly name: string;
  readonly role: Role;
  /** It reads only the decisions that it made. */
  readonly ownDecisions?: true;
}

export interface TokenOptions {
  /** For a client: it reads only the decisions that it made. */
  readonly ownDecisions?: boolean;
  /** The last day (UTC) on which it works, or the last moment with its zone. */
  readonly expires?: string;
}

const FIRST_TOKEN_NAME = 'first-maintainer';
const CONFIGURED_TOKEN_NAME = 'PITCHLINE_TOKEN';

/** A secret is 256 random bits, so a fast hash is safe where a password would need a slow one. */
const hashOf = (secret: string): Buffer => createHash('sha256').update(secret).digest();

const callerOf = ({ name, role, ownDecisions }: Caller): Caller => ({
  name,
  role,
  ...(ownDecisions && { ownDecisions }),
});

function limitsOf(
  role: Role,
  { ownDecisions, expires }: TokenOptions,
): Pick<StoredToken, 'ownDecisions' | 'expiresAt'> {
  if (ownDecisions && role !== 'client')
    throw invalid([{ field: 'ownDecisions', message: `The role ${role} reads every decision. Give the role client.` }]);
  const [, expiresAt] = expires === undefined ? [] : (parseTimeRange(expires) ?? []);
  if (expires !== undefined && expiresAt === undefined) throw invalid([{ field: 'expires', message: DATE_ADVICE }]);
  if (hasExpired({ expiresAt })) throw invalid([{ field: 'expires', message: 'This lies in the past.' }]);
  return { ...(ownDecisions && { ownDecisions: true }), ...(expiresAt && { expiresAt }) };
}

export const hasExpired = ({ expiresAt }: Pick<StoredToken, 'expiresAt'>): boolean =>
  expiresAt !== undefined && Date.parse(expiresAt) <= Date.now();

export class Tokens {
  constructor(
    private readonly store: TokenStore,
    private readonly configuredSecret: string | undefined,
  ) {}

  /** Returns the secret. Only its hash is stored. */
  async create(name: string, role: Role, options: TokenOptions = {}): Promise<string> {
    if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N} .@_-]{0,59}$/u.test(name) || name === CONFIGURED_TOKEN_NAME) {
      throw invalid([{ field: 'name', message: 'Use up to 60 letters, digits, spaces, dots, hyphens or @.' }]);
    }
    const secret = `pl_${randomBytes(32).toString('base64url')}`;
    const [hash, createdAt] = [hashOf(secret).toString('hex'), new Date().toISOString()];
    await this.store.add({ name, role, hash, createdAt, ...limitsOf(role, options) });
    return secret;
  }

  async revoke(name: string): Promise<void> {
    if (await this.store.revoke(name, new Date().toISOString())) return;
    throw new Refusal('not-found', `There is no live token named "${name}".`);
  }

  async list(): Promise<Omit<StoredToken, 'hash'>[]> {
    return (await this.store.list()).map(({ hash, ...token }) => token);
  }

  /** If no token was ever configured or created, creates a maintainer's token and returns its secret. */
  async createFirst(): Promise<string | undefined> {
    if (this.configuredSecret !== undefined || (await this.store.list()).length > 0) return undefined;
    try {
      return await this.create(FIRST_TOKEN_NAME, 'maintainer');
    } catch (error) {
      // Another instance started at the same moment, and shows the secret.
      if (error instanceof Refusal && error.kind === 'conflict') return undefined;
      throw error;
    }
  }

  /** The holder of a secret. Undefined if it is unknown or revoked. An expired one is refused, so that its holder learns why. */
  async identify(secret: string): Promise<Caller | undefined> {
    const hash = hashOf(secret);
    if (this.configuredSecret !== undefined && timingSafeEqual(hash, hashOf(this.configuredSecret))) {
      return { name: CONFIGURED_TOKEN_NAME, role: 'maintainer' };
    }
    const live = (await this.store.list()).filter(({ revokedAt }) => revokedAt === undefined);
    const [token] = live.filter((stored) => timingSafeEqual(hash, Buffer.from(stored.hash, 'hex')));
    if (token && hasExpired(token))
      throw new Refusal('unauthenticated', `The token "${token.name}" expired at ${token.expiresAt}.`);
    return token && callerOf(token);
  }

  /** As `identify`, but it also refuses an unknown or revoked token, and a role below `needed`. */
  async authorize(secret: string | undefined, needed: Role): Promise<Caller> {
    if (secret === undefined) {
      const holder = `${needed === 'auditor' ? 'an' : 'a'} ${needed}`;
      throw new Refusal('unauthenticated', `This needs the token of ${holder}: send "Authorization: Bearer <token>".`);
    }
    const caller = await this.identify(secret);
    if (caller === undefined) throw new Refusal('unauthenticated', 'This token is not known, or it was revoked.');
    if (ROLES.indexOf(caller.role) < ROLES.indexOf(needed)) {
      throw new Refusal(
        'forbidden',
        `This needs the role ${needed}, and the token "${caller.name}" has the role ${caller.role}.`,
      );
    }
    return caller;
  }
}
