import { expect } from 'chai';
import { endProcesses, startServiceProcess } from '../../support/processes.js';
import { TOKEN } from '../../support/service.js';
import { expectStored, history, publishChange, select, startLoad } from '../client.js';
import { seededStore, succeed, emptyFolderSettings, verifiedLog, type StoreKind } from '../stores.js';

export function describeBackup(kind: StoreKind): void {
  describe('backed up under load', () => {
    afterEach(endProcesses);

    it('is restored with all that came before the backup, and its hash chain continues', async () => {
      const env = await seededStore(await kind.emptySettings());
      const original = await startServiceProcess(env);
      await publishChange(original);
      const revisions = await history(original);
      const load = startLoad([original]);
      await load.untilMore(5);
      const answeredBefore = [...load.answered];
      const backup = emptyFolderSettings();
      await succeed(['backup', backup.PITCHLINE_DATA], env);
      expect(await load.stop()).to.equal(0);
      expect(load.refused).to.be.empty;
      await original.stop();

      const restored = await startServiceProcess({ ...backup, PITCHLINE_TOKEN: TOKEN });
      await expectStored(restored, answeredBefore);
      expect(await history(restored)).to.deep.equal(revisions);
      expect((await select(restored)).status).to.equal(200);
      expect((await verifiedLog(backup)).decisions).to.be.within(answeredBefore.length + 1, load.answered.length + 1);
    });
  });
}
