import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { endProcesses, launchService, runCommand } from '../support/processes.js';
import { filesIn, seededStore } from './stores.js';

const replaceIn = (path: string, old: string, text: string) =>
  writeFileSync(path, readFileSync(path, 'utf8').replace(old, text));

const CASES = [
  {
    file: 'head.json',
    fault: 'was altered',
    cause: (path: string) => replaceIn(path, '"number":1', '"number":7'),
    says: 'is damaged',
  },
  { file: 'decisions.sqlite', fault: 'was emptied', cause: (path: string) => truncateSync(path), says: 'is empty' },
  {
    file: 'store.json',
    fault: 'comes from a newer version',
    cause: (path: string) => replaceIn(path, '"format":1', '"format":2'),
    says: 'was written by a newer version of Pitchline',
  },
];

/** Even a SQLite reader may touch the shared-memory index, and create or remove an empty write-ahead log. */
const contents = (folder: string) =>
  Object.entries(filesIn(folder)).filter(
    ([path, bytes]) => !path.endsWith('-shm') && !(path.endsWith('-wal') && bytes.length === 0),
  );

describe('a data folder that cannot be trusted', () => {
  afterEach(endProcesses);

  for (const { file, fault, cause, says } of CASES) {
    it(`stops the service and the command when ${file} ${fault}, names it, and is left as it is`, async () => {
      const env = await seededStore();
      const path = join(env.PITCHLINE_DATA, file);
      cause(path);
      const before = contents(env.PITCHLINE_DATA);

      const endings = await Promise.all([launchService(env).ended, runCommand(['token', 'create', 'ann'], { env })]);
      for (const { code, stdout, stderr } of endings) {
        expect({ code, stdout }).to.deep.equal({ code: 1, stdout: '' });
        expect(stderr).to.include(`${path} ${says}`);
        expect(stderr).not.to.match(/^\s+at /m);
      }
      expect(contents(env.PITCHLINE_DATA)).to.deep.equal(before);
    });
  }
});
