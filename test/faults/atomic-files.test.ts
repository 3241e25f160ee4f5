import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeAtomically } from '../../src/common/atomic-files.js';
import { runScript } from './run-script.js';
import { scratchFolder } from '../support/service.js';

describe('writing a file atomically', () => {
  it('leaves the older file, and no other, where the data fails half way', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'result.csv');
    writeFileSync(path, 'old');
    async function* failing() {
      yield 'half';
      throw new Error('Broken');
    }
    expect(await writeAtomically(path, failing()).catch(({ message }) => message)).to.equal('Broken');
    expect([readdirSync(folder), readFileSync(path, 'utf8')]).to.deep.equal([['result.csv'], 'old']);
  });

  it('outlasts a rename that is refused at first, as on Windows while the file is open', async () => {
    const FILE = join(scratchFolder(), 'rules.json');
    const script = `
      import fs from 'node:fs';
      const [{ rename }, codes] = [fs, ['EPERM', 'EBUSY', 'EACCES']];
      fs.rename = (from, to, done) =>
        codes.length > 0 ? done(Object.assign(new Error('Open'), { code: codes.pop() })) : rename(from, to, done);
      const { writeAtomically } = await import('./dist/src/common/atomic-files.js');
      await writeAtomically(process.env.FILE, 'new');
      console.log(codes.length);`;
    expect((await runScript(script, { FILE })).trim()).to.equal('0');
    expect(readFileSync(FILE, 'utf8')).to.equal('new');
  });
});
