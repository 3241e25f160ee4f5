import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate, formatFormula } from '../../../src/decisions/calculation/format-formula.js';
import { inchFormula } from '../../../src/decisions/calculation/inch-formula.js';
import { parseExpression } from '../../../src/engine/expression.js';
import { calculate, checkDrive, selectCoupling, selectDrive } from '../../../src/index.js';
import { compiled } from '../../authoring/guard/support.js';
import { metricUnitsIn, unquoted } from '../../support/messages.js';
import { draft, OURS } from '../../support/rulebooks.js';
import { recompute } from './calculator.js';

const stepOf = ({ steps }, name) => steps.find(({ fact }) => fact === name);
const CHE40 = { chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, driverSpeed: 1000, centerDistance: 500 };

/** Every working gives its printed result within 0.3 %, and nothing is metric. Returns the facts that were worked. */
function expectWorkedInInches(calculation) {
  expect(metricUnitsIn(metricUnitsIn(calculation).map(unquoted))).to.deep.equal([]);
  const steps = calculation.steps.filter(({ worked, value }) => worked && value !== undefined);
  for (const { worked, result } of steps) {
    const printed = parseFloat(result);
    expect(recompute(worked), `${worked} = ${result}`).to.be.closeTo(printed, 0.003 * Math.abs(printed) + 1e-9);
  }
  return steps.map(({ fact }) => fact);
}

describe('the calculation in inch units', () => {
  it('has the constants of an inch handbook', async () => {
    const duty = { ...CHE40, power: '5 hp', serviceFactor: 1, driverShaft: '1 in' };
    const calculation = await calculate(await checkDrive(duty), { units: 'inch' });
    const workings = Object.fromEntries(
      calculation.steps.map(({ fact, worked, result }) => [fact, `${worked} = ${result}`]),
    );
    expect(workings).to.include({
      chainSpeedMPerMin: '0.5 in × 19 × 1000 r/min / 12 = 791.7 ft/min',
      tensionKn: '33000 × 5 hp / 791.7 ft/min = 208.4 lbf',
      torqueNm: '63025 × 5 hp / 1000 r/min = 315.1 lbf·in',
      driverShaftStressMPa: '16 × 315.1 lbf·in / (π × (1 in)³) = 1605 psi',
    });
    expect(stepOf(calculation, 'tensionKn').formula).to.equal('33000 × power / chain speed');
    expect(stepOf(calculation, 'centrifugalTensionKn').formula).to.equal(
      'mass per foot × (chain speed / 60)² / 32.174',
    );
    // The table prints 4.6 kW.
    expect(stepOf(calculation, 'strandRatingKw').basis).to.equal('table CHE40: 6.169 hp at 19 teeth and 1000 r/min');
  });

  it('gives each printed result on a calculator, over many duties', async function () {
    this.timeout(120_000);
    const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
    const loads = fc.oneof(
      fc.record({ power: between(0.1, 60), driverSpeed: between(5, 2000) }),
      fc.record({ torque: between(5, 900), driverSpeed: between(5, 900) }),
      fc.record({ drivenTorque: between(20, 3000), drivenSpeed: between(3, 200) }),
      fc.record({ pull: between(0.5, 20), beltSpeed: between(0.1, 2), drumDiameter: between(150, 600) }),
      fc.record({ pull: between(0.5, 20), drivenSpeed: between(5, 90), drumDiameter: between(150, 600) }),
    );
    const conditions = fc.record(
      {
        ratio: between(1, 5),
        centerDistance: between(600, 1500),
        centerTolerance: between(20, 60),
        temperature: between(-10, 140),
        driverShaft: between(30, 50),
        allowedOverhungLoad: between(20, 90),
        requiredLife: between(5000, 40_000),
        environment: fc.constantFrom('clean', 'corrosive'),
        shock: fc.record({
          startingTorqueRatio: between(1, 3),
          motorInertia: between(1, 2),
          loadInertia: between(1, 5),
        }),
      },
      { requiredKeys: ['ratio', 'centerDistance'] },
    );
    const worked = new Set();
    const collect = async (decision) =>
      expectWorkedInInches(await calculate(decision, { units: 'inch' })).forEach((fact) => worked.add(fact));
    for (const [load, rest] of fc.sample(fc.tuple(loads, conditions), { seed: 22, numRuns: 80, unbiased: true }))
      await collect(await selectDrive({ ...load, ...rest }));
    for (const speed of [10, 40, 300, 1450])
      await collect(await selectCoupling({ torque: 300, speed, driverShaft: 40 }));
    expect([...worked]).to.include.members([
      ...['powerKw', 'torqueNm', 'tensionKn', 'strandRatingKw', 'startingTensionKn', 'overhungLoadKn'],
      ...['centerErrorMm', 'speedErrorPercent', 'driverShaftStressMPa', 'wrapAngleDeg', 'torqueRatingKw'],
    ]);
  });

  it("converts the constants of a maintainer's own formulas", async () => {
    // The drive has 108 links on 503.5 mm centers, and runs at 60 °C.
    const own = {
      guardMm: ['mm', 'centerDistanceMm + 50', '19.82 in + 1.9685'],
      plateMm: ['mm', 'ceil(wantedCenterDistanceMm / 50) * 50', 'ceil(19.685 in / 1.9685) × 1.9685'],
      oilC: ['°C', 'temperatureC + 2 * powerKw', '140 °F − 32 + 2.6845 × 5 hp + 32'],
      derating: ['', '1 - temperatureC / 400', '1 − (140 °F − 32) / 720'],
      rootMm: ['mm', '20 * sqrt(tensionKn)', '0.052516 × √(208.4 lbf)'],
      runM: ['m', 'chainLengthM + centerDistanceMm / 1000', '4.5 ft + 19.82 in / 12'],
    };
    const formulas = Object.entries(own).map(([fact, [unit, expression]]) => ({
      ...{ fact, label: fact, expression, source: OURS },
      ...(unit && { unit }),
    }));
    const rulebook = compiled(await draft((files) => void files['rules/drive/upkeep.json'].formulas.push(...formulas)));
    const decision = await checkDrive({ ...CHE40, power: '5 hp', temperature: 60 }, { rulebook });
    const calculation = await calculate(decision, { rulebook, units: 'inch' });
    expect(expectWorkedInInches(calculation)).to.include.members(Object.keys(own));
    for (const [fact, [, , worked]] of Object.entries(own)) expect(stepOf(calculation, fact).worked).to.equal(worked);
  });

  it('gives a margin of temperature as a difference', async () => {
    const { checks } = await calculate(await checkDrive({ ...CHE40, power: 1, temperature: 20 }), { units: 'inch' });
    const margins = checks.filter(({ unit }) => unit === '°C');
    expect(margins).to.not.be.empty;
    for (const { actual, limit, margin } of margins) expect(margin).to.equal(`${1.8 * Math.abs(limit - actual)} °F`);
  });
});

describe('a formula in inch units', () => {
  /** Each fact has its unit, and its inch figure from its metric one, by the definitions of the units. */
  const FACTS = {
    length: ['mm', (mm) => mm / 25.4],
    span: ['m', (m) => m / 0.3048],
    force: ['kN', (kn) => (1000 * kn) / 4.4482216152605],
    heat: ['°C', (celsius) => 1.8 * celsius + 32],
    count: ['', (count) => count],
  };
  const names = fc.constantFrom(...Object.keys(FACTS));
  const { formula: formulas } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(names, names, fc.constantFrom('1', '2', '0.3', '25.4', '1000', `${Math.PI}`)),
      fc.tuple(tie('formula'), fc.constantFrom(...'+*/'), tie('formula')).map((parts) => `(${parts.join(' ')})`),
      fc.tuple(fc.constantFrom('min', 'max'), tie('formula'), tie('formula')).map(([f, a, b]) => `${f}(${a}, ${b})`),
      fc.tuple(fc.constantFrom('sqrt', 'abs'), tie('formula')).map(([f, a]) => `${f}(${a})`),
      fc.tuple(tie('formula'), fc.constantFrom('2', '1 / 3', '-1.5', 'span')).map(([a, b]) => `pow(${a}, ${b})`),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => `(${a} - ${b} / 7)`),
      fc.constantFrom('floor(length / 7)', 'ceil(force * 1.3)', 'round(heat / 3)'),
    ),
  }));

  it('gives the converted result of the metric one, whatever its form', () => {
    const metric = { length: 123.47, span: 1.713, force: 5.981, heat: 41.37, count: 19 };
    const property = fc.property(formulas, names, (text, result) => {
      const [expression, [unit, toInch]] = [parseExpression(String(text)), FACTS[result]];
      const expected = toInch(evaluate(expression, (fact) => metric[fact]));
      fc.pre(Number.isFinite(expected));
      const inch = inchFormula(expression, (fact) => FACTS[fact][0], unit, 15);
      const actual = evaluate(inch, (fact) => FACTS[fact][1](metric[fact]));
      expect(actual, formatFormula(inch, String)).to.be.closeTo(expected, 1e-6 * Math.abs(expected) + 1e-9);
    });
    fc.assert(property, { seed: 22, numRuns: 3000 });
  });
});
