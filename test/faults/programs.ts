import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { freePort, serverHome } from '../support/postgres.js';
import { until } from '../support/processes.js';

/** Returns a program's path. If there is none, it skips the running test, or fails it if PITCHLINE_NO_SKIP=1. */
export function needProgram(test: Mocha.Context, program: string): string {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const path = folders.map((folder) => join(folder, program)).find(existsSync);
  if (path !== undefined) return path;
  const reason = `${program} is not on PATH`;
  if (process.env.PITCHLINE_NO_SKIP === '1') throw new Error(`PITCHLINE_NO_SKIP is set, but ${reason}.`);
  console.log(`    Skipping the next test: ${reason}.`);
  test.skip();
}

export interface Server {
  readonly port: number;
  stop(): Promise<void>;
}

/** Runs a server on a free loopback port, from the configuration that `configure` writes for that port. */
export async function startServer(
  program: string,
  configure: (port: number) => string,
  args: (file: string, folder: string) => string[],
): Promise<Server> {
  const [home, port] = [serverHome('server'), await freePort()];
  const file = join(home.cwd, 'server.conf');
  writeFileSync(file, configure(port));
  const child = spawn(program, args(file, home.cwd), { ...home, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text: Buffer) => (log = (log + text.toString()).slice(-2000)));
  const ended = once(child, 'close');
  function cleanUp(): void {
    child.kill('SIGKILL');
    rmSync(home.cwd, { recursive: true, force: true, maxRetries: 5 });
  }
  process.once('exit', cleanUp);

  await until(`${program} listens`, async () => {
    if (child.exitCode !== null) throw new Error(`${program} did not start:\n${log}`);
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => undefined,
    );
  });
  return {
    port,
    async stop() {
      process.off('exit', cleanUp);
      cleanUp();
      await ended;
    },
  };
}
