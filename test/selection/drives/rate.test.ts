import { expect } from 'chai';
import fc from 'fast-check';
import { checkDrive, rateDrive } from '../../../src/index.js';
import { all, edited, errorsOf, OURS, rejectingRules } from '../../support/rulebooks.js';
import { logarithmic, seldom, SURROUNDINGS } from './duties.js';

const DRIVE = { chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, driverSpeed: 1000, load: 'smooth' };

describe('rating a drive', () => {
  it("gives MISUMI's 4.6 kW for a 40 chain on 19 teeth, and less after a service factor", async () => {
    const { limitedBy, facts, message, duty } = await rateDrive(DRIVE);
    expect([limitedBy, facts.maxPowerKw]).to.deep.equal(['power-rating', 4.6]);
    expect(facts.maxTorqueNm).to.be.closeTo(43.927, 0.001);
    expect(message).to.equal(
      'CHE40 on 19/38 teeth carries up to 4.6 kW, or 43.92 N·m at the driver. "Power rating" limits it.',
    );
    expect(duty).to.not.have.property('power');
    expect((await rateDrive({ ...DRIVE, load: 'heavy' })).facts.maxPowerKw).to.be.closeTo(4.6 / 1.5, 1e-5);
  });

  it('rounds down in inch units too, so that the figures it shows pass', async () => {
    // 4.6 kW are 6.169 hp, and 43.927 N·m are 388.79 lbf·in.
    const { message } = await rateDrive(DRIVE, { units: 'inch' });
    expect(message).to.include('6.16 hp, or 388.7 lbf·in');
    for (const load of [{ power: '6.16 hp' }, { torque: '388.7 lbf·in' }])
      expect((await checkDrive({ ...DRIVE, ...load })).drive.verdict).to.equal('accepted');
  });

  it('rates a slow drive by its tension', async () => {
    // 6.37 kN at 22.225 m/min, over factors of 1.3 and 1.2.
    const { limitedBy, facts } = await rateDrive({ chain: '50', smallTeeth: 14, largeTeeth: 36, driverSpeed: 100 });
    expect(limitedBy).to.equal('working-tension');
    expect(facts.maxPowerKw).to.be.closeTo(1.5125, 1e-4);
  });

  it("counts a check of the user's own, even beside one that rejects a light load", async () => {
    const own = (id, comparison) => ({
      id,
      title: id,
      severity: 'reject',
      require: all(comparison),
      message: 'No.',
      source: OURS,
    });
    const rulebook = await edited((files) =>
      files['rules/drive/capacity.json'].checks.push(
        own('bearing', ['shaftLoadKn', 'lessThanInclusive', 0.5]),
        own('idle', ['powerKw', 'greaterThan', 0.1]),
      ),
    );
    const { limitedBy, facts } = await rateDrive(DRIVE, { rulebook });
    expect(limitedBy).to.equal('bearing');
    expect(facts.maxPowerKw).to.be.closeTo((0.5 * 241.3) / 60, 1e-5);
  });

  it('gives no power to a drive that is rejected whatever its load', async () => {
    const { limitedBy, facts, message } = await rateDrive({ ...DRIVE, canLubricate: false });
    expect([limitedBy, facts.maxPowerKw, facts.maxTorqueNm]).to.deep.equal(['needs-lubrication', 0, 0]);
    expect(message).to.include('is rejected under any load. Steel chain has to be lubricated');
  });

  it('refuses a load', async () =>
    expect((await errorsOf(rateDrive({ ...DRIVE, power: 3 }))).power).to.include('A rating finds the load'));

  it('gives a power and a torque at which a check passes, and at 1 % more fails by the named rule', async () => {
    const drives = fc.record({
      chain: fc.constantFrom('CHE25', 'CHE35', 'CHE50-2', 'CHE100-6', 'CHEM50', 'CHES60', 'ANSI41', '10B', '24B-3'),
      smallTeeth: fc.integer({ min: 13, max: 30 }),
      largeTeeth: fc.integer({ min: 30, max: 90 }),
      driverSpeed: logarithmic(5, 1500),
      links: seldom(fc.integer({ min: 110, max: 160 })),
      requiredLife: seldom(logarithmic(10_000, 80_000)),
      ...SURROUNDINGS,
    });
    let carrying = 0;
    for (const drive of fc.sample(drives, { seed: 3, numRuns: 100 })) {
      const { limitedBy, facts } = await rateDrive(drive);
      const rejections = async (load) => rejectingRules((await checkDrive({ ...drive, ...load })).drive);
      expect(await rejections({ power: Math.max(1.01 * facts.maxPowerKw, 1e-5) })).to.include(limitedBy);
      if (facts.maxPowerKw === 0) continue;
      carrying += 1;
      expect(await rejections({ power: facts.maxPowerKw })).to.deep.equal([]);
      expect(await rejections({ torque: facts.maxTorqueNm })).to.deep.equal([]);
    }
    expect(carrying).to.be.within(30, 95);
  });
});
