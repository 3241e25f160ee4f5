import { mock } from 'node:test';
import { expect } from 'chai';
import { archiveDecisions, decideStages, openArchive, placeOrder, recallPage } from '../../../src/index.js';
import { copyStore } from '../../../src/store/copy-store.js';
import { openStore } from '../../../src/store/open-store.js';
import { usePostgres } from '../../support/postgres.js';
import { chainIn, COMPRESSOR, draft, errorsOf, nameOf, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, startTestService } from '../../support/service.js';

const HOUR_MS = 60 * 60 * 1000;
const PUMP = { power: 11, speed: 1450, hoursPerDay: 10 };
/** Slow enough to be sized by tension, so that a lower allowable tension is all that a derating takes. */
const CONVEYOR = { power: 0.75, driverSpeed: 30, ratio: 2, load: 'smooth', reference: 'Quote 7' };
const LIST = 'power,driverSpeed,ratio\n1,900,2\n2,900,3\n';

const partsOf = ({ chain, strands, smallTeeth, largeTeeth }) => ({ chain, strands, smallTeeth, largeTeeth });

function describeShops(newStore) {
  let settings, service, second, acorn, birch;
  const as = (headers, instance = service) => ({
    get: (path) => instance.http.get(`/v1/${path}`).set(headers),
    post: (path, body, key?) =>
      instance.http
        .post(`/v1/${path}`)
        .set({ ...headers, ...(key !== undefined && { 'Idempotency-Key': key }) })
        .send(body),
  });
  const tokenOf = async (name, options?) => ({
    Authorization: `Bearer ${await service.pitchline.tokens.create(name, 'client', options)}`,
  });
  const logged = async () => (await service.pitchline.decisions.verify()).decisions;
  const quote = async (duty, path = 'drives/select') => (await as(acorn).post(path, duty).expect(200)).body;

  async function publish(edit) {
    const { revisions } = service.pitchline;
    const publication = {
      author: 'test',
      comment: 'A correction',
      acceptChanges: true,
      base: revisions.active.revision,
    };
    await revisions.publish(await draft(edit), publication);
  }

  /** Lowers the allowable tension of a drive's chain, until the drive uses this share of it. */
  const derate = ({ chain, facts }, percent) =>
    publish((files) => {
      const used = facts.designTensionKn / facts.allowableTensionKn;
      chainIn(files, chain).allowableTensionKn *= used / (percent / 100);
    });

  before(async () => {
    settings = { dataFolder: scratchFolder(), ...(await newStore()) };
    service = await startTestService(settings);
    second = await startTestService(settings);
    acorn = await tokenOf('acorn-shop', { ownDecisions: true });
    birch = await tokenOf('birch-shop', { ownDecisions: true });
  });
  afterEach(() => mock.timers.reset());
  after(() => Promise.all([service.close(), second.close()]));

  describe('a retry', () => {
    it('gets the first answer again, from any instance and after a restart', async () => {
      const before = await logged();
      const first = await as(acorn).post('drives/select', COMPRESSOR, '"retry-1"').expect(200);
      await second.close();
      second = await startTestService(settings);
      const reordered = Object.fromEntries(Object.entries(COMPRESSOR).reverse());
      const again = await as(acorn, second).post('drives/select', reordered, 'retry-1').expect(200);
      expect(again.text).to.equal(first.text);
      expect([first, again].map(({ headers }) => headers['idempotent-replayed'])).to.deep.equal([undefined, 'true']);
      expect(await logged()).to.equal(before + 1);
    });

    it('logs one decision for requests at the same moment', async () => {
      const before = await logged();
      const instances = [service, second, service, second, service, second];
      const replies = await Promise.all(
        instances.map((it) => as(acorn, it).post('couplings/select', PUMP, 'race').expect(200)),
      );
      expect(new Set(replies.map(({ text }) => text)).size).to.equal(1);
      expect(await logged()).to.equal(before + 1);
    });

    it('lets only one of two different requests at the same moment have the key', async () => {
      const send = (instance, power) => as(acorn, instance).post('drives/select', { ...COMPRESSOR, power }, 'clash');
      const replies = await Promise.all([send(service, 1), send(second, 2)]);
      expect(replies.map(({ status }) => status)).to.have.members([200, 422]);
    });

    it('refuses the key for another body or route, and keeps it apart for each caller', async () => {
      const { body: first } = await as(acorn).post('drives/select', COMPRESSOR, 'shared').expect(200);
      const { body } = await as(acorn).post('drives/select', TIGHT_SPACE, 'shared').expect(422);
      expect(body.errors[0]).to.include({ field: 'Idempotency-Key', code: 'idempotency.other-request' });
      await as(acorn).post('drives/stages', COMPRESSOR, 'shared').expect(422);
      for (const other of [birch, {}])
        expect((await as(other).post('drives/select', COMPRESSOR, 'shared').expect(200)).body.id).to.not.equal(
          first.id,
        );
    });

    it('spends no key on a trial or on a refused request', async () => {
      await as(acorn).post('drives/select?trial=true', TIGHT_SPACE, 'unspent').expect(200);
      await as(acorn).post('drives/select', { power: 1 }, 'unspent').expect(422);
      await as(acorn).post('drives/select', COMPRESSOR, 'unspent').expect(200);
    });

    it('refuses a key that is empty, too long, half quoted or sent twice', async () => {
      for (const key of ['""', 'k'.repeat(256), '"open', 'one, two'])
        await as(acorn).post('drives/select', COMPRESSOR, key).expect(400);
    });

    it('frees a key after 24 hours', async () => {
      const idAfter = async (hours) => {
        mock.timers.reset();
        mock.timers.enable({ apis: ['Date'], now: Date.now() + hours * HOUR_MS });
        const options = { caller: 'library', idempotencyKey: 'daily' };
        return (await service.pitchline.decisions.decide('drive-selection', COMPRESSOR, options)).id;
      };
      const first = await idAfter(0);
      expect(await idAfter(23.9)).to.equal(first);
      const next = await idAfter(24.1);
      expect(next).to.not.equal(first);
      expect(await idAfter(25)).to.equal(next);
    });

    it('repeats stages, a list and a check, even after the rules have changed', async () => {
      const check = { ...COMPRESSOR, chain: '40', smallTeeth: 19, largeTeeth: 38 };
      const send = async () => [
        (await as(acorn).post('drives/stages', { power: 1, driverSpeed: 900, ratio: 12 }, 'stages').expect(200)).text,
        (await as(acorn).post('drives/batch', LIST, 'list').type('text/csv').expect(200)).text,
        (await as(acorn).post('drives/check', check, 'check').expect(200)).text,
      ];
      const [before, first] = [await logged(), await send()];
      await publish((files) => void (chainIn(files, 'CHE240').allowableTensionKn -= 1));
      expect(await send()).to.deep.equal(first);
      expect(await logged()).to.equal(before + 2 + 2 + 1);
      await as(acorn).post('drives/batch', `${LIST}3,900,2\n`, 'list').type('text/csv').expect(422);
      const options = { caller: 'acorn-shop', idempotencyKey: 'stages' };
      const stages = await decideStages(service.pitchline, { power: 1, driverSpeed: 900, ratio: 12 }, options);
      expect(stages).to.deep.equal(JSON.parse(first[0]));
    });
  });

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
      const { paths } = (await service.http.get('/openapi.json')).body;
      const routes = Object.keys(paths).filter((path) => path.startsWith('/v1/decisions/{id}'));
      const unknown = (await as(birch).get('decisions/00000000-0000-4000-8000-000000000000').expect(404)).body;
      expect(routes).to.have.lengthOf.above(8);
      for (const path of routes.map((route) => route.slice('/v1/'.length).replace('{id}', id))) {
        expect((await as(birch).get(path).expect(404)).body, path).to.deep.equal(unknown);
        expect((await as(acorn).get(path)).status, path).to.not.equal(404);
      }
      await as(birch).post(`decisions/${id}/orders`, {}).expect(404);
      await errorsOf(service.pitchline.decisions.record(id, { caller: 'birch-shop' }));
    });

    it("does not get another's rows for the same key of a list", async () => {
      const idsFor = async (shop) =>
        (await as(shop).post('drives/batch?key=ours', LIST).type('text/csv')).body.rows.map(
          ({ decision }) => decision.id,
        );
      const ids = await idsFor(acorn);
      expect(await idsFor(acorn)).to.deep.equal(ids);
      expect(await idsFor(birch)).to.not.include(ids[0]);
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
      const { tokens } = service.pitchline;
      for (const expires of ['2020-01-01', '31.12.2099'])
        expect(await errorsOf(tokens.create('late', 'client', { expires }))).to.have.keys('expires');
      expect(await errorsOf(tokens.create('all', 'auditor', { ownDecisions: true }))).to.have.keys('ownDecisions');
    });

    it("that is a proxy's own is ignored where none is needed", async () => {
      const { body } = await as({ Authorization: 'Bearer not-ours' }).post('drives/select', COMPRESSOR).expect(200);
      expect(body).to.not.have.property('caller');
    });
  });

  describe('an order', () => {
    const order = (id, body, key?) => as(acorn).post(`decisions/${id}/orders`, body, key);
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
      expect((await service.http.get(reply.headers.location).set(acorn)).body).to.deep.equal(body);
      expect(
        (await order(id, { ...partsOf(recommended), reference: 'Order 1042' }, 'order-1042').expect(201)).body,
      ).to.deep.equal(body);
      for (const path of [`decisions/${id}/orders`, `decisions?orderedFrom=${id}`]) {
        const { decisions } = (await as(acorn).get(path).expect(200)).body;
        expect(decisions).to.have.lengthOf(1);
        expect(decisions[0]).to.include({ id: body.id, orderedFrom: id, reference: 'Order 1042' });
      }
      await order(body.id, {}).expect(409);
    });

    it('takes what it leaves out from the offer, and guesses nothing for another drive', async () => {
      const { id, recommended, alternatives } = await quote(CONVEYOR);
      expect(nameOf((await placeOrder(service.pitchline, id)).drive)).to.equal(nameOf(recommended));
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
      const { body } = await as(acorn).post(`decisions/${id}/orders?lang=zh-Hant`, {}, 'too-late').expect(409);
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
        one = await recallPage(service.pitchline, {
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
      const { decisions } = service.pitchline;
      const orders = (await decisions.search({ ordered: true })).decisions;
      expect(orders).to.have.lengthOf.above(5);
      for (const query of [{}, { caller: 'acorn-shop' }])
        expect((await decisions.countRules(query)).filter(({ rule }) => !/^[a-z]/.test(rule))).to.deep.equal([]);
      const backup = { dataFolder: scratchFolder() };
      await copyStore(service.settings, backup);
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

describe('shops on a data folder', () => describeShops(() => ({})));

describe('shops on PostgreSQL', () => {
  const postgres = usePostgres();
  describe('with two instances', () => describeShops(async () => ({ databaseUrl: await postgres.freshSchema() })));
});
