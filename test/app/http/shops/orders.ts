import { expect } from 'chai';
import { archiveDecisions, openArchive, placeOrder, recallPage } from '../../../../src/index.js';
import { copyStore } from '../../../../src/store/copy-store.js';
import { openStore } from '../../../../src/store/open-store.js';
import { nameOf, TIGHT_SPACE } from '../../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder } from '../../../support/service.js';
import { CONVEYOR, HOUR_MS, partsOf, PUMP } from './fixture.js';

export function describeOrders({ shops, as, logged, quote, publish, derate }) {
  describe('an order', () => {
    const order = (id, body, key?) => as(shops.acorn).post(`decisions/${id}/orders`, body, key);
    afterEach(() => publish(() => undefined));

    it('is a logged check of the quoted drive, linked both ways', async () => {
      const { id, recommended } = await quote({ ...TIGHT_SPACE, driverShaft: '1.25 in' });
      const reply = await order(id, { ...partsOf(recommended), reference: 'Order 1042' }, 'order-1042').expect(201);
      const { body } = reply;
      expect(body).to.deep.include({
        kind: 'drive-check',
        orderedFrom: id,
        caller: 'acorn-shop',
        inchShafts: ['driverShaft'],
      });
      expect(body.drive).to.include({ ...partsOf(recommended), verdict: 'accepted' });
      expect(body.drive.facts.links).to.equal(recommended.facts.links);
      expect((await shops.service.http.get(reply.headers.location).set(shops.acorn)).body).to.deep.equal(body);
      expect(
        (await order(id, { ...partsOf(recommended), reference: 'Order 1042' }, 'order-1042').expect(201)).body,
      ).to.deep.equal(body);
      for (const path of [`decisions/${id}/orders`, `decisions?orderedFrom=${id}`]) {
        const { decisions } = (await as(shops.acorn).get(path).expect(200)).body;
        expect(decisions).to.have.lengthOf(1);
        expect(decisions[0]).to.include({ id: body.id, orderedFrom: id, reference: 'Order 1042' });
      }
      await order(body.id, {}).expect(409);
    });

    it('takes what it leaves out from the offer, and guesses nothing for another drive', async () => {
      const { id, recommended, alternatives } = await quote(CONVEYOR);
      expect(nameOf((await placeOrder(shops.service.pitchline, id)).drive)).to.equal(nameOf(recommended));
      expect(alternatives.filter(({ chain }) => chain === 'CHE60')).to.have.lengthOf(2);
      await order(id, { chain: '60' }).expect(422);
      const other = alternatives.find(({ chain }) => chain === 'CHE80');
      const { body } = await order(id, { chain: '#80' }).expect(201);
      expect([nameOf(body.drive), body.request.reference]).to.deep.equal([nameOf(other), 'Quote 7']);
      const { errors } = (await order(id, { chain: '240' }).expect(422)).body;
      expect(errors.map(({ field }) => field)).to.deep.equal(['smallTeeth', 'largeTeeth']);
      await order(id, { chain: '240', smallTeeth: 17, largeTeeth: 34 }).expect(201);
      await order(id, { chain: 'CHE999', smallTeeth: 17, largeTeeth: 34 }).expect(422);
      await order(id, { power: 0.1 }).expect(422);
    });

    it('keeps the speeds of a quote whose sprockets stood for the ratio', async () => {
      for (const speed of [{ driverSpeed: 900 }, { drivenSpeed: 450 }]) {
        const { id } = await quote({ power: 1, ...speed, smallTeeth: 19, largeTeeth: 38 });
        await order(id, { chain: '50', smallTeeth: 21, largeTeeth: 42 }).expect(201);
        const { findings } = (await order(id, { chain: '50', smallTeeth: 19, largeTeeth: 57 }).expect(409)).body;
        expect(findings.map(({ rule }) => rule)).to.deep.equal(['driven-speed']);
      }
    });

    it('records a coupling, and refuses one that is too small', async () => {
      const { id, recommended } = await quote(PUMP, 'couplings/select');
      const { body } = await order(id, {}).expect(201);
      expect([body.orderedFrom, body.recommended.coupling]).to.deep.equal([id, recommended.coupling]);
      await order(id, { coupling: '3812' }).expect(409);
      await order(id, { coupling: '9999' }).expect(422);
    });

    it("is refused, and not logged, where today's rules reject the drive, but its retry is still answered", async () => {
      const { id, recommended } = await quote(CONVEYOR);
      const { text } = await order(id, {}, 'in-time').expect(201);
      await derate(recommended, 126);
      const before = await logged();
      const { body } = await as(shops.acorn).post(`decisions/${id}/orders?lang=zh-Hant`, {}, 'too-late').expect(409);
      expect(body.findings[0]).to.include({ rule: 'working-tension' });
      expect(body.errors[0].message).to.match(/\p{Script=Han}/u);
      expect((await order(id, {}, 'in-time').expect(201)).text).to.equal(text);
      expect(await logged()).to.equal(before);
    });

    it('is refused where the quoted chain has left the catalog', async () => {
      const { id } = await quote({ ...CONVEYOR, chain: '240' });
      await publish((files) => {
        const catalog = files['catalog/chains.json'];
        catalog.chains = catalog.chains.filter((chain) => chain.id !== 'CHE240');
      });
      expect((await order(id, { chain: '240' }).expect(409)).body.detailCode).to.equal('order.refused');
    });

    it('comes first in the recall, which also reports the offered alternatives that fail', async () => {
      const duty = { ...CONVEYOR, reference: 'Recall' };
      const { id, alternatives } = await quote(duty);
      const offered = alternatives.find(({ chain }) => chain === 'CHE80');
      const ordered = (await order(id, partsOf(offered)).expect(201)).body;
      const later = await quote({ ...duty, ...partsOf(offered) });
      await derate(offered, 126);
      const recall = async (query) =>
        (await as(AS_MAINTAINER).get(`decisions/recall?reference=Recall&${query}`).expect(200)).body;

      const page = await recall('');
      expect(page.decisions.map((entry) => [entry.id, entry.ordered])).to.deep.equal([
        [ordered.id, true],
        [later.id, undefined],
      ]);
      expect(page.decisions[0]).to.include({ orderedFrom: id, caller: 'acorn-shop', overloadPercent: 26 });
      expect(page.alternatives).to.equal(1);
      for (const query of ['alternatives=true', `alternatives=true&chain=${offered.chain}`]) {
        const listed = (await recall(query)).decisions;
        expect(listed).to.have.lengthOf(3);
        expect(listed[2]).to.include({ id, alternative: true, product: offered.chain, overloadPercent: 26 });
      }
      const ids = [];
      for (let one = { next: '' }; one.next !== undefined; ids.push(...one.decisions.map((entry) => entry.id)))
        one = await recallPage(shops.service.pitchline, {
          reference: 'Recall',
          alternatives: true,
          limit: 1,
          before: one.next,
        });
      expect(ids).to.deep.equal([ordered.id, later.id, id]);
      const csv = (await as(AS_MAINTAINER).get('decisions/recall?reference=Recall').accept('text/csv')).text;
      expect(csv).to.include('not listed: 1 offered alternative');
    });
  });

  describe('the log that they leave', () => {
    it('keeps callers and orders out of the counts of rules, and in a backup and an archive', async () => {
      const { decisions } = shops.service.pitchline;
      const orders = (await decisions.search({ ordered: true })).decisions;
      expect(orders).to.have.lengthOf.above(5);
      for (const query of [{}, { caller: 'acorn-shop' }])
        expect((await decisions.countRules(query)).filter(({ rule }) => !/^[a-z]/.test(rule))).to.deep.equal([]);
      const backup = { dataFolder: scratchFolder() };
      await copyStore(shops.service.settings, backup);
      const file = `${scratchFolder()}/old.sqlite`;
      await archiveDecisions(backup, { before: new Date(Date.now() + HOUR_MS).toISOString(), file });
      const [archive, copy] = [await openArchive(file), await openStore(backup)];
      try {
        const inCopies = [
          await archive.decisions.search({ ordered: true }),
          await copy.decisions.search({ ordered: true }, { limit: 50 }),
        ];
        expect(inCopies.flatMap((page) => page.decisions)).to.have.deep.members(orders);
        for (const log of [decisions, archive.decisions, copy.decisions])
          expect((await log.verify()).faults).to.deep.equal([]);
      } finally {
        await Promise.all([archive.close(), copy.close()]);
      }
    });
  });
}
