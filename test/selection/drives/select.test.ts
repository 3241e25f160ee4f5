import { expect } from 'chai';
import { explainDrive, selectDrive } from '../../../src/index.js';
import {
  chainIn,
  COMPRESSOR,
  edited,
  limit,
  nameOf,
  OURS,
  outcomeOf,
  rejectingRules,
  TIGHT_SPACE,
} from '../../support/rulebooks.js';

const recommended = async (duty, options?) => (await selectDrive(duty, options)).recommended;

describe('selecting a drive', () => {
  it("judges 3,256 candidates and gives MISUMI's pick for its compressor", async () => {
    const decision = await selectDrive(COMPRESSOR);
    expect(decision.candidates).to.equal(3256);
    expect(nameOf(decision.recommended)).to.equal('CHE40-1 19/38');
    expect(decision.remedies).to.deep.equal([]);
    expect(decision.assumptions.map(({ field }) => field))
      .to.include.members(['temperature', 'load'])
      .and.not.include('power');
  });

  it('gives the figures that a designer needs, as worked by hand', async () => {
    const { facts } = await recommended(COMPRESSOR);
    const byHand = {
      chainSpeedMPerMin: 241.3, // 12.7 × 19 × 1000 / 1000
      tensionKn: 0.92002, // 60 × 3.7 / 241.3
      shaftLoadKn: 1.104, // × 1.2
      torqueNm: 35.332, // 9549.3 × 3.7 / 1000
      drivenTorqueNm: 70.665,
      chainLengthM: 1.397, // 110 × 12.7
      chainMassKg: 0.86614, // × 0.62
      centrifugalTensionKn: 0.010028, // 0.62 × (241.3 / 60)²
      chordalVariationPercent: 1.3639, // 1 − cos(180° / 19)
      capacityUsedPercent: 96.522, // 4.44 / 4.6
    };
    for (const [name, value] of Object.entries(byHand)) expect(facts[name], name).to.be.closeTo(value, value * 1e-4);
  });

  it('explains 17 teeth as 4.09 kW against 4.44, with the source', async () => {
    const drive = await explainDrive(COMPRESSOR, { chain: 'CHE40', strands: 1, smallTeeth: 17 });
    const { source, ...outcome } = outcomeOf(drive, 'power-rating');
    expect(outcome).to.include({ outcome: 'failed', actual: 4.09, limit: 4.44, unit: 'kW' });
    expect(outcome.message).to.equal(
      'The chain is rated 4.09 kW and the duty needs 4.44 kW. Use more teeth, more strands or a larger chain.',
    );
    expect(source).to.include({ ref: 'misumi-chain-drive', standing: 'printed' });
    expect(outcomeOf(drive, 'max-speed').message).to.include('Chain speed: 216 m/min, no more than 1100 m/min.');
    expect(outcomeOf(drive, 'stainless-speed').message).to.equal('Does not apply. Series: steel, not stainless.');
  });

  it("gives OCM's triple 50 in 480 mm, and rejects the 60 and the double 50 by their envelope", async () => {
    const { recommended: drive, rejected } = await selectDrive(TIGHT_SPACE);
    expect(nameOf(drive)).to.equal('CHE50-3 13/52');
    for (const [chain, strands] of [
      ['CHE60', 1],
      ['CHE50', 2],
    ]) {
      const miss = rejected.find((one) => one.chain === chain && one.strands === strands);
      expect(miss).to.include({ smallTeeth: 18, largeTeeth: 72 }).and.not.have.property('facts');
      expect(rejectingRules(miss)).to.include('envelope').and.have.length(miss.findings.length);
    }
    expect(rejectingRules(await explainDrive(TIGHT_SPACE, { chain: '60', strands: 1 }))).to.include('envelope');
  });

  it('says what ranked a passing drive lower', async () => {
    const why = async (pick) => (await explainDrive(COMPRESSOR, pick)).ranking;
    const below = 'It passed, and ranks below CHE40 on 19/38 teeth on';
    expect(await why({})).to.include('ranks first');
    expect(await why({ chain: 'CHE50' })).to.equal(`${below} pitch: 15.9 mm against 12.7 mm.`);
    expect(await why({ chain: 'CHE40', strands: 2 })).to.equal(`${below} strands: 2 against 1.`);
    expect(await why({ chain: 'CHE40', smallTeeth: 30 })).to.equal(`${below} warnings: 1 against 0.`);
    expect(await why({ chain: 'CHE50', smallTeeth: 50 })).to.include('not among the candidates');
  });

  it('offers up to five accepted alternatives, each of another chain and for a reason', async () => {
    const { recommended: first, alternatives } = await selectDrive(COMPRESSOR);
    expect(alternatives.length).to.be.within(2, 5);
    expect(alternatives[0]).to.include({ chain: 'CHE50', reason: 'Next in rank' });
    expect(new Set([first, ...alternatives].map(({ chain }) => chain)).size).to.equal(alternatives.length + 1);
    expect(alternatives.map(({ verdict }) => verdict)).to.not.include('rejected');
  });

  it('takes torque for power, and a machine for its load', async () => {
    const { duty, recommended: drive } = await selectDrive({
      torque: '3.6 kgf·m',
      driverSpeed: 1000,
      ratio: 2,
      machine: 'Crusher',
    });
    expect(duty.power).to.be.closeTo(3.697, 0.001);
    expect(duty.load).to.equal('heavy');
    expect(drive.facts.serviceFactor).to.equal(1.5);
  });

  it('holds a slow drive under a heavy or pulsating load to both methods', async () => {
    for (const more of [{ load: 'heavy' }, { pulsating: true }]) {
      const drive = await explainDrive({ power: 1, driverSpeed: 50, ratio: 2, ...more });
      expect(drive.facts.method).to.equal('general');
      expect(['power-rating', 'working-tension'].map((id) => outcomeOf(drive, id).outcome)).to.deep.equal([
        'passed',
        'passed',
      ]);
    }
  });

  it('sizes shock duty by the larger torque, and by the inertias', async () => {
    const shock = { startingTorqueRatio: 2, brakingTorqueRatio: 2.9, motorInertia: 0.01, loadInertia: 0.03 };
    const duty = { power: 1.5, driverSpeed: 50, ratio: 2, load: 'smooth', shock };
    const drive = await explainDrive(duty, { chain: '100', smallTeeth: 25 });
    expect(drive.facts.startingTensionKn).to.be.closeTo(21.763, 0.005);
  });

  it('puts the driven shaft into the small sprocket of a speed-up drive', async () => {
    const drive = await explainDrive(
      { power: 5, driverSpeed: 300, drivenSpeed: 900, drivenShaft: 60 },
      { chain: '50', smallTeeth: 17 },
    );
    expect(rejectingRules(drive)).to.deep.equal(['small-bore']);
  });

  it('keeps to stock sprockets and to one series when asked', async () => {
    expect(nameOf(await recommended({ ...COMPRESSOR, ratio: 3.65, stockSprockets: true }))).to.equal('CHE40-1 19/70');
    const { recommended: drive, candidates } = await selectDrive({
      ...COMPRESSOR,
      power: 1,
      driverSpeed: 300,
      series: 'lube-free',
    });
    expect([drive.facts.series, candidates]).to.deep.equal(['lube-free', 3 * 37]);
  });

  it('meets a speed tolerance of zero with an exact ratio', async () => {
    expect(nameOf(await recommended({ ...COMPRESSOR, ratio: 2.3, speedTolerance: 0 }))).to.equal('CHE40-1 20/46');
  });

  it("takes a stock hub's bore from the catalog", async () => {
    const override = { chain: 'CHE40', teeth: 19, maxBoreMm: 25, source: OURS };
    const rulebook = await edited((files) => files['catalog/sprockets.json'].boreOverrides.push(override));
    expect(nameOf(await recommended({ ...COMPRESSOR, driverShaft: 28 }))).to.equal('CHE40-1 19/38');
    expect(nameOf(await recommended({ ...COMPRESSOR, driverShaft: 28 }, { rulebook }))).to.equal('CHE40-1 20/40');
  });

  it('follows an edited limit', async () => {
    expect(await recommended(COMPRESSOR, { rulebook: await edited(limit('wrap-angle', 179)) })).to.equal(null);
  });
});

describe('the length of the chain', () => {
  // 19 and 38 teeth: 108 links give 503.4 mm, 109 give 509.8 and 110 give 516.1.
  const links = async (more) =>
    (await explainDrive({ ...COMPRESSOR, speedTolerance: 0, ...more }, { chain: 'CHE40', strands: 1, smallTeeth: 19 }))
      .facts.links;

  it('is the next even one up, though the one below is nearer', async () =>
    expect(await links({ centerDistance: 505 })).to.equal(110));
  it('goes down where up passes the longest centers', async () =>
    expect(await links({ centerDistance: 514, maxCenterDistance: 515 })).to.equal(108));
  it('is the longest within the limits where no centers are given', async () =>
    expect(await links({ maxCenterDistance: 512 })).to.equal(108));

  it('is odd only where that is allowed and nothing even passes', async () => {
    // The sprockets add 122.3 mm to the envelope.
    expect(await links({ centerDistance: 514, maxEnvelope: 634 })).to.equal(110);
    expect(await links({ centerDistance: 514, maxEnvelope: 634, allowOffsetLink: true, power: 2 })).to.equal(109);
  });
});

describe('caveats', () => {
  const refs = async (duty, pick) =>
    (await explainDrive(duty, pick)).caveats.map(({ fact, standing }) => `${fact} ${standing}`);

  it("are none for the maker's own table and a given service factor", async () =>
    expect(await refs(COMPRESSOR, {})).to.deep.equal([]));

  it('name each figure that the capacity rests on, and no other', async () => {
    expect(await refs({ power: 5, driverSpeed: 900, ratio: 2 }, { chain: '60' })).to.have.members([
      'strandRatingKw derived',
      'serviceFactor other-maker',
    ]);
    const starts = {
      power: 1.5,
      driverSpeed: 50,
      ratio: 2,
      load: 'smooth',
      shock: { startingTorqueRatio: 2, inertiaRatio: 3 },
    };
    expect(await refs(starts, { chain: '80', strands: 2, smallTeeth: 20 })).to.have.members([
      'strandAllowableKn other-maker',
      'tensionStrandFactor other-maker',
      'impactFactor derived',
    ]);
  });
});

describe('a missing figure', () => {
  it('rejects a speed past the end of the rating table, and says why', async () => {
    const drive = await explainDrive({ power: 0.01, driverSpeed: 3000, ratio: 2 }, { chain: 'CHEM60', smallTeeth: 13 });
    expect(outcomeOf(drive, 'power-rating')).to.include({
      outcome: 'unknown',
      severity: 'reject',
      message: 'Power rating cannot be checked: this chain has no rating at this speed and tooth count.',
    });
  });

  it('rejects through a mere note too', async () => {
    const rulebook = await edited((files) => delete chainIn(files, 'CHE40').dripUpToMPerMin);
    const drive = await explainDrive(COMPRESSOR, { chain: 'CHE40', smallTeeth: 19, strands: 1 }, { rulebook });
    expect(rejectingRules(drive)).to.deep.equal(['hot-lubricant', 'cold-lubricant']);
    expect(drive.findings[0].message).to.include('the catalog gives no lubrication limits');
  });
});
