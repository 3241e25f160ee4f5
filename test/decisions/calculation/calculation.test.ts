import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { fillPlaceholders } from '../../../src/common/messages/placeholders.js';
import { formatFormula } from '../../../src/decisions/calculation/format-formula.js';
import { parseExpression } from '../../../src/engine/expression.js';
import {
  calculate,
  calculateLogged,
  checkDrive,
  openPitchline,
  selectCoupling,
  selectDrive,
} from '../../../src/index.js';
import { compiled, entryIn } from '../../authoring/guard/support.js';
import { runCommand } from '../../support/processes.js';
import { all, draft, errorsOf, OURS, RELEASED_FOLDER, tableIn } from '../../support/rulebooks.js';
import { scratchFolder, useService } from '../../support/service.js';
import { onStainless, publish } from '../recall/stainless.js';
import { recompute } from './calculator.js';

const stepOf = ({ steps }, name) => steps.find(({ fact }) => fact === name);
const checkOf = ({ checks }, id) => checks.find(({ rule }) => rule === id);

const CHE40 = { chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, power: 3.7, driverSpeed: 1000 };

describe('the worked calculation', () => {
  it("follows the maker's example: 3.7 kW × 1.2 on a CHE40 with 19 teeth", async () => {
    const calculation = await calculate(await checkDrive({ ...CHE40, serviceFactor: 1.2 }));
    expect(stepOf(calculation, 'serviceFactor')).to.include({ kind: 'given', result: '1.2' });
    expect(stepOf(calculation, 'designPowerKw')).to.include({
      formula: 'power × service factor',
      worked: '3.7 kW × 1.2',
      result: '4.44 kW',
      part: 'capacity',
    });
    expect(stepOf(calculation, 'strandRatingKw').basis).to.equal('table CHE40: 4.6 kW at 19 teeth and 1000 r/min');
    expect(calculation.checks[0]).to.include({ rule: 'power-rating', outcome: 'passed', margin: '0.16 kW' });
    expect(calculation.checks[0].marginPercent).to.be.closeTo(100 * (1 - 4.44 / 4.6), 1e-4);
  });

  it('gives each factor with its row and source, and a failed check with its overload', async () => {
    const calculation = await calculate(await checkDrive({ ...CHE40, load: 'heavy', primeMover: 'engine' }));
    const factor = stepOf(calculation, 'serviceFactor');
    expect(factor).to.include({ kind: 'table', row: 9, basis: 'load: heavy; prime mover: engine', value: 1.7 });
    expect(factor.source).to.include({ ref: 'tsubaki', standing: 'other-maker' });
    expect(checkOf(calculation, 'power-rating').marginPercent).to.be.closeTo(100 * (1 - 6.29 / 4.6), 1e-4);
  });

  it('names the cells that a rating lies between', async () => {
    const calculation = await calculate(await selectCoupling({ power: 11, speed: 1450 }));
    expect(stepOf(calculation, 'tableRatingKw').basis).to.equal(
      'table couplings: 17.3 kW at 1200 r/min, 21 kW at 1500 r/min; interpolated log-log to 1450 r/min',
    );
  });

  const shock = { startingTorqueRatio: 2, brakingTorqueRatio: 2.5, motorInertia: 0.1, loadInertia: 0.3 };
  const duties = {
    'a conveyor under shock': { pull: 3, beltSpeed: 0.5, drumDiameter: 300, ratio: 3, temperature: 160, shock },
    'a speed-up drive for a long life': { torque: 90, driverSpeed: 300, drivenSpeed: 900, requiredLife: 40_000 },
    'a slow stainless drive': { drivenTorque: 40, drivenSpeed: 10, ratio: 2, environment: 'corrosive' },
  };
  for (const [name, duty] of Object.entries(duties)) {
    it(`gives each printed result when its formula is recomputed, in both systems of units: ${name}`, async () => {
      const decision = await selectDrive(duty);
      for (const units of ['metric', 'inch'] as const) {
        const steps = (await calculate(decision, { units })).steps.filter(({ worked }) => worked);
        expect(steps.map(({ fact }) => fact)).to.include.members(['powerKw', 'chainSpeedMPerMin', 'wrapAngleDeg']);
        for (const { worked, result } of steps) {
          const printed = parseFloat(result);
          // The error in speed is a difference of two figures that are printed with four digits.
          expect(recompute(worked), worked).to.be.closeTo(printed, worked.includes('abs') ? 0.06 : 0.002 * printed);
        }
      }
    });
  }

  it("shows a maintainer's own formula and capacity check", async () => {
    const rulebook = compiled(
      await draft((files) => {
        entryIn(files, 'formulas', 'designPowerKw').expression = 'powerKw * (serviceFactor + 0.1)';
        const own = { title: 'Own', severity: 'reject', capacity: true, message: 'Too much.', source: OURS };
        files['rules/drive/capacity.json'].checks.push({
          ...own,
          id: 'own',
          require: all(['tensionKn', 'lessThan', 2]),
        });
      }),
    );
    const decision = await checkDrive({ ...CHE40, load: 'smooth' }, { rulebook });
    const calculation = await calculate(decision, { rulebook });
    expect(stepOf(calculation, 'designPowerKw')).to.include({ worked: '3.7 kW × (1 + 0.1)', result: '4.07 kW' });
    // 60 × 3.7 / 241.3 = 0.92 kN.
    expect(checkOf(calculation, 'own')).to.include({ capacity: true, margin: '1.08 kN' });
    await errorsOf(calculate(decision));
  });

  it('keeps the brackets that a formula needs, and no others', () => {
    const show = (fact) => (fact === 'cold' ? '-20 °C' : fact);
    const written = (text) => fillPlaceholders(formatFormula(parseExpression(text), show), show);
    expect(written('(a - (b - c)) / (d * e) + (f * g)')).to.equal('(a − (b − c)) / (d × e) + f × g');
    expect(written('pow(a + b, 1 / 3) * cold')).to.equal('(a + b)^(1 / 3) × (-20 °C)');
  });
});

describe('the calculation of a logged decision', () => {
  const service = useService();

  it('stays as it was when the rules change, over HTTP and by the command', async () => {
    const { body: decision } = await service.http.post('/v1/drives/check').send(onStainless(0.2, 'Dairy'));
    const path = `/v1/decisions/${decision.id}/calculation`;
    const { body: before } = await service.http.get(path).expect(200);
    expect(stepOf(before, 'designTensionKn').worked).to.equal('1.243 kN × 1 × 1');
    await publish(service.pitchline, (files) => void (tableIn(files, 'serviceFactor').rows[0][2] = 1.1));
    expect((await service.http.get(path)).body).to.deep.equal(before);

    const { body: inch } = await service.http.get(`${path}?units=inch`);
    expect(stepOf(inch, 'designTensionKn')).to.include({ worked: '279.5 lbf × 1 × 1', unit: 'kN' });
    const env = { PITCHLINE_DATA: service.settings.dataFolder };
    const { stdout } = await runCommand(['datasheet', decision.id, '--units', 'inch'], { env });
    expect(stdout).to.include('Chain tension = 33000 × 0.2682 hp / 31.67 ft/min = 279.5 lbf');
  });

  it('has no steps where nothing fits, and is not found for an unknown id', async () => {
    const request = { power: 3.7, driverSpeed: 1000, ratio: 2, maxEnvelope: 50 };
    const { id } = (await service.http.post('/v1/drives/select').send(request)).body;
    expect(await calculateLogged(service.pitchline, id)).to.deep.include({ result: 'nothing fits', steps: [] });
    await service.http.get('/v1/decisions/none/calculation').expect(404);
  });

  it('gives the figures and findings that release 1.0.0 answered', async () => {
    const dataFolder = scratchFolder();
    cpSync(join(RELEASED_FOLDER, '..', 'data'), dataFolder, { recursive: true });
    const pitchline = await openPitchline({ dataFolder });
    try {
      const stored = (await pitchline.decisions.search({ limit: 500 })).decisions.filter(({ product }) => product);
      expect(stored).to.not.be.empty;
      for (const { id } of stored) {
        const decision = await pitchline.decisions.get(id);
        const { facts, findings } = 'drive' in decision ? decision.drive : decision.recommended;
        const { steps, checks } = await calculateLogged(pitchline, id);
        for (const { fact, value } of steps) if (fact in facts) expect(value, fact).to.equal(facts[fact]);
        const failed = checks.filter(({ outcome }) => outcome !== 'passed');
        expect(failed.map(({ message }) => message)).to.have.members(findings.map(({ message }) => message));
      }
    } finally {
      await pitchline.close();
    }
  });
});
