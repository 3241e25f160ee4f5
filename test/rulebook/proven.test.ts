import { expect } from 'chai';
import { checkRulebook } from '../../src/rulebook/validation/validate.js';
import { areProven, isProven } from '../../src/rulebook/validation/proven.js';
import { chainIn, draft, tableIn } from '../support/rulebooks.js';

const TABLE = 'catalog/ratings/CHE40.json';
const CHAINS = 'catalog/chains.json';

const filesWithProblems = async (files) => [...new Set((await checkRulebook(files)).problems.map(({ file }) => file))];

/** The same content with its members in another order, which no digest of the build's matches. */
const reordered = (content) => Object.fromEntries(Object.entries(content).reverse());

describe('what the build has examined', () => {
  it('is the shipped rulebook, which also passes when nothing of it is taken on trust', async () => {
    const shipped = await draft();
    expect(areProven(shipped)).to.equal(true);
    const files = Object.fromEntries(Object.entries(shipped).map(([path, content]) => [path, reordered(content)]));
    expect(Object.keys(files).filter((path) => isProven(files, path) && Object.keys(files[path]).length > 1)).to.eql(
      [],
    );
    const [examined, trusted] = [await checkRulebook(files), await checkRulebook(shipped)];
    expect(examined).to.deep.include({ problems: [], warnings: [] });
    expect(trusted.rulebook.revision).to.equal(examined.rulebook.revision);
  });

  it('covers no rulebook with a file more, a file less, or one in the place of another', async () => {
    expect(await filesWithProblems(await draft((files) => (files['rules/notes.json'] = {})))).to.eql([
      'rules/notes.json',
    ]);
    expect(await filesWithProblems(await draft((files) => delete files[TABLE]))).to.eql([CHAINS]);
    expect(await filesWithProblems(await draft((files) => (files[CHAINS] = files[TABLE])))).to.eql([CHAINS]);
  });

  it('covers no value that JSON would write like the shipped one', async () => {
    const endless = await draft((files) => {
      const row = tableIn(files, 'temperatureFactor').rows.find((cells) => cells.includes(null));
      row[row.indexOf(null)] = Infinity;
    });
    expect(await filesWithProblems(endless)).to.eql(['rules/drive/temperature.json']);
    const disguised = await draft((files) => {
      const chain = chainIn(files, 'CHE40');
      chain.pitchMm = Object(chain.pitchMm);
    });
    expect(await filesWithProblems(disguised)).to.eql([CHAINS]);
  });

  it('covers no unchanged rating table once the settings for finding misprints are stricter', async () => {
    const strict = await draft((files) =>
      Object.assign(files['catalog/rating-check.json'].settings, { tolerancePercent: 0.5, sagPercent: 0.5 }),
    );
    expect((await filesWithProblems(strict)).join()).to.include('catalog/ratings/');
  });
});
