import { expect } from 'chai';
import { runSomeScenarios } from '../../../src/authoring/publishing/run-scenarios.js';
import { runScenarios } from '../../../src/index.js';
import { asOwnRange } from '../../../src/rulebook/catalog/products.js';
import { requireValidRulebook } from '../../../src/rulebook/validation/validate.js';
import { ownRange } from '../../support/own-range.js';
import { all, chainIn, COMPRESSOR, draft, OURS, tableIn } from '../../support/rulebooks.js';

const CHAINS = 'catalog/chains.json';
const scenariosOf = (files) => files['rules/scenarios/published.json'].scenarios;

/** Runs the scenarios of the published examples, and the firm's own. */
async function resultsOf(files) {
  const ids = scenariosOf(files).map(({ id }) => id);
  return (await runSomeScenarios(await requireValidRulebook(files), (id) => ids.includes(id))).results;
}
const failuresOf = async (files) => (await resultsOf(files)).filter(({ key }) => key).map(({ id }) => id);

function addColumn(files, value) {
  files[CHAINS].columns.push({ fact: 'derating', label: 'Derating', type: 'number', source: OURS });
  for (const chain of files[CHAINS].chains) chain.derating = value;
}
const addCheck = (files, id, require) =>
  files['rules/drive/layout.json'].checks.push({
    id,
    title: id,
    severity: 'reject',
    require,
    message: 'No.',
    source: OURS,
  });

describe('the scenarios of an own range', () => {
  it('all pass, although the range has none of the shipped products', async () => {
    const { failed, results } = await runScenarios(await requireValidRulebook(await ownRange()));
    expect(failed).to.equal(0);
    expect(results.filter(({ withShippedProducts }) => withShippedProducts)).to.have.length(results.length).and.not.be
      .empty;
  });

  it('still fail where the firm weakens a factor', async () => {
    const files = await ownRange((edited) => (tableIn(edited, 'strandFactor').rows[1][1] = 2));
    expect(await failuresOf(files)).to.include('ocm-2');
  });

  it("run on the firm's products where the firm wrote or rewrote them", async () => {
    const files = await ownRange((edited) => {
      const scenarios = scenariosOf(edited);
      scenarios.push({ id: 'ours', kind: 'drive-selection', duty: COMPRESSOR, expect: { chain: 'K50' } });
      scenarios.push({ id: 'theirs', kind: 'drive-selection', duty: COMPRESSOR, expect: { chain: 'CHE40' } });
      const rewritten = scenarios.find(({ id }) => id === 'ocm-2-double');
      Object.assign(rewritten, JSON.parse(JSON.stringify(rewritten).replaceAll('CHE50', 'K50')));
    });
    const own = (await resultsOf(files)).filter(({ withShippedProducts }) => !withShippedProducts);
    expect(own.map(({ id, failures }) => [id, failures.length])).to.deep.equal([
      ['ocm-2-double', 0],
      ['ours', 0],
      ['theirs', 1],
    ]);
  });

  it('take the shipped figures of a product whose id the range reuses', async () => {
    const halve = (files) => (chainIn(files, 'CHE50').ratingFormula.fatigueConstant = 0.002);
    expect(await failuresOf(await draft(halve))).to.not.be.empty;
    expect(await failuresOf(asOwnRange(await draft(halve)))).to.deep.equal([]);
  });

  it("leave out the firm's checks on its own columns and products", async () => {
    const files = await ownRange((edited) => {
      addColumn(edited, 1);
      addCheck(edited, 'derated', all(['derating', 'greaterThan', 0.5]));
      addCheck(edited, 'only-ours', all(['series', 'equal', 'kappa']));
    });
    expect(await failuresOf(files)).to.deep.equal([]);
  });

  it("take the firm's values where a shipped formula reads its column", async () => {
    const derated = (value) =>
      ownRange((files) => {
        addColumn(files, value);
        files['rules/drive/capacity.json'].formulas.find(({ fact }) => fact === 'ratedPowerKw').expression +=
          ' * derating';
      });
    expect(await failuresOf(await derated(1))).to.deep.equal([]);
    expect(await failuresOf(await derated(1.5))).to.not.be.empty;
  });
});
