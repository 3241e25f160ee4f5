import { expect } from 'chai';
import { loadRulebook, Refusal, selectCoupling, selectDrive } from '../../src/index.js';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { runCommand } from '../support/processes.js';
import { chainIn, edited } from '../support/rulebooks.js';
import { scratchFolder, useService } from '../support/service.js';

const SCRIPTS = { 'zh-Hant': /\p{Script=Han}/u, 'zh-Hans': /\p{Script=Han}/u, th: /\p{Script=Thai}/u };
const DUTY = { power: 3.7, driverSpeed: 1000, ratio: 2 };
const GEARED = { driverSpeed: undefined, motorSpeed: 1450, gearboxRatio: 10 };

/** The errors of a refused request, or the assumptions of an answered one. */
async function messagesOf(
  more,
  options = {},
  decide = (request, chosen): Promise<{ assumptions }> => selectDrive(request, chosen),
  duty: object = DUTY,
) {
  try {
    return (await decide(JSON.parse(JSON.stringify({ ...duty, ...more })), options)).assumptions;
  } catch (error) {
    if (error instanceof Refusal) return error.errors;
    throw error;
  }
}

const errorOf = async (...args: Parameters<typeof messagesOf>) => (await messagesOf(...args))[0];

/** Each code, with a change to the duty that causes it. */
const CAUSES = {
  'field.unknown': { powr: 1 },
  'field.wrong-type': { temperature: null },
  'field.too-long': { load: 'x'.repeat(101) },
  'number.unreadable': { centerDistance: 'far' },
  'number.ambiguous-mark': { power: '1,500' },
  'number.bad-grouping': { driverSpeed: '1 45 0' },
  'number.fraction-or-pair': { driverSpeed: '1450/1750' },
  'number.mixed-or-division': { power: '11/2 hp' },
  'number.range': { temperature: '10 to 60' },
  'number.ratio-below-one': { ratio: '1:4' },
  'number.not-positive': { power: -1 },
  'number.too-small': { temperature: -300 },
  'number.too-large': { power: '99999 hp' },
  'number.not-whole': { maxStrands: 1.5 },
  'units.unknown': { power: '5 donkeys' },
  'units.wrong-kind': { power: '5 in' },
  'units.ambiguous-case': { power: '5 mw' },
  'speed.is-frequency': { driverSpeed: '50 Hz' },
  'speed.range-taken-as': { ratio: undefined, drivenSpeed: '490 to 510' },
  'choice.unknown': { load: 'smoth' },
  'choice.ambiguous': { load: 'shock' },
  'choice.refused': { machine: 'hoist' },
  'choice.taken-as': { primeMover: 'hydraulic drive' },
  'choice.not-yes-or-no': { pulsating: 'maybe' },
  'machine.unknown': { machine: 'crushr' },
  'machine.ambiguous': { machine: 'conveyor' },
  'chain.unknown': { chain: '99' },
  'chain.not-offered': { chain: '428' },
  'chain.is-pitch': { chain: '1/2"' },
  'duty.give-either': { power: undefined },
  'duty.needs-partner': { pull: 5 },
  'duty.values-disagree': { drivenSpeed: 300 },
  'duty.implied-out-of-range': { drivenTorque: 900_000 },
  'torque.more-than-power': { torque: 500 },
  'centers.above-maximum': { centerDistance: 600, maxCenterDistance: 500 },
  'shock.inertia-missing': { shock: { startingTorqueRatio: 2 } },
  'gearbox.which-side': { gearboxRatio: 10 },
  'speed-range.excludes-rated': { ...GEARED, minDriverSpeed: 300 },
  'case.may-be-motor-speed': { ...GEARED, cases: [{ power: 5, driverSpeed: 1450 }] },
  'series.differs-from-chain': { chain: '50', series: 'stainless' },
  'strands.too-many-for-chain': { chain: '40SS-2' },
  'teeth.swapped': { smallTeeth: 40, largeTeeth: 20 },
  'assumed.default': {},
  'assumed.power-governs': { torque: 20 },
  'assumed.larger-load': { drivenTorque: 90 },
  'assumed.heavier-load': { machine: 'crusher', load: 'smooth' },
  'assumed.gearbox-speed': GEARED,
  'assumed.speed-range': { minDriverSpeed: 100, maxDriverSpeed: 1500 },
  'assumed.case-service-factor': { serviceFactor: 1.1, cases: [{ load: 'heavy' }] },
  'rule.drive.left-out.driverShaft': {},
  'rule.drive.idle.load.1': { serviceFactor: 1.5, load: 'heavy' },
};

describe('the errors and assumptions of a request', () => {
  for (const [lang, script] of Object.entries(SCRIPTS)) {
    it(`have a code for each cause, and are worded in ${lang} and inch units`, async () => {
      for (const [code, more] of Object.entries(CAUSES)) {
        const messages = await messagesOf(more, { lang, units: 'inch' });
        expect(messages.find((found) => found.code === code)?.message, code).to.match(script);
        expect([...englishIn(messages), ...metricUnitsIn(messages)], code).to.deep.equal([]);
      }
    });
  }

  it('give their figures as metric data, whatever the reader sees', async () => {
    const { values } = await errorOf({ centerDistance: '24 in', maxCenterDistance: '20 in' }, { units: 'inch' });
    expect(values).to.deep.equal({ actual: { value: 609.6, unit: 'mm' }, limit: { value: 508, unit: 'mm' } });
  });

  it("quote the user's text as it was typed", async () => {
    const { message } = await errorOf({ power: '500 mm' }, { lang: 'zh-Hant', units: 'inch' });
    expect(message).to.equal('「500 mm」是長度，不是功率。請以 kW、W、hp 或 PS 為單位輸入，例如「5 hp」。');
    expect((await errorOf({ load: "{count} '{" }, { lang: 'th' })).message).to.include("“{count} '{”");
  });

  it('give limits and examples in inch units that pass when they are typed back', async () => {
    const { inputs } = (await loadRulebook()).drive;
    const converted = inputs.filter(({ field, unit }) => !field.includes('.') && metricUnitsIn(`1 ${unit}`).length > 0);
    expect(converted).to.have.length.above(10);
    for (const { field, maximum } of converted) {
      const errorFor = async (typed) =>
        (await messagesOf({ [field]: typed, unknown: 1 }, { units: 'inch' })).find(
          (error) => error.field === field && /^(?:number|units)\./.test(error.code),
        );
      const [, limit] = /at most (.+), not/.exec((await errorFor(2 * maximum)).message);
      const [, example] = /such as "(.+)"/.exec((await errorFor('?')).message);
      expect(metricUnitsIn([limit, example]), field).to.deep.equal([]);
      for (const typed of [limit, example]) expect(await errorFor(typed), `${field} ${typed}`).to.equal(undefined);
    }
  });

  it('do not share a default with the next answer', async () => {
    (await messagesOf({}))[0].message = 'changed by a caller';
    expect((await messagesOf({}))[0].message).to.include('is assumed');
  });
});

describe('the choices of an error', () => {
  const choicesOf = async (...args: Parameters<typeof messagesOf>) => (await errorOf(...args)).choices;

  it('are API values in every language', async () => {
    for (const lang of ['en', 'th']) {
      for (const load of ['smoth', 5])
        expect(await choicesOf({ load }, { lang })).to.deep.equal(['smooth', 'moderate', 'heavy']);
      expect(await choicesOf({ load: 'shock' }, { lang })).to.deep.equal(['heavy', 'moderate']);
      expect(await choicesOf({ pulsating: 'maybe' }, { lang })).to.deep.equal(['true', 'false']);
    }
  });

  it('are offered inside a load case too', async () => {
    for (const load of ['smoth', 5]) expect(await choicesOf({ cases: [{ load }] })).to.include('heavy');
  });

  it('put the heaviest machine first, and each is accepted', async () => {
    const { loadOf } = (await loadRulebook()).catalog;
    const choices = await choicesOf({ machine: 'ปั๊ม' }, { lang: 'th' });
    const weights = choices.map((machine) => ['smooth', 'moderate', 'heavy'].indexOf(loadOf.get(machine)));
    expect(weights[0]).to.be.above(weights.at(-1));
    expect(weights).to.deep.equal(weights.toSorted().reverse());
    for (const machine of choices) expect((await selectDrive({ ...DUTY, machine })).duty.machine).to.equal(machine);
  });

  it('name the chains and couplings of the catalog', async () => {
    expect(await choicesOf({ chain: '99' })).to.include.members(['CHE25', 'CHE240', '08B']);
    expect(await choicesOf({ chain: '3/4"' })).to.have.members(['CHE60', 'CHEM60', 'CHES60', '12B']);
    expect(await choicesOf({ coupling: '99' }, {}, selectCoupling, { power: 5, speed: 100 })).to.include('5018');
  });

  it('leave out a retired chain', async () => {
    const rulebook = await edited((files) => void (chainIn(files, 'CHE25').availability = 'retired'));
    expect(await choicesOf({ chain: '25' }, { rulebook }))
      .to.include('CHE35')
      .and.not.include('CHE25');
  });

  it('offer nothing in place of a hoist', async () => {
    expect(await errorOf({ machine: 'hoist' }))
      .to.include({ code: 'choice.refused' })
      .and.not.have.property('choices');
  });

  it("are the caller's own to sort", async () => {
    (await choicesOf({ load: 5 })).sort();
    expect(await choicesOf({ load: 5 })).to.deep.equal(['smooth', 'moderate', 'heavy']);
  });
});

describe('a request that cannot be read', () => {
  const service = useService();

  it('has the fault in its JSON named by a code, in the language', async () => {
    const { body } = await service.http
      .post('/v1/drives/select?lang=th')
      .type('json')
      .send('{"power": 3,7}')
      .expect(400);
    expect(body.errors[0]).to.include({ field: 'line 1, column 13', code: 'json-syntax.decimal-comma' });
    for (const text of [body.detail, body.errors[0].message]) expect(text).to.match(SCRIPTS.th);
  });

  it('is refused by the command in the language, even before a store is open', async () => {
    const env = { PITCHLINE_DATA: scratchFolder() };
    for (const args of [['{"power": 3,7}'], ['no-such.json'], ['--power', '3', '--case', 'jam']]) {
      const { stderr } = await runCommand(['select', ...args, '--lang', 'zh-TW'], { env });
      expect(stderr).to.match(SCRIPTS['zh-Hant']);
      expect(englishIn(stderr.split('\n'))).to.deep.equal([]);
    }
  });
});
