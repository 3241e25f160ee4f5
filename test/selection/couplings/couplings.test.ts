import { expect } from 'chai';
import { explainCoupling, selectCoupling } from '../../../src/index.js';
import { errorsOf, outcomeOf, rejectingRules } from '../../support/rulebooks.js';

const PUMP = { power: 11, speed: 1450, hoursPerDay: 10 };
const facts = async (more) => (await explainCoupling({ power: 0.1, speed: 1000, ...more })).facts;
const outcome = async (rule, more, coupling = '5016') =>
  outcomeOf(await explainCoupling({ ...PUMP, ...more }, { coupling }), rule).outcome;

describe('selecting a coupling', () => {
  it('gives the first size that passes, with its dimensions and advice, and explains each smaller one', async () => {
    const { recommended, rejected, candidates, alternatives } = await selectCoupling(PUMP);
    expect([recommended.coupling, alternatives[0].coupling, candidates]).to.deep.equal(['5016', '5018', 16]);
    expect(recommended.facts).to.include({
      outsideDiameterMm: 96,
      lengthMm: 99.7,
      massKg: 2.6,
      caseDiameterMm: 111,
      allowedParallelOffsetMm: 0.3175,
    });
    expect(recommended.facts.lubricationAdvice).to.include('grease');
    expect(recommended.caveats.map(({ standing }) => standing)).to.deep.equal(['assumed']);
    expect(rejected.slice(0, 3).map((miss) => [miss.coupling, ...rejectingRules(miss)])).to.deep.equal(
      ['3812', '4012', '4016'].map((size) => [size, 'coupling-power']),
    );
  });

  it('leaves out a dimension that the catalog does not know', async () => {
    expect((await explainCoupling(PUMP, { coupling: '4016' })).facts).to.not.have.property('lengthMm');
  });

  it('gives each service factor', async () => {
    const movers = ['motor', 'turbine', 'steam-engine', 'petrol-engine', 'diesel-engine', 'gas-engine'];
    for (const [load, least] of Object.entries({ smooth: 1, moderate: 1.5, heavy: 2 })) {
      const found = await Promise.all(
        movers.map(async (primeMover) => (await facts({ load, primeMover })).serviceFactor),
      );
      expect(found).to.deep.equal([0, 0, 0.5, 0.5, 1, 1].map((more) => least + more));
    }
  });

  it('adds for the hours above 8 and from 16, and nothing at 50 r/min or less', async () => {
    const cases = [
      [8, 1000, 1.5],
      [8.01, 1000, 2],
      [15.99, 1000, 2],
      [16, 1000, 2.5],
      [24, 50, 1.5],
      [24, 50.01, 2.5],
    ];
    for (const [hoursPerDay, speed, factor] of cases)
      expect((await facts({ hoursPerDay, speed })).serviceFactor).to.equal(factor);
    expect([(await facts({ speed: 50 })).method, (await facts({ speed: 50.01 })).method]).to.deep.equal([
      'torque',
      'power',
    ]);
  });

  const edges = [
    // 75 kgf·m are 735.499 N·m.
    ['coupling-torque', (torque) => ({ power: undefined, torque, speed: 50, load: 'smooth' }), 735.49, 735.51],
    ['coupling-power', (power) => ({ power, speed: 1000, load: 'smooth', hoursPerDay: 8 }), 15.3, 15.31, '4016'],
    ['coupling-speed', (speed) => ({ speed }), 4800, 4801, '4016'],
    ['coupling-bore', (drivenShaft) => ({ driverShaft: 20, drivenShaft }), 38, 38.01],
    ['coupling-min-bore', (driverShaft) => ({ driverShaft }), 15, 14.99],
    ['coupling-offset', (parallelOffset) => ({ parallelOffset }), 0.3175, 0.318],
    ['coupling-angle', (angularOffset) => ({ angularOffset }), 1, 1.01],
    ['coupling-axial', (axialOffset) => ({ axialOffset }), 1, 1.01],
  ];
  for (const [rule, request, passing, failing, size] of edges) {
    it(`passes ${rule} at ${passing} and fails it at ${failing}`, async () => {
      expect([await outcome(rule, request(passing), size), await outcome(rule, request(failing), size)]).to.deep.equal([
        'passed',
        'failed',
      ]);
    });
  }

  it('names the shaft that is too thick, whichever it is', async () => {
    const { findings } = await explainCoupling({ ...PUMP, driverShaft: 30, drivenShaft: 42 }, { coupling: '5016' });
    expect(findings[0]).to.include({ rule: 'coupling-bore', actual: 42, limit: 38 });
  });

  it('finds a remedy', async () => {
    const { remedies } = await selectCoupling({ ...PUMP, angularOffset: '1.5°' });
    expect(remedies.map(({ change }) => change)).to.deep.equal([{ angularOffset: 1 }]);
  });

  it("refuses a drive's fields and an unknown size", async () => {
    expect(await errorsOf(selectCoupling({ power: 1, driverSpeed: 100 }))).to.have.keys('driverSpeed', 'speed');
    expect((await errorsOf(explainCoupling(PUMP, { coupling: '5017' }))).coupling).to.include('5016, 5018');
  });
});

describe('a given coupling, factor or engine', () => {
  const duty = { power: 11, speed: 1450, serviceFactor: 3 };
  const rulesOf = ({ recommended }) => recommended.findings.map(({ rule }) => rule);

  it('judges one size alone, and offers the size that would do', async () => {
    expect((await selectCoupling({ ...duty, coupling: 6018 })).recommended.coupling).to.equal('6018');
    const { recommended, candidates, remedies } = await selectCoupling({ ...duty, coupling: '4016' });
    expect([recommended, candidates]).to.deep.equal([null, 1]);
    expect(remedies[0]).to.deep.include({ free: ['coupling'], change: { coupling: '5016' } });
    expect(remedies[0].message).to.include('the duty needs 33 kW');
  });

  it("warns of a factor that is lower than the table's, and of a shaft that was meant in inches", async () => {
    const answer = await selectCoupling({ ...duty, serviceFactor: 1.15, load: 'heavy', driverShaft: 2.25 });
    expect(rulesOf(answer)).to.include.members(['low-service-factor', 'thin-shaft']);
  });

  it('takes an engine whose cylinders are left open as a small one, and says so', async () => {
    const open = await selectCoupling({ power: '14 hp', speed: 3600, primeMover: 'gasoline engine' });
    expect([open.recommended.facts.serviceFactor, rulesOf(open)]).to.deep.equal([2.5, ['small-petrol-engine']]);
    const large = await selectCoupling({ power: '14 hp', speed: 3600, primeMover: 'petrol-engine' });
    expect([large.recommended.facts.serviceFactor, rulesOf(large)]).to.deep.equal([2, ['petrol-engine']]);
  });
});
