import { expect } from 'chai';
import fc from 'fast-check';
import {
  calculate,
  checkDrive,
  loadRulebook,
  openPitchline,
  rateDrive,
  recallPage,
  selectDrive,
  selectStages,
} from '../../../src/index.js';
import { mapDrives } from '../../../src/selection/drives/explain-drive.js';
import { chartRatings } from '../../../src/selection/drives/rating-chart.js';
import { edited, errorsOf, rejectingRules, tableIn } from '../../support/rulebooks.js';
import { scratchFolder } from '../../support/service.js';
import { logarithmic, sometimes } from './duties.js';

// 17 teeth of CHE60 at 200 r/min are rated 0.7457 × 0.004 × 17^1.08 × 200^0.9 × 0.75^2.9475 = 3.208 kW.
const MAIN = { power: 2, driverSpeed: 200, load: 'smooth' };
const DRIVE = { chain: 'CHE60', smallTeeth: 17, largeTeeth: 51 };

const checkWith = async (cases, more = {}) => (await checkDrive({ ...MAIN, ...DRIVE, ...more, cases })).drive;
const factsOfCase = async (entry, more) => (await checkWith([entry], more)).operatingPoints[1].facts;

describe('load cases', () => {
  it('each have to pass, and the answer names the one that governs', async () => {
    const drive = await checkWith([
      { label: 'Idle', power: 0.2 },
      { label: 'Jam', power: '4 hp', load: 'heavy' },
    ]);
    expect(drive).to.include({ verdict: 'rejected', governing: 'Jam' });
    expect(drive.facts.designPowerKw).to.be.closeTo(4 * 0.7457 * 1.5, 0.001);
    expect(drive.findings[0].message).to.match(
      /^In the case "Jam": The chain is rated 3.21 kW and the duty needs 4.47 kW/,
    );
    expect(drive.operatingPoints.map(({ name, kind, verdict }) => [name, kind, verdict])).to.deep.equal([
      ['Main duty', 'main', 'accepted'],
      ['Idle', 'case', 'accepted'],
      ['Jam', 'case', 'rejected'],
    ]);
  });

  it('keep the larger of the power and the torque where they give only a speed', async () => {
    expect(await factsOfCase({ driverSpeed: 400 })).to.include({ powerKw: 4, drivenSpeedRpm: 133.3333 });
    expect(await factsOfCase({ driverSpeed: 100 })).to.include({ powerKw: 2 });
    expect((await factsOfCase({ driverSpeed: 100, torque: 95.493 })).powerKw).to.be.closeTo(1, 1e-4);
  });

  it("take the larger of the duty's service factor and that of their own load", async () => {
    expect(await factsOfCase({ load: 'heavy' }, { serviceFactor: 1.2 })).to.include({ serviceFactor: 1.5 });
    expect(await factsOfCase({ load: 'heavy' }, { serviceFactor: 2 })).to.include({ serviceFactor: 2, load: 'heavy' });
    expect(await factsOfCase({ load: 'smooth' }, { machine: 'crusher' })).to.include({ serviceFactor: 1.5 });
  });

  it('reject a chain that has no figure for one of them', async () => {
    const drive = await checkWith([{}, { temperature: '600 °F' }]);
    expect(rejectingRules(drive)).to.include('temperature-range');
    expect(drive.governing).to.equal('Case 2');
    expect(drive.findings[0].message).to.match(/^In case 2: /);
  });

  it('accept exactly the drives that each of them accepts alone', async () => {
    const rulebook = await loadRulebook();
    const point = fc.record({
      power: logarithmic(0.05, 30),
      driverSpeed: logarithmic(10, 3000),
      load: fc.constantFrom('smooth', 'moderate', 'heavy'),
      temperature: fc.constantFrom(20, 20, -15, 180),
    });
    const accepted = (request) =>
      mapDrives(rulebook, request, {}).rows.flatMap(({ cells }) =>
        cells.map(({ rejectedBy }) => rejectedBy.length === 0),
      );
    fc.assert(
      fc.property(
        point,
        fc.array(point, { minLength: 1, maxLength: 6 }),
        sometimes(fc.constant(2)),
        (main, cases, strands) => {
          const alone = [main, ...cases].map((one) => accepted({ ...one, ratio: 2.3, strands }));
          const expected = alone[0].map((_, cell) => alone.every((cells) => cells[cell]));
          expect(accepted({ ...main, ratio: 2.3, strands, cases })).to.deep.equal(expected);
        },
      ),
      { seed: 23, numRuns: 25 },
    );
  });

  it('give the pick of the heaviest, however many lighter ones there are', async () => {
    const cases = Array.from({ length: 20 }, (_, index) => ({ power: index === 13 ? 9 : 1 + index / 10 }));
    const { recommended } = await selectDrive({ ...MAIN, ratio: 3, cases });
    const { chain, strands, smallTeeth } = (await selectDrive({ ...MAIN, ratio: 3, power: 9 })).recommended;
    expect(recommended).to.include({ chain, strands, smallTeeth, governing: 'Case 14' });
  });

  it('are refused with the entry and the field at fault', async () => {
    const errors = (cases, more = {}) => errorsOf(selectDrive({ ...MAIN, ratio: 3, ...more, cases }));
    expect(await errors([{ power: 1 }, { power: '3 kg', temprature: 80 }])).to.have.keys(
      'cases.1.power',
      'cases.1.temprature',
    );
    expect(await errors([{ label: 'Start' }])).to.have.keys('cases.0.label');
    expect(await errors([{ power: 1, torque: 900 }])).to.have.keys('cases.0.torque');
    expect(await errors([3])).to.have.keys('cases.0');
    expect(await errors({ power: 3 })).to.deep.equal({ cases: 'This must be a list, not an object.' });
    expect((await errors(Array(21).fill({ power: 1 }))).cases).to.include('20 entries at most');
    const geared = { driverSpeed: undefined, motorSpeed: 1450, gearboxRatio: 29 };
    expect((await errors([{ power: 4, driverSpeed: 725 }], geared))['cases.0.driverSpeed']).to.include('25 r/min');
  });

  it('lower a rating, and may give no load there', async () => {
    const { power, ...unloaded } = { ...MAIN, ...DRIVE };
    const { facts } = await rateDrive({ ...unloaded, cases: [{ temperature: 180 }] });
    expect(facts.maxPowerKw).to.be.closeTo(0.75 * 3.208, 0.002);
    expect((await errorsOf(rateDrive({ ...unloaded, cases: [{ power }] })))['cases.0.power']).to.include(
      'A rating finds the load',
    );
  });

  it('are worked at the governing one, with the shaft load of the slowest', async () => {
    const cases = [
      { label: 'Full', power: 3 },
      { label: 'Creep', power: 1, driverSpeed: 40 },
      { label: 'Flush', power: 1, driverSpeed: 500 },
    ];
    const { governing, steps, checks } = await calculate(await checkDrive({ ...MAIN, ...DRIVE, cases }));
    expect(governing).to.equal('Full');
    expect(steps.find(({ fact }) => fact === 'designPowerKw').value).to.equal(3);
    expect(steps.find(({ fact }) => fact === 'powerKw')).to.include({ kind: 'given', basis: 'of this load case' });
    // 60 × 1 kW / 12.954 m/min.
    expect(steps.find(({ fact }) => fact === 'shaftLoadKn')).to.include({
      result: '4.632 kN',
      label: 'Load on each shaft, in the case "Creep"',
    });
    expect(checks.find(({ rule }) => rule === 'max-speed').at).to.equal('Flush');
  });

  it('are drawn on the rating chart', async () => {
    const duty = { ...MAIN, ratio: 3, cases: [{ label: 'Jam', load: 'heavy', driverSpeed: 100 }] };
    const { cases } = chartRatings(await loadRulebook(), duty, { smallTeeth: 17 });
    expect(cases).to.deep.equal([
      { name: 'Jam', nameCode: 'point.labelled-case', nameValues: { label: 'Jam' }, speedRpm: 100, powerKw: 3 },
    ]);
  });

  it('reach every stage, like a speed range', async () => {
    const cases = [{ label: 'Jam', torque: 100, driverSpeed: 725 }];
    const { stages, shafts } = await selectStages({
      power: 2,
      driverSpeed: 1450,
      ratio: 16,
      maxDriverSpeed: 2900,
      cases,
    });
    const [main, top, jam] = stages[1].recommended.operatingPoints.map(({ facts }) => facts);
    const reduction = stages[0].recommended.facts.ratio;
    expect(top.driverSpeedRpm / main.driverSpeedRpm).to.be.closeTo(2, 1e-5);
    expect(jam.driverSpeedRpm / main.driverSpeedRpm).to.be.closeTo(0.5, 1e-5);
    expect(jam.torqueNm).to.be.closeTo(100 * reduction, 0.01);
    expect(shafts[1].torqueNm).to.be.closeTo(100 * reduction, 0.01);
  });
});

describe('a recall', () => {
  it('lists a drive that now fails in one case only, or only inside its range', async () => {
    const pitchline = await openPitchline({ dataFolder: scratchFolder() });
    try {
      const log = (reference, more) =>
        pitchline.decisions.decide('drive-check', { ...MAIN, ...DRIVE, reference, ...more });
      await log('plain', {});
      await log('case', { cases: [{ label: 'Jam', load: 'heavy' }] });
      await log('range', { minDriverSpeed: 10 });
      // The speed factor from 15 to 30 m/min, which is 46 to 93 r/min.
      const active = await edited((files) => {
        tableIn(files, 'serviceFactor').rows.find(([load]) => load === 'heavy')[2] = 1.7;
        tableIn(files, 'speedFactor').rows[1][1] = 6;
      });
      const { decisions } = await recallPage({ decisions: pitchline.decisions, revisions: { active } });
      expect(decisions.map(({ reference, rules }) => [reference, rules])).to.deep.equal([
        ['range', ['working-tension']],
        ['case', ['power-rating']],
      ]);
      expect(decisions[1].message).to.match(/^In the case "Jam": /);
    } finally {
      await pitchline.close();
    }
  });
});
