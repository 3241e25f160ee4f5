import { expect } from 'chai';
import { openReadyBackend } from '../../../src/store/open-backend.js';
import type { StoreFixtures } from '../fixtures.js';

const claimAt = (createdAt: string) => ({ fingerprint: 'f', seed: createdAt, createdAt, revision: 'a1' });

export function keyContract(places: StoreFixtures): void {
  describe('idempotency keys', () => {
    it('gives every store that claims a key at once the same claim', async () => {
      const location = await places.fresh();
      const stores = [await places.open(location), await places.open(location), await places.open(location)];
      const claims = stores.map(({ decisions }, at) =>
        decisions.claimKey('../a key', claimAt(`2026-03-01T10:00:0${at}Z`)),
      );
      expect(new Set((await Promise.all(claims)).map(({ seed }) => seed)).size).to.equal(1);
    });

    it('holds a claim over midnight, also for a clock that is behind, and for 24 hours in all', async () => {
      const { decisions } = await places.open();
      const first = await decisions.claimKey('k', claimAt('2026-03-01T00:00:01Z'));
      for (const time of ['2026-02-28T23:59:59Z', '2026-03-02T00:00:00Z'])
        expect(await decisions.claimKey('k', claimAt(time))).to.deep.equal(first);
      expect(await decisions.claimKey('k', claimAt('2026-03-02T00:00:01Z'))).to.not.deep.equal(first);
    });

    it('removes expired claims as new ones come', async () => {
      const location = await places.fresh();
      const { decisions } = await places.open(location);
      for (const key of ['a', 'b', 'c']) await decisions.claimKey(key, claimAt('2026-03-01T10:00:00Z'));
      await decisions.claimKey('d', claimAt('2026-03-02T10:00:00Z'));
      await decisions.claimKey('e', claimAt('2026-03-03T09:00:00Z'));
      const { documents, database } = await openReadyBackend(location, 'never');
      expect(await documents.names('keys').finally(() => database.queries.destroy())).to.have.lengthOf(2);
    });
  });
}
