import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { openArchive } from '../../src/index.js';
import { RELEASED_FOLDER } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { filesIn, succeed, verifiedLog } from './stores.js';

describe('the data folder of release 1.0.0', () => {
  const released = join(RELEASED_FOLDER, '..', 'data');

  it('is read without a change, and can be archived, verified, searched, explained and unpacked', async () => {
    const folder = scratchFolder();
    const [data, file, unpacked] = ['data', 'old.sqlite', 'unpacked'].map((name) => join(folder, name)) as string[];
    const env = { PITCHLINE_DATA: data };
    cpSync(released, data!, { recursive: true });
    const { decisions } = JSON.parse(await succeed(['audit', 'search', '--json'], env));
    const log = await verifiedLog(env);
    for (const [path, bytes] of Object.entries(filesIn(released))) {
      expect(readFileSync(join(data!, path)).equals(bytes), path).to.equal(true);
    }

    const moved = decisions.length - 2;
    expect(await succeed(['audit', 'archive', '--before', decisions[1].createdAt, '--out', file!], env)).to.include(
      `Moved ${moved} decisions`,
    );
    expect(statSync(join(data!, 'decisions.sqlite')).size).to.be.below(
      statSync(join(released, 'decisions.sqlite')).size,
    );
    const oldest = decisions.at(-1);
    const [rest, whole, found, shown] = await Promise.all([
      succeed(['audit', 'verify'], env),
      succeed(['audit', 'verify', '--with', file!], env),
      succeed(['audit', 'search', '--archive', file!, '--json'], {}),
      succeed(['audit', 'show', oldest.id, '--archive', file!], {}),
      succeed(['audit', 'unpack', file!, unpacked!], {}),
    ]);
    expect(rest).to.include(`2 decisions, head ${log.head}`).and.include(`Not read: old.sqlite (${moved} decisions`);
    expect(whole).to.equal(`The log is whole: ${log.decisions} decisions, head ${log.head}`);
    expect(JSON.parse(found).decisions).to.deep.equal(decisions.slice(2));
    expect(JSON.parse(shown)).to.include({ id: oldest.id, revision: oldest.revision });
    expect((await verifiedLog({ PITCHLINE_DATA: unpacked })).decisions).to.equal(moved);

    const archive = await openArchive(file!);
    const explained = await archive.decisions.explain(oldest.id).finally(() => archive.close());
    expect(explained.revision).to.equal(oldest.revision);
    expect(explained.drive).to.include({ chain: oldest.product, verdict: 'accepted' });
  });
});
