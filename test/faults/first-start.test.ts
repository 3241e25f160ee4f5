import { expect } from 'chai';
import { endProcesses, startServiceProcess } from '../support/processes.js';
import { call, publishChange, secretsIn } from './client.js';
import { filesIn, emptyFolderSettings } from './stores.js';

describe('the first start', () => {
  afterEach(endProcesses);

  it("shows one maintainer's token once, and puts it in no log line and no file", async () => {
    const env = emptyFolderSettings();
    const first = await startServiceProcess(env);
    const { stdout, stderr } = await first.stop();
    expect(secretsIn(stderr)).to.have.length(1);
    const token = secretsIn(stderr)[0]!;

    const second = await startServiceProcess(env);
    await publishChange({ ...second, token });
    expect((await call({ ...second, token: `${token}x` }, `/v1/decisions?token=${token}`)).status).to.equal(401);
    const later = await second.stop();

    expect(later.stdout).to.include('"caller":"first-maintainer"');
    expect(secretsIn(stdout + later.stdout + later.stderr)).to.be.empty;
    const files = filesIn(env.PITCHLINE_DATA);
    expect(files).to.have.property('tokens.json');
    expect(Object.keys(files).filter((path) => files[path]!.includes(token))).to.be.empty;
  });
});
