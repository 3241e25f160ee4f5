import { expect } from 'chai';
import { loadRulebook, selectDrive, selectStages } from '../../../src/index.js';
import { seeded } from '../paths/layouts.js';
import { edited, errorsOf, nameOf, RELEASED_FOLDER } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const DUTY = { power: 1.5, driverSpeed: 1450, ratio: 64 };
const dutiesOf = ({ stages }, field) => stages.map(({ duty }) => duty[field]);
const ratioOf = ({ stages }) =>
  stages.reduce((all, { recommended: one }) => (all * one.largeTeeth) / one.smallTeeth, 1);

describe('a drive in stages', () => {
  it('takes the fewest stages of at most 7:1, and ends at the wanted speed', async () => {
    const random = seeded(64);
    const counts = [
      [1, 5],
      [2, 8],
      [2, 49],
      [3, 64],
      [3, 343],
      [2, random.between(8, 48)],
      [3, random.between(53, 340)],
    ];
    for (const [count, ratio] of counts) {
      const answer = await selectStages({ ...DUTY, power: 0.4, ratio });
      expect([answer.stages.length, answer.attempts.length], `${ratio}:1`).to.deep.equal([count, count - 1]);
      expect(ratio / ratioOf(answer)).to.be.closeTo(1, 0.03);
      expect(answer.facts.drivenSpeedRpm).to.be.closeTo(1450 / ratioOf(answer), 1e-4);
    }
  });

  it('starts each stage at the actual speed before it, with the whole power and an equal share of what is left', async () => {
    const answer = await selectStages({ torque: 10, driverSpeed: 1600, drivenSpeed: 25 });
    const [first, second] = answer.stages.map(({ recommended }) => recommended.facts.drivenSpeedRpm);
    const close = (values, expected) =>
      values.forEach((value, index) => expect(value / expected[index]).to.be.closeTo(1, 1e-5));
    close(dutiesOf(answer, 'driverSpeed'), [1600, first, second]);
    close(dutiesOf(answer, 'drivenSpeed'), [400, Math.sqrt(first * 25), 25]);
    close(dutiesOf(answer, 'power'), Array(3).fill((10 * 1600) / 9549.3));
    close(
      answer.shafts.map(({ torqueNm }) => torqueNm),
      [10, 16000 / first, 16000 / second, 10 * ratioOf(answer)],
    );
    for (const { request, recommended } of answer.stages) {
      expect(nameOf(recommended)).to.equal(nameOf((await selectDrive(request)).recommended));
    }
  });

  it('gives the shafts to the ends, and all else to every stage', async () => {
    const shock = { startingTorqueRatio: 2.5, motorInertia: 0.01, loadInertia: 0.03 };
    const each = { load: 'heavy', maxEnvelope: 1500, series: 'british', requiredLife: 30_000, reference: 'kiln' };
    const answer = await selectStages({
      ...DUTY,
      ...each,
      shock,
      centerDistance: '35 pitches',
      driverShaft: 24,
      drivenShaft: 60,
    });
    expect(dutiesOf(answer, 'driverShaft')).to.deep.equal([24, undefined, undefined]);
    expect(dutiesOf(answer, 'drivenShaft')).to.deep.equal([undefined, undefined, 60]);
    answer.stages.forEach(({ duty, recommended: { facts } }, index) => {
      expect(duty).to.include(each);
      expect(facts.centerPitches).to.be.closeTo(35, 1.1);
      // The starting torque at this stage's own shaft, with K = 2.37 for an inertia ratio of 3.
      const pullKn = (2 * 2.5 * answer.shafts[index].torqueNm) / facts.smallPitchDiameterMm;
      expect(facts.startingTensionKn).to.be.closeTo(pullKn * 2.37 * facts.speedFactor, 1e-3);
    });
    const [first, second] = answer.stages.map(({ recommended }) => recommended.facts);
    expect(answer.shafts[1].maxBoreMm).to.equal(Math.min(first.largeMaxBoreMm, second.smallMaxBoreMm));
  });

  it('keeps a fixed chain for each stage, and says so', async () => {
    const answer = await selectStages({ ...DUTY, ratio: 16, chain: '60', smallTeeth: 19 });
    expect(answer.stages.map(({ recommended: one }) => `${one.chain} ${one.smallTeeth}`)).to.deep.equal([
      'CHE60 19',
      'CHE60 19',
    ]);
    expect(answer.assumptions.map(({ field }) => field)).to.include.members(['chain', 'smallTeeth']);
  });

  it("adds each stage's loss to a load at the driven end, unless the efficiency is given", async () => {
    // 4 kN at 0.5 m/s is 2 kW, on a drum that turns at 23.87 r/min.
    const conveyor = { pull: 4, beltSpeed: '0.5 m/s', drumDiameter: 400, driverSpeed: 720 };
    const powers = async (more) =>
      dutiesOf(await selectStages({ ...conveyor, ...more }), 'power').map((kw) => kw.toFixed(4));
    expect(await powers({})).to.deep.equal(['2.0825', '2.0825']);
    expect(await powers({ efficiency: 0.8 })).to.deep.equal(['2.5000', '2.5000']);
    expect(await powers({ power: 3 })).to.deep.equal(['3.0000', '3.0000']);
  });

  it('speeds up as well', async () => {
    const answer = await selectStages({ power: 1, driverSpeed: 40, drivenSpeed: 1000, driverShaft: 50 });
    expect(answer.stages.map(({ recommended }) => recommended.facts.speedUp)).to.deep.equal([true, true]);
    expect(answer.facts.drivenSpeedRpm)
      .to.be.closeTo(40 * ratioOf(answer), 1e-3)
      .and.closeTo(1000, 30);
    expect(answer.shafts[0].maxBoreMm).to.equal(answer.stages[0].recommended.facts.largeMaxBoreMm);
  });

  it('holds only the last stage to a tight tolerance', async () => {
    expect(ratioOf(await selectStages({ ...DUTY, speedTolerance: 0 }))).to.be.closeTo(64, 1e-9);
    const answer = await selectStages({ ...DUTY, ratio: 20, speedTolerance: 0.1, stockSprockets: true });
    expect(20 / ratioOf(answer)).to.be.closeTo(1, 0.001);
  });

  it('gives no stages where nothing fits, and says which stage fails', async () => {
    const steep = await selectStages({ ...DUTY, ratio: 400 });
    expect([steep.stages, steep.shafts, steep.facts.drivenSpeedRpm]).to.deep.equal([[], [], undefined]);
    expect(steep.attempts.at(-1).message).to.match(/^Nothing fits as stage 1 of 3, .* more than one stage gives/);
    const crawling = await selectStages({ torque: 900, driverSpeed: 0.02, ratio: 9 });
    expect(crawling.attempts[1].message).to.contain('Stage 2 of 2 cannot be selected. driverSpeed');
    const thick = await selectStages({ ...DUTY, chain: 'CHE40', maxStrands: 1 });
    expect([thick.stages, thick.attempts.at(-1).stage]).to.deep.equal([[], 3]);
    expect((await selectDrive(thick.attempts.at(-1).request)).recommended).to.equal(null);
  });

  it('refuses a wrong request as a selection does', async () => {
    const wrong = { ...DUTY, power: 'much', ratios: 3 };
    expect(await errorsOf(selectStages(wrong))).to.deep.equal(await errorsOf(selectDrive(wrong)));
  });

  it('takes the most stages from the rulebook', async () => {
    const rulebook = await edited((files) => {
      const limits = Object.values(files).flatMap((file) => file.limits ?? []);
      limits.find(({ fact }) => fact === 'maxStages').value = 2;
    });
    expect((await selectStages(DUTY, { rulebook })).attempts.map(({ stages }) => stages)).to.deep.equal([1, 2]);
    const refusal = await selectStages(DUTY, { rulebook: await loadRulebook(RELEASED_FOLDER) }).catch((error) => error);
    expect(refusal.message).to.contain('"maxStages"');
  });
});

describe('POST /v1/drives/stages', () => {
  const service = useService();
  const logged = async (reference) =>
    (await service.http.get('/v1/decisions').query({ reference }).set(AS_MAINTAINER).expect(200)).body.decisions;

  it('is offered by a selection that fails on its ratio, and logs its stages and no trial', async () => {
    const { remedies } = (await service.http.post('/v1/drives/select?trial=true').send(DUTY)).body;
    const { route } = remedies.find(({ rule }) => rule === 'max-ratio');
    const { stages } = (
      await service.http
        .post(route)
        .send({ ...DUTY, reference: 'kiln' })
        .expect(200)
    ).body;
    expect((await logged('kiln')).map(({ id }) => id).reverse()).to.deep.equal(stages.map(({ id }) => id));
    expect(stages).to.have.length(3);
    for (const stage of stages) {
      expect((await service.http.get(`/v1/decisions/${stage.id}`)).body).to.deep.equal(stage);
      const { drive } = (await service.http.get(`/v1/decisions/${stage.id}/explain`).expect(200)).body;
      expect(nameOf(drive)).to.equal(nameOf(stage.recommended));
    }
  });

  it('says of each decision which stage it is', async () => {
    const duty = { power: 1.5, driverSpeed: 1450, ratio: 16, reference: 'dryer' };
    const { stages } = (await service.http.post('/v1/drives/stages').send(duty)).body;
    expect(stages.map(({ stage }) => stage)).to.deep.equal([1, 2].map((number) => ({ number, of: 2 })));
    expect((await logged('dryer'))[0].result).to.match(/ teeth, stage 2 of 2$/);
    const view = (name) => service.http.get(`/v1/decisions/${stages[0].id}/${name}`);
    expect((await view('calculation')).body.result).to.contain('stage 1 of 2');
    expect((await view('layout').accept('text/csv')).text).to.contain('stage 1 of 2');
    expect((await view('replay')).body.changed).to.equal(false);
  });

  it('logs nothing for a trial, or where nothing fits', async () => {
    const { body } = await service.http
      .post('/v1/drives/stages?trial=true')
      .send({ ...DUTY, reference: 'none' })
      .expect(200);
    await service.http
      .post('/v1/drives/stages')
      .send({ ...DUTY, ratio: 900, reference: 'none' })
      .expect(200);
    expect([body.stages.map(({ id }) => id), await logged('none')]).to.deep.equal([[null, null, null], []]);
  });
});
