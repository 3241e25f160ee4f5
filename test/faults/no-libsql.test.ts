import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runCommand, type Environment } from '../support/processes.js';
import { COMPRESSOR } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { runScript } from './run-script.js';
import { seededStore, emptyFolderSettings } from './stores.js';

/** Makes Node fail to load libsql's native binary, as it does on a platform that has none. */
function withoutBinary(): Environment {
  const preload = join(scratchFolder(), 'no-binary.cjs');
  writeFileSync(preload, "process.dlopen = () => { throw new Error('There is no binary for this platform.'); };");
  return { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
}

describe('a platform for which libsql has no binary', () => {
  it('can import the library and select a drive', async () => {
    const script = `
      import { selectDrive } from 'pitchline';
      console.log((await selectDrive(${JSON.stringify(COMPRESSOR)})).recommended.chain);`;
    expect(await runScript(script, withoutBinary())).to.equal('CHE40\n');
  });

  it('runs a command that needs no store', async () => {
    const env = { ...emptyFolderSettings(), ...withoutBinary() };
    const { code, stderr } = await runCommand(['rulebook', 'check', env.PITCHLINE_RULEBOOK!], { env });
    expect(code, stderr).to.equal(0);
  });

  it('says why it can neither create nor open an embedded store', async () => {
    for (const settings of [emptyFolderSettings(), await seededStore()]) {
      const { code, stderr } = await runCommand(['token', 'create', 'ana', '--role', 'client'], {
        env: { ...settings, ...withoutBinary() },
      });
      expect(code).to.equal(1);
      expect(stderr).to.match(/libsql, which cannot be loaded on \w+-\w+\. .*set DATABASE_URL/);
    }
  });
});
