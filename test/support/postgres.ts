import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';

export interface Postgres {
  /** The URL of a new, empty database. */
  freshDatabase(): Promise<string>;
  /** A URL whose search path is one new, empty schema. Far quicker than a database. */
  freshSchema(): Promise<string>;
  /** Stops at once, as a crash would. The data stays. */
  stop(): Promise<void>;
  /** Starts again on the same port, unless it is running. */
  start(): Promise<void>;
  /** Takes a base backup now. The returned function stops this server, and promotes that backup in its place. */
  standby(): Promise<() => Promise<void>>;
  /** Turns on TLS with a self-signed certificate for 127.0.0.1, and returns that certificate's path. */
  useTls(): Promise<string>;
}

const run = promisify(execFile);

/**
 * Call it inside `describe`: a throwaway server runs for the tests of that block.
 * Without PostgreSQL's binaries they are skipped, or fail if PITCHLINE_NO_SKIP=1.
 */
export function usePostgres(): Postgres {
  const server = {} as Postgres & { remove?(): Promise<void> };

  before('start PostgreSQL', async function () {
    const binaries = findBinaries();
    if (binaries === undefined) {
      const reason = 'initdb, postgres and pg_basebackup are neither on PATH nor in /usr/lib/postgresql/*/bin';
      if (process.env.PITCHLINE_NO_SKIP === '1') throw new Error(`PITCHLINE_NO_SKIP is set, but ${reason}.`);
      console.log(`    Skipping the PostgreSQL tests: ${reason}.`);
      this.skip();
    }
    Object.assign(server, await createCluster(binaries));
    await server.start();
  });

  after('remove PostgreSQL', () => server.remove?.());
  return server;
}

/** Runs SQL on a connection of its own, and returns the rows of a single statement. */
export async function runSql(url: string, sql: string): Promise<unknown[]> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

function findBinaries(): string | undefined {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...versions.map((name) => join(debian, name, 'bin'))];
  return folders.find((folder) =>
    ['initdb', 'postgres', 'pg_basebackup'].every((program) => existsSync(join(folder, program))),
  );
}

/** PostgreSQL and PgBouncer refuse to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const accounts = readFileSync('/etc/passwd', 'utf8');
  const account = /^postgres:[^:]*:(\d+):(\d+)/m.exec(accounts) ?? /^nobody:[^:]*:(\d+):(\d+)/m.exec(accounts);
  if (!account) throw new Error('There is no postgres or nobody user to run PostgreSQL as.');
  return { uid: Number(account[1]), gid: Number(account[2]) };
}

/** The options with which to spawn a server in a new folder of its own, which the caller removes. */
export function serverHome(name: string): { cwd: string; uid?: number; gid?: number } {
  const cwd = mkdtempSync(join(tmpdir(), `pitchline-${name}-`));
  const user = unprivilegedUser();
  if (user) chownSync(cwd, user.uid, user.gid);
  return { ...user, cwd };
}

export async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

async function createCluster(binaries: string): Promise<Postgres & { remove(): Promise<void> }> {
  const home = serverHome('postgres');
  let data = join(home.cwd, 'data');
  let child: ChildProcess | undefined;
  let created = 0;

  const running = (): boolean => child?.exitCode === null && child.signalCode === null;
  function cleanUp(): void {
    child?.kill('SIGQUIT');
    rmSync(home.cwd, { recursive: true, force: true, maxRetries: 5 });
  }
  process.once('exit', cleanUp);

  const initdb = ['-D', data, '-U', 'pitchline', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'];
  await run(join(binaries, 'initdb'), [...initdb, '--wal-segsize=1'], home);
  const port = await freePort();
  const urlOf = (database: string): string => `postgres://pitchline@127.0.0.1:${port}/${database}`;
  // Without fsync the data still outlives the server, though not the machine.
  const settings = ['listen_addresses=127.0.0.1', `port=${port}`, 'unix_socket_directories=', 'fsync=off'];

  async function start(): Promise<void> {
    if (running()) return;
    const flags = ['-D', data, ...settings.flatMap((setting) => ['-c', setting])];
    child = spawn(join(binaries, 'postgres'), flags, { ...home, stdio: ['ignore', 'ignore', 'pipe'] });
    let log = '';
    child.stderr?.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-2000)));
    for (let attempt = 0; attempt < 1500 && running(); attempt++) {
      try {
        await runSql(urlOf('postgres'), 'select 1');
        return;
      } catch {
        await setTimeout(20);
      }
    }
    throw new Error(`PostgreSQL did not start:\n${log}`);
  }

  async function stop(): Promise<void> {
    if (!child || !running()) return;
    child.kill('SIGQUIT');
    await once(child, 'exit');
  }

  return {
    start,
    stop,
    async freshDatabase() {
      const name = `test_${++created}`;
      await runSql(urlOf('postgres'), `create database ${name}`);
      return urlOf(name);
    },
    async freshSchema() {
      const name = `test_${++created}`;
      await runSql(urlOf('postgres'), `create schema ${name}`);
      return `${urlOf('postgres')}?options=${encodeURIComponent(`-c search_path=${name}`)}`;
    },
    async standby() {
      const copy = join(home.cwd, `standby_${++created}`);
      const flags = ['-d', urlOf('postgres'), '-D', copy, '--write-recovery-conf', '--checkpoint=fast', '--no-sync'];
      await run(join(binaries, 'pg_basebackup'), flags, home);
      return async () => {
        await stop();
        data = copy;
        await start();
        await runSql(urlOf('postgres'), 'select pg_promote()');
      };
    },
    async useTls() {
      const [key, certificate] = [join(home.cwd, 'server.key'), join(home.cwd, 'server.crt')];
      const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const newKey = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', key];
      await run('openssl', ['req', '-x509', '-days', '1', ...subject, ...newKey, '-out', certificate], home);
      settings.push('ssl=on', `ssl_key_file=${key}`, `ssl_cert_file=${certificate}`);
      await stop();
      await start();
      return certificate;
    },
    async remove() {
      await stop();
      process.off('exit', cleanUp);
      cleanUp();
    },
  };
}
