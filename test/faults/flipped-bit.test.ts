import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { endProcesses, runCommand, startServiceProcess } from '../support/processes.js';
import { call, DUTY, expectStored, select } from './client.js';
import { seededStore, succeed, emptyFolderSettings } from './stores.js';

/** Sets the top bit of the first byte wherever the text stands, which leaves it invalid as UTF-8. */
function flipBits(path: string, text: string): void {
  const bytes = readFileSync(path);
  expect(bytes.includes(text)).to.equal(true);
  for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text)) bytes[at]! |= 0x80;
  writeFileSync(path, bytes);
}

describe('a flipped bit that leaves text invalid as UTF-8', () => {
  afterEach(endProcesses);

  it('is named by the commands with exit code 1, while the service answers and gives every sound decision', async () => {
    const env = await seededStore();
    const first = await startServiceProcess(env);
    const before = await select(first);
    const body = JSON.stringify({ ...DUTY, reference: 'Press line 4' });
    const { id } = (await call(first, '/v1/drives/select', { method: 'POST', body })).body;
    const after = await select(first);
    await first.stop();
    flipBits(join(env.PITCHLINE_DATA, 'decisions.sqlite'), 'Press line 4');

    const backup = emptyFolderSettings();
    const commands = [
      ['audit', 'verify'],
      ['audit', 'search', '--text', 'LINE 4'],
      ['explain', id],
    ];
    const [service, , ...endings] = await Promise.all([
      startServiceProcess(env),
      succeed(['backup', backup.PITCHLINE_DATA], env),
      ...commands.map((args) => runCommand(args, { env })),
    ]);
    for (const { code, stdout, stderr } of [...endings, await runCommand(['audit', 'verify'], { env: backup })]) {
      expect(code, stderr).to.equal(1);
      expect((stdout + stderr).match(/Decision \S+/g)).to.deep.equal([`Decision ${id}`]);
    }

    const damaged = await call(service, `/v1/decisions/${id}`);
    expect(damaged.status).to.equal(503);
    expect(damaged.body.detail).to.include(`Decision ${id} is damaged`);
    const { decisions } = (await call(service, '/v1/decisions')).body;
    expect(decisions.map((one) => one.damaged)).to.deep.equal([undefined, true, undefined]);
    await expectStored(service, [before, after, await select(service)]);
  });

  it("stops the start with the file's name where it lies in the name of a column", async () => {
    const env = await seededStore();
    const copy = emptyFolderSettings();
    await succeed(['backup', copy.PITCHLINE_DATA], env);
    flipBits(join(copy.PITCHLINE_DATA, 'decisions.sqlite'), 'created_at');
    const { code, stderr } = await runCommand(['audit', 'verify'], { env: copy });
    expect(code).to.equal(1);
    expect(stderr).to.include('decisions.sqlite is damaged');
  });
});
