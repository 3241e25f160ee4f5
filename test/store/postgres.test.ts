import { existsSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { runSql, usePostgres } from '../support/postgres.js';
import { decision, publication, refusalOf, tamper, useStores } from './fixtures.js';

describe('the store on PostgreSQL', () => {
  const postgres = usePostgres();
  const { fresh, open } = useStores(() => postgres.freshDatabase());
  afterEach(() => postgres.start());

  it('writes nothing to the data folder', async () => {
    const location = await fresh();
    await (await open(location)).revisions.publish(publication('a1', 0));
    expect(existsSync(location.dataFolder)).to.equal(false);
  });

  it('refuses while the server is gone, without naming it, and recovers by itself', async () => {
    const store = await open();
    await store.decisions.append(decision(1));
    await postgres.stop();
    const operations = [
      () => store.decisions.append(decision(2)),
      () => store.probe(),
      () => store.revisions.head(),
      () => store.tokens.list(),
    ];
    for (const operation of operations) {
      const refusal = await refusalOf(operation(), 'unavailable');
      expect(refusal.message).to.not.include('127.0.0.1');
      expect(refusal.cause).to.be.instanceOf(Error);
    }
    await postgres.start();
    for (const operation of operations) await operation();
    expect(await store.decisions.verify()).to.deep.include({ decisions: 2, faults: [] });
  });

  it('fails the probe on a database that can only be read', async () => {
    const location = await fresh();
    await open(location);
    const { pathname } = new URL(location.databaseUrl ?? '');
    await tamper(location, `alter database ${pathname.slice(1)} set default_transaction_read_only = on`);
    await refusalOf((await open(location)).probe(), 'unavailable');
  });

  it('leaves alone a database where another program has a table of the same name', async () => {
    const location = await fresh();
    await tamper(location, 'create table documents (title text)');
    expect((await refusalOf(open(location), 'unavailable')).message).to.include('"documents" already exists');
    const tables = await runSql(location.databaseUrl ?? '', `select from pg_tables where schemaname = 'public'`);
    expect(tables).to.have.length(1);
  });

  it('never shows the password', async () => {
    const { dataFolder, databaseUrl = '' } = await fresh();
    const { host } = new URL(databaseUrl);
    const attempts = [
      [`postgres://nobody:hunter2@${host}/postgres`, 'unavailable'],
      [`postgres://pitchline:hunter%32@${host}/hunter2`, 'unavailable'],
      [`postgres://pitchline:hunter2@${host}x/postgres`, 'unavailable'],
      [`postgres://pitchline:12/hunter2@${host}/postgres`, 'invalid'],
      [`pitchline:hunter2@${host}`, 'invalid'],
    ] as const;
    for (const [url, kind] of attempts) {
      expect(inspect(await refusalOf(open({ dataFolder, databaseUrl: url }), kind))).to.not.include('hunter');
    }
  });
});
