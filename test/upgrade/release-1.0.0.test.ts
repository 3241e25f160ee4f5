import { expect } from 'chai';
import { withoutCodes } from '../support/messages.js';
import { chainIn, checkIn, COMPRESSOR, outcomeOf, RELEASED_FOLDER, tableIn } from '../support/rulebooks.js';
import { expectWholeRelease, useReleasedStore } from './released-store.js';

const latest = async ({ revisions }) => (await revisions.store.history({ limit: 1 }))[0];
const select = async ({ decisions }, duty) =>
  (await decisions.decide('drive-selection', duty, { trial: true })).decision;

describe('a store of release 1.0.0 that follows the shipped rulebook', () => {
  const store = useReleasedStore('1.0.0', 'data');

  it('keeps what was published: a limit, a cell, a tension, a deleted chain and a chain of its own', () => {
    const { files, format } = store.pitchline.revisions.active.document;
    expect([format, store.pitchline.folder.status.state]).to.deep.equal([2, 'behind']);
    expect(checkIn(files, 'wrap-angle').require.all[0].value).to.equal(130);
    expect(tableIn(files, 'serviceFactor').rows[6][2]).to.equal(1.6);
    expect(chainIn(files, 'CHE80')).to.include({ allowableTensionKn: 13, minDynamicKn: 9.56 });
    expect(chainIn(files, 'CHES100')).to.equal(undefined);
    expect(chainIn(files, 'ANSI41')).to.deep.include({ allowableTensionKn: 1.9, aliases: ['41'], maxStrands: 1 });
  });

  it('takes in all else of the new release', () => expectWholeRelease(store.pitchline, ['CHES100']));

  it('gives its own inputs and facts the meaning that they had, and ours work beside them', async () => {
    const { pitchline } = store;
    const own = await select(pitchline, { ...COMPRESSOR, inclination: 20, life: 15, pull: true });
    const { facts } = own.recommended;
    expect(facts.safetyFactor).to.be.closeTo(100 / facts.capacityUsedPercent, 0.01);
    expect(facts.price).to.be.closeTo(12 * facts.chainLengthM, 0.05);
    expect((await select(pitchline, { ...COMPRESSOR, inclination: 31 })).recommended).to.equal(null);

    // 2 kN at 30 m/min is 1 kW.
    const belt = await select(pitchline, {
      shippedPull: '2 kN',
      beltSpeed: '30 m/min',
      drumDiameter: 300,
      efficiency: 1,
      driverSpeed: 60,
      shippedInclination: 80,
    });
    expect(belt.recommended.facts.powerKw).to.be.closeTo(1, 0.01);
    expect(belt.recommended.findings.map(({ rule }) => rule)).to.include('shipped-steep-drive');
  });

  it('says in the history what was kept', async () => {
    const { number, comment, kept } = await latest(store.pitchline);
    expect(number).to.equal(5);
    for (const name of ['wrap-angle', 'serviceFactor', 'CHE80', 'CHES100', 'ANSI41']) expect(comment).to.include(name);
    expect(kept).to.include.members([
      'wrap-angle: 120 → 130',
      '"pull" keeps the meaning that you gave it; the shipped input is named "shippedPull".',
    ]);
    expect(kept.join('\n')).to.not.include('is left out');
  });

  it('rolls back to a format 1 revision, which a restart leaves active', async () => {
    const [{ revision }] = store.recorded.history;
    const { revisions } = store.pitchline;
    await revisions.rollBack('4', { author: 'anna', base: revisions.active.revision });
    await store.reopen();
    expect(store.pitchline.revisions.active.document).to.include({ revision, format: 1 });
    const { decision } = store.recorded.decisions.at(-2);
    expect(withoutCodes((await store.pitchline.decisions.replay(decision.id)).today.recommended)).to.deep.equal(
      decision.recommended,
    );
  });
});

describe('a store of release 1.0.0 with a rulebook folder of its own', () => {
  const store = useReleasedStore('1.0.0', 'data-own-folder', { rulebookFolder: RELEASED_FOLDER });

  it('goes on with that folder as it is', async () => {
    const { pitchline, recorded } = store;
    expect([await latest(pitchline), pitchline.folder.status]).to.deep.equal([
      recorded.history[0],
      { state: 'in-step' },
    ]);
    const { decision } = await pitchline.decisions.decide('drive-selection', { ...COMPRESSOR, inclination: 20 });
    const { drive } = await pitchline.decisions.explain(decision.id);
    expect(outcomeOf(drive, 'steep-drive')).to.include({ outcome: 'passed', limit: 30 });
  });
});
