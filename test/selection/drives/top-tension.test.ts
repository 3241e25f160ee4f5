import { expect } from 'chai';
import { checkDrive, rateDrive, selectDrive } from '../../../src/index.js';
import { chainIn, COMPRESSOR, edited, nameOf, outcomeOf, rejectingRules } from '../../support/rulebooks.js';

const UNLOADED = { driverSpeed: 1000, serviceFactor: 1.2, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38 };
/** V = 12.7 × 19 = 241.3 m/min, and F × Ks = 60 × 3.7 / 241.3 × 1.2 = 1.104 kN. The rating is 4.6 kW. */
const DRIVE = { ...UNLOADED, power: 3.7 };

const withAllowable = async (kn) => ({
  rulebook: await edited((files) => {
    if (kn === undefined) delete chainIn(files, 'CHE40').allowableTensionKn;
    else chainIn(files, 'CHE40').allowableTensionKn = kn;
  }),
});

describe('the allowable tension above 50 m/min', () => {
  it('leaves the verdict and the capacity of a shipped chain to its power rating', async () => {
    const { drive } = await checkDrive(DRIVE);
    expect(outcomeOf(drive, 'top-tension')).to.include({ outcome: 'passed', limit: 3.63 });
    expect(drive.facts.capacityUsedPercent).to.be.closeTo((100 * 4.44) / 4.6, 1e-3);
  });

  it('binds once it is lowered, in a check, a selection and a rating', async () => {
    const options = await withAllowable(1);
    const { drive } = await checkDrive(DRIVE, options);
    expect(rejectingRules(drive)).to.deep.equal(['top-tension']);
    expect(drive.facts.capacityUsedPercent).to.be.closeTo(110.4, 0.01);
    expect(drive.caveats.map(({ fact }) => fact)).to.have.members(['topTensionKn', 'strandAllowableKn']);
    // 19 × 1.104 = 20.98 teeth bring the tension down to 1 kN.
    expect(nameOf((await selectDrive(COMPRESSOR, options)).recommended)).to.equal('CHE40-1 21/42');
    const rating = await rateDrive(UNLOADED, options);
    expect(rating.limitedBy).to.equal('top-tension');
    expect(rating.facts.maxPowerKw).to.be.closeTo(241.3 / 60 / 1.2, 1e-4);
  });

  it('does not shut out a chain whose maker gives only a power rating', async () => {
    const { drive } = await checkDrive(DRIVE, await withAllowable(undefined));
    expect([drive.verdict, outcomeOf(drive, 'top-tension').outcome]).to.deep.equal(['accepted', 'not-applicable']);
  });
});

describe('a given service factor', () => {
  const warning = async (more) => outcomeOf((await checkDrive({ ...DRIVE, ...more })).drive, 'low-service-factor');

  it("is compared with the table's for a given prime mover", async () => {
    expect(await warning({ primeMover: 'engine' })).to.include({ outcome: 'failed', actual: 1.2, limit: 1.4 });
    expect(await warning({ primeMover: 'engine', load: 'smooth' })).to.include({ outcome: 'passed' });
    expect(await warning({})).to.include({ outcome: 'not-applicable' });
  });
});
