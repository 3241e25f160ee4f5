import { expect } from 'chai';
import { reviewDraft } from '../../../src/authoring/publishing/review.js';
import { loadRulebook } from '../../../src/index.js';
import { asOwnRange, withoutProducts } from '../../../src/rulebook/catalog/products.js';
import { requireValidRulebook } from '../../../src/rulebook/validation/validate.js';
import { ownRange } from '../../support/own-range.js';
import { all, chainIn, checkIn, draft, OURS, tableIn } from '../../support/rulebooks.js';

async function questionsOn(active, files) {
  const { problems, questions } = await reviewDraft(active, files);
  expect(problems).to.deep.equal([]);
  return questions.map(({ message }) => message);
}

const ruleAbout = (fact, value) => (files) =>
  void files['rules/drive/layout.json'].checks.push({
    id: 'ours',
    title: 'Ours',
    severity: 'reject',
    when: all([fact, 'equal', value]),
    require: all(['ratio', 'lessThan', 3]),
    message: 'The ratio is too high.',
    source: OURS,
  });

describe('the guard and an own range', () => {
  let shipped, kappa;
  before(async () => ([shipped, kappa] = [await loadRulebook(), await requireValidRulebook(await ownRange())]));

  it('lets a catalog become own, and asks before it ceases to be', async () => {
    const own = asOwnRange(await draft());
    expect(await questionsOn(shipped, own)).to.deep.equal([]);
    expect((await questionsOn(await requireValidRulebook(own), await draft())).join()).to.match(
      /^The catalog is no longer/,
    );
  });

  it('has no question about equal products that replace the shipped ones, or fill an empty range', async () => {
    expect(await questionsOn(shipped, await ownRange())).to.deep.equal([]);
    const empty = await requireValidRulebook(withoutProducts(await draft()));
    expect(await questionsOn(empty, await ownRange())).to.deep.equal([]);
  });

  it('asks about a replacement that is much stronger than the chain it replaces', async () => {
    const files = await ownRange((edited) => (chainIn(edited, 'K50').allowableTensionKn = 8.5));
    expect((await questionsOn(shipped, files)).join()).to.include('K50');
  });

  for (const [fact, value] of [
    ['chain', 'K5O'],
    ['size', 55],
    ['series', 'titanium'],
  ] as const) {
    it(`asks about a new rule for the ${fact} ${value}, which no product has`, async () => {
      const questions = await questionsOn(kappa, await ownRange(ruleAbout(fact, value)));
      expect(questions.join()).to.include(`The catalog has no ${fact} ${JSON.stringify(value)}`);
    });
  }

  it('lets a product with a rule go, but asks if another comes in its place', async () => {
    const withRule = (edit) =>
      ownRange((files) => ruleAbout('chain', 'K60')(files) ?? edit(files['catalog/chains.json'].chains));
    const active = await requireValidRulebook(await withRule(() => {}));
    expect(await questionsOn(active, await withRule((chains) => chains.pop()))).to.deep.equal([]);
    const replaced = await withRule((chains) => Object.assign(chains[1], { id: 'L60', aliases: [], massKgPerM: 1.4 }));
    expect((await questionsOn(active, replaced)).join()).to.include('The catalog has no chain "K60"');
  });

  for (const [rule, weaken] of Object.entries({
    'the factor of four strands': (files) => (tableIn(files, 'strandFactor').rows[3][1] = 3.9),
    'the speed of stainless chain': (files) => (checkIn(files, 'stainless-speed').require.all[0].value = 500),
  })) {
    it(`asks about ${rule}, although no product of the range reaches it`, async () => {
      expect(await questionsOn(kappa, await ownRange(weaken))).to.not.be.empty;
    });
  }

  it('asks about a shipped scenario that is deleted, since it still tests the rules', async () => {
    const files = await ownRange((edited) => edited['rules/scenarios/published.json'].scenarios.pop());
    expect((await questionsOn(kappa, files)).join()).to.match(/^The scenario .* is gone/);
  });
});
