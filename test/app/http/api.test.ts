import { expect } from 'chai';
import { COMPRESSOR, outcomeOf, rejectingRules, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const CHECKED = { ...COMPRESSOR, chain: '40', smallTeeth: 17, largeTeeth: 34 };
const PUMP = { power: 11, speed: 1450, hoursPerDay: 10 };

describe('the API', () => {
  const service = useService();
  const post = async (path, body) => (await service.http.post(path).send(body).expect(200)).body;
  const get = async (path) => (await service.http.get(path).set(AS_MAINTAINER).expect(200)).body;

  it('gives a decision back byte for byte, with the request as it was sent', async () => {
    const { text, body } = await service.http.post('/v1/drives/select').send(TIGHT_SPACE).expect(200);
    expect(body.request).to.deep.equal(TIGHT_SPACE);
    expect((await service.http.get(`/v1/decisions/${body.id}`).expect(200)).text).to.equal(text);
  });

  it('logs no trial', async () => {
    const before = await get('/v1/decisions');
    expect((await post('/v1/drives/select?trial=true', COMPRESSOR)).id).to.equal(null);
    expect(await get('/v1/decisions')).to.deep.equal(before);
  });

  it('explains a coupling later', async () => {
    const { id } = await post('/v1/couplings/select', PUMP);
    expect(rejectingRules((await get(`/v1/decisions/${id}/explain?coupling=4016`)).drive)).to.deep.equal([
      'coupling-power',
    ]);
    await service.http.get(`/v1/decisions/${id}/explain?chain=40`).expect(422);
  });

  it('explains a checked drive as it was answered, and others for its duty', async () => {
    const { id, drive } = await post('/v1/drives/check', { ...CHECKED, ratio: undefined, links: 100 });
    expect((await get(`/v1/decisions/${id}/explain`)).drive).to.deep.equal(drive);
    const other = (await get(`/v1/decisions/${id}/explain?chain=40&smallTeeth=19`)).drive;
    expect(other).to.include({ verdict: 'accepted', largeTeeth: 38 });
    expect(outcomeOf(other, 'power-rating').actual).to.equal(4.6);
  });

  it('maps the rules that reject each drive', async () => {
    const { rows } = await post('/v1/drives/map?strands=1', COMPRESSOR);
    const cell = (teeth) =>
      rows.find(({ chain }) => chain === 'CHE40').cells.find(({ smallTeeth }) => smallTeeth === teeth);
    expect([rows.length, cell(18).rejectedBy, cell(19).rejectedBy]).to.deep.equal([23, ['power-rating'], []]);
  });

  it('charts the ratings through the printed cells, up to the top chain speed', async () => {
    const { duty, curves } = await post('/v1/drives/chart?smallTeeth=19', COMPRESSOR);
    const { points } = curves.find(({ chain }) => chain === 'CHE40');
    expect(duty).to.deep.equal({ speedRpm: 1000, powerKw: 4.44 });
    expect(points).to.deep.include({ speedRpm: 1000, powerKw: 4.6 });
    // 1,100 m/min are 4,559 r/min.
    expect(points.at(-1).speedRpm).to.be.within(4000, 4559);
  });

  it('counts requests and decisions for Prometheus', async () => {
    await post('/v1/drives/select', COMPRESSOR);
    const { text } = await service.http.get('/metrics').expect(200);
    expect(text).to.match(/^pitchline_decisions_total\{kind="drive-selection"\} [1-9]/m);
    expect(text).to.include('route="/v1/drives/select"');
  });
});
