import { expect } from 'chai';
import fc from 'fast-check';
import { checkDrive, loadRulebook, selectDrive } from '../../../src/index.js';
import { priceListOf } from '../../../src/rulebook/catalog/price-list.js';
import { withPrices } from '../../../src/rulebook/rulebook.js';
import { requireValidRulebook, validate } from '../../../src/rulebook/validation/validate.js';
import { isAccepted } from '../../../src/selection/candidate.js';
import { driveSearchSpace } from '../../../src/selection/drives/drive-search-space.js';
import { explainDrive, readDuty } from '../../../src/selection/drives/explain-drive.js';
import { billOfMaterials } from '../../../src/selection/parts/bill-of-materials.js';
import { report } from '../../../src/selection/report.js';
import { Search } from '../../../src/selection/search.js';
import { article, listing } from '../../support/articles.js';
import { ownRange } from '../../support/own-range.js';
import { COMPRESSOR, draft, edited, nameOf } from '../../support/rulebooks.js';
import { logarithmic, seldom, sometimes } from './duties.js';

const TEETH = [17, 19, 21, 25, 34, 38, 42, 50, 57];
const ARTICLES = ['K50', 'K60'].flatMap((chain) =>
  [1, 2].flatMap((strands) => TEETH.map((teeth) => article(chain, teeth, teeth + 10, { strands }))),
);

/** K50 costs 0.20 a link and strand, and K60 0.30. Each further link costs 2, and a sprocket 1 for each tooth. */
function prices(changes = {}) {
  const rows = [
    ...[1, 2, 3].flatMap((strands) =>
      Object.entries({ K50: 20, K60: 30 }).flatMap(([chain, cents]) => [
        { partNumber: `${chain}-${strands}`, price: String((cents * strands) / 100), per: 'link' },
        { partNumber: `${chain}-${strands}-CL`, price: '2', per: 'each' },
        { partNumber: `${chain}-${strands}-OL`, price: '2', per: 'each' },
      ]),
    ),
    ...ARTICLES.map(({ partNumber, teeth }) => ({ partNumber, price: String(teeth), per: 'each' })),
  ];
  return priceListOf(
    'EUR',
    rows.map((row) => ({ ...row, ...changes[row.partNumber] })),
  );
}

const notesOn = ({ assumptions }) =>
  assumptions.filter(({ field }) => field === 'prefer').map(({ message }) => message);

describe('selection: prefer', () => {
  let range;
  const select = (request, changes?) => selectDrive(request, { rulebook: withPrices(range, prices(changes)) });

  before(async () => {
    range = await requireValidRulebook(
      await ownRange((files) => {
        listing(ARTICLES)(files);
        Object.assign(files['catalog/chains.json'].series.at(-1), {
          partNumber: 'K{size}-{strands}',
          connectingLinkPartNumber: 'K{size}-{strands}-CL',
          offsetLinkPartNumber: 'K{size}-{strands}-OL',
        });
      }),
    );
  });

  it('takes the lowest total price, even on a larger pitch', async () => {
    // Both on 17/34 teeth and 106 links: K50 costs 106 × 0.50 + 2 + 51 = 106, and K60 106 × 0.30 + 2 + 51 = 84.80.
    const dearer = { 'K50-1': { price: '0.50' } };
    expect(nameOf((await select(COMPRESSOR, dearer)).recommended)).to.equal('K50-1 17/34');
    const answer = await select({ ...COMPRESSOR, prefer: 'cheapest' }, dearer);
    expect(nameOf(answer.recommended)).to.equal('K60-1 17/34');
    expect(notesOn(answer)).to.deep.equal([]);
  });

  it('says what each costs, where the price decides', async () => {
    const rulebook = withPrices(range, prices({ 'K50-1': { price: '0.50' } }));
    const { ranking } = await explainDrive(rulebook, { ...COMPRESSOR, prefer: 'cheapest' }, { chain: 'K50' });
    // Duplex K50 costs 106 × 0.40 + 2 + 51 = 95.40.
    expect(ranking).to.equal('It passed, and its parts cost 95.40 EUR. Those of K60 on 17/34 teeth cost 84.80 EUR.');
  });

  it('never takes a missing price for zero', async () => {
    const answer = await select({ ...COMPRESSOR, prefer: 'cheapest' }, { 'K50-1-CL': { price: undefined } });
    expect(nameOf(answer.recommended)).to.equal('K60-1 17/34');
  });

  it('takes no warning for the sake of a price', async () => {
    // At 17 teeth and 2,400 r/min K50 runs at 648 m/min, where 21 teeth are advised.
    const answer = await select({ power: 1, driverSpeed: 2400, ratio: 2, prefer: 'cheapest' });
    expect(nameOf(answer.recommended)).to.equal('K50-1 21/42');
  });

  it('says so where nothing has a price', async () => {
    const answer = await selectDrive({ ...COMPRESSOR, prefer: 'cheapest' });
    expect(nameOf(answer.recommended)).to.equal('CHE40-1 19/38');
    expect(notesOn(answer)).to.have.length(1);
    expect(notesOn(answer)[0]).to.include('not chosen by price');
  });

  for (const prefer of ['standard', 'cheapest']) {
    it(`passes over a part that is unavailable, under ${prefer}`, async () => {
      const without = async (partNumber) =>
        nameOf((await select({ ...COMPRESSOR, prefer }, { [partNumber]: { available: false } })).recommended);
      expect(await without('K50-1-34-44')).to.equal('K50-1 19/38');
      expect(await without('K50-1-CL')).to.equal('K60-1 17/34');
      expect(await without('K50-1-OL')).to.equal('K50-1 17/34');
    });
  }

  it('knows the availability of a strand count that has no articles', async () => {
    const request = { ...COMPRESSOR, strands: 3 };
    expect((await select(request)).recommended.chain).to.equal('K50');
    expect((await select(request, { 'K50-3': { available: false } })).recommended.chain).to.equal('K60');
  });

  it('keeps prices out of the facts, where they would be rounded', async () => {
    const { recommended } = await select({ ...COMPRESSOR, prefer: 'cheapest' });
    expect(recommended.facts).not.to.have.any.keys('totalPrice', 'partsAvailable');
  });

  it('keeps 30 % in reserve', async () => {
    // The design power is 4.44 kW. CHE40 on 25 teeth has 6.19 kW, so 72 %, and more teeth bring a warning.
    const { recommended } = await selectDrive({ ...COMPRESSOR, prefer: 'reserve' });
    expect(nameOf(recommended)).to.equal('CHE50-1 17/34');
  });

  it('adds a strand for the reserve, sooner than a warning', async () => {
    // A single CHE240 has the reserve only on more than 25 teeth, which brings the warning `many-teeth`.
    const duty = { power: 49.4, driverSpeed: 49.6, ratio: 1.37, load: 'moderate', prefer: 'reserve' };
    const { recommended } = await selectDrive(duty);
    expect(recommended).to.include({ chain: 'CHE240', strands: 2 });
    expect(recommended.findings.map(({ severity }) => severity)).not.to.include('warn');
  });

  it('says so where no drive has a reserve', async () => {
    const answer = await selectDrive({ ...COMPRESSOR, chain: 'CHE40', strands: 1, smallTeeth: 19, prefer: 'reserve' });
    expect(nameOf(answer.recommended)).to.equal('CHE40-1 19/38');
    expect(notesOn(answer)).to.deep.equal([
      'Every drive that passes uses more than 70 % of its capacity, so this one has less reserve than you prefer.',
    ]);
  });

  it('takes its orders from the rulebook', async () => {
    const rulebook = await edited((files) => {
      const { preferences } = files['rules/drive/search.json'].ranking;
      preferences.push({ id: 'narrowest', accepted: [{ fact: 'chainWidthMm', prefer: 'lower' }] });
      files['rules/drive/preference.json'].inputs[0].values.push('narrowest');
    });
    const { recommended } = await selectDrive({ ...COMPRESSOR, prefer: 'narrowest' }, { rulebook });
    // CHE25 has too little rating, and a single CHE35 carries 4.44 kW on enough teeth.
    expect(recommended).to.include({ chain: 'CHE35', strands: 1 });
  });

  it('refuses a preference that no request can name, or whose facts are unknown', async () => {
    const { problems } = validate(
      await draft((files) => {
        const [cheapest, smallest] = files['rules/drive/search.json'].ranking.preferences;
        cheapest.id = 'cheapst';
        smallest.accepted[1].fact = 'largeOutsideDiameter';
      }),
    );
    expect(problems.map(({ message }) => message).join('\n'))
      .to.include('"cheapest"')
      .and.include('"largeOutsideDiameterMm"');
  });

  it('lists the choices for an unknown preference, and leaves a check as it is', async () => {
    const { errors } = await selectDrive({ ...COMPRESSOR, prefer: 'fastest' }).catch((refusal) => refusal);
    expect(errors[0]).to.deep.include({ field: 'prefer', choices: ['standard', 'cheapest', 'smallest', 'reserve'] });
    const given = { ...COMPRESSOR, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38, prefer: 'reserve' };
    expect((await checkDrive(given)).drive.verdict).to.equal('accepted');
  });

  /** Every accepted candidate, as it is reported. */
  async function acceptedDrives(rulebook, request) {
    const duty = readDuty(rulebook, request);
    const [space, search] = [driveSearchSpace(rulebook), new Search(rulebook.drive, duty.facts, { ranked: false })];
    const drives = [];
    for (const candidate of search.searchAll(space.families(duty.facts)).filter(isAccepted))
      drives.push(await report(space, search, candidate, 'capacity'));
    return drives;
  }

  const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warn').length;
  const least = (drives, valueOf) => Math.min(...drives.map(valueOf));

  it('finds the best of all candidates, by the figures of the parts list and of the answer', async () => {
    const requests = fc.record({
      power: logarithmic(0.5, 12),
      driverSpeed: logarithmic(60, 1500),
      ratio: fc.constantFrom(0.5, 1, 2, 2.24, 3),
      centerDistance: sometimes(fc.integer({ min: 400, max: 900 })),
      allowOffsetLink: sometimes(fc.constant(true)),
      driverShaft: seldom(fc.integer({ min: 20, max: 36 })),
      isVariable: seldom(fc.constant(true)),
      cents: fc.integer({ min: 5, max: 900 }),
    });
    let priced = 0;
    const property = fc.asyncProperty(requests, async ({ cents, isVariable, ratio, ...duty }) => {
      const request = {
        ...duty,
        drivenSpeed: duty.driverSpeed / ratio,
        ...(isVariable && { minDriverSpeed: duty.driverSpeed / 5 }),
      };
      const rulebook = withPrices(range, prices({ 'K50-1': { price: String(cents / 10), per: 'm' } }));
      const pick = async (prefer) => (await selectDrive({ ...request, prefer }, { rulebook })).recommended;
      const drives = await acceptedDrives(rulebook, request);
      if (drives.length === 0) return;
      const best = drives.filter((drive) => warningsOf(drive) === least(drives, warningsOf));
      const totalOf = (drive) => billOfMaterials(rulebook, drive).total ?? Infinity;
      const diameterOf = ({ facts }) => facts.largeOutsideDiameterMm;
      const hasReserve = ({ facts }) => facts.capacityUsedPercent <= 70;
      expect(totalOf(await pick('cheapest'))).to.equal(least(best, totalOf));
      expect(diameterOf(await pick('smallest'))).to.equal(least(best, diameterOf));
      const withReserve = drives.some(hasReserve) ? drives.filter(hasReserve) : drives;
      const reserved = await pick('reserve');
      expect(hasReserve(reserved)).to.equal(drives.some(hasReserve));
      expect(warningsOf(reserved)).to.equal(least(withReserve, warningsOf));
      priced += Number(least(best, totalOf) < Infinity);
    });
    await fc.assert(property, { seed: 23, numRuns: 20 });
    expect(priced).to.be.above(10);
  });

  it('leaves the standard pick alone', async () => {
    const rulebook = await loadRulebook();
    const { recommended } = await selectDrive({ ...COMPRESSOR, prefer: 'standard' }, { rulebook });
    expect(nameOf(recommended)).to.equal('CHE40-1 19/38');
  });
});
