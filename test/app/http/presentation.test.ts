import { expect } from 'chai';
import { selectDrive } from '../../../src/index.js';
import { COMPRESSOR, errorsOf, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const METRIC = /\d (?:mm|m|kW|N·m|kN|m\/min|°C)(?![\p{L}/])/u;
const CHECKED = { ...COMPRESSOR, chain: '40', smallTeeth: 17, largeTeeth: 34, temperature: 100 };

/** Every text of an answer, except quotations and the request. */
function textsIn(value) {
  if (typeof value === 'string') return [value.replace(/"[^"]*"/g, '')];
  return Object.entries(value ?? {}).flatMap(([name, member]) => (name === 'request' ? [] : textsIn(member)));
}

describe('the units and answer parameters', () => {
  const service = useService();
  const post = async (path, body) => (await service.http.post(path).send(body)).body;
  const get = (path) => service.http.get(path).set(AS_MAINTAINER).expect(200);

  it('answers in inch units on every route, with no metric figure left', async () => {
    const { id } = await post('/v1/drives/select', TIGHT_SPACE);
    const calls = [
      ['/v1/drives/select', { ...TIGHT_SPACE, maxEnvelope: 390 }],
      ['/v1/drives/select', { ...COMPRESSOR, maxWidth: 1e6 }],
      ['/v1/drives/check', CHECKED],
      ['/v1/drives/rate', { ...CHECKED, power: undefined }],
      ['/v1/drives/explain', { ...COMPRESSOR, ratio: 3, driverSpeed: 30, power: 1 }],
      ['/v1/drives/geometry', { chain: 60, smallTeeth: 17, largeTeeth: 65, centerDistance: 50 }],
      ['/v1/couplings/explain', { power: 11, speed: 1450, driverShaft: 40 }],
      [`/v1/decisions/${id}`],
      [`/v1/decisions/${id}/explain`],
    ];
    for (const [path, body] of calls) {
      const texts = async (query) => textsIn(body ? await post(path + query, body) : (await get(path + query)).body);
      const metricIn = (all) => all.filter((text) => METRIC.test(text));
      expect(metricIn(await texts('')), path).to.not.be.empty;
      expect(metricIn(await texts('?units=inch')), path).to.deep.equal([]);
    }
  });

  it('keeps the facts, and stores the metric answer', async () => {
    const inInches = await post('/v1/drives/select?units=inch', { ...COMPRESSOR, reference: 'belt 500 mm' });
    const stored = (await get(`/v1/decisions/${inInches.id}`)).body;
    const assumed = ({ assumptions }) => assumptions.find(({ field }) => field === 'temperature');
    expect(assumed(inInches)).to.include({ value: 20, message: 'Temperature: 68 °F is assumed.' });
    expect(assumed(stored).message).to.equal('Temperature: 20 °C is assumed.');
    expect([inInches.duty, inInches.recommended.facts]).to.deep.equal([stored.duty, stored.recommended.facts]);
  });

  it('gives a remedy in inches that works when it is typed back', async () => {
    const duty = { ...TIGHT_SPACE, maxEnvelope: 390 };
    const { remedies } = await post('/v1/drives/select?units=inch&trial=true', duty);
    const [maxEnvelope] = /[\d.]+ in/.exec(remedies.find(({ change }) => change.maxEnvelope).message);
    expect((await post('/v1/drives/select?trial=true', { ...duty, maxEnvelope })).recommended).to.not.equal(null);
  });

  it('refuses units that it does not know, before anything is logged', async () => {
    const before = (await get('/v1/decisions')).body;
    const { status, errors } = await post('/v1/drives/select?units=cubits', COMPRESSOR);
    expect([status, errors[0].field]).to.deep.equal([422, 'units']);
    expect((await get('/v1/decisions')).body).to.deep.equal(before);
  });

  it('gives the recommendation alone, and logs the whole answer', async () => {
    const brief = await post('/v1/drives/select?answer=recommendation', COMPRESSOR);
    const whole = (await get(`/v1/decisions/${brief.id}`)).body;
    const leftOut = { alternatives: whole.alternatives.length, rejected: whole.rejected.length };
    expect(leftOut.rejected).to.be.above(0);
    expect(brief).to.deep.equal({ ...whole, alternatives: [], rejected: [], leftOut });
  });

  it('offers both in the library', async () => {
    const { rejected, assumptions } = await selectDrive(COMPRESSOR, { units: 'inch', answer: 'recommendation' });
    expect(rejected).to.be.empty;
    expect(assumptions.map(({ message }) => message)).to.include('Temperature: 68 °F is assumed.');
    const errors = await errorsOf(selectDrive({ ...COMPRESSOR, temperature: 3000 }, { units: 'inch' }));
    expect(errors.temperature).to.equal('This must be at most 3632 °F, not 5432 °F.');
  });
});
