import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { appendMany, decision, refusalOf, revision, tamper, type StoreFixtures } from '../fixtures.js';

const ALTERED = /^Decision d3 at position 3 does not match its hash/;

const TAMPERING: [what: string, sql: string, fault: RegExp][] = [
  ['an altered answer', 'update decision_bodies set body = substr(body, 2) where seq = 3', ALTERED],
  ['a removed answer', 'delete from decision_bodies where seq = 3', ALTERED],
  ['an altered rejection', `update rejections set products = replace(products, '60', '50') where seq = 3`, ALTERED],
  ['a removed rejection', 'delete from rejections where seq = 3', ALTERED],
  ['an added rejection', `insert into rejections values ('power', 3, '')`, ALTERED],
  ['a removed decision', 'delete from decisions where seq = 3', /^The decision at position 3 is missing/],
  ['a removed first decision', 'delete from decisions where seq = 1', /position 1 is missing/],
  ['removed last decisions', 'delete from decisions where seq > 3', /positions 4 to 5 are missing/],
  ['a head that was moved back', 'update log_head set seq = 4', /d5 at position 5 lies outside the chain/],
  ['an altered head', `update log_head set hash = 'f'`, /head of the log does not match/],
  ['altered totals', `update log_head set rule_totals = '[]'`, /rule totals do not match/],
];

export function verifyContract({ fresh, open }: StoreFixtures): void {
  describe('verify', () => {
    for (const [what, sql, fault] of TAMPERING) {
      it(`finds ${what}`, async () => {
        const location = await fresh();
        const store = await open(location);
        await appendMany(store, 5);
        await tamper(location, sql);
        expect((await store.decisions.verify()).faults[0]).to.match(fault);
      });
    }

    it('finds a change in any column that a search shows, and blames only that decision', async () => {
      const location = await fresh();
      const store = await open(location);
      const columns = ['id', 'created_at', 'revision', 'kind', 'reference', 'product', 'result', 'accepted', 'rules'];
      await appendMany(store, 2 * columns.length);
      for (const [index, column] of columns.entries()) {
        await tamper(location, `update decisions set ${column} = '7' where seq = ${2 * index + 1}`);
      }
      const { faults } = await store.decisions.verify();
      expect(faults.map((fault) => Number(/position (\d+)/.exec(fault)?.[1]))).to.deep.equal([
        1, 3, 5, 7, 9, 11, 13, 15, 17,
      ]);
    });

    it('blames only the decision whose hash was damaged, and not the next', async () => {
      const location = await fresh();
      const store = await open(location);
      await appendMany(store, 5);
      await tamper(location, `update decision_bodies set hash = 'f' where seq = 3`);
      const { faults } = await store.decisions.verify();
      expect(faults).to.have.length(1);
      expect(faults[0]).to.match(ALTERED);
    });

    it('finds decisions whose revision is gone, and stores no more without it', async () => {
      const location = await fresh();
      const store = await open(location);
      await appendMany(store, 3);
      if (location.databaseUrl) await tamper(location, `delete from documents where name = 'revisions/a1.json'`);
      else rmSync(join(location.dataFolder, 'revisions/a1.json'));
      expect((await store.decisions.verify()).faults).to.deep.equal([
        'Decision d1 at position 1 cannot be explained, nor can 2 more: revision a1 is missing.',
      ]);

      const refusal = await refusalOf(store.decisions.append(decision(4), revision('b2')), 'unavailable');
      expect(refusal.message).to.include('does not hold revision a1');
      await store.decisions.append(decision(5), revision('a1'));
      expect(await store.decisions.verify()).to.deep.include({ decisions: 4, faults: [] });
    });

    it('accepts an earlier head as an anchor, which exposes a completely rewritten log', async () => {
      const [honest, rewritten] = [await open(), await open()];
      const empty = await honest.decisions.verify();
      await appendMany(honest, 2);
      const { head } = await honest.decisions.verify();
      await honest.decisions.append(decision(3));
      expect((await honest.decisions.verify(head)).faults).to.deep.equal([]);
      expect((await honest.decisions.verify(empty.head)).faults).to.deep.equal([]);

      await rewritten.decisions.append(decision(1, { product: 'CHE50' }));
      await appendMany(rewritten, 2, 2);
      expect((await rewritten.decisions.verify()).faults).to.deep.equal([]);
      expect((await rewritten.decisions.verify(head)).faults.join()).to.include(head);
    });
  });
}
