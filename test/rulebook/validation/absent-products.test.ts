import { expect } from 'chai';
import { checkRulebook, selectDrive } from '../../../src/index.js';
import { STANDARD_SERIES } from '../../../src/rulebook/catalog/inheritance.js';
import { withoutProducts } from '../../../src/rulebook/catalog/products.js';
import { ownRange } from '../../support/own-range.js';
import { all, checkIn, COMPRESSOR, draft, errorsOf, OURS, tableIn } from '../../support/rulebooks.js';

const CHAINS = 'catalog/chains.json';
const messagesOf = (found) => found.map(({ message }) => message);
const ruleAbout = (fact, value) => (files) =>
  files['rules/drive/layout.json'].checks.push({
    id: 'ours',
    title: 'Ours',
    severity: 'reject',
    when: all([fact, 'equal', value]),
    require: all(['ratio', 'lessThan', 3]),
    message: 'The ratio is too high.',
    source: OURS,
  });
const like = (series) => (files) => void (files[CHAINS].series[0].like = series);

async function valid(files) {
  const { problems, rulebook } = await checkRulebook(files);
  expect(messagesOf(problems)).to.deep.equal([]);
  return rulebook!;
}

describe('rules about products that the catalog lacks', () => {
  it('lets the shipped catalog lose two series, every size from 80, and every strand count above three', async () => {
    const files = await draft((edited) => {
      const catalog = edited[CHAINS];
      catalog.series = catalog.series.filter(({ id }) => id === 'steel' || id === 'british');
      catalog.chains = catalog.chains.filter(({ series, size }) => series === 'steel' && size < 80);
      for (const chain of catalog.chains) chain.maxStrands = 3;
      edited['catalog/sprockets.json'].boreOverrides.push({ chain: 'CHE80', teeth: 19, maxBoreMm: 60, source: OURS });
    });
    const { problems, warnings } = await checkRulebook(files);
    expect([...problems, ...warnings]).to.deep.equal([]);
  });

  it('accepts an own range without products, and no other empty catalog', async () => {
    const files = withoutProducts(await draft());
    await valid(files);
    const { problems } = await checkRulebook({ ...files, 'rules/rulebook.json': { format: 2 } });
    expect(problems.map(({ place }) => place)).to.deep.equal(['chains', 'couplings']);
  });

  for (const [fact, typed, intended] of [
    ['series', 'stainles', 'stainless'],
    ['series', 'Lube free', 'lube-free'],
    ['series', 'kapa', 'kappa'],
    ['wantedSeries', 'britsh', 'british'],
    ['chain', 'k50', 'K50'],
    ['chain', '60', 'K60'],
  ] as const) {
    it(`refuses "${typed}" for ${intended}`, async () => {
      const { problems } = await checkRulebook(await ownRange(ruleAbout(fact, typed)));
      expect(problems[0]?.message).to.contain(`"${typed}". Did you mean "${intended}"?`);
    });
  }

  it('warns of a name that may be that of a product which has gone', async () => {
    const { problems, warnings } = await checkRulebook(await ownRange(ruleAbout('chain', 'K80')));
    expect(problems).to.deep.equal([]);
    expect(messagesOf(warnings).join()).to.contain('The catalog has no chain "K80"');
  });

  it('still refuses a row or check that no catalog could reach', async () => {
    const hidden = await ownRange((files) =>
      tableIn(files, 'method').rows.push(['stainless', '', '', '', '', 'general']),
    );
    expect(messagesOf((await checkRulebook(hidden)).problems).join()).to.contain('This row can never apply');
    const never = await ownRange((files) =>
      checkIn(files, 'stainless-hot').when.all.push({ fact: 'series', operator: 'equal', value: 'lube-free' }),
    );
    expect(messagesOf((await checkRulebook(never)).problems).join()).to.contain('it can never apply');
  });

  it('says what to write for a series that no rule covers', async () => {
    const { problems } = await checkRulebook(await ownRange(like(undefined)));
    expect(problems[0]?.message).to.contain('set its "like" to one of "steel", "british", "lube-free", "stainless"');
  });

  it('gives a series the rules and tooth form of a standard series that is gone, and of its ancestor', async () => {
    const rulebook = await valid(await ownRange(like('british')));
    expect(rulebook.catalog.chains[0]?.toothForm).to.equal('iso-606');
    expect((await selectDrive(COMPRESSOR, { rulebook })).recommended?.chain).to.equal('K50');
    // The rule that steel chain needs oil names only "steel".
    expect((await selectDrive({ ...COMPRESSOR, canLubricate: false }, { rulebook })).recommended).to.equal(null);
  });

  it('knows the shipped series as the catalog has them', async () => {
    const essentials = (series) => series.map(({ id, like: ancestor, toothForm }) => [id, ancestor, toothForm]);
    expect(essentials(STANDARD_SERIES)).to.include.deep.members(essentials((await draft())[CHAINS].series));
  });

  it('refuses the words for a series that is gone, and never takes another series', async () => {
    const rulebook = await valid(await ownRange());
    for (const series of ['stainless', 'SS', 'stainless steel', 'inox', 'oil-free', 'BS'])
      expect(await errorsOf(selectDrive({ ...COMPRESSOR, series }, { rulebook }))).to.have.keys('series');
    for (const chain of ['50 SS', '50SS', 'stainless 50', '50-2 SS'])
      expect(await errorsOf(selectDrive({ ...COMPRESSOR, chain }, { rulebook }))).to.have.keys('chain');
  });
});
