import { mock } from 'node:test';
import { expect } from 'chai';
import { decideStages } from '../../../../src/index.js';
import { chainIn, COMPRESSOR, TIGHT_SPACE } from '../../../support/rulebooks.js';
import { startTestService } from '../../../support/service.js';
import { HOUR_MS, LIST, PUMP } from './fixture.js';

export function describeRetries({ shops, as, logged, publish }) {
  describe('a retry', () => {
    it('gets the first answer again, from any instance and after a restart', async () => {
      const before = await logged();
      const first = await as(shops.acorn).post('drives/select', COMPRESSOR, '"retry-1"').expect(200);
      await shops.second.close();
      shops.second = await startTestService(shops.settings);
      const reordered = Object.fromEntries(Object.entries(COMPRESSOR).reverse());
      const again = await as(shops.acorn, shops.second).post('drives/select', reordered, 'retry-1').expect(200);
      expect(again.text).to.equal(first.text);
      expect([first, again].map(({ headers }) => headers['idempotent-replayed'])).to.deep.equal([undefined, 'true']);
      expect(await logged()).to.equal(before + 1);
    });

    it('logs one decision for requests at the same moment', async () => {
      const before = await logged();
      const instances = [shops.service, shops.second, shops.service, shops.second, shops.service, shops.second];
      const replies = await Promise.all(
        instances.map((it) => as(shops.acorn, it).post('couplings/select', PUMP, 'race').expect(200)),
      );
      expect(new Set(replies.map(({ text }) => text)).size).to.equal(1);
      expect(await logged()).to.equal(before + 1);
    });

    it('lets only one of two different requests at the same moment have the key', async () => {
      const send = (instance, power) =>
        as(shops.acorn, instance).post('drives/select', { ...COMPRESSOR, power }, 'clash');
      const replies = await Promise.all([send(shops.service, 1), send(shops.second, 2)]);
      expect(replies.map(({ status }) => status)).to.have.members([200, 422]);
    });

    it('refuses the key for another body or route, and keeps it apart for each caller', async () => {
      const { body: first } = await as(shops.acorn).post('drives/select', COMPRESSOR, 'shared').expect(200);
      const { body } = await as(shops.acorn).post('drives/select', TIGHT_SPACE, 'shared').expect(422);
      expect(body.errors[0]).to.include({ field: 'Idempotency-Key', code: 'idempotency.other-request' });
      await as(shops.acorn).post('drives/stages', COMPRESSOR, 'shared').expect(422);
      for (const other of [shops.birch, {}])
        expect((await as(other).post('drives/select', COMPRESSOR, 'shared').expect(200)).body.id).to.not.equal(
          first.id,
        );
    });

    it('spends no key on a trial or on a refused request', async () => {
      await as(shops.acorn).post('drives/select?trial=true', TIGHT_SPACE, 'unspent').expect(200);
      await as(shops.acorn).post('drives/select', { power: 1 }, 'unspent').expect(422);
      await as(shops.acorn).post('drives/select', COMPRESSOR, 'unspent').expect(200);
    });

    it('refuses a key that is empty, too long, half quoted or sent twice', async () => {
      for (const key of ['""', 'k'.repeat(256), '"open', 'one, two'])
        await as(shops.acorn).post('drives/select', COMPRESSOR, key).expect(400);
    });

    it('frees a key after 24 hours', async () => {
      const idAfter = async (hours) => {
        mock.timers.reset();
        mock.timers.enable({ apis: ['Date'], now: Date.now() + hours * HOUR_MS });
        const options = { caller: 'library', idempotencyKey: 'daily' };
        return (await shops.service.pitchline.decisions.decide('drive-selection', COMPRESSOR, options)).id;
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
        (await as(shops.acorn).post('drives/stages', { power: 1, driverSpeed: 900, ratio: 12 }, 'stages').expect(200))
          .text,
        (await as(shops.acorn).post('drives/batch', LIST, 'list').type('text/csv').expect(200)).text,
        (await as(shops.acorn).post('drives/check', check, 'check').expect(200)).text,
      ];
      const [before, first] = [await logged(), await send()];
      await publish((files) => void (chainIn(files, 'CHE240').allowableTensionKn -= 1));
      expect(await send()).to.deep.equal(first);
      expect(await logged()).to.equal(before + 2 + 2 + 1);
      await as(shops.acorn).post('drives/batch', `${LIST}3,900,2\n`, 'list').type('text/csv').expect(422);
      const options = { caller: 'acorn-shop', idempotencyKey: 'stages' };
      const stages = await decideStages(shops.service.pitchline, { power: 1, driverSpeed: 900, ratio: 12 }, options);
      expect(stages).to.deep.equal(JSON.parse(first[0]));
    });
  });
}
