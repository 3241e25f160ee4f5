import { expect } from 'chai';
import { checkRulebook, explainCoupling, selectCoupling, whyNot } from '../../../src/index.js';
import { exampleRange } from '../../support/example-range.js';
import { OURS } from '../../support/rulebooks.js';

/** The smallest of the three example couplings is rated 10 kW at this speed. */
const DUTY = { power: 2, speed: 1000 };

/** The example range, with these members added to AK4016, AK5018 and AK6022. */
async function withCouplings(members: object[], columns?) {
  const { problems, rulebook } = await checkRulebook(
    await exampleRange((files) => {
      const catalog = files['catalog/couplings.json'];
      catalog.couplings = catalog.couplings.map(({ maker, ...size }, index) => ({ ...size, ...members[index] }));
      if (columns) catalog.columns = columns;
    }),
  );
  expect(problems).to.deep.equal([]);
  return { rulebook };
}
const errorOf = (work) => work.then(expect.fail, ({ errors: [error] }) => error);
const sizesIn = ({ recommended, alternatives, rejected }) =>
  [recommended ?? [], alternatives, rejected].flat().map(({ coupling }) => coupling);

describe('the maker and the availability of couplings', () => {
  it('keeps the answer, its remedies and a why-not within the maker', async () => {
    const options = await withCouplings([{ maker: 'Acme' }, { maker: 'Beta' }, { maker: 'Acme' }]);
    const decision = await selectCoupling({ ...DUTY, maker: 'acme' }, options);
    expect(sizesIn(decision)).to.deep.equal(['AK4016', 'AK6022']);
    const { remedies } = await selectCoupling({ ...DUTY, maker: 'Acme', coupling: 'AK4016', driverShaft: 40 }, options);
    expect(remedies[0].change).to.deep.equal({ coupling: 'AK6022' });
    const { reasons, instead } = await whyNot(decision, { coupling: 'AK5018' }, options);
    expect(reasons[0].message).to.equal('AK5018 is not a coupling of Acme.');
    expect(instead).to.include({ coupling: 'AK4016' });
    expect(await errorOf(selectCoupling({ ...DUTY, maker: 'Acme', coupling: 'AK5018' }, options))).to.deep.include({
      code: 'coupling.not-of-maker',
      choices: ['AK4016', 'AK6022'],
    });
  });

  it('refuses a maker who has no couplings on offer', async () => {
    const options = await withCouplings([{ maker: 'Acme' }, { maker: 'Beta', availability: 'retired' }]);
    for (const [maker, choices] of [
      ['Birch Example', ['Acme', 'Beta']],
      ['Beta', ['Acme']],
    ] as const)
      expect(await errorOf(selectCoupling({ ...DUTY, maker }, options))).to.deep.include({ field: 'maker', choices });
  });

  it('never offers a retired size, and one on request only by name, but explains both', async () => {
    const options = await withCouplings([{ availability: 'retired' }, { availability: 'on-request' }]);
    const decision = await selectCoupling(DUTY, options);
    expect(sizesIn(decision)).to.deep.equal(['AK6022']);
    expect(sizesIn(await selectCoupling({ ...DUTY, coupling: 'AK5018' }, options))).to.deep.equal(['AK5018']);
    expect((await errorOf(selectCoupling({ ...DUTY, coupling: 'AK4016' }, options))).code).to.equal('coupling.retired');
    expect((await explainCoupling(DUTY, { coupling: 'AK4016' }, options)).verdict).to.equal('accepted');
    for (const [coupling, code] of Object.entries({ AK4016: 'coupling.retired', AK5018: 'why-not.on-request' }))
      expect((await whyNot(decision, { coupling }, options)).reasons[0].code).to.equal(code);
  });

  it("leaves a firm's own columns of those names their meaning", async () => {
    const columns = ['availability', 'maker'].map((fact) => ({ fact, label: fact, type: 'text', source: OURS }));
    const options = await withCouplings([{ availability: 'two weeks', maker: 'Shop 2' }], columns);
    const { recommended } = await selectCoupling(DUTY, options);
    expect(recommended?.facts).to.include({ coupling: 'AK4016', availability: 'two weeks', maker: 'Shop 2' });
  });
});
