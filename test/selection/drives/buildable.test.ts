import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { chainPath, checkDrive, drawLayout, explainDrive, selectDrive, selectStages } from '../../../src/index.js';
import { checkRulebook } from '../../../src/rulebook/validation/validate.js';
import { draft, edited, nameOf, OURS, outcomeOf, releasedDraft } from '../../support/rulebooks.js';

const DRIVE = { power: 0.01, driverSpeed: 100, chain: 'CHE40', smallTeeth: 25, largeTeeth: 50 };

const checked = async (change, options?) => (await checkDrive({ ...DRIVE, ...change }, options)).drive;
const messageOf = ({ findings }, id) => findings.find(({ rule }) => rule === id)?.message;

describe('stock bores', () => {
  const bores = [
    ['a listed count', 'CHE40', 24, 43],
    ['a count between two listed ones', 'CHE40', 29, 43],
    ['a count past the last', 'CHE40', 45, 56],
    ['another series of the size', 'CHES40', 24, 43],
    ['several strands', '40-3', 24, 43],
    ['British chain of the same pitch', '08B', 24, 45],
    ["Renold's 16B", '16B', 25, 70],
    // (31.75 × (cot 11.25° − 1) − 0.76) / 1.6, which is less than the 85 mm that are listed from 17 teeth.
    ['a count below the first, within the largest hub', '20B', 16, 79.44],
    ['No. 41, as 2.2 pitches', 'ANSI41', 30, 27.94],
    ['an unlisted size, as 2.2 pitches', 'CHE240', 37, 167.64],
  ] as const;
  for (const [name, chain, smallTeeth, boreMm] of bores) {
    it(`gives the bore of ${name}`, async () =>
      expect((await checked({ chain, smallTeeth })).facts.smallStockBoreMm).to.be.closeTo(boreMm, 0.01));
  }

  it("gives a user's chain the bores of its size, and a sprocket's override before those", async () => {
    const rulebook = await edited((files) => {
      files['catalog/chains.json'].chains.push(
        { id: 'NP40', series: 'steel', like: 'CHE40' },
        { id: 'INOX8', series: 'stainless', like: '08B' },
      );
      files['catalog/sprockets.json'].boreOverrides.push({ chain: 'CHE40', teeth: 25, maxBoreMm: 47, source: OURS });
    });
    const boreOf = async (chain) => (await checked({ chain }, { rulebook })).facts.smallStockBoreMm;
    expect([await boreOf('NP40'), await boreOf('INOX8'), await boreOf('CHE40')]).to.deep.equal([43, 45, 47]);
  });

  it('refuses a catalog that would leave an unlisted size without a bore, or that lists a sprocket twice', async () => {
    const { problems } = await checkRulebook(
      await draft(({ 'catalog/sprockets.json': sprockets }) => {
        delete sprockets.unlistedStockBore;
        sprockets.stockBores.push({ ...sprockets.stockBores[0], boreMm: 99 });
      }),
    );
    expect(problems.map(({ message }) => message).join(' '))
      .to.include('needs "unlistedStockBore"')
      .and.include('"ansi size 35, from 9 teeth" already stands');
  });
});

describe('stock bores beyond a selection', () => {
  it('reach a path and its parts list, which says that a hub is made to order', async () => {
    const sprockets = [
      { x: 0, y: 0, teeth: 25, bore: 48 },
      { x: 500, y: 0, teeth: 50, bore: 56 },
    ];
    const path = await chainPath({ chain: '40', sprockets });
    expect(path.sprockets.map(({ stockBoreMm }) => stockBoreMm)).to.deep.equal([43, 56]);
    const [headings, ...rows] = parse((await drawLayout({ chain: '40', sprockets }, 'csv')).text, { bom: true });
    const column = (heading) => rows.slice(-2).map((row) => row[headings.indexOf(heading)]);
    expect(column('Stock bore (mm)')).to.deep.equal(['43', '56']);
    expect(column('Remark')).to.deep.equal(['Drives. Its hub is made to order, as a stock hub takes 43 mm.', '']);
  });

  it('reach the shafts of stages, where no jackshaft counts as left out', async () => {
    const { stages, shafts } = await selectStages({ power: 1.5, driverSpeed: 1450, ratio: 16, driverShaft: 24 });
    const [first, second] = stages.map(({ recommended }) => recommended.facts);
    expect(shafts[1].stockBoreMm).to.equal(Math.min(first.largeStockBoreMm, second.smallStockBoreMm));
    const leftOut = stages.map(({ assumptions }) =>
      assumptions.map(({ field }) => field).filter((f) => /Shaft/.test(f)),
    );
    expect(leftOut).to.deep.equal([[], ['drivenShaft']]);
  });
});

describe('a drive in stock', () => {
  const causes = [
    [{ largeTeeth: 61 }, 'these are not both stock tooth counts.'],
    [{ strands: 4 }, ': stock sprockets have fewer strands.'],
    [{ driverShaft: 44 }, "the small one's shaft is too thick"],
    [{ drivenShaft: 57 }, "the large one's shaft is too thick"],
    [{ driverShaft: 57, drivenSpeed: 200 }, "the large one's shaft is too thick"],
    [{ driverShaft: 44, drivenShaft: 57 }, 'both shafts are too thick'],
  ] as const;
  for (const [change, cause] of causes) {
    it(`names the cause for ${JSON.stringify(change)}`, async () => {
      const drive = await checked({ ...change, stockSprockets: true });
      expect(drive.facts.inStock).to.equal(false);
      for (const id of ['stock-sprockets', 'made-to-order']) expect(messageOf(drive, id)).to.include(cause);
    });
  }

  it('may have three strands, and shafts as thick as the stock bores', async () => {
    const drive = await checked({ strands: 3, driverShaft: 43, drivenShaft: 56, stockSprockets: true });
    expect([drive.verdict, drive.facts.inStock]).to.deep.equal(['accepted', true]);
    expect(outcomeOf(drive, 'large-hub').outcome).to.equal('passed');
  });

  it('ranks before one with fewer teeth whose hub is made to order', async () => {
    // 19 teeth carry the load and can be bored to 39 mm, but stock hubs take 38 mm only from 21 teeth.
    const duty = { power: 3.7, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2, driverShaft: 38 };
    expect(nameOf((await selectDrive(duty)).recommended)).to.equal('CHE40-1 21/42');
    const { tried } = await explainDrive(duty, { chain: 'CHE40', strands: 1, smallTeeth: 19 });
    expect(tried).to.have.length(1);
    expect(tried[0]).to.deep.include({ largeTeeth: 38, inStock: false, rejectedBy: [] });
  });

  it('is a matter of the tooth counts alone under an older rulebook', async () => {
    const { rulebook } = await checkRulebook(await releasedDraft());
    const { facts } = await checked({ strands: 6, driverShaft: 48 }, { rulebook });
    expect(facts.inStock).to.equal(true);
    expect(facts).to.not.have.property('smallStockBoreMm');
  });

  it('says which bores were not checked', async () => {
    const unchecked = async (shafts) =>
      (await checkDrive({ ...DRIVE, ...shafts })).assumptions
        .filter(({ message }) => message.includes('bore was not checked'))
        .map(({ field }) => field);
    expect(await unchecked({})).to.deep.equal(['driverShaft', 'drivenShaft']);
    expect(await unchecked({ driverShaft: 20 })).to.deep.equal(['drivenShaft']);
    expect(await unchecked({ driverShaft: 20, drivenShaft: 20 })).to.deep.equal([]);
  });
});

describe('the shaft of a standard motor', () => {
  const MOTOR = { power: 1.5, driverSpeed: 2900, ratio: 3, load: 'smooth' };

  it('follows the power and the poles', async () => {
    const shafts = [
      [0.37, 849, undefined],
      [0.37, 850, 19],
      [0.37, 1200, 19],
      [0.37, 1201, 14],
      [0.38, 1800, 19],
      [0.38, 1801, 14],
      [132, 3600, 65],
      [133, 3600, undefined],
      [1, 3601, undefined],
    ];
    for (const [power, driverSpeed, shaftMm] of shafts)
      expect((await checked({ power, driverSpeed })).facts.motorShaftMm, `${power} ${driverSpeed}`).to.equal(shaftMm);
  });

  it('is left alone where the shaft is given, or is not that of a motor', async () => {
    for (const change of [{ driverShaft: 19 }, { primeMover: 'engine' }, { motorSpeed: 5800, gearboxRatio: 2 }]) {
      const drive = await checked({ power: 1.5, driverSpeed: 2900, ...change });
      expect(outcomeOf(drive, 'motor-shaft').outcome).to.equal('not-applicable');
    }
  });

  it('must fit the large sprocket of a speed-up drive', async () => {
    const drive = { power: 1.5, driverSpeed: 1450, chain: 'CHE25', smallTeeth: 19, largeTeeth: 38 };
    expect(outcomeOf(await checked(drive), 'motor-shaft').outcome).to.equal('failed');
    expect(outcomeOf(await checked({ ...drive, drivenSpeed: 2900 }), 'motor-shaft').outcome).to.equal('passed');
  });

  it('leaves the pick, and offers a drive that fits', async () => {
    const { recommended, alternatives } = await selectDrive(MOTOR);
    expect(messageOf(recommended, 'motor-shaft')).to.include('a shaft of 24 mm');
    const fitting = alternatives.find(({ reason }) => reason === 'Fits a standard motor');
    expect(fitting.facts.smallMaxBoreMm).to.be.at.least(24);
  });
});

describe('the overhung load', () => {
  // 1.5 kW at 60 r/min are 238.73 N·m, whatever the service factor.
  const GEARMOTOR = { power: 1.5, driverSpeed: 60, load: 'heavy', allowedOverhungLoad: '3000 N' };

  it("is 2 T / d times SEW's factor for the teeth of the driving sprocket", async () => {
    const loads = [
      [{ smallTeeth: 12 }, (1.4 * 477.46) / 98.14],
      [{ smallTeeth: 13 }, (1.25 * 477.46) / 106.14],
      [{ smallTeeth: 19 }, (1.25 * 477.46) / 154.32],
      [{ smallTeeth: 20 }, 477.46 / 162.37],
      [{ smallTeeth: 12, largeTeeth: 20, drivenSpeed: 100 }, 477.46 / 162.37],
    ] as const;
    for (const [teeth, kn] of loads)
      expect((await checked({ ...GEARMOTOR, chain: 'CHE80', ...teeth })).facts.overhungLoadKn).to.be.closeTo(kn, 1e-3);
  });

  it('is given as a remedy where no sprocket that fits is large enough', async () => {
    const duty = { ...GEARMOTOR, load: 'smooth', ratio: 2, chain: 'CHE80', smallTeeth: 19 };
    const { recommended, remedies } = await selectDrive(duty);
    expect(recommended).to.equal(null);
    expect(remedies.map(({ change }) => change)).to.deep.include({ allowedOverhungLoad: 3.87 });
  });
});

describe('a slow drive', () => {
  const SLOW = { power: 0.4, driverSpeed: 30, ratio: 2, load: 'smooth' };

  it('says that its capacity is that of its tension, and offers a drive within its power rating too', async () => {
    const { recommended, alternatives } = await selectDrive(SLOW);
    expect(recommended.facts.capacityLimit).to.equal('allowable tension');
    expect(recommended.facts.ratingUsedPercent).to.be.above(100);
    expect(messageOf(recommended, 'tension-only')).to.match(/of an allowable .* kN.*a design power of 0.4 kW/);
    const { facts } = alternatives.find(({ reason }) => reason === 'Within its power rating too');
    expect(facts.ratedPowerKw).to.be.at.least(0.4);
  });

  it('names the limit that is used most', async () => {
    const shock = { startingTorqueRatio: 3, impactFactor: 2 };
    expect((await checked({ load: 'heavy' })).facts.capacityLimit).to.equal('power rating');
    expect((await checked({ shock })).facts.capacityLimit).to.equal('allowable tension at a start');
  });
});

describe('a wash-down duty', () => {
  const WASHED = { power: 0.2, driverSpeed: 60, ratio: 1.5, load: 'smooth' };

  for (const environment of ['washdown', 'wash-down', 'wash down', 'hosed down']) {
    it(`gets advice on lubricant that washes off, as "${environment}"`, async () => {
      const { recommended } = await selectDrive({ ...WASHED, environment });
      expect(messageOf(recommended, 'wash-off')).to.include('water-resistant lubricant');
      expect(recommended.facts.lubricationAdvice).to.match(/washing off|keeps liquids out/);
    });
  }

  it('gets none for a chain that runs dry', async () => {
    const { recommended } = await selectDrive({ ...WASHED, environment: 'washdown', canLubricate: false });
    expect(messageOf(recommended, 'wash-off')).to.equal(undefined);
  });
});
