import { expect } from 'chai';
import { chainIn, tableIn } from '../../support/rulebooks.js';
import { startTestService } from '../../support/service.js';
import { oneScenarioFolder } from '../publishing/support.js';
import { messagesOf, renameEverywhere } from './support.js';

describe('the guard, on small rises that are published one after another', () => {
  let service;
  beforeEach(async () => (service = await startTestService({ rulebookFolder: await oneScenarioFolder() })));
  afterEach(() => service.close());

  /** Returns the questions that held the edit. None means that it is live. */
  async function publish(edit, options = {}) {
    const { revisions } = service.pitchline;
    const files = structuredClone(revisions.published.document.files);
    edit(files);
    return revisions.publish(files, { author: 'a script', base: revisions.published.revision, ...options }).then(
      () => [],
      (refusal) => messagesOf(refusal.extra.questions),
    );
  }

  const scale = (member, factor) => (files) => {
    const chain = chainIn(files, 'CHES80');
    chain[member] = Number((chain[member] * factor).toPrecision(6));
  };
  const raise = scale('allowableTensionKn', 1.04);

  it('holds the second rise of 4 %, and counts afresh from an accepted figure', async () => {
    expect(await publish(raise)).to.deep.equal([]);
    expect(await publish((files) => (chainIn(files, 'CHE60').massKgPerM = 1.55))).to.deep.equal([]);
    // 1.04² = 1.0816.
    expect((await publish(raise)).join()).to.include(
      'CHES80 may now carry 8.2 % more at low speed than was last accepted',
    );
    expect(await publish(raise, { acceptChanges: true })).to.deep.equal([]);
    expect(await publish(raise)).to.deep.equal([]);
    expect(await publish(raise)).to.have.length(1);
  });

  it('is not reset by the acceptance of something else, or by a rename', async () => {
    await publish(raise);
    await publish((files) => (chainIn(files, 'CHE60').rollerMm = 11.9), { acceptChanges: true });
    expect(await publish(renameEverywhere('CHES80', 'SS80'))).to.deep.equal([]);
    expect((await publish((files) => (chainIn(files, 'SS80').allowableTensionKn *= 1.04))).join()).to.include(
      '8.2 % more',
    );
  });

  it('is not reset by a rise that rode along with the acceptance of something else', async () => {
    const withQuestion = (files) => [raise(files), (chainIn(files, 'CHE60').rollerMm = 11.9)];
    await publish(withQuestion, { acceptChanges: true });
    expect((await publish(raise)).join()).to.include('8.2 % more');
  });

  it('adds up rises that come from different figures', async () => {
    await publish(raise);
    // 1.04 × 1.7 / 1.65 = 1.0715.
    const questions = await publish((files) => (tableIn(files, 'serviceFactor').rows[8][2] = 1.65));
    expect(questions.join()).to.include('CHES80 may now carry 7.2 % more');
  });

  it('adds up the rises of a breaking load, which no check reads', async () => {
    const stronger = (files) => (chainIn(files, 'CHE80').minTensileKn *= 1.04);
    expect(await publish(stronger)).to.deep.equal([]);
    expect((await publish(stronger)).join()).to.include(
      'With earlier small rises, the least breaking load of CHE80 went from 55.6',
    );
  });
});
