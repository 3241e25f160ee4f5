import { expect } from 'chai';
import type { DecisionFilter, Store } from '../../../src/store/store.js';
import { appendMany, AWKWARD_TEXT, decision, refusalOf, tamper, type StoreFixtures } from '../fixtures.js';

async function idsOf(store: Store, filter: DecisionFilter): Promise<string> {
  return (await store.decisions.search(filter, { limit: 10 })).decisions.map(({ id }) => id).join(' ');
}

export function decisionContract({ fresh, open }: StoreFixtures): void {
  async function openWithFour(): Promise<Store> {
    const store = await open();
    const records = [
      decision(1, { reference: 'Line 4' }),
      decision(2, { product: 'CHE60', revision: 'b2', rejections: { 'wrap-angle': ['CHE80'], power: ['CHE40'] } }),
      decision(3, { product: null, accepted: false, reference: 'line 4', rejections: { power: ['CHE400', 'CHE60'] } }),
      decision(4, { kind: 'coupling-selection', product: '5018', revision: 'b2', rejections: { power: ['4012'] } }),
    ];
    for (const record of records) await store.decisions.append(record);
    return store;
  }

  describe('decisions', () => {
    it('finishes pending appends on close, and gives them back after a restart', async () => {
      const location = await fresh();
      const store = await open(location);
      const record = decision(1, { product: null, accepted: false, rejections: {} });
      await Promise.all([store.decisions.append(record), store.close()]);
      await refusalOf(store.decisions.append(decision(2)), 'unavailable');
      const { decisions } = await open(location);
      expect(await decisions.get('d1')).to.deep.equal(record);
      expect(await decisions.get('d2')).to.equal(undefined);
    });

    it('keeps, finds and verifies text with NUL and lone surrogates', async () => {
      const store = await open();
      const text = AWKWARD_TEXT;
      const fields = { id: text, reference: text, product: text, result: text, given: text, answer: text };
      const record = decision(1, { ...fields, rejections: { [text]: [text, ''], ['__proto__']: ['CHE40'] } });
      await store.decisions.append(record);
      expect(await store.decisions.get(text)).to.deep.equal(record);
      expect(await idsOf(store, { reference: text, rule: text, product: text })).to.equal(text);
      expect(await idsOf(store, { rule: text, product: ' quote ' })).to.equal('');
      expect((await store.decisions.countRules({})).map(({ rule }) => rule)).to.deep.equal(['__proto__', text]);
      expect((await store.decisions.verify()).faults).to.deep.equal([]);
    });

    it('fails only the bad record among simultaneous appends', async () => {
      const { decisions } = await open();
      const outcomes = await Promise.allSettled([1, 2, 1, 3].map((number) => decisions.append(decision(number))));
      expect(outcomes.map(({ status }) => status)).to.deep.equal(['fulfilled', 'fulfilled', 'rejected', 'fulfilled']);
      expect(await decisions.verify()).to.deep.include({ decisions: 3, faults: [] });
    });

    it('keeps one valid chain while several instances append and probe', async () => {
      const location = await fresh();
      const stores = await Promise.all([1, 2, 3].map(() => open(location)));
      await Promise.all(stores.flatMap((store, index) => [appendMany(store, 150, 1 + 150 * index), store.probe()]));
      expect(await stores[0]?.decisions.verify()).to.deep.include({ decisions: 450, faults: [] });
      expect(await stores[1]?.decisions.countRules({})).to.deep.equal([{ rule: 'wrap-angle', decisions: 450 }]);
    });

    it('fails the probe while decisions cannot be written, and recovers', async () => {
      const location = await fresh();
      const store = await open(location);
      await tamper(location, 'alter table decision_bodies rename to elsewhere');
      const refusal = await refusalOf(store.decisions.append(decision(1)), 'unavailable');
      expect(refusal.message).to.equal('The store is not available. Try again shortly.');
      expect(refusal.cause).to.be.instanceOf(Error);
      await refusalOf(store.probe(), 'unavailable');
      await tamper(location, 'alter table elsewhere rename to decision_bodies');
      await store.probe();
      await store.decisions.append(decision(1));
      expect(await store.decisions.verify()).to.deep.include({ decisions: 1, faults: [] });
    });

    it('refuses a log from a newer version', async () => {
      const location = await fresh();
      const store = await open(location);
      await tamper(location, 'update log_head set format = 2');
      expect((await refusalOf(open(location), 'unavailable')).message).to.include('newer version');
      expect((await refusalOf(store.decisions.append(decision(1)), 'unavailable')).message).to.include('newer version');
    });
  });

  describe('search', () => {
    it('applies each filter, alone and combined', async () => {
      const store = await openWithFour();
      const cases: [DecisionFilter, string][] = [
        [{}, 'd4 d3 d2 d1'],
        [{ product: 'CHE60' }, 'd2'],
        [{ rule: 'wrap-angle' }, 'd2 d1'],
        [{ product: ['5018', 'CHE60', 'CHE80'] }, 'd4 d2'],
        [{ product: [] }, ''],
        [{ rule: 'power', product: ['CHE40', 'CHE60'] }, 'd3 d2'],
        [{ rule: 'wrap' }, ''],
        [{ rule: 'power', product: 'CHE40' }, 'd2'],
        [{ rule: 'power', product: 'che40' }, ''],
        [{ rule: 'power', product: 'CHE80' }, ''],
        [{ reference: 'Line 4' }, 'd1'],
        [{ reference: 'Line' }, ''],
        [{ revision: 'b2' }, 'd4 d2'],
        [{ kind: 'coupling-selection' }, 'd4'],
        [{ from: '2026-01-02T00:00:00.000Z', to: '2026-01-04T00:00:00.000Z' }, 'd3 d2'],
        [{ rule: 'power', revision: 'b2', kind: 'drive-selection' }, 'd2'],
      ];
      for (const [filter, ids] of cases) expect(await idsOf(store, filter), JSON.stringify(filter)).to.equal(ids);
    });

    it('finds a part of a reference in any case and any script, and takes no character for a wildcard', async () => {
      const store = await open();
      const references = ['Line 4_b', 'GRÖSSE 7', 'Gro\u0308ße 8', 'Цех №2', 'ΟΔΟΣ 1', 'İzmir', 'a\n"b" 100%', null];
      for (const [index, reference] of references.entries())
        await store.decisions.append(decision(index + 1, { reference }));
      const cases = {
        'NE 4': 'd1',
        _: 'd1',
        größe: 'd3 d2',
        цех: 'd4',
        οδος: 'd5',
        izm: 'd6',
        '"B"': 'd7',
        '%': 'd7',
        'n"': '',
        '\\': '',
      };
      for (const [text, ids] of Object.entries(cases)) expect(await idsOf(store, { text }), text).to.equal(ids);
      expect(await store.decisions.countRules({ text: 'größe' })).to.deep.equal([{ rule: 'wrap-angle', decisions: 2 }]);
    });

    it('scans whole decisions in pages, and names one that it cannot read', async () => {
      const location = await fresh();
      const store = await open(location);
      await appendMany(store, 3);
      await tamper(location, 'update decision_bodies set body = substr(body, 2) where seq = 2');
      const { rejections, ...third } = decision(3);
      expect(await store.decisions.span()).to.deep.equal({ first: 1, last: 3 });
      expect(await store.decisions.scan({}, { limit: 2 })).to.deep.equal({
        records: [{ ...third, position: 3 }],
        damaged: [{ id: 'd2', position: 2 }],
        next: 2,
      });
      expect((await store.decisions.scan({}, { limit: 2, before: 2 })).records.map(({ id }) => id)).to.deep.equal([
        'd1',
      ]);
    });

    it('pages summaries, undisturbed by later appends, with no cursor on the last page', async () => {
      const { decisions } = await openWithFour();
      const first = await decisions.search({}, { limit: 2 });
      await decisions.append(decision(5));
      const last = await decisions.search({}, { limit: 2, before: first.next });
      const { rejections, given, answer, ...summary } = decision(1, { reference: 'Line 4' });
      expect(last.decisions.map(({ id }) => id)).to.deep.equal(['d2', 'd1']);
      expect(last.decisions[1]).to.deep.equal(summary);
      expect(last).to.not.have.property('next');
    });

    it('counts the decisions in which each rule rejected something, highest count first', async () => {
      const { decisions } = await openWithFour();
      const counts = async (filter: DecisionFilter): Promise<string[]> =>
        (await decisions.countRules(filter)).map((count) => `${count.rule} ${count.decisions}`);
      expect(await counts({})).to.deep.equal(['power 3', 'wrap-angle 2']);
      expect(await counts({ revision: 'b2' })).to.deep.equal(['power 2', 'wrap-angle 1']);
      expect(await counts({ rule: 'wrap-angle' })).to.deep.equal(['wrap-angle 2', 'power 1']);
      expect(await counts({ reference: 'none' })).to.deep.equal([]);
    });

    it('counts the decisions of each product and of each revision, past a position', async () => {
      const { decisions } = await openWithFour();
      expect(Object.fromEntries(await decisions.countBy('revision'))).to.deep.equal({ a1: 2, b2: 2 });
      expect(Object.fromEntries(await decisions.countBy('product', 1))).to.deep.equal({ CHE60: 1, 5018: 1 });
    });

    it('misses and repeats nothing in a log too long for one statement', async () => {
      const store = await open();
      await appendMany(store, 10_003);
      const filter = { rule: 'wrap-angle', to: decision(7).createdAt };
      expect(await idsOf(store, filter)).to.equal('d6 d5 d4 d3 d2 d1');
      expect(await store.decisions.countRules({ revision: 'a1' })).to.deep.equal([
        { rule: 'wrap-angle', decisions: 10_003 },
      ]);
    });
  });
}
