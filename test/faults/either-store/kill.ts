import { expect } from 'chai';
import { endProcesses, startServiceProcess, until, type ServiceProcess } from '../../support/processes.js';
import { activeRevision, call, draft, expectStored, history, publish, publishChange, startLoad } from '../client.js';
import { seededStore, succeed, type StoreKind, type StoreSettings } from '../stores.js';

export function describeKill(kind: StoreKind): void {
  describe('after kill -9', () => {
    let env: StoreSettings;
    /** Each test kills it, and leaves a new one running. */
    let service: ServiceProcess;

    before(async () => {
      env = await seededStore(await kind.emptySettings());
      service = await startServiceProcess(env);
    });
    after(endProcesses);

    it('has every decision that it answered under load, and the revision that it had just acknowledged', async () => {
      const load = startLoad([service], 0);
      await load.untilMore(10);
      const acknowledged = await publishChange(service);
      await service.stop('SIGKILL');
      await load.stop();

      const [restarted, report] = await Promise.all([
        startServiceProcess(env),
        succeed(['audit', 'verify', '--json'], env),
      ]);
      service = restarted;
      expect(load.refused).to.be.empty;
      await expectStored(service, load.answered);
      expect(JSON.parse(report).decisions).to.be.at.least(load.answered.length);
      expect(await activeRevision(service)).to.equal(acknowledged);
      expect((await call(service, '/readyz')).status).to.equal(200);
    });

    it('shows nothing of a publication that was half written, and takes the next one', async function () {
      const acknowledged = await history(service);
      const trap = await kind.trapPublication(env, this);
      try {
        const outcome = publish(service, await draft(service)).catch(() => 'no answer');
        await until('the publication is half written', trap.triggered);
        await service.stop('SIGKILL');
        expect(await outcome).to.equal('no answer');
      } finally {
        await trap.remove();
      }

      service = await startServiceProcess(env);
      expect(await activeRevision(service)).to.equal(acknowledged[0]);
      const next = await publishChange(service);
      expect(await history(service)).to.deep.equal([next, ...acknowledged]);
    });
  });
}
