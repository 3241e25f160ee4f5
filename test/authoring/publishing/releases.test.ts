import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook, openPitchline } from '../../../src/index.js';
import { THIS_RELEASE } from '../../../src/authoring/publishing/folder-marks.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { writeFolder } from '../../../src/rulebook/files/folder.js';
import { openStore } from '../../../src/store/open-store.js';
import { chainIn, draft, limit } from '../../support/rulebooks.js';
import { scratchFolder } from '../../support/service.js';
import { keepOneScenario, oneScenarioFolder } from './support.js';

describe('the shipped rulebook and a store', () => {
  let pitchline;
  const open = async (options) => {
    await pitchline?.close();
    pitchline = await openPitchline(options);
    return (await pitchline.revisions.store.head()).entry;
  };
  after(() => pitchline.close());

  /** A store to which `release` brought the shipped rulebook with `edit` applied. */
  async function storeOf(release, edit) {
    const [options, document] = [{ dataFolder: scratchFolder() }, documentOf(await draft(edit))];
    const store = await openStore(options);
    await store.revisions.publish({
      document,
      after: 0,
      author: 'files',
      comment: '',
      via: 'folder',
      folder: { key: 'shipped', document },
    });
    await store.revisions.markFolder({ key: release, document });
    await store.close();
    return options;
  }

  it('is upgraded by a new release without questions, even if it loosens a check, but not by a command', async () => {
    const options = await storeOf('release 0.9.0', limit('wrap-angle', 150));
    expect((await open({ ...options, answerByFolder: true })).number).to.equal(1);
    expect((await open(options)).revision).to.equal((await loadRulebook()).revision);
  });

  it('is held where the same loosening is an edit of the shipped files', async () => {
    expect((await open(await storeOf(THIS_RELEASE, limit('wrap-angle', 150)))).number).to.equal(1);
    expect(pitchline.folder.status.state).to.equal('held');
  });

  it('is not taken from an install older than the one that last used the store', async () => {
    expect((await open(await storeOf('release 99.0.0', limit('wrap-angle', 100)))).number).to.equal(1);
  });

  it('replaces the folder with which a command filled an empty store', async () => {
    const dataFolder = scratchFolder();
    await open({ dataFolder, rulebookFolder: await oneScenarioFolder(limit('wrap-angle', 179)), answerByFolder: true });
    expect((await open({ dataFolder })).revision).to.equal((await loadRulebook()).revision);
  });

  it('still guards an edit of the same folder with which a command filled the store', async () => {
    const options = { dataFolder: scratchFolder(), rulebookFolder: await oneScenarioFolder(limit('wrap-angle', 150)) };
    await open({ ...options, answerByFolder: true });
    await writeFolder(options.rulebookFolder, await draft(keepOneScenario));
    await open(options);
    expect(pitchline.folder.status.state).to.equal('held');
  });

  it('retries a refused upgrade once the cause is corrected', async () => {
    const options = { dataFolder: scratchFolder() };
    cpSync(join(import.meta.dirname, '../../upgrade/fixtures/1.0.0/data'), options.dataFolder, { recursive: true });
    const publish = (aliases) => {
      const { files, revision } = structuredClone(pitchline.revisions.active.document);
      keepOneScenario(files);
      chainIn(files, 'ANSI41').aliases = aliases;
      return pitchline.revisions.publish(files, { author: 'anna', base: revision, acceptChanges: true });
    };
    await open({ ...options, leaveFolder: true });
    expect((await publish(['40'])).warnings[0].message).to.include('already names CHE40');
    await open(options);
    expect(pitchline.folder.status).to.include({ state: 'refused' });
    await publish(['41']);
    await pitchline.folder.poll();
    await pitchline.folder.poll();
    expect([pitchline.revisions.active.document.format, pitchline.folder.status.state]).to.deep.equal([2, 'behind']);
  });
});
