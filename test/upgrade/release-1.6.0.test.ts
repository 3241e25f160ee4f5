import { expect } from 'chai';
import { listPartsLogged, placeOrder } from '../../src/index.js';
import { useReleasedStore } from './released-store.js';

describe('a store of release 1.6.0 with an own range, prices, and inputs called caller and orderedFrom', () => {
  const store = useReleasedStore('1.6.0', 'data', { leaveFolder: true });
  const recorded = (reference) =>
    store.recorded.decisions.find(({ decision }) => decision.request.reference === reference).decision;

  it("keeps those inputs apart from a decision's own caller and quote", async () => {
    const { decisions } = store.pitchline;
    expect((await decisions.search({ caller: 'reception' })).decisions).to.deep.equal([]);
    const quote = recorded('Own inputs');
    const order = await placeOrder(store.pitchline, quote.id, {}, { caller: 'shop' });
    expect(order).to.include({ caller: 'shop', orderedFrom: quote.id });
    expect(order.duty).to.include({ caller: 'reception', orderedFrom: 'our Lyon works' });
  });

  it('prices an order as its quote, while the price list is the same', async () => {
    const order = await placeOrder(store.pitchline, recorded('Priced').id);
    // 20.19 + 1.60 + 12.80 + 22.40, by the list in examples/range/.
    expect((await listPartsLogged(store.pitchline, order.id)).total).to.equal(56.99);
  });
});
