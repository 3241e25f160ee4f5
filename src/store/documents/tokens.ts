import { Refusal } from '../../common/refusal.js';
import type { StoredToken, TokenStore } from '../store.js';
import { readRequired, TOKENS, type Documents } from './documents.js';

export function tokenStore(documents: Documents): TokenStore {
  return {
    list: () => readRequired(documents, TOKENS),

    add: (token) =>
      documents.exclusively(async (writer) => {
        const tokens = await readRequired<StoredToken[]>(writer, TOKENS);
        if (tokens.some(({ name }) => name === token.name)) {
          throw new Refusal('conflict', `The token name ${JSON.stringify(token.name)} is taken. Choose another.`);
        }
        await writer.write(TOKENS, [...tokens, token]);
      }),

    revoke: (name, revokedAt) =>
      documents.exclusively(async (writer) => {
        const tokens = await readRequired<StoredToken[]>(writer, TOKENS);
        const active = tokens.find((token) => token.name === name && token.revokedAt === undefined);
        if (!active) return false;
        await writer.write(TOKENS, tokens.with(tokens.indexOf(active), { ...active, revokedAt }));
        return true;
      }),
  };
}
