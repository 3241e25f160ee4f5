import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook, openArchive, previewDraft, readWorkbookEdits, verifyLog } from '../../src/index.js';
import { diffRulebooks } from '../../src/rulebook/diff.js';
import { chainIn, checkIn, COMPRESSOR, outcomeOf, rejectingRules } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { asJson, expectSameDecisions, expectWholeRelease, fixturePath, useReleasedStore } from './released-store.js';

const RELEASE = '1.1.1';

async function expectOwnInputsToWork({ decisions }) {
  const decide = async (kind, request) => (await decisions.decide(kind, request, { trial: true })).decision;
  const drive = { ...COMPRESSOR, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, motorSpeed: 'fast', maker: 'Line 3' };
  const accepted = await decide('drive-check', { ...drive, cases: 900 });
  expect(outcomeOf(accepted.drive, 'overhung-load')).to.include({ outcome: 'passed', actual: 900, limit: 900 });
  const rejected = await decide('drive-check', { ...drive, cases: 901, foodContact: true, maxGuardHeight: 150 });
  expect(rejectingRules(rejected.drive)).to.have.members(['overhung-load', 'food-contact', 'guard-height']);
}

describe('a store of release 1.1.1', () => {
  const store = useReleasedStore(RELEASE, 'data', { approval: true });
  const draftNamed = (name) => store.recorded.drafts.find((draft) => draft.name === name);

  it("keeps the maintainer's own series, column, figure and topics", async () => {
    const { files } = store.pitchline.revisions.active.document;
    expect(chainIn(files, 'CHE80')).to.include({ allowableTensionKn: 13, pricePerM: 31.5 });
    expect(chainIn(files, 'NP40')).to.include({ series: 'plated' });
    await expectOwnInputsToWork(store.pitchline);
  });

  it('takes in the whole of the new release', () => expectWholeRelease(store.pitchline));

  it('has an archive that explains its decisions, and that verifies with the log as one chain', async () => {
    const file = join(scratchFolder(), 'archive.sqlite');
    cpSync(fixturePath(RELEASE, 'archive.sqlite'), file);
    const archive = await openArchive(file);
    await expectSameDecisions(archive, store.recorded.archived).finally(() => archive.close());
    const { archived, decisions } = store.recorded;
    const report = await verifyLog({ dataFolder: store.dataFolder }, { archives: [file] });
    expect(report).to.deep.include({ decisions: archived.length + decisions.length, faults: [] });
  });

  it('reads the workbook that it exported as no change', async () => {
    const rulebook = await store.pitchline.revisions.rulebook(store.recorded.history[0].revision);
    const edits = await readWorkbookEdits(readFileSync(fixturePath(RELEASE, 'workbook.xlsx')), { rulebook });
    expect(edits).to.deep.include({ diff: [], problems: [] });
  });

  it('has its drafts as they were: one open, one approved and one scheduled', async () => {
    const { drafts } = store.recorded;
    expect(drafts.map(({ state }) => state)).to.deep.equal(['open', 'approved', 'scheduled']);
    // A draft is shown on top of the active revision, which has taken in the rules shipped since.
    const withEdits = async ({ base, files, diff, ...details }) => ({
      ...asJson({ unscheduled: null, ...details, diff: diff.map(({ place, ...difference }) => difference) }),
      edits: diffRulebooks((await store.pitchline.revisions.document(base)).files, files),
    });
    for (const draft of drafts)
      expect(await withEdits(await store.pitchline.drafts.get(draft.id))).to.deep.equal(await withEdits(draft));
    const { problems } = await previewDraft(store.pitchline, draftNamed('Unfinished').files);
    expect(problems.map(({ message }) => message).join()).to.include('wrapAngel');
  });

  it('publishes the approved draft, and the scheduled one at its time, with no new question', async () => {
    const { drafts, revisions } = store.pitchline;
    const { id, version } = draftNamed('Less wrap');
    await drafts.publish(id, { author: 'maintainer', version });
    expect(checkIn(revisions.active.document.files, 'wrap-angle').require.all[0].value).to.equal(110);

    const RealDate = Date;
    const due = Date.parse(draftNamed('Stronger CHE60').publishAt);
    globalThis.Date = class extends RealDate {
      constructor(time = due) {
        super(time);
      }
      static now = () => due;
    };
    await drafts.publishDue().finally(() => (globalThis.Date = RealDate));
    expect(chainIn(revisions.active.document.files, 'CHE60').allowableTensionKn).to.be.closeTo(1.1 * 8.83, 1e-9);
  });
});

describe('a store of release 1.1.1 with a rulebook folder of its own', () => {
  const rulebookFolder = fixturePath(RELEASE, 'rulebook');
  const store = useReleasedStore(RELEASE, 'data-own-folder', { rulebookFolder });

  it('goes on with that folder as it is', async () => {
    const { revisions, folder } = store.pitchline;
    const [{ revision }] = store.recorded.history;
    expect([revisions.active.revision, folder.status.state]).to.deep.equal([revision, 'in-step']);
    expect((await loadRulebook(rulebookFolder)).revision).to.equal(revision);
    await expectOwnInputsToWork(store.pitchline);
  });
});
