import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import Sqlite from 'libsql';
import { archiveDecisions, verifyLog } from '../../../src/decisions/audit/archives.js';
import { copyStore } from '../../../src/store/copy-store.js';
import type { StoreLocation } from '../../../src/store/open-store.js';
import type { Store } from '../../../src/store/store.js';
import { scratchFolder } from '../../support/service.js';
import { appendMany, decision, publication, refusalOf, tamper, token, type StoreFixtures } from '../fixtures.js';

const idsIn = async ({ decisions }: Store) => (await decisions.search({}, { limit: 20 })).decisions.map(({ id }) => id);

/** Decision n was made on the nth of January 2026. */
export function archiveContract({ fresh, open }: StoreFixtures): void {
  describe('archives', () => {
    let location: StoreLocation;
    let store: Store;
    let folder: string;

    const at = (name: string) => join(folder, name);
    const archive = (day: number, name: string, more = {}) =>
      archiveDecisions(location, { before: `2026-01-0${day}`, file: at(name), ...more });

    beforeEach(async () => {
      [location, folder] = [await fresh(), scratchFolder()];
      store = await open(location);
      await store.revisions.publish(publication('a1', 0));
      await appendMany(store, 6);
    });

    it('moves the old decisions with their revision and no token, and both parts verify and the log continues', async () => {
      await store.tokens.add(token('ana'));
      const { head } = await store.decisions.verify();
      const entry = await archive(4, 'old');
      expect(entry).to.include({ file: 'old', first: 1, last: 3, faults: 0 });
      expect(readdirSync(folder)).to.deep.equal(['old']);

      expect(await store.decisions.verify()).to.deep.equal({ decisions: 3, head, faults: [], archives: [entry] });
      expect(await idsIn(store)).to.deep.equal(['d6', 'd5', 'd4']);
      expect(await store.decisions.get('d3')).to.equal(undefined);
      expect(await store.decisions.span()).to.deep.equal({ first: 4, last: 6 });
      await store.decisions.append(decision(7));
      expect(await store.decisions.countRules({})).to.deep.equal([{ rule: 'wrap-angle', decisions: 4 }]);

      const old = await open({ dataFolder: at('old') });
      expect(await old.decisions.verify()).to.deep.equal({ decisions: 3, head: entry?.head, faults: [] });
      expect(await old.decisions.get('d3')).to.deep.equal(decision(3));
      expect(await old.tokens.list()).to.deep.equal([]);
      await refusalOf(old.tokens.add(token('zoe')), 'conflict');
      await refusalOf(old.decisions.append(decision(8)), 'unavailable');
    });

    it('verifies several archives with the log as one chain, by an anchor in any part', async () => {
      const first = await archive(3, 'first');
      await archive(9, 'second');
      expect(await archive(9, 'third')).to.equal(undefined);
      expect(existsSync(at('third'))).to.equal(false);
      expect(await store.decisions.verify()).to.deep.include({ decisions: 0, faults: [] });
      await store.decisions.append(decision(10));

      const archives = [at('second'), at('first')];
      const anchor = first?.head;
      expect(await verifyLog(location, { archives, anchor })).to.deep.include({ decisions: 7, faults: [] });
      expect((await verifyLog(location, { anchor })).faults.join()).to.include('unless an archive holds it');
      expect((await verifyLog(location, { archives, anchor: 'f' })).faults).to.have.length(1);
      expect((await verifyLog(location, { archives: [at('first')] })).faults.join()).to.include('does not join');

      cpSync(at('first'), at('altered'));
      new Sqlite(at('altered')).exec(`update decisions set product = 'CHE80' where seq = 2`);
      const { faults } = await verifyLog(location, { archives: [at('second'), at('altered')] });
      expect(faults.join()).to.match(/altered: Decision d2 at position 2 does not match/);
    });

    it('still finds a decision removed next to the cut, in a backup too', async () => {
      await archive(4, 'old');
      const backup = { dataFolder: at('backup') };
      expect(await copyStore(location, backup)).to.include({ decisions: 3 });
      expect(await verifyLog(backup)).to.deep.equal(await verifyLog(location));
      await tamper(backup, 'delete from decisions where seq = 4');
      expect((await verifyLog(backup)).faults).to.deep.equal(['The decision at position 4 is missing.']);
    });

    it('removes nothing where the date is wrong, the file exists or cannot be made, or the decisions do not verify', async () => {
      for (const before of ['1.1.2026', '2026-02-30', '2926-01-01'])
        await refusalOf(archive(4, 'old', { before }), 'invalid');
      writeFileSync(at('taken'), 'notes');
      await refusalOf(archive(4, 'taken'), 'conflict');
      await refusalOf(archive(4, 'no/folder'), 'unavailable');
      await tamper(location, `update decisions set product = 'CHE80' where seq = 2`);
      expect((await refusalOf(archive(4, 'old'), 'conflict')).errors[0]?.message).to.include('Decision d2');
      expect(readdirSync(folder)).to.deep.equal(['taken']);
      expect(await idsIn(store)).to.have.length(6);

      expect(await archive(4, 'old', { withFaults: true })).to.include({ faults: 1 });
      expect((await verifyLog({ dataFolder: at('old') })).faults.join()).to.include('Decision d2');
    });

    it('finishes a run that was interrupted before it had deleted the rows', async () => {
      await tamper(location, 'create table kept as select * from decisions where seq = 3');
      await archive(4, 'old');
      await tamper(location, 'insert into decisions select * from kept');
      expect(await store.decisions.verify()).to.deep.include({ decisions: 3, faults: [] });
      expect(await idsIn(store)).to.deep.equal(['d6', 'd5', 'd4']);
      expect(await archive(4, 'old')).to.equal(undefined);
      expect(await store.decisions.get('d3')).to.equal(undefined);
    });

    it('repeats a run that was killed just after its file appeared, and does not blame that file', async () => {
      // Archiving a copy of the store makes the same file, and leaves this store as the kill would.
      const twin = { dataFolder: at('twin') };
      await copyStore(location, twin);
      await archiveDecisions(twin, { before: '2026-01-04', file: at('old') });
      cpSync(at('old'), at('leftover'));
      const verified = (...names: string[]) => verifyLog(location, { archives: names.map(at) });
      expect(await verified('old')).to.deep.include({ decisions: 6, faults: [], redundant: [at('old')] });

      expect(await archive(5, 'old')).to.include({ first: 1, last: 4 });
      expect(await verified('leftover', 'old')).to.deep.include({
        decisions: 6,
        faults: [],
        redundant: [at('leftover')],
      });
      // It now holds the only copy of its decisions.
      await refusalOf(archive(7, 'old'), 'conflict');
    });

    it('replaces no archive of another log, and blames it', async () => {
      const otherLocation = { dataFolder: at('other') };
      const other = await open(otherLocation);
      await other.revisions.publish(publication('a1', 0));
      await appendMany(other, 3, 2);
      await archiveDecisions(otherLocation, { before: '2026-01-04', file: at('foreign') });
      await refusalOf(archive(4, 'foreign'), 'conflict');
      expect((await verifyLog(location, { archives: [at('foreign')] })).faults.join()).to.include('does not join');
    });

    it('lets one of two simultaneous runs win, and loses nothing that is stored meanwhile', async () => {
      const [outcomes] = await Promise.all([
        Promise.allSettled([archive(4, 'a'), archive(4, 'b')]),
        appendMany(store, 70, 7),
      ]);
      expect(outcomes.filter((outcome) => 'value' in outcome && outcome.value)).to.have.length(1);
      expect(await verifyLog(location, { archives: readdirSync(folder).map(at) })).to.deep.include({
        decisions: 76,
        faults: [],
      });
    });
  });
}
