import { parse } from 'csv-parse/sync';
import { expect } from 'chai';
import { chainPath, checkDrive, drawLayout, driveAsPath, selectDrive } from '../../../src/index.js';
import { COMPRESSOR, errorsOf } from '../../support/rulebooks.js';

const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2 };
const DRIVE = { ...DUTY, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38 };
const ID = '11111111-2222-4333-8444-555555555555';
const IDLER = { x: 250, y: -190, teeth: 19, slide: true };

const pathOf = async (drive) => ({ ...driveAsPath(await checkDrive(drive)), decision: ID });
const withIdler = (path, idler = IDLER) => ({ ...path, sprockets: path.sprockets.toSpliced(1, 0, idler) });
const withDriven = (path, change) => ({
  ...path,
  sprockets: path.sprockets.with(1, { ...path.sprockets[1], ...change }),
});
const serious = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule);
const partsOf = async (path) => parse((await drawLayout(path, 'csv')).text, { bom: true, columns: true });

describe('the layout of a drive', () => {
  it('has the verdict and the warnings of that drive', async () => {
    const duties = [
      DUTY,
      COMPRESSOR,
      { ...DUTY, inclination: 75, series: 'british' },
      { pull: '4800 N', beltSpeed: 1.53, drumDiameter: 360, ratio: 2.5, machine: 'crusher' },
      { torque: 100, driverSpeed: 100, drivenSpeed: '290-310', centerDistance: '30 pitches' },
      { power: 1.5, driverSpeed: 50, ratio: 2, shock: { startingTorqueRatio: 2.9, inertiaRatio: 3 } },
    ];
    const checks = [{ power: 30 }, { links: 111 }, { temperature: 400 }].map((change) => ({ ...DRIVE, ...change }));
    for (const decision of await Promise.all([
      ...duties.map((d) => selectDrive(d)),
      ...checks.map((c) => checkDrive(c)),
    ])) {
      const drive = decision.drive ?? decision.recommended;
      const path = await chainPath(driveAsPath(decision));
      const ofDrive = serious(path).filter((rule) => !rule.startsWith('path-'));
      expect([path.verdict, ofDrive, path.drive.changed]).to.deep.equal([drive.verdict, serious(drive), false]);
      expect(path.drive.capacityUsedPercent).to.equal(drive.facts.capacityUsedPercent);
    }
  });

  it('stays rejected with an idler, in every file', async () => {
    const path = withIdler(await pathOf({ ...DRIVE, power: 30 }));
    const answer = await chainPath(path);
    expect([answer.verdict, answer.drive.decision]).to.deep.equal(['rejected', ID]);
    expect(answer.assumptions.map(({ message }) => message).join()).to.contain('Sprocket 3 is taken to be driven');
    for (const format of ['dxf', 'svg', 'csv']) {
      const { name, text } = await drawLayout(path, format);
      expect(text)
        .to.match(/REJECTED.*The chain is rated/s)
        .and.contain(ID);
      expect(name).to.match(/^CHE40-19-19-38-\d+L-11111111-REJECTED-/);
    }
  });

  it('is checked again once it is another drive, and then no longer claims the decision', async () => {
    const path = await pathOf(DRIVE);
    const edits = {
      'power-rating': [{ ...path, chain: 'CHE35' }, withIdler({ ...path, chain: 'CHE35' })],
      'driven-speed': [withDriven(path, { teeth: 57 })],
      'offset-link': [
        { ...withDriven(path, { slide: true }), links: 111 },
        { ...withIdler(path), links: 121 },
      ],
      'steep-drive': [withDriven(path, { x: 0, y: 512 })],
      'path-drive-reversed': [{ ...path, sprockets: path.sprockets.toReversed() }],
    };
    for (const [rule, paths] of Object.entries(edits)) {
      for (const edited of paths) {
        const answer = await chainPath(edited);
        expect(serious(answer)).to.include(rule);
        expect(answer.drive).to.include({ changed: true, decision: null });
      }
    }
    const [chain] = await partsOf({ ...path, strands: 2 });
    expect(chain.Decision).to.equal('');
    expect(chain.Remark).to.contain(`no longer the drive of decision ${ID}`).and.contain('No logged decision holds it');
  });

  it('is accepted once an edit mends the drive', async () => {
    const path = await pathOf({ ...DRIVE, power: 5 });
    expect((await chainPath(path)).verdict).to.equal('rejected');
    expect((await chainPath({ ...path, strands: 2 })).verdict).to.equal('accepted');
  });

  it('is rejected where its duty cannot be checked, and refused where that is wrongly written', async () => {
    const path = await pathOf(DRIVE);
    const { power, ...unloaded } = path.drive;
    expect(serious(await chainPath({ ...path, drive: unloaded }))).to.deep.equal(['path-drive-unchecked']);
    const wrong = { ...path, drive: { ...path.drive, temprature: 200 }, decision: '11111111' };
    expect(await errorsOf(chainPath(wrong))).to.have.all.keys('drive.temprature', 'decision');
    expect(await errorsOf(chainPath({ ...path, drive: undefined }))).to.have.all.keys('drive');
    const twice = withIdler(withDriven(path, { driven: true }), { ...IDLER, driven: true });
    expect(await errorsOf(chainPath(twice))).to.have.all.keys('sprockets.2.driven');
  });

  it('lists an idler where a new chain is taut', async () => {
    const idler = { x: 420, y: -30, teeth: 21, side: 'outside', slide: 90 };
    const path = { chain: 'CHE50', sprockets: [{ x: 0, y: 0, teeth: 19 }, idler, { x: 600, y: 0, teeth: 38 }] };
    const [chain, , , listed] = await partsOf(path);
    const placed = { ...idler, x: Number(listed['x (mm)']), y: Number(listed['y (mm)']) };
    const { facts } = await chainPath({ ...path, sprockets: path.sprockets.with(1, placed) });
    expect(facts.exactLinks).to.be.closeTo(Number(chain.Links), 1e-3);
  });
});
