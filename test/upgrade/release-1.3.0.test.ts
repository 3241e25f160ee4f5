import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { withoutCodes } from '../support/messages.js';
import { loadRulebook, openBatch, openPitchline, readWorkbookEdits, recallPage, resultFile } from '../../src/index.js';
import { importWorkbook } from '../../src/authoring/workbook/import-workbook.js';
import { writeFolder } from '../../src/rulebook/files/folder.js';
import { resaved, set } from '../authoring/workbook/support.js';
import { runCommand } from '../support/processes.js';
import { chainIn, COMPRESSOR, errorsOf, outcomeOf, rejectingRules } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { copyDataFolder, expectWholeRelease, fixturePath, useReleasedStore } from './released-store.js';

const RELEASE = '1.3.0';

const trial = async ({ decisions }, kind, request) => (await decisions.decide(kind, request, { trial: true })).decision;

describe('a store of release 1.3.0 with the shipped rules', () => {
  const store = useReleasedStore(RELEASE, 'data');
  const workbook = readFileSync(fixturePath(RELEASE, 'workbook.xlsx'));

  it("takes today's shipped rulebook, and holds nothing", async () => {
    const { revisions, folder } = store.pitchline;
    expect(revisions.active.revision).to.equal((await loadRulebook()).revision);
    expect(folder.status.state).to.equal('in-step');
  });

  it('recalls the British drives that exceed their power rating, and no others', async () => {
    const { decisions, unjudged } = await recallPage(store.pitchline, {});
    expect(unjudged).to.deep.equal([]);
    expect(decisions.map(({ reference, rules }) => [reference, rules])).to.deep.equal([
      ['12B-2 at 2.6 kW', ['power-rating']],
      ['British, slow', ['power-rating']],
    ]);
    // Fenner allows that drive 2.11 kW.
    expect(decisions[0].overloadPercent).to.be.closeTo(100 * (2.6 / 2.11 - 1), 0.5);
  });

  it("warns that a recall by the command lacks the release's rules, until they are published", async () => {
    const env = { PITCHLINE_DATA: scratchFolder() };
    copyDataFolder(RELEASE, 'data', env.PITCHLINE_DATA);
    const early = await runCommand(['recall'], { env });
    expect(early.stdout).to.include('Recalled: 0 of');
    expect(early.stderr).to.include('rules that are not published');
    await runCommand(['rulebook', 'publish'], { env });
    const late = await runCommand(['recall'], { env });
    expect(late.stdout).to.include('Recalled: 2 of');
    expect(late.stderr).to.equal('');
  });

  it('makes a draft of just the edit in a workbook that it exported', async () => {
    const edited = await resaved(workbook, (book) => set(book.Chains, 'CHE80', 'Allowable tension (kN)', 14));
    const { draft, diff, problems } = await importWorkbook(store.pitchline, edited, { name: 'Lower', author: 'anna' });
    expect([diff.map(({ after }) => after), problems]).to.deep.equal([[14], []]);
    const { files } = await store.pitchline.drafts.get(draft.id);
    expect(files['catalog/sprockets.json']).to.have.property('stockBores');
    expect(chainIn(files, 'CHE80').allowableTensionKn).to.equal(14);
  });

  it('reads that workbook without its revision too, and names the sheets that no longer fit', async () => {
    const { notes } = await readWorkbookEdits(workbook);
    expect(notes.join('\n')).to.include('another revision').and.include('“Machines” has other columns');
  });
});

const OWN_FIELDS = { cases: 400, motorSpeed: 'fast', gearboxRatio: 'R47', minDriverSpeed: 5, allowedOverhungLoad: 900 };
const DRIVE = { ...COMPRESSOR, chain: 'K50', smallTeeth: 19, largeTeeth: 38 };

async function expectOwnNamesToWork(pitchline) {
  const { drive, duty } = await trial(pitchline, 'drive-check', { ...DRIVE, ...OWN_FIELDS });
  expect(duty).to.include({ ...OWN_FIELDS, driverSpeed: 1000 });
  expect(drive).to.include({ verdict: 'accepted' }).and.not.have.property('operatingPoints');
  expect(drive.facts).to.include({ overhungLoadKn: 4, atMainPoint: 200 });
  expect(outcomeOf(drive, 'motor-shaft')).to.include({ outcome: 'failed', actual: 900, limit: 800 });
  const crowded = await trial(pitchline, 'drive-check', { ...DRIVE, cases: 901 });
  expect(rejectingRules(crowded.drive)).to.deep.equal(['overhung-load']);
  const coupling = await trial(pitchline, 'coupling-selection', { power: 55, speed: 985, machine: 'hoist 7' });
  expect(coupling.duty).to.include({ machine: 'hoist 7', load: 'moderate' });
}

describe("a store of release 1.3.0 with a maintainer's own rules", () => {
  const store = useReleasedStore(RELEASE, 'data-own-rules');

  it('takes in the whole of the new release', () => expectWholeRelease(store.pitchline));

  it('gives its own inputs, facts and checks the meaning that they had', () => expectOwnNamesToWork(store.pitchline));

  it('reads its own inputs from a drive list', async () => {
    const list = 'power,driverSpeed,ratio,cases,motorSpeed,gearboxRatio,minDriverSpeed\n3.7,1000,2,400,fast,R47,5\n';
    await resultFile(await openBatch(store.pitchline, Buffer.from(list)), 'csv');
    const [{ id }] = (await store.pitchline.decisions.search({ limit: 1 })).decisions;
    const { duty } = await store.pitchline.decisions.get(id);
    expect(duty).to.include({ cases: 400, motorSpeed: 'fast', gearboxRatio: 'R47', minDriverSpeed: 5 });
    expect(duty).to.not.have.any.keys('allowedOverhungLoadKn', 'shippedMotorSpeed', 'shippedMinDriverSpeed');
    expect(id).to.not.be.oneOf(store.recorded.decisions.map(({ decision }) => decision.id));
  });

  it('has ours beside them, under other names', async () => {
    const { drive } = await trial(store.pitchline, 'drive-check', {
      ...{ power: 1, ratio: 2, chain: 'K50', smallTeeth: 20, largeTeeth: 40, ...OWN_FIELDS },
      ...{ shippedMotorSpeed: 1500, shippedGearboxRatio: 10, shippedMinDriverSpeed: 50, shippedAllowedOverhungLoad: 1 },
      shippedCases: [{ label: 'jam', power: 9 }],
    });
    expect(drive.operatingPoints.map(({ name }) => name)).to.include.members(['150 r/min (rated)', '50 r/min', 'jam']);
    expect(rejectingRules(drive)).to.include('shipped-overhung-load').and.not.include('overhung-load');
    // 1 kW at 150 r/min is 63.66 N·m, on a pitch diameter of 101.5 mm.
    expect(drive.operatingPoints[0].facts.shippedOverhungLoadKn).to.be.closeTo(1.254, 0.002);

    const coupling = (shippedMachine) =>
      trial(store.pitchline, 'coupling-selection', { power: 55, speed: 985, shippedMachine });
    expect((await coupling('jaw crusher')).duty.load).to.equal('heavy');
    expect((await errorsOf(coupling('hoist'))).shippedMachine).to.match(/lift/i);
  });

  it('keeps its ranking, its chain and its bores', async () => {
    const { files } = store.pitchline.revisions.active.document;
    const { accepted, alternatives } = files['rules/drive/search.json'].ranking;
    const reordered = ['inStock', 'warnings', 'pitchMm'];
    expect(accepted.map(({ fact }) => fact).filter((fact) => reordered.includes(fact))).to.deep.equal(reordered);
    expect(alternatives.find(({ reason }) => reason === 'Smaller sprockets').byPercent).to.equal(15);
    expect(alternatives.map(({ passes }) => passes)).to.include.members(['shipped-motor-shaft', 'tension-only']);
    expect(chainIn(files, 'K50').allowableTensionKn).to.equal(6);
    expect(files['catalog/sprockets.json'].bore.hubPerBore).to.equal(1.7);
    const bored = { power: 3, driverSpeed: 900, chain: 'CHE40', smallTeeth: 25, largeTeeth: 50, driverShaft: 48 };
    const { drive } = await trial(store.pitchline, 'drive-check', bored);
    expect(drive.facts).to.include({ smallMaxBoreMm: 50, inStock: true });
  });

  it('goes on as it was where those rules are a folder of its own', async () => {
    const [{ revision }] = store.recorded.history;
    const rulebookFolder = scratchFolder();
    await writeFolder(rulebookFolder, (await store.pitchline.revisions.document(revision)).files);
    const pitchline = await openPitchline({ dataFolder: scratchFolder(), rulebookFolder });
    try {
      expect(pitchline.revisions.active.revision).to.equal(revision);
      await expectOwnNamesToWork(pitchline);
      for (const { decision } of store.recorded.decisions) {
        const today = await trial(pitchline, decision.kind, decision.request);
        for (const member of ['duty', 'assumptions', 'recommended', 'alternatives', 'rejected', 'drive'])
          expect(withoutCodes(today[member]), member).to.deep.equal(decision[member]);
      }
    } finally {
      await pitchline.close();
    }
  });
});
