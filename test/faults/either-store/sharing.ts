import { expect } from 'chai';
import { endProcesses, startServiceProcess, until } from '../../support/processes.js';
import {
  activeRevision,
  call,
  draft,
  expectStored,
  history,
  publish,
  publishChange,
  secretsIn,
  select,
  startLoad,
  type Service,
} from '../client.js';
import { succeed, verifiedLog, type StoreKind, type StoreSettings } from '../stores.js';

export function describeSharing(kind: StoreKind): void {
  describe('shared by two services and the command', () => {
    let env: StoreSettings;
    let one: Service;
    let other: Service;
    let shown: () => string[];

    const bothServe = (revision: string) =>
      until('both serve the revision', async () =>
        [await activeRevision(one), await activeRevision(other)].every((active) => active === revision),
      );

    before('start both at once, where there is no store yet', async () => {
      env = await kind.emptySettings();
      const [a, b] = await Promise.all([startServiceProcess(env), startServiceProcess(env)]);
      shown = () => secretsIn(a.output.stderr + b.output.stderr);
      const token = await until('a token is shown', () => shown()[0]);
      one = { url: a.url, token };
      other = { url: b.url, token };
    });
    after(endProcesses);

    it('is created once, with one first token that works on both', async () => {
      for (const service of [one, other]) {
        const { entries } = (await call(service, '/v1/rulebook/history')).body;
        expect(entries.filter(({ via }: { via: string }) => via === 'folder')).to.have.length(1);
      }
      expect(shown()).to.have.length(1);
    });

    it('shows on one service what the other publishes', async () => {
      const revision = await publishChange(one);
      await bothServe(revision);
      expect((await select(other)).body.revision).to.equal(revision);
    });

    it('lets only one of two simultaneous publications win', async () => {
      for (let round = 0; round < 3; round++) {
        const before = await history(one);
        await bothServe(before[0]!);
        const drafts = [await draft(one), await draft(other)];
        const replies = await Promise.all([publish(one, drafts[0]), publish(other, drafts[1])]);
        expect(replies.map(({ status }) => status)).to.have.members([200, 412]);
        const winner = replies.find(({ status }) => status === 200)!.body.revision;
        expect(await history(other)).to.deep.equal([winner, ...before]);
      }
    });

    it('keeps one valid chain while all three decide', async () => {
      const earlier = (await call(one, '/v1/decisions')).body.decisions.length;
      const load = startLoad([one, other]);
      const text = await succeed(['select', '--power', '3.7', '--driver-speed', '1000', '--ratio', '2', '--json'], env);
      await load.untilMore(10);
      expect(await load.stop()).to.equal(0);

      expect(load.refused).to.be.empty;
      await expectStored(one, load.answered);
      await expectStored(other, load.answered);
      const fromCommand = JSON.parse(text);
      expect((await call(other, `/v1/decisions/${fromCommand.id}`)).body).to.deep.equal(fromCommand);
      expect((await verifiedLog(env)).decisions).to.equal(earlier + load.answered.length + 1);
    });

    it('honours on both a token that the command made, until it revokes it', async () => {
      const token = await succeed(['token', 'create', 'ann', '--role', 'auditor'], env);
      const statuses = () =>
        Promise.all([one, other].map(async (service) => (await call({ ...service, token }, '/v1/decisions')).status));
      expect(await statuses()).to.deep.equal([200, 200]);
      await succeed(['token', 'revoke', 'ann'], env);
      expect(await statuses()).to.deep.equal([401, 401]);
    });
  });
}
