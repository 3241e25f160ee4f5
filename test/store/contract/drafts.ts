import { expect } from 'chai';
import { AWKWARD_TEXT, draft, publication, refusalOf, type StoreFixtures } from '../fixtures.js';

export function draftContract({ fresh, open }: StoreFixtures): void {
  describe('drafts', () => {
    it('lists, changes and removes them, and keeps them over a restart', async () => {
      const location = await fresh();
      const { drafts } = await open(location);
      expect(await drafts.list()).to.deep.equal([]);
      for (const id of ['../a', 'b', 'c']) await drafts.put(draft(id), 0);
      await drafts.put(draft('../a', AWKWARD_TEXT), 1);
      await refusalOf(drafts.remove('b', 2), 'stale');
      expect([await drafts.remove('b', 1), await drafts.remove('b')]).to.deep.equal([true, false]);
      await refusalOf(drafts.put(draft('b'), 1), 'stale');

      const again = (await open(location)).drafts;
      expect((await again.list()).map(({ id, version }) => `${id} ${version}`)).to.deep.equal(['../a 2', 'c 1']);
      expect(await again.get('../a')).to.deep.equal({ ...draft('../a', AWKWARD_TEXT), version: 2 });
      expect(await again.get('b')).to.equal(undefined);
    });

    it('lets one of two simultaneous changes win', async () => {
      const location = await fresh();
      const [one, two] = [await open(location), await open(location)];
      await one.drafts.put(draft('a'), 0);
      const outcomes = await Promise.allSettled([one, two].map(({ drafts }, at) => drafts.put(draft('a', `${at}`), 1)));
      const winner = outcomes.findIndex(({ status }) => status === 'fulfilled');
      expect(outcomes.map(({ status }) => status)).to.have.members(['fulfilled', 'rejected']);
      expect(await two.drafts.get('a')).to.deep.equal({ ...draft('a', `${winner}`), version: 2 });
    });

    it('publishes a draft only once, and only at the version that was checked', async () => {
      const { drafts, revisions } = await open();
      await drafts.put(draft('a'), 0);
      await drafts.put(draft('a'), 1);
      await refusalOf(revisions.publish(publication('a1', 0, { draft: { id: 'a', version: 1 } })), 'stale');
      const notes = { approver: 'zoe', accepted: ['CHE40 may carry twice as much.'], kept: [] };
      const entry = await revisions.publish(publication('a1', 0, { ...notes, draft: { id: 'a', version: 2 } }));
      expect(entry).to.deep.include({ ...notes, draft: 'a' });
      for (const after of [1, 2]) {
        await refusalOf(revisions.publish(publication('b2', after, { draft: { id: 'a', version: 2 } })), 'stale');
        await refusalOf(drafts.put(draft('a'), 2), 'stale');
        expect(await drafts.get('a')).to.include({ published: 1 });
        await revisions.publish(publication('c3', after));
      }
    });
  });
}
