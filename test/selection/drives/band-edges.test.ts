import { expect } from 'chai';
import { checkDrive } from '../../../src/index.js';
import { outcomeOf } from '../../support/rulebooks.js';

const BASE = { power: 0.01, driverSpeed: 100, load: 'smooth', chain: 'CHE40', smallTeeth: 20, largeTeeth: 20 };
const STEP = 0.001;

const check = async (more) => (await checkDrive({ ...BASE, ...more })).drive;
/** 20 teeth of 12.7 mm carry 0.254 m a turn. */
const atSpeed = (mPerMin, more = {}) => ({ driverSpeed: mPerMin / 0.254, ...more });
const atTemperature = (chain) => (temperature) => ({ chain, temperature });
const withInertia = (backlash) => (inertiaRatio) => ({ shock: { startingTorqueRatio: 2, inertiaRatio, backlash } });

/** Each edge gives what holds just below it, on it, and just above it. */
function edges(title, read, request, table) {
  for (const [edge, expected] of table) {
    it(`${title} at ${edge}: ${expected.map((value) => value ?? 'none').join(', ')}`, async () => {
      const drives = await Promise.all([edge - STEP, edge, edge + STEP].map((value) => check(request(value))));
      expect(drives.map(read)).to.deep.equal(expected);
    });
  }
}

const fact = (name) => (drive) => drive.facts[name];
const outcome = (rule) => (drive) => outcomeOf(drive, rule).outcome;
const [PASS, FAIL, NONE] = ['passed', 'failed', 'not-applicable'];
const UP_TO = [PASS, PASS, FAIL];
const FROM = [FAIL, PASS, PASS];
const THIRD = 0.3333333;

describe('band edges of the lookups', () => {
  edges('speed factor', fact('speedFactor'), atSpeed, [
    [15, [1, 1, 1.2]],
    [30, [1.2, 1.2, 1.4]],
    [50, [1.4, 1.4, 1.6]],
    [70, [1.6, 1.6, 1.6]],
  ]);
  edges('method', fact('method'), atSpeed, [[50, ['low-speed', 'low-speed', 'general']]]);
  edges('tension check under a heavy load', outcome('working-tension'), (speed) => atSpeed(speed, { load: 'heavy' }), [
    [50, [PASS, PASS, NONE]],
  ]);
  edges('least teeth', fact('leastTeeth'), atSpeed, [[50, [9, 9, 13]]]);
  edges('advised teeth', fact('advisedTeeth'), atSpeed, [
    [50, [12, 12, 17]],
    [600, [17, 17, 21]],
  ]);
  edges('lubrication of 40 chain', fact('lubrication'), atSpeed, [
    [91, ['A', 'A', 'B']],
    [701, ['B', 'B', 'C']],
  ]);
  edges('lubrication of stainless', fact('lubrication'), atTemperature('CHES40'), [[250, ['A', 'none', 'none']]]);

  const factor = fact('temperatureFactor');
  const hot = [
    [150, [1, 0.75, 0.75]],
    [200, [0.75, 0.5, 0.5]],
    [250, [0.5, undefined, undefined]],
  ];
  edges('temperature factor of size 60', factor, atTemperature('CHE60'), [
    [-40, [undefined, undefined, undefined]],
    [-30, [undefined, 0.25, 0.25]],
    [-20, [0.25, THIRD, THIRD]],
    [-10, [THIRD, 1, 1]],
    ...hot,
  ]);
  edges('temperature factor of size 80', factor, atTemperature('CHE80'), [
    [-40, [undefined, 0.25, 0.25]],
    [-30, [0.25, THIRD, THIRD]],
    [-20, [THIRD, 0.5, 0.5]],
    [-10, [0.5, 1, 1]],
    ...hot,
  ]);
  edges('temperature factor of lube-free chain', factor, atTemperature('CHEM40'), [
    [-10, [undefined, 1, 1]],
    [60, [1, 1, undefined]],
  ]);
  edges('stainless Kt', fact('stainlessKt'), atTemperature('CHES40'), [
    [400, [1, 1, 1.2]],
    [500, [1.2, 1.5, 1.5]],
    [600, [1.5, 1.8, 1.8]],
    [700, [1.8, undefined, undefined]],
  ]);

  const bands = (factors) =>
    [0.2, 0.5, 1, 2, 5, 10].map((edge, at) => [edge, [factors[at], factors[at], factors[at + 1]]]);
  edges(
    'impact factor without backlash',
    fact('impactFactor'),
    withInertia(false),
    bands([0.34, 0.67, 1, 1.34, 1.67, 1.82, 2]),
  );
  edges(
    'impact factor with backlash',
    fact('impactFactor'),
    withInertia(true),
    bands([0.77, 1.22, 1.62, 2, 2.37, 2.54, 2.74]),
  );

  it('gives each service factor', async () => {
    const table = { smooth: [1, 1, 1, 1.2], moderate: [1.3, 1.3, 1.2, 1.4], heavy: [1.5, 1.5, 1.4, 1.7] };
    for (const [load, factors] of Object.entries(table)) {
      const drives = await Promise.all(
        ['motor', 'turbine', 'engine-fluid-drive', 'engine'].map((primeMover) => check({ load, primeMover })),
      );
      expect(drives.map(fact('serviceFactor'))).to.deep.equal(factors);
    }
  });

  it('multiplies rating and allowable tension by each strand factor', async () => {
    for (const [index, strandFactor] of [1, 1.7, 2.5, 3.3, 3.9, 4.6].entries()) {
      const { facts } = await check({ driverSpeed: 1000, smallTeeth: 19, strands: index + 1 });
      expect(facts.ratedPowerKw).to.be.closeTo(4.6 * strandFactor, 1e-5);
      expect(facts.allowableTensionKn).to.be.closeTo(3.63 * strandFactor, 1e-5);
    }
  });
});

describe('band edges of the checks', () => {
  const rule = (id, request, edge, expected) => edges(id, outcome(id), request, [[edge, expected]]);
  rule('max-speed', atSpeed, 1100, UP_TO);
  rule('stainless-speed', (speed) => atSpeed(speed, { chain: 'CHES40' }), 70, UP_TO);
  rule('shock-speed', (speed) => atSpeed(speed, withInertia(true)(1)), 70, UP_TO);
  rule('stainless-hot', atTemperature('CHES40'), 400, UP_TO);
  rule('stainless-cold', atTemperature('CHES40'), -20, FROM);
  rule('hot-lubricant', atTemperature('CHE40'), 60, UP_TO);
  rule('cold-lubricant', atTemperature('CHE40'), -10, FROM);
  rule('power-rating', (power) => ({ power, driverSpeed: 1000, smallTeeth: 19 }), 4.6, UP_TO);
  // At 12 m/min, 3.63 kN carry 0.726 kW.
  rule('working-tension', (power) => atSpeed(12, { power }), 0.726, UP_TO);
  rule('driven-speed', (driverSpeed) => ({ driverSpeed, drivenSpeed: 100 }), 103, UP_TO);
  rule('max-width', (maxWidth) => ({ maxWidth, strands: 2 }), 16.6 + 14.38, FROM);
  // Equal sprockets of 20 teeth on 100 links stand 40 pitches apart.
  rule('max-center', (maxCenterDistance) => ({ maxCenterDistance, links: 100 }), 508, FROM);

  rule('given-length', (centerDistance) => ({ centerDistance, links: 100 }), 508 + 12.7, UP_TO);

  const outsideMm = 12.7 * (0.6 + 1 / Math.tan(Math.PI / 20));
  const boreMm = (outsideMm - 1.6 * 12.7 - 0.76) / 1.6;
  rule('envelope', (maxEnvelope) => ({ maxEnvelope, links: 100 }), 508 + outsideMm, FROM);
  rule('sprocket-clearance', (centerDistance) => ({ centerDistance }), outsideMm + 12.7 / 2, FROM);
  rule('small-bore', (driverShaft) => ({ driverShaft }), boreMm, UP_TO);
  rule('large-bore', (drivenShaft) => ({ drivenShaft }), boreMm, UP_TO);

  const pitches = (count, more = {}) => ({ links: 20 + 2 * count, ...more });
  const teeth = (smallTeeth, largeTeeth, driverSpeed = 100) => ({ smallTeeth, largeTeeth, driverSpeed });
  const countedEdges = [
    ['max-span', pitches(250), pitches(250.5)],
    ['long-center', pitches(80), pitches(80.5)],
    ['center-range', pitches(30), pitches(29.5)],
    ['center-range', pitches(50), pitches(50.5)],
    ['pulsating-center', pitches(20, { pulsating: true }), pitches(20.5, { pulsating: true })],
    ['min-teeth', teeth(9, 20), teeth(8, 20)],
    ['min-teeth', teeth(13, 20, 1000), teeth(12, 20, 1000)],
    ['few-teeth', teeth(12, 20), teeth(11, 20)],
    ['few-teeth', teeth(17, 20, 1000), teeth(16, 20, 1000)],
    ['few-teeth', teeth(21, 30, 3000), teeth(20, 30, 3000)],
    ['many-teeth', teeth(25, 30), teeth(26, 30)],
    ['max-large-teeth', teeth(20, 120), teeth(20, 121)],
    ['max-ratio', teeth(15, 105), teeth(15, 106)],
    ['high-ratio', teeth(20, 100), teeth(20, 101)],
    ['low-ratio', teeth(20, 41), teeth(20, 40)],
    ['max-strands', { strands: 2, maxStrands: 2 }, { strands: 3, maxStrands: 2 }],
    // The pitch circles of 18 and 72 teeth differ by 17.17 pitches; 84 links give 17.38 and 83 give 16.80.
    ['wrap-angle', { ...teeth(18, 72), links: 84 }, { ...teeth(18, 72), links: 83 }],
  ];
  for (const [id, passing, failing] of countedEdges) {
    it(`${id} passes ${JSON.stringify(passing)} and fails one step on`, async () => {
      expect([await check(passing), await check(failing)].map(outcome(id))).to.deep.equal([PASS, FAIL]);
    });
  }
});
