import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { endProcesses, startServiceProcess, until } from '../support/processes.js';
import { decision, revision } from '../store/fixtures.js';
import { expectStored, select } from './client.js';
import { seededStore, verifiedLog } from './stores.js';

/** Large decisions, so that SQLite checkpoints after every few. It ends by itself. */
const WRITER = `
  import { randomBytes } from 'node:crypto';
  import { openStore } from '${new URL('../../dist/src/store/open-store.js', import.meta.url)}';
  const { decisions } = await openStore({ dataFolder: process.argv[1] });
  const answer = randomBytes(500_000).toString('base64');
  for (let round = 0; round < 400; round++) {
    await decisions.append({ ...${JSON.stringify(decision(1))}, id: 'd' + round, answer }, ${JSON.stringify(revision('a1'))});
  }`;

/** SQLite locks byte 121 of the shared-memory file while it checkpoints, and byte 120 while it writes. */
function isOnlyCheckpointing(pid: number): boolean {
  return new RegExp(`WRITE ${pid} \\S+ 121 `).test(readFileSync('/proc/locks', 'utf8'));
}

describe('a process that stalls in a checkpoint', () => {
  afterEach(endProcesses);

  it('lets no other write meanwhile, so that the WAL-reset fault cannot happen', async function () {
    if (process.platform !== 'linux') this.skip();
    const env = await seededStore();
    const service = await startServiceProcess(env);
    const answered = [await select(service)];
    const writer = spawn(process.execPath, ['--input-type=module', '--eval', WRITER, env.PITCHLINE_DATA], {
      stdio: 'inherit',
    });
    const [pid, ended] = [writer.pid!, once(writer, 'exit')];
    try {
      for (;;) {
        while (writer.exitCode === null && !isOnlyCheckpointing(pid)) await sleep(1);
        writer.kill('SIGSTOP');
        await until('it has stopped', () => /\) T /.test(readFileSync(`/proc/${pid}/stat`, 'utf8')));
        if (isOnlyCheckpointing(pid)) break;
        writer.kill('SIGCONT');
      }
      const waiting = select(service);
      expect(await Promise.race([waiting, sleep(700, 'not answered')])).to.equal('not answered');
      writer.kill('SIGKILL');
      answered.push(await waiting, await select(service));
    } finally {
      writer.kill('SIGKILL');
      await ended;
    }
    await expectStored(service, answered);
    expect((await verifiedLog(env)).decisions).to.be.above(answered.length);
  });
});
