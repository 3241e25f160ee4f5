import { cpSync } from 'node:fs';
import { expect } from 'chai';
import { openPitchline } from '../../../src/index.js';
import { runCommand } from '../../support/processes.js';
import { addPlatedChain, draft } from '../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../../support/service.js';
import { fixturePath } from '../../upgrade/released-store.js';

const ADDED = 'NP40: added with series "plated", like "CHE40"';

describe('what a publication added', () => {
  const service = useService();
  const texts = (diff) => diff.map(({ text }) => text);
  const get = async (path) => (await service.http.get(`/v1/rulebook/${path}`).set(AS_MAINTAINER).expect(200)).body;

  it('is in its check, its preview, its reply and its history entry, over HTTP and by the command', async () => {
    const files = await draft(addPlatedChain);
    const headers = { ...AS_MAINTAINER, 'If-Match': service.pitchline.revisions.active.revision };
    for (const [method, path] of [
      ['post', '/check'],
      ['post', '/preview'],
      ['put', ''],
    ]) {
      const { body } = await service.http[method](`/v1/rulebook${path}`).set(headers).send({ files }).expect(200);
      expect(texts(body.diff), path).to.include(ADDED);
    }
    const [latest, first] = (await get('history?changes=true')).entries;
    expect(texts(latest.diff)).to.include(ADDED);
    expect(first).not.to.have.property('diff');
    expect((await get('history')).entries[0]).not.to.have.property('diff');

    const env = { PITCHLINE_DATA: service.settings.dataFolder };
    for (const args of [
      ['history', '--changes'],
      ['diff', '1'],
    ])
      expect((await runCommand(['rulebook', ...args], { env })).stdout).to.include(ADDED);
  });

  it('is shown for an entry that an earlier release stored', async () => {
    const dataFolder = scratchFolder();
    cpSync(fixturePath('1.1.1', 'data'), dataFolder, { recursive: true });
    const pitchline = await openPitchline({ dataFolder });
    const entries = await pitchline.revisions.history({ limit: 100 }, true).finally(() => pitchline.close());
    expect(entries.flatMap(({ diff = [] }) => texts(diff))).to.include(ADDED);
  });
});
