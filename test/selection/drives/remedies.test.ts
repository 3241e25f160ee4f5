import { expect } from 'chai';
import { selectDrive } from '../../../src/index.js';
import { COMPRESSOR, edited, limit, TIGHT_SPACE } from '../../support/rulebooks.js';

const fits = async (duty, options?) => (await selectDrive(duty, options)).recommended !== null;

async function changeOf(duty, field, options?) {
  const { recommended, remedies } = await selectDrive(duty, options);
  expect(recommended).to.equal(null);
  for (const { change } of remedies)
    expect(await fits({ ...duty, ...change }, options), JSON.stringify(change)).to.equal(true);
  const change = remedies.find((remedy) => field in remedy.change)?.change;
  expect(change).to.have.keys(field);
  return change[field];
}

describe('remedies', () => {
  const { centerDistance, ...freeCenters } = TIGHT_SPACE;
  const numeric = [
    ['maxEnvelope', { ...TIGHT_SPACE, maxEnvelope: 390 }, 1],
    ['maxEnvelope', { ...freeCenters, maxEnvelope: 260 }, 1],
    [
      'maxEnvelope',
      { power: 1.52, driverSpeed: 522, ratio: 3.87, centerDistance: 549, maxEnvelope: 614, allowOffsetLink: true },
      1,
    ],
    ['maxCenterDistance', { ...COMPRESSOR, maxCenterDistance: 40 }, 1],
    ['centerDistance', { power: 11, driverSpeed: 900, ratio: 5, centerDistance: 90 }, 1],
    ['centerDistance', { ...TIGHT_SPACE, centerDistance: 400 }, 1],
    ['centerPitches', { ...COMPRESSOR, centerPitches: 5 }, 1],
    ['centerPitches', { ...COMPRESSOR, centerPitches: 300 }, 1],
    ['maxWidth', { power: 30, driverSpeed: 900, ratio: 2, maxWidth: 15 }, 1],
    ['maxStrands', { power: 75, driverSpeed: 1450, ratio: 2, maxStrands: 1 }, 1],
    ['driverShaft', { power: 3, driverSpeed: 2900, ratio: 2, driverShaft: 120 }, 1],
    ['drivenShaft', { power: 3, driverSpeed: 2900, ratio: 2, drivenShaft: 200.5 }, 1],
    ['speedTolerance', { ...COMPRESSOR, ratio: 2.01, speedTolerance: 0.1 }, 0.1],
  ];
  for (const [field, duty, step] of numeric) {
    it(`move ${field} from ${duty[field]} just far enough`, async () => {
      const value = await changeOf(duty, field);
      const back = Math.sign(duty[field] - value) * step;
      for (const steps of [1, 2, 3, 5, 9].filter((count) => count * step <= Math.abs(duty[field] - value))) {
        expect(await fits({ ...duty, [field]: value + steps * back }), `${steps} steps less`).to.equal(false);
      }
    });
  }

  it('replace the text that implied the old value', async () => {
    for (const [duty, fields] of [
      [{ ...COMPRESSOR, centerDistance: '300 pitches' }, ['centerPitches', 'centerDistance']],
      [{ power: 3.7, driverSpeed: 1000, drivenSpeed: '497-498' }, ['speedTolerance', 'drivenSpeed']],
    ]) {
      const [{ change }] = (await selectDrive(duty)).remedies;
      expect(change).to.have.keys(fields);
      expect(await fits({ ...duty, ...change }), JSON.stringify(change)).to.equal(true);
    }
  });

  it('offer another series, or lubrication', async () => {
    expect(await changeOf({ ...COMPRESSOR, series: 'stainless' }, 'series')).to.equal('steel');
    expect(await changeOf({ power: 30, driverSpeed: 900, ratio: 2, canLubricate: false }, 'canLubricate')).to.equal(
      true,
    );
  });

  it('stay right when a rule is edited, also for an input that the request left out', async () => {
    const rulebook = await edited(limit('wrap-angle', 175));
    expect(await changeOf({ ...COMPRESSOR, driverSpeed: 1450 }, 'centerDistance', { rulebook })).to.be.above(300);
  });

  it('suggest two stages for a ratio past the limit', async () => {
    const { remedies } = await selectDrive({ power: 2, driverSpeed: 1450, ratio: 9 });
    expect(remedies).to.have.length(1);
    expect(remedies[0]).to.include({ rule: 'max-ratio', candidates: 3256 });
    expect(remedies[0].message).to.include('two stages of about 3:1 each');
  });

  it('name the rules that block most, where no single input helps', async () => {
    const { remedies } = await selectDrive({ power: 0.75, driverSpeed: 1450, ratio: 2, environment: 'corrosive' });
    // The seven stainless chains, on 37 tooth counts, are all too fast; every other candidate corrodes.
    expect(remedies.map(({ rule, candidates }) => [rule, candidates])).to.deep.equal([
      ['corrosive-environment', 2997],
      ['stainless-speed', 259],
    ]);
  });
});
