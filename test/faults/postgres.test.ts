import { expect } from 'chai';
import pg from 'pg';
import { runSql, usePostgres } from '../support/postgres.js';
import { endProcesses, launchService, runCommand, startServiceProcess, until } from '../support/processes.js';
import { activeRevision, call, expectStored, history, publishChange, select, startLoad } from './client.js';
import { describeBackup } from './either-store/backup.js';
import { describeKill } from './either-store/kill.js';
import { expectToSurvive } from './either-store/outage.js';
import { describeSharing } from './either-store/sharing.js';
import { seededStore, succeed, emptyFolderSettings, verifiedLog, type StoreKind } from './stores.js';

describe('a service on PostgreSQL', () => {
  const postgres = usePostgres();

  const database: StoreKind = {
    emptySettings: async () => ({ ...emptyFolderSettings(), DATABASE_URL: await postgres.freshSchema() }),

    async trapPublication({ DATABASE_URL: url }) {
      const holder = new pg.Client({ connectionString: url });
      await holder.connect();
      await holder.query("begin; select from documents where name = 'head.json' for update");
      const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
      return { triggered: async () => (await runSql(url!, waiting)).length > 0, remove: () => holder.end() };
    },
  };

  describeKill(database);
  describeSharing(database);
  describeBackup(database);

  describe('whose database', () => {
    afterEach(async () => {
      await endProcesses();
      await postgres.start();
    });

    it('is gone gives 503, answers nothing unrecorded, and recovers by itself', async () => {
      const env = await seededStore(await database.emptySettings());
      await expectToSurvive({ begin: postgres.stop, end: postgres.start }, await startServiceProcess(env), env);
    });

    it('was written by a newer version does not start, and changes nothing', async () => {
      const env = await seededStore(await database.emptySettings());
      const sql = (text: string) => runSql(env.DATABASE_URL!, text);
      await sql(`update documents set body = replace(body, '{"format":1,', '{"format":2,')`);
      const before = await sql('select * from documents order by name');

      const { code, stderr } = await launchService(env).ended;
      expect(code).to.equal(1);
      expect(stderr).to.include('newer version of Pitchline');
      expect(await sql('select * from documents order by name')).to.deep.equal(before);
    });
  });

  describe('after a failover to a standby that was two publications behind', () => {
    afterEach(endProcesses);

    it('follows the stored head back, and can explain every decision that it logs', async () => {
      const env = await seededStore(await database.emptySettings());
      const service = await startServiceProcess(env);
      const replicated = await select(service);
      const failOver = await postgres.standby();
      await publishChange(service);
      await publishChange(service);
      const load = startLoad([service], 0);
      await load.untilMore(3);

      await failOver();
      const answeredBefore = load.answered.length;
      await until(
        'the stored revision is active',
        async () => (await activeRevision(service)) === replicated.body.revision,
      );
      await load.untilMore(6);
      expect(await load.stop()).to.equal(0);

      const since = load.answered.slice(answeredBefore);
      await expectStored(service, [replicated, ...since]);
      expect(since.at(-1)?.body.revision).to.equal(replicated.body.revision);
      const { decisions } = (await call(service, '/v1/decisions?limit=500')).body;
      for (const id of new Map(decisions.map(({ revision, id }) => [revision, id])).values()) {
        expect((await call(service, `/v1/decisions/${id}/explain`)).status).to.equal(200);
      }
      await verifiedLog(env);
      expect(await history(service)).to.deep.equal([replicated.body.revision]);
      const next = await publishChange(service);
      expect((await select(service)).body.revision).to.equal(next);
    });
  });

  describe('after move-to-postgres', () => {
    afterEach(endProcesses);

    it('has the decisions, chain, history and tokens of the data folder, and refuses a second move', async () => {
      const folder = await seededStore();
      const [embedded, token] = await Promise.all([
        startServiceProcess(folder),
        succeed(['token', 'create', 'ann'], folder),
      ]);
      const old = await select(embedded);
      await publishChange({ ...embedded, token });
      const answered = [old, await select(embedded)];
      const paths = ['/v1/rulebook', '/v1/rulebook/history', '/v1/decisions', '/v1/decisions/rejections'];
      const views = (service: typeof embedded) =>
        Promise.all(
          [...paths, `/v1/decisions/${old.body.id}/explain`].map((path) => call({ ...service, token }, path)),
        );
      const before = await views(embedded);
      await embedded.stop();

      const target = await database.emptySettings();
      const both = { ...target, ...folder };
      const [report, log] = await Promise.all([succeed(['move-to-postgres'], both), verifiedLog(folder)]);
      expect(report).to.match(/Decisions: 2\. History entries: 2\. Tokens: 1\./);

      const [moved, again] = await Promise.all([
        startServiceProcess(target),
        runCommand(['move-to-postgres'], { env: both }),
      ]);
      expect(again.code).to.equal(1);
      expect(again.stderr).to.include('holds other data');
      await expectStored(moved, answered);
      expect((await views(moved)).map(({ status, body }) => [status, body])).to.deep.equal(
        before.map(({ body }) => [200, body]),
      );
      expect(await verifiedLog(target)).to.deep.equal(log);
    });
  });
});
