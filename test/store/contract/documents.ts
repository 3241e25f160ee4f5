import { expect } from 'chai';
import { AWKWARD_TEXT, publication, refusalOf, revision, token, type StoreFixtures } from '../fixtures.js';

export function documentContract({ fresh, open }: StoreFixtures): void {
  describe('revisions', () => {
    it('has no head and no history before the first publication', async () => {
      const { revisions } = await open();
      expect(await revisions.head()).to.equal(undefined);
      expect(await revisions.history({ limit: 5 })).to.deep.equal([]);
      await refusalOf(revisions.markFolder({ key: 'shipped', document: revision('a1') }), 'conflict');
    });

    it('numbers entries, links each to the one before, and pages newest first', async () => {
      const { revisions } = await open();
      const first = await revisions.publish(publication('a1', 0));
      const second = await revisions.publish(publication('b2', 1));
      const third = await revisions.publish(publication('a1', 2, { via: 'rollback' }));
      expect(first).to.include({ number: 1, revision: 'a1', author: 'ana' }).and.not.have.property('previous');
      expect(third).to.include({ number: 3, revision: 'a1', previous: 'b2', via: 'rollback' });
      expect(await revisions.head()).to.deep.equal({ entry: third, folders: {} });
      expect(await revisions.history({ limit: 2 })).to.deep.equal([third, second]);
      expect(await revisions.history({ before: 2, limit: 2 })).to.deep.equal([first]);
    });

    it('keeps any text and the order of keys, and finds no revision that was not stored', async () => {
      const { revisions } = await open();
      const document = { revision: AWKWARD_TEXT, format: 1, files: { zebra: AWKWARD_TEXT, a: [1e-7, null] } };
      await revisions.publish(publication('', 0, { document, comment: AWKWARD_TEXT }));
      expect(JSON.stringify(await revisions.document(AWKWARD_TEXT))).to.equal(JSON.stringify(document));
      expect((await revisions.head())?.entry.comment).to.equal(AWKWARD_TEXT);
      for (const name of ['b2', '', '../tokens', 'a'.repeat(5000)]) {
        expect(await revisions.document(name)).to.equal(undefined);
      }
    });

    it('records folder marks with a publication or alone, and nothing of a stale publication', async () => {
      const { revisions } = await open();
      await revisions.publish(publication('a1', 0, { folder: { key: 'shipped', document: revision('b2') } }));
      await revisions.markFolder({ key: 'own', document: revision('c3') });
      const stale = publication('d4', 0, { folder: { key: 'own', document: revision('d4') } });
      await refusalOf(revisions.publish(stale), 'stale');
      await revisions.publish(publication('e5', 1));
      expect((await revisions.head())?.folders).to.deep.equal({ shipped: 'b2', own: 'c3' });
      for (const name of ['b2', 'c3']) expect(await revisions.document(name)).to.deep.equal(revision(name));
      expect(await revisions.document('d4')).to.equal(undefined);
    });

    it('lets instances start together, and exactly one of their simultaneous publications win', async () => {
      const location = await fresh();
      const stores = await Promise.all([1, 2, 3, 4].map(() => open(location)));
      const outcomes = await Promise.all(
        stores.map(({ revisions }, index) =>
          revisions.publish(publication(`a${index}`, 0)).then(
            () => 'won',
            (error: { kind: string }) => error.kind,
          ),
        ),
      );
      expect(outcomes.toSorted()).to.deep.equal(['stale', 'stale', 'stale', 'won']);
      for (const { revisions } of stores) {
        expect((await revisions.head())?.entry.revision).to.equal(`a${outcomes.indexOf('won')}`);
      }
    });
  });

  describe('tokens', () => {
    it('lists oldest first, revokes once, and never reuses a name', async () => {
      const { tokens } = await open();
      const revokedAt = '2026-02-01T00:00:00.000Z';
      await tokens.add(token('zoe'));
      await tokens.add(token('ana'));
      expect(await tokens.revoke('zoe', revokedAt)).to.equal(true);
      expect(await tokens.revoke('zoe', '2026-03-01T00:00:00.000Z')).to.equal(false);
      expect(await tokens.revoke('nobody', revokedAt)).to.equal(false);
      await refusalOf(tokens.add(token('zoe')), 'conflict');
      expect(await tokens.list()).to.deep.equal([{ ...token('zoe'), revokedAt }, token('ana')]);
    });

    it('loses no token when two instances add at once', async () => {
      const location = await fresh();
      const [one, two] = [await open(location), await open(location)];
      const names = [...'abcdefgh'];
      await Promise.all(names.map((name, index) => (index % 2 ? one : two).tokens.add(token(name))));
      expect((await one.tokens.list()).map(({ name }) => name)).to.have.members(names);
    });
  });
}
