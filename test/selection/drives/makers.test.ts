import { expect } from 'chai';
import {
  chainPath,
  checkDrive,
  checkRulebook,
  driveGeometry,
  explainDrive,
  identifyChain,
  rateDrive,
  selectDrive,
  selectStages,
  whyNot,
} from '../../../src/index.js';
import { twoMakers } from '../../support/makers.js';
import { all, chainIn, COMPRESSOR, draft, edited, errorsOf, OURS } from '../../support/rulebooks.js';

/** A 50 chain carries this on one strand, and so does any larger. */
const DUTY = { power: 5, driverSpeed: 1000, ratio: 2, serviceFactor: 1.2 };
const DRIVE = { ...DUTY, smallTeeth: 19, largeTeeth: 38 };

async function compiled(edit?) {
  const { problems, rulebook } = await checkRulebook(await twoMakers(edit));
  expect(problems).to.deep.equal([]);
  return { rulebook };
}
const problemsOf = async (edit) => (await checkRulebook(await twoMakers(edit))).problems.map(({ message }) => message);
const errorOf = (work) => work.then(expect.fail, ({ errors: [error] }) => error);
const chainsIn = ({ recommended, alternatives, rejected }) =>
  [...new Set([recommended ?? [], alternatives, rejected].flat().map(({ chain }) => chain))].sort();
const withoutA50 = (files) => void files['catalog/chains.json'].chains.shift();

describe('several makers side by side', () => {
  let options;
  before(async () => (options = await compiled()));
  const checked = async (named) => (await checkDrive({ ...DRIVE, ...named }, options)).drive;

  describe('names', () => {
    it('asks whose 50 is meant, and takes a name that only one maker uses', async () => {
      expect(await errorOf(checked({ chain: '50' }))).to.deep.include({
        field: 'chain',
        choices: ['A50', 'B50'],
        message: '"50" could mean A50 or B50. Write the one you mean, or name its maker: Acme or Beta Works.',
      });
      expect((await errorOf(checked({ chain: 'duplex 50 steel chain' }))).choices).to.deep.equal(['A50', 'B50']);
      expect((await checked({ chain: '60' })).chain).to.equal('A60');
      expect((await checked({ chain: '50 stainless' })).chain).to.equal('A50SS');
    });

    for (const [named, expected] of [
      [{ chain: '50', maker: 'ACME' }, 'A50-1'],
      [{ chain: 'No. 50-2', maker: ' beta works' }, 'B50-2'],
      [{ chain: 'Acme 50' }, 'A50-1'],
      [{ chain: 'BETA-WORKS #50-3' }, 'B50-3'],
      [{ chain: 'duplex 50 (Beta Works)', maker: 'Beta Works' }, 'B50-2'],
      [{ chain: 'Acme 50 stainless' }, 'A50SS-1'],
    ] as const) {
      it(`reads ${JSON.stringify(named)} as ${expected}`, async () => {
        const { chain, strands } = await checked(named);
        expect(`${chain}-${strands}`).to.equal(expected);
      });
    }

    it("refuses another maker's chain, and lists the named maker's", async () => {
      for (const named of [
        { chain: 'B50', maker: 'Acme' },
        { chain: '80', maker: 'Acme' },
        { chain: 'Beta Works 50', maker: 'Acme' },
        { chain: 'Acme 80' },
      ]) {
        const { code, choices } = await errorOf(checked(named));
        expect([code, choices]).to.deep.equal(['chain.not-of-maker', ['A50', 'A60', 'A50SS']]);
      }
    });

    it('refuses an unknown maker with the choices, also where the catalog has none', async () => {
      const unknown = await errorOf(selectDrive({ ...DUTY, maker: 'Acne' }, options));
      expect(unknown).to.deep.include({ field: 'maker', choices: ['Acme', 'Beta Works'] });
      const none = await errorOf(selectDrive({ ...DUTY, maker: 'Acme' }));
      expect(none).to.deep.include({ field: 'maker', choices: [] });
      expect(none.message).to.contain('This catalog has none');
    });

    it('takes the maker wherever a chain is named', async () => {
      const named = { chain: '50', maker: 'beta works' };
      const { power, ...unloaded } = DRIVE;
      const sprockets = [0, 600].map((x) => ({ x, y: 0, teeth: 19 }));
      const found = [
        (await rateDrive({ ...unloaded, ...named }, options)).drive.chain,
        (await driveGeometry({ ...named, smallTeeth: 19, largeTeeth: 38, links: 100 }, options)).facts.chain,
        (await chainPath({ ...named, sprockets }, options)).facts.chain,
        (await explainDrive(DUTY, named, options)).chain,
        (await explainDrive({ ...DUTY, maker: named.maker }, { chain: '50' }, options)).chain,
        (await identifyChain(named, options)).chain,
      ];
      expect(found).to.deep.equal(Array(6).fill('B50'));
    });

    it('identifies a size among the chains of the maker, and otherwise says that the maker is open', async () => {
      const measured = { pitch: 15.875, rollerDiameter: 10.16 };
      const ofBeta = await identifyChain({ ...measured, maker: 'Beta Works' }, options);
      expect(ofBeta.sizes).to.have.length(1);
      expect(ofBeta.sizes[0]).to.deep.include({ chain: 'B50', maker: 'Beta Works', otherMaterials: [] });
      const { assumptions } = await identifyChain(measured, options);
      expect(assumptions.at(-1)?.message).to.match(
        /^A50, B50,? and A50SS have the same dimensions, but differ in maker/,
      );
    });
  });

  describe('advice', () => {
    it('keeps the recommendation, the alternatives and the rejected chains within the maker', async () => {
      const answer = await selectDrive({ ...DUTY, maker: 'beta works' }, options);
      expect(chainsIn(answer)).to.deep.equal(['B50', 'B80']);
      expect([answer.duty.maker, answer.recommended?.facts.maker]).to.deep.equal(['Beta Works', 'Beta Works']);
      const { stages } = await selectStages({ power: 0.5, driverSpeed: 600, ratio: 20, maker: 'Beta Works' }, options);
      expect(stages.map(({ recommended }) => recommended?.facts.maker)).to.deep.equal(['Beta Works', 'Beta Works']);
    });

    it('finds no remedy in the chains of another maker', async () => {
      // At 100 r/min the tension is too much for one strand of 60 on 17 teeth, and only Beta has an 80.
      const slow = { power: 5, driverSpeed: 100, ratio: 2, load: 'smooth', smallTeeth: 17, strands: 1 };
      const freed = async (named) =>
        (await selectDrive({ ...slow, ...named }, options)).remedies.flatMap(({ change }) => change?.chain ?? []);
      expect(await freed({ chain: 'A50' })).to.include('B80');
      for (const named of [{ chain: '50', maker: 'Acme' }, { chain: 'Acme 50' }])
        expect(await freed(named)).to.not.be.empty.and.to.not.include('B80');
    });

    it("says why not another maker's chain, and offers the named maker's in its place", async () => {
      const decision = await selectDrive({ ...DUTY, maker: 'Acme' }, options);
      const other = await whyNot(decision, { chain: '50', maker: 'Beta Works' }, options);
      expect(other.outcome).to.equal('not-considered');
      expect(other.reasons[0].message).to.equal('The request asks for a chain of Acme, and B50 is not one.');
      expect(other.instead).to.include({ chain: 'A50' });
      expect((await whyNot(decision, { chain: '50' }, options)).outcome).to.equal('recommended');
      expect(await errorsOf(whyNot(decision, { maker: 'Beta Works' }, options))).to.deep.equal({
        chain: 'Name one of the chains of Beta Works too: B50 or B80.',
      });
    });

    it('says so where the maker lacks the series', async () => {
      expect(
        await errorOf(selectDrive({ ...DUTY, maker: 'Beta Works', series: 'stainless' }, options)),
      ).to.deep.include({
        message: 'No stainless chain of Beta Works is offered.',
        choices: ['beta'],
      });
    });
  });

  describe('ranking', () => {
    const pickWith = async (edit, duty = DUTY) =>
      (await selectDrive(duty, await compiled((files) => [withoutA50, edit].forEach((each) => each(files)))))
        .recommended?.chain;

    it('lets the smaller pitch win, and not the maker that is listed first', async () => {
      expect(await pickWith(() => {})).to.equal('B50');
    });

    it('follows a firm that orders the makers, or their series', async () => {
      const accepted = (files) => files['rules/drive/search.json'].ranking.accepted;
      expect(
        await pickWith((files) => accepted(files).unshift({ fact: 'maker', order: ['Acme', 'Beta Works'] })),
      ).to.equal('A60');
      expect(await pickWith((files) => accepted(files)[0].order.unshift('acme'))).to.equal('A60');
    });

    it('keeps series without a maker in the order of the catalog', async () => {
      const unnamed = (files) => files['catalog/chains.json'].series.forEach((series) => delete series.maker);
      expect(await pickWith(unnamed)).to.equal('A60');
    });

    it('finds every version of a series under its name', async () => {
      const searched = async (series) => chainsIn(await selectDrive({ ...DUTY, power: 500, series }, options));
      expect(await searched('steel')).to.deep.equal(['A50', 'A60', 'B50', 'B80']);
      expect(await searched('beta')).to.deep.equal(['B50', 'B80']);
      expect((await checked({ chain: 'B50', series: 'steel' })).chain).to.equal('B50');
    });

    it('finds a maker beside the shipped steel, but not the British series that is like it', async () => {
      const rulebook = await edited((files) => {
        const { series, chains } = files['catalog/chains.json'];
        series.push({ id: 'acme', title: 'Acme', maker: 'Acme', like: 'steel' });
        chains.push({ id: 'A40', series: 'acme', like: 'CHE40', aliases: ['40'] });
      });
      const found = chainsIn(await selectDrive({ ...COMPRESSOR, series: 'steel' }, { rulebook }));
      expect(found).to.include.members(['CHE40', 'A40']).and.not.include('06B');
      expect((await errorOf(checkDrive({ ...DRIVE, chain: '40' }, { rulebook }))).choices).to.deep.equal([
        'CHE40',
        'A40',
      ]);
    });
  });

  describe('rules and validation', () => {
    const onlyAcme = (files) =>
      files['rules/drive/layout.json'].checks.push({
        id: 'approved-maker',
        title: 'Approved maker',
        severity: 'reject',
        require: all(['maker', 'in', ['Acme', 'Gone Ltd']]),
        message: '{maker} is not approved.',
        source: OURS,
      });

    it('gives rules the maker, which may be one that the catalog lacks', async () => {
      const { drive } = await checkDrive({ ...DRIVE, chain: 'B50' }, await compiled(onlyAcme));
      expect(drive.findings.find(({ rule }) => rule === 'approved-maker')?.message).to.equal(
        'Beta Works is not approved.',
      );
    });

    it('never passes such a check for a chain without a maker', async () => {
      const { rulebook } = await checkRulebook(await draft(onlyAcme));
      expect((await selectDrive(COMPRESSOR, { rulebook })).recommended).to.equal(null);
    });

    it('refuses an alias twice within a maker, an id as an alias, and a maker in two spellings', async () => {
      expect(await problemsOf((files) => chainIn(files, 'A50SS').aliases.push('50'))).to.deep.equal([
        '"50" already names A50, so a request for it could get either chain.',
      ]);
      expect((await problemsOf((files) => chainIn(files, 'B50').aliases.push('A50')))[0]).to.contain(
        'not one that is an id',
      );
      expect(await problemsOf((files) => (files['catalog/chains.json'].series[1].maker = 'ACME'))).to.deep.equal([
        'Elsewhere this maker is "Acme". Write it alike.',
      ]);
    });
  });
});
