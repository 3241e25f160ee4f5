import { expect } from 'chai';
import { checkDrive, explainDrive, rateDrive, selectCoupling, selectDrive } from '../../src/index.js';
import { edited } from '../support/rulebooks.js';

const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2 };
const FOUR_TO_ONE = { power: 7.5, driverSpeed: 500, ratio: 4, load: 'smooth' };

describe('the main reasons for a rejection', () => {
  it('blames a weak chain on its rating, with the most teeth that are practical', async () => {
    const { reasons } = await explainDrive(FOUR_TO_ONE, { chain: 'CHE40', strands: 1 });
    // 13 teeth are the least at this speed, and 30 the most that keep the large sprocket within 120.
    expect(reasons).to.have.length(1);
    expect(reasons![0]).to.deep.include({
      rule: 'power-rating',
      limit: 7.5,
      candidates: 18,
      of: 18,
      drive: { chain: 'CHE40', strands: 1, smallTeeth: 30, largeTeeth: 120 },
    });
  });

  it('blames a large chain on the room, and not on a sprocket with too few teeth', async () => {
    const { reasons } = await explainDrive({ ...FOUR_TO_ONE, maxEnvelope: 500 }, { chain: 'CHE80', strands: 1 });
    expect(reasons!.map(({ rule }) => rule))
      .to.include('envelope')
      .and.not.to.include('min-teeth');
  });

  it('gives none for a chain that passes, or for one pair of sprockets', async () => {
    expect(await explainDrive(DUTY, { chain: 'CHE50' })).not.to.have.property('reasons');
    expect(await explainDrive(DUTY, { chain: 'CHE25', smallTeeth: 19 })).not.to.have.property('reasons');
  });

  const causes = [
    [{ temperature: 400 }, 'temperature-range', '400 °C'],
    [{ temperature: -60 }, 'temperature-range', '-60 °C'],
    // At this speed the chain is sized by tension, which is then unknown too.
    [{ temperature: 400, power: 30, driverSpeed: 10 }, 'temperature-range', '400 °C'],
    [{ environment: 'corrosive', power: 3000 }, 'corrosive-environment', 'stainless'],
    [{ ratio: 20 }, 'max-ratio', '20:1'],
  ] as const;
  for (const [change, rule, figure] of causes) {
    it(`leads with ${rule} for ${JSON.stringify(change)}`, async () => {
      const duty = { ...DUTY, ...change };
      const [first] = (await selectDrive(duty)).remedies;
      expect(first!.rule).to.equal(rule);
      expect(first!.message).to.include(figure);
      expect((await explainDrive(duty, { chain: 'CHE40' })).reasons![0]!.rule).to.equal(rule);
    });
  }

  it('represents a chain by sprockets that somebody would try', async () => {
    const { rejected } = await selectDrive(FOUR_TO_ONE);
    const rules = rejected.flatMap(({ findings }) => findings.map(({ rule }) => rule));
    expect(rules).to.include('power-rating').and.not.to.include('max-large-teeth');
    expect(await explainDrive(FOUR_TO_ONE, { chain: 'CHE40', strands: 2 })).to.include({ largeTeeth: 120 });
  });

  it('names the root cause first for a drive that is checked or rated', async () => {
    const drive = { chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, driverSpeed: 1000, temperature: 400 };
    expect((await checkDrive({ ...drive, power: 3 })).drive.findings[0]!.rule).to.equal('temperature-range');
    expect((await rateDrive(drive)).limitedBy).to.equal('temperature-range');
  });

  it('blames the speed where no coupling is rated for it', async () => {
    const { remedies } = await selectCoupling({ power: 1, speed: 20_000 });
    expect(remedies.map(({ rule }) => rule)).to.deep.equal(['coupling-speed']);
    expect(remedies[0]!.message).to.match(/20,?000\sr\/min/);
  });

  it('explains as before by a rulebook that marks no check', async () => {
    const rulebook = await edited((files) => {
      for (const { checks = [] } of Object.values<{ checks?: object[] }>(files))
        for (const check of checks) ['rootCause', 'practicalLimit'].forEach((mark) => delete check[mark]);
    });
    const { remedies } = await selectDrive({ ...DUTY, temperature: 400 }, { rulebook });
    expect(remedies[0]!.message)
      .to.match(/^"Power rating" rejects/)
      .and.not.to.include('Nearest miss');
    const old = await explainDrive(FOUR_TO_ONE, { chain: 'CHE40', strands: 2 }, { rulebook });
    expect(old.largeTeeth).to.be.above(120);
    expect(await explainDrive(FOUR_TO_ONE, { chain: 'CHE40', strands: 1 }, { rulebook })).not.to.have.property(
      'reasons',
    );
  });
});
