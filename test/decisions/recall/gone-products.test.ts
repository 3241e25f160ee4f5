import { expect } from 'chai';
import { renderPreview } from '../../../src/app/cli/publishing/render.js';
import { openPitchline, previewDraft, recallPage } from '../../../src/index.js';
import { compiled } from '../../authoring/guard/support.js';
import { twoMakers } from '../../support/makers.js';
import { usePostgres } from '../../support/postgres.js';
import { chainIn, errorsOf } from '../../support/rulebooks.js';
import { scratchFolder } from '../../support/service.js';
import { useReleasedStore } from '../../upgrade/released-store.js';
import { decideAll } from './stainless.js';

const DRIVE = { power: 5, driverSpeed: 1000, smallTeeth: 19, largeTeeth: 38 };
const check = (chain, reference, power = 5) => ['drive-check', { ...DRIVE, chain, reference, power }] as const;
const PUMP = ['coupling-selection', { power: 11, speed: 1450, coupling: '5018', reference: 'Pump' }] as const;

describe('a search for a product that is gone', () => {
  const postgres = usePostgres();
  const stores = {
    embedded: async () => ({ dataFolder: scratchFolder() }),
    PostgreSQL: async () => ({ dataFolder: scratchFolder(), databaseUrl: await postgres.freshSchema() }),
  };
  for (const [name, locate] of Object.entries(stores)) {
    it(`finds every chain that has had the alias, in the ${name} store`, async () => {
      const pitchline = await openPitchline(await locate());
      const found = async (query) => (await pitchline.decisions.search(query)).decisions.map((d) => d.reference);
      try {
        await decideAll(pitchline, [check('50', 'Shipped'), check('80SS', 'Stainless'), PUMP]);
        expect(await found({ chain: '50' })).to.deep.equal(['Shipped']);
        // These revisions are in no history, like those of a folder that was never published.
        pitchline.revisions.answerBy(compiled(await twoMakers()));
        await decideAll(pitchline, [check('A50', 'Acme'), check('B50', 'Beta', 50), check('60', 'Larger')]);
        pitchline.revisions.answerBy(compiled(await twoMakers((files) => files['catalog/chains.json'].chains.shift())));

        expect(await found({ chain: 'No. 50' })).to.deep.equal(['Beta', 'Acme', 'Shipped']);
        expect(await found({ chain: 'acme 50' })).to.deep.equal(['Acme']);
        expect(await found({ chain: 'che50' })).to.deep.equal(['Shipped']);
        expect(await found({ chain: '80 stainless' })).to.deep.equal(['Stainless']);
        expect(await found({ chain: '50', rule: 'power-rating' })).to.deep.equal(['Beta']);
        expect(await found({ coupling: 'CR 5018' })).to.deep.equal(['Pump']);
        const { decisions, unjudged } = await recallPage(pitchline, { chain: '50' });
        expect([decisions, unjudged].map((list) => list.map(({ product }) => product))).to.deep.equal([
          ['B50'],
          ['A50', 'CHE50'],
        ]);
        expect(await errorsOf(recallPage(pitchline, { chain: '55' }))).to.have.keys('chain');
      } finally {
        await pitchline.close();
      }
    });
  }
});

for (const release of ['1.0.0', '1.5.0']) {
  describe(`a search of the decisions of release ${release}`, () => {
    const store = useReleasedStore(release, 'data');

    it('finds a shipped chain by its alias after the range is replaced', async () => {
      const { decisions, revisions } = store.pitchline;
      const all = (await decisions.search({ limit: 500 })).decisions;
      revisions.answerBy(compiled(await twoMakers()));
      const found = (await decisions.search({ chain: '#40', limit: 500 })).decisions;
      expect(found).to.not.be.empty;
      expect(found).to.deep.equal(all.filter(({ product }) => product === 'CHE40'));
    });
  });
}

describe('the preview of a draft that drops products', () => {
  let pitchline;
  before(async () => {
    pitchline = await openPitchline({ dataFolder: scratchFolder() });
    await decideAll(pitchline, [check('50', 'A'), check('50', 'B'), check('60', 'C'), PUMP]);
  });
  after(() => pitchline.close());
  function previewOf(edit) {
    const files = structuredClone(pitchline.revisions.active.document.files);
    edit(files, files['catalog/couplings.json']);
    return previewDraft(pitchline, files, 0);
  }

  it('counts the decisions that deleting leaves unjudged, and suggests retiring', async () => {
    const preview = await previewOf((files, catalog) => {
      const chains = files['catalog/chains.json'];
      chains.chains = chains.chains.filter(({ id }) => id !== 'CHE50' && id !== 'CHE240');
      catalog.couplings = catalog.couplings.filter(({ id }) => id !== '5018');
    });
    expect(preview.recall).to.deep.include({
      unjudged: 3,
      deleted: [
        { product: 'CHE50', decisions: 2 },
        { product: '5018', decisions: 1 },
      ],
    });
    expect(renderPreview({ ...preview, conflicts: [] }).join('\n')).to.contain(
      '3 logged decisions can no longer be judged with this draft, which deletes CHE50 (2 decisions) and 5018 (1 decision). Retire',
    );
  });

  it('asks nothing where they are retired, and can still judge every decision', async () => {
    const { problems, questions, recall } = await previewOf((files, { couplings }) => {
      chainIn(files, 'CHE50').availability = 'retired';
      couplings.find(({ id }) => id === '5018').availability = 'retired';
    });
    expect([problems, questions]).to.deep.equal([[], []]);
    expect(recall).to.deep.equal({ recalled: 0, unjudged: 0, examined: 4, complete: true });
  });
});
