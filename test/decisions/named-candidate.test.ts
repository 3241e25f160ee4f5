import { expect } from 'chai';
import { COMPRESSOR } from '../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../support/service.js';

describe('a parameter that names a drive', () => {
  const service = useService();
  const get = (path) => service.http.get(path).set(AS_MAINTAINER);
  const decide = async (kind, body) => (await service.http.post(`/v1/${kind}/select`).send(body).expect(200)).body;
  let base;
  before(async () => (base = `/v1/decisions/${(await decide('drives', COMPRESSOR)).id}`));

  it('gives the layout and the calculation of the drive that an explanation gives', async () => {
    const query = '?chain=40&strands=1&smallTeeth=17';
    const { drive } = (await get(`${base}/explain${query}`)).body;
    const path = (await get(`${base}/layout${query}`).expect(200)).body;
    expect([path.chain, path.sprockets.map(({ teeth }) => teeth)]).to.deep.equal(['CHE40', [17, drive.largeTeeth]]);
    expect(path).not.to.have.property('decision');
    expect((await service.http.post('/v1/drives/path').send(path)).body.verdict).to.equal('rejected');
    expect((await get(`${base}/layout${query}`).accept('text/csv')).text).to.match(/REJECTED.*not the answer of/s);

    const { result, note, checks } = (await get(`${base}/calculation${query}`).expect(200)).body;
    expect(result).to.equal(`CHE40 on 17/${drive.largeTeeth} teeth, rejected`);
    expect(note).to.contain('(CHE40 on 19/38 teeth)');
    expect(checks.find(({ rule }) => rule === 'power-rating').outcome).to.equal('failed');
  });

  it("changes nothing where it names the decision's own drive, or is blank", async () => {
    for (const view of ['layout', 'calculation']) {
      const { body } = await get(`${base}/${view}`).expect(200);
      for (const query of ['chain=40', 'chain=08A&smallTeeth=19', 'chain=', '_=17']) {
        expect((await get(`${base}/${view}?${query}`)).body, query).to.deep.equal(body);
      }
    }
  });

  it('names a coupling too, and a drive where nothing fits', async () => {
    const { id } = await decide('couplings', { power: 11, speed: 1450 });
    expect((await get(`/v1/decisions/${id}/calculation?coupling=8018`)).body.result).to.contain('8018');
    await get(`/v1/decisions/${id}/calculation?chain=40`).expect(422);
    const unfit = await decide('drives', { ...COMPRESSOR, temperature: 400 });
    expect((await get(`/v1/decisions/${unfit.id}/layout?chain=60`).expect(200)).body.chain).to.equal('CHE60');
  });

  it('narrows a map and a chart', async () => {
    const { rows } = (await get(`${base}/map?chain=60&smallTeeth=17`).expect(200)).body;
    expect(rows.map(({ chain, cells }) => [chain, cells.length])).to.deep.equal([['CHE60', 1]]);
    const { body } = await service.http.post('/v1/drives/chart?chain=60&smallTeeth=17').send(COMPRESSOR).expect(200);
    expect(body.curves.map(({ chain }) => chain)).to.deep.equal(['CHE60']);
  });

  it('is refused where it is wrong or misspelt', async () => {
    for (const query of ['chain=45', 'Chain=60', 'chian=60', 'small_teeth=17', 'links=90', 'coupling=5018']) {
      for (const view of ['layout', 'calculation']) {
        const { body } = await get(`${base}/${view}?${query}`).expect(422);
        expect(body.errors.map(({ field }) => field)).to.deep.equal([query.split('=')[0]]);
      }
    }
  });

  it('is refused by every route that does not take it', async () => {
    const { paths } = (await get('/openapi.json')).body;
    const refused = [];
    for (const [path, methods] of Object.entries(paths)) {
      for (const [method, { parameters = [] }] of Object.entries(methods)) {
        if (parameters.some(({ name }) => name === 'chain')) continue;
        const url = `${path.replace('/v1/decisions/{id}', base).replace(/\{\w+\}/, 'x')}?chain=60`;
        const { body } = await service.http[method](url).set(AS_MAINTAINER).expect(422);
        expect(body.errors[0].field, url).to.equal('chain');
        refused.push(path);
      }
    }
    expect(refused).to.include.members(['/v1/decisions/{id}', '/v1/decisions/{id}/replay', '/v1/drives/rate']);
  });
});
