import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import pg from 'pg';
import { withoutCodes } from '../support/messages.js';
import { openPitchline } from '../../src/app/pitchline.js';
import type { StoreLocation } from '../../src/store/open-store.js';
import { readDatabaseUrl } from '../../src/store/postgres/url.js';
import { needProgram, startServer } from '../faults/programs.js';
import { runSql, usePostgres } from '../support/postgres.js';
import { until } from '../support/processes.js';
import { appendMany, decision, publication, refusalOf, tamper, token, useStores } from './fixtures.js';

function withUrlParts(location: StoreLocation, parts: Partial<URL>): StoreLocation {
  return { ...location, databaseUrl: Object.assign(new URL(location.databaseUrl!), parts).href };
}

describe('the store in PostgreSQL as operators set it up', () => {
  const postgres = usePostgres();
  const { fresh, open } = useStores(() => postgres.freshDatabase());
  const failure = async (location: StoreLocation) => (await refusalOf(open(location), 'unavailable')).message;

  it('opens a database of release 1.0.0 unchanged, and explains its decisions as that release did', async () => {
    const { sql, head, decisions } = JSON.parse(
      gunzipSync(readFileSync(new URL('released-postgres.json.gz', import.meta.url))).toString(),
    );
    const location = await fresh();
    await tamper(location, sql);
    const contents = () => runSql(location.databaseUrl!, 'select * from documents, log_head order by name');
    const before = await contents();
    const pitchline = await openPitchline({ ...location, leaveFolder: true });
    try {
      expect(await pitchline.decisions.verify()).to.deep.equal({ decisions: 3, head, faults: [] });
      for (const { id, answer, explained } of decisions) {
        expect((await pitchline.decisions.record(id)).answer).to.equal(answer);
        expect(
          withoutCodes(JSON.parse(JSON.stringify((await pitchline.decisions.explain(id)).drive.outcomes))),
        ).to.deep.equal(explained);
      }
      expect(await contents()).to.deep.equal(before);
      await pitchline.decisions.decide('drive-selection', { power: 3.7, driverSpeed: 1000, ratio: 2 });
      expect(await pitchline.decisions.verify(head)).to.deep.include({ decisions: 4, faults: [] });
    } finally {
      await pitchline.close();
    }
  });

  it('stays in its schema, even after a restart, when a schema named after the role appears', async () => {
    const location = await fresh();
    const running = await open(location);
    await running.decisions.append(decision(1));
    await tamper(location, 'create schema pitchline; create table pitchline.decisions (title text)');
    await running.decisions.append(decision(2));
    expect(await (await open(location)).decisions.verify()).to.deep.include({ decisions: 2, faults: [] });
  });

  it('warns where the search path has two stores, and takes the one that the setting names', async () => {
    const location = await fresh();
    await (await open(location)).decisions.append(decision(1));
    await open({ ...location, databaseSchema: 'pitchline' });
    const warnings: string[] = [];
    const log = { warn: (message: string) => warnings.push(message) };
    expect(await (await open({ ...location, log })).decisions.get('d1')).to.equal(undefined);
    expect(await (await open({ ...location, log, databaseSchema: 'public' })).decisions.get('d1')).to.deep.equal(
      decision(1),
    );
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('"pitchline", though there is one in "public" too. Set PITCHLINE_SCHEMA');
  });

  it('gives the store of each schema a lock of its own, whatever its name', async () => {
    const location = await fresh();
    const [usual, other] = [await open(location), await open({ ...location, databaseSchema: 'Plant "2"; x' })];
    const holder = new pg.Client({ connectionString: location.databaseUrl });
    await holder.connect();
    await holder.query('begin; lock table documents in exclusive mode');
    const held = usual.tokens.add(token('ana'));
    await until(
      'it holds its lock',
      async () => (await holder.query(`select from pg_locks where locktype = 'advisory'`)).rowCount,
    );
    await other.tokens.add(token('zoe'));
    await holder.end();
    await held;
    expect([await usual.tokens.list(), await other.tokens.list()]).to.deep.equal([[token('ana')], [token('zoe')]]);
  });

  it('names each grant that is missing, and creates no second store because of it', async () => {
    const owner = await fresh();
    await tamper(owner, 'create role clerk login; revoke create on schema public from public');
    const clerk = withUrlParts(owner, { username: 'clerk' });
    expect(await failure(clerk)).to.include('GRANT CREATE ON SCHEMA "public" TO "clerk";');
    expect(await failure({ ...clerk, databaseSchema: 'own' })).to.match(
      /GRANT CREATE ON DATABASE "test_\d+" TO "clerk"/,
    );

    await open({ ...owner, databaseSchema: 'clerk' });
    await tamper(owner, 'grant create on schema public to clerk');
    expect(await failure(clerk)).to.include('GRANT USAGE ON SCHEMA "clerk" TO "clerk";');
    await tamper(owner, 'grant usage on schema clerk to clerk');
    expect(await failure(clerk)).to.include('needs SELECT, INSERT, UPDATE, DELETE ON "clerk".log_head, ');
    await tamper(owner, 'grant select on all tables in schema clerk to clerk');
    const reader = await open(clerk);
    expect((await reader.decisions.verify()).faults).to.deep.equal([]);
    expect((await refusalOf(reader.probe(), 'unavailable')).message).to.include('needs INSERT, UPDATE, DELETE ON');
  });

  it('works through PgBouncer in transaction mode, with its time limits in force and none left behind', async function () {
    const program = needProgram(this, 'pgbouncer');
    const direct = await fresh();
    const { port, pathname } = new URL(direct.databaseUrl!);
    const settings = (listen: number) => `[databases]
${pathname.slice(1)} = host=127.0.0.1 port=${port} user=pitchline
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${listen}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
`;
    const pooler = await startServer(program, settings, (file) => [file]);
    try {
      const pooled = withUrlParts(direct, { port: `${pooler.port}` });
      const stores = await Promise.all(
        ['public', 'other'].map((databaseSchema) => open({ ...pooled, databaseSchema })),
      );
      await Promise.all(
        stores.flatMap((store, at) => [appendMany(store, 70 + at), store.revisions.publish(publication('a1', 0))]),
      );
      for (const [at, store] of stores.entries()) {
        expect(await store.decisions.verify()).to.deep.include({ decisions: 70 + at, faults: [] });
      }
      expect(await runSql(pooled.databaseUrl!, 'show statement_timeout')).to.deep.equal([{ statement_timeout: '0' }]);

      const limits = `current_setting('statement_timeout') || ' ' || current_setting('idle_in_transaction_session_timeout')`;
      await tamper(
        direct,
        `alter table decisions add column limits text; alter table decisions alter limits set default ${limits}`,
      );
      await stores[0]!.decisions.append(decision(100));
      expect(await runSql(direct.databaseUrl!, `select limits from decisions where id = 'd100'`)).to.deep.equal([
        { limits: '4s 15s' },
      ]);

      const impatient = await open(withUrlParts(pooled, { search: 'statement_timeout=500' }));
      await tamper(
        direct,
        'alter table documents rename to stored; create view documents as select stored.* from stored, pg_sleep(30)',
      );
      expect((await refusalOf(impatient.tokens.list(), 'unavailable')).cause).to.include({ code: '57014' });
      expect(await failure(withUrlParts(pooled, { search: 'options=-c%20search_path%3Dother' }))).to.include(
        'PITCHLINE_SCHEMA',
      );
    } finally {
      await pooler.stop();
    }
  });

  it('checks the certificate with sslmode=require, and says what to set', async function () {
    needProgram(this, 'openssl');
    const [location, certificate] = [await fresh(), await postgres.useTls()];
    expect(await failure(withUrlParts(location, { search: 'sslmode=require' }))).to.match(
      /sslrootcert=.*sslmode=no-verify/,
    );
    for (const search of [`sslmode=require&sslrootcert=${certificate}`, 'sslmode=no-verify']) {
      await (await open(withUrlParts(location, { search }))).probe();
    }
  });
});

describe('the database URL', () => {
  const given = (query: string, variable = '') => readDatabaseUrl(`postgres://u:p@h/d${query}`, variable).url.slice(18);

  it("asks pg for a full check by name, so that pg's own reading of the weaker modes does not matter", () => {
    for (const mode of ['allow', 'prefer', 'require', 'verify-ca'])
      expect(given(`?sslmode=${mode}`)).to.equal('?sslmode=verify-full');
    expect(given('', 'require')).to.equal('?sslmode=verify-full');
    for (const query of ['', '?sslmode=disable', '?sslmode=no-verify', '?sslmode=require&uselibpqcompat=true']) {
      expect(given(query)).to.equal(query);
    }
  });
});
