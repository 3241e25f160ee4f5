import { expect } from 'chai';
import { checkRulebook, exportWorkbook, readWorkbookEdits } from '../../src/index.js';
import { documentOf } from '../../src/rulebook/document.js';
import { asJson, expectWholeRelease, useReleasedStore } from './released-store.js';

describe('a store of release 1.5.0 whose maintainer has used the names that 1.6.0 introduces', () => {
  const store = useReleasedStore('1.5.0', 'data');
  const recorded = (reference) =>
    store.recorded.decisions.find(({ decision }) => decision.request.reference === reference).decision;
  const decideAgain = async ({ kind, request }, more = {}) =>
    asJson((await store.pitchline.decisions.decide(kind, { ...request, ...more }, { trial: true })).decision);
  const messagesOf = ({ findings }) => findings.map(({ message }) => message);

  it('takes in the whole of the new release', async () => {
    await expectWholeRelease(store.pitchline);
    expect((await checkRulebook(store.pitchline.revisions.active.document.files)).problems).to.deep.equal([]);
  });

  it('keeps the meaning of the inputs maker and prefer, and of the fact totalPrice', async () => {
    const before = recorded('Own inputs');
    const { recommended } = await decideAgain(before);
    const { chain, strands, smallTeeth, facts } = before.recommended;
    expect(smallTeeth).to.be.above(24);
    expect(recommended).to.include({ chain, strands, smallTeeth });
    expect(recommended.facts).to.include({ totalPrice: facts.totalPrice, partNumber: facts.partNumber });
  });

  it('offers the shipped preferences under another name', async () => {
    const { recommended } = await decideAgain(recorded('Own inputs'), { shippedPrefer: 'reserve' });
    expect(recommended.facts.capacityUsedPercent).to.be.at.most(70);
    expect(recommended.smallTeeth).to.be.above(24);
  });

  it('keeps the meaning of its columns of chains and of couplings', async () => {
    // CHE50 is the fourth chain, and the shelves count from 100.
    const { drive } = await decideAgain(recorded('Own columns'));
    expect(messagesOf(drive)).to.include.members(['a customer builds this.', 'It lies on shelf 103.']);
    const { recommended } = await decideAgain(recorded('Own coupling column'));
    expect(recommended.facts).to.include({ partNumber: `D-${recommended.coupling}`, maker: 'Our works' });
  });

  it('takes none of those columns for a part number, in the old revision or the new', async () => {
    const { revisions } = store.pitchline;
    for (const { catalog } of [revisions.active, await revisions.rulebook(recorded('Own columns').revision)]) {
      const products = [...catalog.chains, ...catalog.couplings.couplings];
      expect(products.flatMap((product) => product.partNumber ?? product.connectingLinkPartNumber ?? [])).to.deep.equal(
        [],
      );
    }
  });

  it('carries those columns through a workbook unchanged', async () => {
    const rulebook = store.pitchline.revisions.active;
    const { files } = await readWorkbookEdits(await exportWorkbook({ rulebook }), { rulebook });
    expect(documentOf(files).revision).to.equal(rulebook.revision);
  });
});
