import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { priceListOf, type PriceList } from '../../../src/rulebook/catalog/price-list.js';
import { archiveLog } from '../../../src/store/archive-log.js';
import { copyStore } from '../../../src/store/copy-store.js';
import type { DocumentWriter } from '../../../src/store/documents/documents.js';
import { openReadyBackend } from '../../../src/store/open-backend.js';
import type { StoreLocation } from '../../../src/store/open-store.js';
import type { Store } from '../../../src/store/store.js';
import { AWKWARD_TEXT, decision, refusalOf, revision, type StoreFixtures } from '../fixtures.js';

const listAt = (price: string) =>
  priceListOf('EUR', [
    { partNumber: 'k50-19b', price, per: 'each', available: false },
    { partNumber: AWKWARD_TEXT, per: 'm' },
  ]);
const [monday, tuesday, wednesday] = [listAt('12.5'), listAt('13'), listAt('14')];

const upload = ({ prices }: Store, list: PriceList, after: number) =>
  prices.upload({ list, after, author: 'ana', comment: '', formerPrices: [['OLD', '1', 'each', 'EUR']] });

function quote({ decisions }: Store, number: number, list: PriceList, given = '{}') {
  const answer = JSON.stringify({ id: `d${number}`, priceList: list.version, programVersion: '1.6.0' });
  return decisions.append(decision(number, { given, answer }), revision('a1'), list);
}

async function editDocuments(location: StoreLocation, edit: (writer: DocumentWriter) => Promise<void>) {
  const { documents, database } = await openReadyBackend(location, 'never');
  await documents.exclusively(edit).finally(() => database.queries.destroy());
}

export function priceContract(stores: StoreFixtures, otherStores: StoreFixtures): void {
  let location: StoreLocation;
  let store: Store;
  beforeEach(async () => (store = await stores.open((location = await stores.fresh()))));

  it('has no prices before the first upload, and then shows each list to another process', async () => {
    const { prices } = await stores.open(location);
    expect([await prices.head(), await prices.history({ limit: 5 })]).to.deep.equal([undefined, []]);
    const entries = [await upload(store, monday, 0), await upload(store, tuesday, 1)];
    expect(await prices.head()).to.include({ number: 2, version: tuesday.version, author: 'ana', parts: 2 });
    expect(await prices.history({ limit: 5 })).to.deep.equal(entries.toReversed());
    expect(await prices.list(monday.version)).to.deep.equal(monday);
    expect(await prices.list('../head')).to.equal(undefined);
  });

  it('takes one of two uploads that were compared with the same list', async () => {
    const outcomes = await Promise.allSettled([
      upload(store, monday, 0),
      upload(await stores.open(location), tuesday, 0),
    ]);
    expect(outcomes.map(({ status }) => status).sort()).to.deep.equal(['fulfilled', 'rejected']);
    await refusalOf(upload(store, wednesday, 0), 'stale');
  });

  it("stores a decision's list with it where the store has lost that list", async () => {
    await quote(store, 1, monday);
    expect(await store.prices.list(monday.version)).to.deep.equal(monday);
  });

  it('finds the decisions whose list is missing or altered, even behind a long request', async () => {
    await quote(store, 1, monday);
    await quote(store, 2, tuesday, JSON.stringify(Array.from({ length: 2000 }, (_, index) => Math.sin(index))));
    expect((await store.decisions.verify()).faults).to.deep.equal([]);
    await editDocuments(location, async (writer) => {
      await writer.write(`prices/${monday.version}.json`, (await writer.read(`prices/${tuesday.version}.json`))!);
      await writer.remove(`prices/${tuesday.version}.json`);
    });
    expect((await store.decisions.verify()).faults).to.deep.equal([
      `Decision d1 at position 1 cannot be explained: price list ${monday.version} is damaged.`,
      `Decision d2 at position 2 cannot be explained: price list ${tuesday.version} is missing.`,
    ]);
  });

  it('copies every list and the history to the other kind of store', async () => {
    await upload(store, monday, 0);
    await upload(store, tuesday, 1);
    const target = await otherStores.fresh();
    await copyStore(location, target);
    const contentsOf = ({ prices }: Store) =>
      Promise.all([prices.history({ limit: 5 }), prices.list(monday.version), prices.formerPrices()]);
    expect(await contentsOf(await otherStores.open(target))).to.deep.equal(await contentsOf(store));
  });

  it('gives an archive the lists of its decisions and the current one, and no other', async () => {
    for (const [after, list] of [monday, tuesday, wednesday].entries()) await upload(store, list, after);
    await quote(store, 1, monday);
    const file = join(dirname(location.dataFolder), 'old.sqlite');
    await archiveLog(location, { before: '2026-06-01T00:00:00.000Z', file });
    const { prices } = await stores.open({ dataFolder: file });
    const lists = await Promise.all([monday, tuesday, wednesday].map(({ version }) => prices.list(version)));
    expect(lists).to.deep.equal([monday, undefined, wednesday]);
  });
}
