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
  /** Stops at once, as a crash would. The data stays. */
  stop(): Promise<void>;
  /** Starts again on the same port, unless it is running. */
  start(): Promise<void>;
}

/**
 * Call it inside `describe`: a throwaway server runs for the tests of that block.
 * Without PostgreSQL's binaries they are skipped, or fail if PITCHLINE_NO_SKIP=1.
 */
export function usePostgres(): Postgres {
  let server: (Postgres & { remove(): Promise<void> }) | undefined;

  before('start PostgreSQL', async function () {
    const binaries = findBinaries();
    if (binaries === undefined) {
      const reason = 'initdb and postgres are neither on PATH nor in /usr/lib/postgresql/*/bin';
      if (process.env.PITCHLINE_NO_SKIP === '1') throw new Error(`PITCHLINE_NO_SKIP is set, but ${reason}.`);
      console.log(`    Skipping the PostgreSQL tests: ${reason}.`);
      this.skip();
    }
    server = await createCluster(binaries);
    await server.start();
  });

  after('remove PostgreSQL', () => server?.remove());

  function started(): Postgres {
    if (!server) throw new Error('PostgreSQL is there only inside hooks and tests.');
    return server;
  }
  return {
    freshDatabase: () => started().freshDatabase(),
    stop: () => started().stop(),
    start: () => started().start(),
  };
}

/** Runs SQL on a connection of its own, and gives the rows of a single statement. */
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
  return folders.find((folder) => ['initdb', 'postgres'].every((program) => existsSync(join(folder, program))));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const accounts = readFileSync('/etc/passwd', 'utf8');
  const account = /^postgres:[^:]*:(\d+):(\d+)/m.exec(accounts) ?? /^nobody:[^:]*:(\d+):(\d+)/m.exec(accounts);
  if (!account) throw new Error('There is no postgres or nobody user to run PostgreSQL as.');
  return { uid: Number(account[1]), gid: Number(account[2]) };
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

async function createCluster(binaries: string): Promise<Postgres & { remove(): Promise<void> }> {
  const folder = mkdtempSync(join(tmpdir(), 'pitchline-postgres-'));
  const user = unprivilegedUser();
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  let child: ChildProcess | undefined;
  let databases = 0;

  const running = (): boolean => child?.exitCode === null && child.signalCode === null;
  function cleanUp(): void {
    child?.kill('SIGQUIT');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  process.once('exit', cleanUp);

  const initdb = ['-D', folder, '-U', 'pitchline', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'];
  await promisify(execFile)(join(binaries, 'initdb'), initdb, options);
  const port = await freePort();
  const urlOf = (database: string): string => `postgres://pitchline@127.0.0.1:${port}/${database}`;

  async function start(): Promise<void> {
    if (running()) return;
    // Without fsync the data still outlives the server, though not the machine.
    const settings = ['listen_addresses=127.0.0.1', `port=${port}`, 'unix_socket_directories=', 'fsync=off'];
    const flags = ['-D', folder, ...settings.flatMap((setting) => ['-c', setting])];
    child = spawn(join(binaries, 'postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
    let log = '';
    child.stderr?.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-2000)));
    for (let attempt = 0; attempt < 600 && running(); attempt++) {
      try {
        await runSql(urlOf('postgres'), 'select 1');
        return;
      } catch {
        await setTimeout(50);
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
      const name = `test_${++databases}`;
      await runSql(urlOf('postgres'), `create database ${name}`);
      return urlOf(name);
    },
    async remove() {
      await stop();
      process.off('exit', cleanUp);
      cleanUp();
    },
  };
}
