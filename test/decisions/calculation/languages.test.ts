import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import {
  calculate,
  calculateLogged,
  checkDrive,
  openPitchline,
  selectCoupling,
  selectDrive,
} from '../../../src/index.js';
import { englishIn, metricUnitsIn, withoutCodes } from '../../support/messages.js';
import { runCommand } from '../../support/processes.js';
import { COMPRESSOR, RELEASED_FOLDER } from '../../support/rulebooks.js';
import { scratchFolder, useService } from '../../support/service.js';

const SCRIPTS = { 'zh-Hant': /\p{Script=Han}/u, 'zh-Hans': /\p{Script=Han}/u, th: /\p{Script=Thai}/u };
const shock = { startingTorqueRatio: 2, brakingTorqueRatio: 2.5, motorInertia: 0.1, loadInertia: 0.3 };
const stepOf = ({ steps }, name) => steps.find(({ fact }) => fact === name);

/** Words of three small letters or more, but for units and the keys of a calculator. */
const wordsIn = (text = '') =>
  text.replace(/\b(?:min|max|abs|sin|cot|asin|round|lbf|psi)\b|\bcouplings\b/g, '').match(/[a-z]{3,}/g) ?? [];

describe('the calculation in another language', () => {
  let decisions;
  before(async () => {
    decisions = [
      await selectDrive({ pull: 3, beltSpeed: 0.5, drumDiameter: 300, ratio: 3, temperature: 160, shock }),
      await selectDrive({ power: 3.7, driverSpeed: 1450, ratio: 2.7, minDriverSpeed: 300, maxDriverSpeed: 2000 }),
      await selectDrive({ drivenTorque: 40, drivenSpeed: 10, ratio: 2, environment: 'corrosive', driverShaft: 20 }),
      await selectDrive({ power: 0.5, driverSpeed: 233, ratio: 2, series: 'lube-free', cases: [{ power: 0.8 }] }),
      await checkDrive({ chain: '40', smallTeeth: 17, largeTeeth: 34, power: 9, driverSpeed: 950, serviceFactor: 1.2 }),
      await selectCoupling({ power: 11, speed: 1450 }),
      await selectCoupling({ torque: 300, speed: 20, driverShaft: 40 }),
    ];
  });

  for (const [lang, script] of Object.entries(SCRIPTS))
    it(`leaves no English in ${lang}, and no metric unit in inch units`, async () => {
      for (const decision of decisions) {
        const calculation = await calculate(decision, { lang, units: 'inch' });
        expect(englishIn(calculation)).to.deep.equal([]);
        expect(metricUnitsIn(calculation)).to.deep.equal([]);
        expect(calculation.steps).to.not.be.empty;
        for (const { label, formula, worked, basis, result } of calculation.steps) {
          expect(label).to.match(script);
          expect([label, formula, worked, basis, result].flatMap(wordsIn), label).to.deep.equal([]);
        }
        expect(calculation.checks.flatMap(({ margin }) => wordsIn(margin))).to.deep.equal([]);
      }
    });

  it('has the same figures, codes and values in every language', async () => {
    const dataOf = ({ steps }) =>
      steps.map(({ fact, value, basisCode, workedValues }) => [fact, value, basisCode, workedValues]);
    const [english, thai] = [
      await calculate(decisions[0]),
      await calculate(decisions[0], { lang: 'th', units: 'inch' }),
    ];
    expect(dataOf(thai)).to.deep.equal(dataOf(english));
  });

  it("leaves a case's label as it was typed", async () => {
    const cases = [{ label: 'Jam at 50 mm', power: 6 }];
    const calculation = await calculate(await selectDrive({ ...COMPRESSOR, cases }), { lang: 'th', units: 'inch' });
    expect(calculation.governing).to.equal('Jam at 50 mm');
    expect(calculation.checks[0].message).to.include('Jam at 50 mm');
  });

  it('works a decision of release 1.0.0 in Chinese', async () => {
    const dataFolder = scratchFolder();
    cpSync(join(RELEASED_FOLDER, '..', 'data'), dataFolder, { recursive: true });
    const pitchline = await openPitchline({ dataFolder });
    try {
      const { id } = (await pitchline.decisions.search({ limit: 500 })).decisions.find(({ product }) => product)!;
      const calculation = await calculateLogged(pitchline, id, { lang: 'zh-Hans', units: 'inch' });
      expect(metricUnitsIn(calculation)).to.deep.equal([]);
      expect(stepOf(calculation, 'designTensionKn')).to.include({
        label: '设计张力',
        formula: '链条张力 × 工况系数 × 速度系数',
      });
      // That rulebook has a formula of its own, with a price for a metre of chain. A metre is 3.2808 ft.
      expect(calculation.steps.find(({ label }) => label === 'Price')?.worked).to.equal('30 × 9.333 ft × 1 / 3.2808');
    } finally {
      await pitchline.close();
    }
  });
});

describe('the datasheet of a logged decision in another language', () => {
  const firm = 'Siam Chain, 50 mm Road';
  const service = useService({ firm });

  it("comes over HTTP and by the command, under the firm's name", async () => {
    const { id } = (await service.http.post('/v1/drives/select').send(COMPRESSOR)).body;
    const path = `/v1/decisions/${id}/calculation?lang=zh-Hant&units=inch`;
    const { body } = await service.http.get(`${path}&chain=60`).expect('Content-Language', 'zh-Hant');
    expect(body.firm).to.equal(firm);
    expect(body.note).to.include(id);
    expect(englishIn({ ...withoutCodes(body), firm: '' })).to.deep.equal([]);
    // 3.7 kW is 4.962 hp.
    expect(stepOf(body, 'designPowerKw')).to.include({ label: '修正傳動力', worked: '4.962 hp × 1.2' });

    const env = { PITCHLINE_DATA: service.settings.dataFolder, PITCHLINE_FIRM: firm };
    const { stdout } = await runCommand(['datasheet', id, '--lang', 'zh-Hant', '--units', 'inch'], { env });
    const [heading, ...lines] = stdout.split('\n');
    expect(heading).to.equal(firm);
    expect(lines).to.include('  修正傳動力 = 4.962 hp × 1.2 = 5.954 hp');
    expect([...englishIn(lines), ...metricUnitsIn(lines)]).to.deep.equal([]);
  });
});
