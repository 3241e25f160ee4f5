import { mock } from 'node:test';
import { expect } from 'chai';
import { COMPRESSOR, errorsOf } from '../../../support/rulebooks.js';
import { AS_MAINTAINER } from '../../../support/service.js';
import { HOUR_MS, LIST } from './fixture.js';

export function describeTokens({ shops, as, tokenOf, quote }) {
  describe('a token', () => {
    it('is named in its decisions, and a client lists only its own', async () => {
      const plain = await tokenOf('plain-shop');
      const { body: own } = await as(plain).post('drives/select', COMPRESSOR).expect(200);
      await as(plain).post('drives/batch', LIST).type('text/csv').expect(200);
      expect(own.caller).to.equal('plain-shop');
      const { decisions } = (await as(plain).get('decisions').expect(200)).body;
      expect(decisions.map(({ caller }) => caller)).to.deep.equal(Array(3).fill('plain-shop'));
      expect((await as(plain).get('decisions').accept('text/csv')).text.trim().split('\n')).to.have.lengthOf(4);
      expect((await as(AS_MAINTAINER).get('decisions?caller=plain-shop')).body.decisions).to.deep.equal(decisions);
      await as(plain).get('decisions?caller=acorn-shop').expect(403);
      await as(plain).get('decisions/rejections').expect(403);
      await as({}).get('decisions').expect(401);
      // Without the limit, it keeps its right to read any decision by its id.
      await as(plain)
        .get(`decisions/${(await quote(COMPRESSOR)).id}`)
        .expect(200);
    });

    it("with own decisions finds another's on no route, as if it did not exist", async () => {
      const { id } = await quote(COMPRESSOR);
      const { paths } = (await shops.service.http.get('/openapi.json')).body;
      const routes = Object.keys(paths).filter((path) => path.startsWith('/v1/decisions/{id}'));
      const unknown = (await as(shops.birch).get('decisions/00000000-0000-4000-8000-000000000000').expect(404)).body;
      expect(routes).to.have.lengthOf.above(8);
      for (const path of routes.map((route) => route.slice('/v1/'.length).replace('{id}', id))) {
        expect((await as(shops.birch).get(path).expect(404)).body, path).to.deep.equal(unknown);
        expect((await as(shops.acorn).get(path)).status, path).to.not.equal(404);
      }
      await as(shops.birch).post(`decisions/${id}/orders`, {}).expect(404);
      await errorsOf(shops.service.pitchline.decisions.record(id, { caller: 'birch-shop' }));
    });

    it("does not get another's rows for the same key of a list", async () => {
      const idsFor = async (shop) =>
        (await as(shop).post('drives/batch?key=ours', LIST).type('text/csv')).body.rows.map(
          ({ decision }) => decision.id,
        );
      const ids = await idsFor(shops.acorn);
      expect(await idsFor(shops.acorn)).to.deep.equal(ids);
      expect(await idsFor(shops.birch)).to.not.include(ids[0]);
    });

    it('works through its last day, and is then refused even where no token is needed', async () => {
      const expires = new Date(Date.now() + 24 * HOUR_MS).toISOString().slice(0, 10);
      const brief = await tokenOf('brief-shop', { expires });
      mock.timers.enable({ apis: ['Date'], now: Date.parse(`${expires}T23:59:59Z`) });
      await as(brief).get('decisions').expect(200);
      mock.timers.tick(1000);
      expect((await as(brief).post('drives/select', COMPRESSOR).expect(401)).body.detail).to.include('expired');
    });

    it('cannot be made with an expiry in the past, or with own decisions for an auditor', async () => {
      const { tokens } = shops.service.pitchline;
      for (const expires of ['2020-01-01', '31.12.2099'])
        expect(await errorsOf(tokens.create('late', 'client', { expires }))).to.have.keys('expires');
      expect(await errorsOf(tokens.create('all', 'auditor', { ownDecisions: true }))).to.have.keys('ownDecisions');
    });

    it("that is a proxy's own is ignored where none is needed", async () => {
      const { body } = await as({ Authorization: 'Bearer not-ours' }).post('drives/select', COMPRESSOR).expect(200);
      expect(body).to.not.have.property('caller');
    });
  });
}
