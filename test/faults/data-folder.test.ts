import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { endProcesses, startServiceProcess } from '../support/processes.js';
import { describeBackup } from './either-store/backup.js';
import { describeKill } from './either-store/kill.js';
import { expectToSurvive } from './either-store/outage.js';
import { describeSharing } from './either-store/sharing.js';
import { needProgram } from './programs.js';
import { seededStore, emptyFolderSettings, type StoreKind } from './stores.js';

const dataFolder: StoreKind = {
  emptySettings: async () => emptyFolderSettings(),

  // Opening a named pipe to write waits for a reader, and none comes.
  async trapPublication({ PITCHLINE_DATA: folder }, test) {
    needProgram(test, 'mkfifo');
    const pipe = join(folder, 'head.json.tmp');
    execFileSync('mkfifo', [pipe]);
    const entries = () => readdirSync(join(folder, 'history')).filter((name) => name.endsWith('.json')).length;
    const before = entries();
    return { triggered: async () => entries() > before, remove: async () => rmSync(pipe) };
  },
};

describe('a service on a data folder', () => {
  describeKill(dataFolder);
  describeSharing(dataFolder);
  describeBackup(dataFolder);

  describe('on a full disk', () => {
    afterEach(endProcesses);

    it('gives 503, answers nothing unrecorded, and recovers by itself', async function () {
      needProgram(this, 'prlimit');
      const env = await seededStore();
      const service = await startServiceProcess(env);
      // Only the soft limit, which needs no privilege to lift. Files can still be made, and a small write begun.
      const limitFiles = (bytes: string) => execFileSync('prlimit', [`--pid=${service.pid}`, `--fsize=${bytes}:`]);
      await expectToSurvive({ begin: () => limitFiles('4096'), end: () => limitFiles('unlimited') }, service, env);
    });
  });
});
