import { expect } from 'chai';
import fc from 'fast-check';
import { checkDrive, selectDrive, selectStages } from '../../../src/index.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { explainDrive, mapDrives, readDuty } from '../../../src/selection/drives/explain-drive.js';
import { driveFamily } from '../../../src/selection/drives/families.js';
import { Search } from '../../../src/selection/search.js';
import { article, listing, withArticles } from '../../support/articles.js';
import { draft, nameOf, rejectingRules, releasedDraft } from '../../support/rulebooks.js';

const DUTY = { power: 2, driverSpeed: 500, ratio: 2, serviceFactor: 1, chain: 'CHE50' };
const DRIVE = { ...DUTY, smallTeeth: 19, largeTeeth: 38 };
const messageOf = ({ findings }, rule) => findings.find((finding) => finding.rule === rule)?.message;
const compiled = (files) => compileRulebook(documentOf(files));

describe('a chain with articles', () => {
  let rulebook;
  const check = async (change) => (await checkDrive({ ...DRIVE, ...change }, { rulebook })).drive;
  const select = (change) => selectDrive({ ...DUTY, ...change }, { rulebook });

  before(async () => {
    rulebook = await withArticles([
      article('CHE50', 19, 25, { minBoreMm: 14 }),
      article('CHE50', 19, 52, { minBoreMm: 35 }),
      article('CHE50', 38, 40, { minBoreMm: 20 }),
      article('CHE50', 39, 60, { minBoreMm: 20 }),
      article('CHE50', 21, 45, { strands: 4 }),
      article('CHE50', 42, 60, { strands: 4 }),
    ]);
  });

  it('is in stock only with the strand counts that are listed, however many strands those are', async () => {
    expect((await check({})).facts.inStock).to.equal(true);
    expect((await check({ strands: 4, smallTeeth: 21, largeTeeth: 42 })).facts.inStock).to.equal(true);
    const duplex = await check({ strands: 2, driverShaft: 30 });
    expect(duplex.verdict).to.equal('accepted');
    expect(messageOf(duplex, 'made-to-order')).to.include('neither is listed for this chain and strand count');
    expect(messageOf(duplex, 'large-hub')).to.equal(undefined);
  });

  for (const [change, reason] of [
    [{ smallTeeth: 20, largeTeeth: 39 }, 'the small one is not listed'],
    [{ largeTeeth: 37 }, 'the large one is not listed'],
    [{ driverShaft: 13.9 }, "the small one's shaft is thinner than its pilot bore"],
    [{ drivenShaft: 19 }, "the large one's shaft is thinner than its pilot bore"],
    [{ driverShaft: 30 }, "the small one's shaft is too thick"],
    [{ drivenShaft: 41 }, "the large one's shaft is too thick"],
    [{ ratio: undefined, drivenSpeed: 1000, driverShaft: 41 }, "the large one's shaft is too thick"],
  ]) {
    it(`says of ${JSON.stringify(change)} that ${reason}`, async () => {
      const drive = await check({ ...change, stockSprockets: true });
      expect(messageOf(drive, 'stock-sprockets')).to.include(reason);
    });
  }

  it('gives the bore of the article that takes the shaft, or else of the next smaller one', async () => {
    expect((await check({ driverShaft: 35 })).facts).to.include({ inStock: true, smallStockBoreMm: 52 });
    expect(messageOf(await check({ driverShaft: 30 }), 'large-hub')).to.include('takes 25 mm');
  });

  it("takes a shaft that an article has the bore for, beyond the formula's", async () => {
    // The largest hub is 15.875 × (cot(180°/19) − 1) − 0.76 = 78.5 mm, which over 1.6 gives 49.06 mm.
    expect(rejectingRules(await check({ driverShaft: 52 }))).to.deep.equal([]);
    expect(rejectingRules(await check({ driverShaft: 53 }))).to.deep.equal(['small-bore']);
    expect(rejectingRules(await check({ driverShaft: 52, strands: 2 }))).to.deep.equal(['small-bore']);
  });

  for (const stockSprockets of [false, true]) {
    it(`prefers a large sprocket that takes the shaft to a nearer one, with stockSprockets ${stockSprockets}`, async () => {
      expect(nameOf((await select({ stockSprockets, drivenShaft: 40 })).recommended)).to.equal('CHE50-1 19/38');
      expect(nameOf((await select({ stockSprockets, drivenShaft: 50 })).recommended)).to.equal('CHE50-1 19/39');
    });
  }

  it('takes the one article that fits, where the other sprocket must be made to order', async () => {
    // No large article takes 70 mm. 17 teeth would do for the load, but only 19 are listed.
    const { recommended } = await select({ drivenShaft: 70, strands: 1 });
    expect(recommended).to.include({ smallTeeth: 19, largeTeeth: 38 });
    expect(recommended.facts.inStock).to.equal(false);
  });

  it('explains and maps a strand count that has no articles', async () => {
    const request = { ...DUTY, stockSprockets: true };
    expect(rejectingRules(await explainDrive(rulebook, request, { strands: 2 }))).to.include('stock-sprockets');
    const accepted = (strands) =>
      mapDrives(rulebook, request, { strands }).rows[0].cells.filter(({ rejectedBy }) => rejectedBy.length === 0);
    expect([1, 2, 4].map((strands) => accepted(strands).map((cell) => cell.largeTeeth))).to.deep.equal([
      [38],
      [],
      [42],
    ]);
  });

  it('advises turning a shaft down to the largest bore of an article, although a thinner one would not fit', async () => {
    const { remedies } = await select({ stockSprockets: true, strands: 1, driverShaft: 30 });
    expect(remedies.map(({ change }) => change)).to.deep.include({ driverShaft: 25 });
    expect(remedies.map(({ change }) => change)).to.deep.include({ stockSprockets: false });
  });
});

describe('a drive in stages, on articles', () => {
  it('shares the ratio unequally where only that has sprockets in stock', async () => {
    const rulebook = await withArticles([19, 57, 95].map((teeth) => article('CHE50', teeth, 40)));
    // 57/19 × 95/19 = 15, and no pair is near √15 = 3.87.
    for (const [driverSpeed, drivenSpeed] of [
      [900, 60],
      [60, 900],
    ]) {
      const request = { power: 0.5, driverSpeed, drivenSpeed, chain: 'CHE50', stockSprockets: true };
      const { stages, facts } = await selectStages(request, { rulebook });
      expect(stages.map(({ recommended }) => nameOf(recommended))).to.have.members(['CHE50-1 19/57', 'CHE50-1 19/95']);
      expect(facts.speedErrorPercent).to.equal(0);
    }
  });
});

describe('articles under rules that do not have their roles', () => {
  it('still replace the stock list, and leave other sprockets to be made to order', async () => {
    const rulebook = compiled(await releasedDraft(listing([article('CHE50', 19, 40), article('CHE50', 38, 50)])));
    const check = async (change) => (await checkDrive({ ...DRIVE, driverShaft: 30, ...change }, { rulebook })).drive;
    expect((await check({})).facts.inStock).to.equal(true);
    const unlisted = await check({ largeTeeth: 37 });
    expect([unlisted.verdict, unlisted.facts.inStock]).to.deep.equal(['accepted', false]);
  });
});

describe('the search among articles, against a plain exhaustive one', () => {
  const CHAINS = ['CHE40', 'CHE50'];
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const sometimes = (value) => fc.option(value, { nil: undefined, freq: 3 });
  const articles = fc.array(
    fc
      .tuple(
        fc.constantFrom(...CHAINS),
        fc.constantFrom(1, 1, 2, 4),
        fc.constantFrom(15, 17, 19, 21, 25, 30, 37, 38, 39, 42, 45, 57, 76),
        sometimes(fc.integer({ min: 10, max: 28 })),
        fc.integer({ min: 0, max: 30 }),
      )
      .map(([chain, strands, teeth, minBoreMm, room]) =>
        article(chain, teeth, (minBoreMm ?? 20) + room, { strands, ...(minBoreMm && { minBoreMm }) }),
      ),
    { minLength: 70, maxLength: 70 },
  );
  const requests = fc.record({
    power: fc.constantFrom(0.5, 2, 5, 9),
    driverSpeed: fc.constant(600),
    drivenSpeed: fc.constantFrom(200, 270, 300, 400, 1200),
    speedTolerance: fc.constantFrom(3, 8),
    chain: fc.constantFrom(...CHAINS),
    stockSprockets: fc.boolean(),
    driverShaft: sometimes(fc.integer({ min: 20, max: 40 })),
    drivenShaft: sometimes(fc.integer({ min: 24, max: 50 })),
  });

  /** Each accepted drive with its place in the method's order. Stock is what the parts list would find. */
  function acceptedDrives(rulebook, request) {
    const duty = readDuty(rulebook, request).facts;
    const search = new Search(rulebook.drive, duty);
    const chain = rulebook.catalog.chains.find(({ id }) => id === request.chain);
    const wanted = request.drivenSpeed / request.driverSpeed;
    const shafts = [request.driverShaft, request.drivenShaft];
    const [smallShaft, largeShaft] = wanted > 1 ? shafts.reverse() : shafts;
    const drives = [];
    for (const strands of range(1, chain.maxStrands)) {
      const listed = rulebook.catalog.sprockets.articles.filter(
        (one) => one.chain === chain.id && one.strands === strands,
      );
      const exists = (teeth, shaftMm) =>
        listed.some((one) => one.teeth === teeth && !(shaftMm < one.minBoreMm || shaftMm > one.maxBoreMm));
      for (const small of range(9, 45)) {
        const exact = small * Math.max(wanted, 1 / wanted) + 1e-9;
        const errorOf = (large) => 100 * Math.abs((wanted > 1 ? large / small : small / large) / wanted - 1);
        const counts = range(small, 120)
          .filter((large) => errorOf(large) <= request.speedTolerance + 1e-9)
          .sort((a, b) => Math.abs(a - exact) - Math.abs(b - exact));
        const preferred = counts.filter((large) => exists(large, largeShaft)).slice(0, 1);
        for (const large of new Set([...preferred, ...counts])) {
          const family = driveFamily(rulebook, chain, { strands, smallTeeth: small, largeTeeth: large }, duty);
          const candidate = search.searchFamily(family, family.members[0]);
          const inStock = exists(small, smallShaft) && exists(large, largeShaft);
          expect(search.evaluate(candidate).get('inStock'), `${strands} ${small}/${large}`).to.equal(inStock);
          if (candidate.rejecting.length > 0) continue;
          expect(inStock || !request.stockSprockets).to.equal(true);
          const isLastResort = large !== preferred[0] && large !== Math.round(exact);
          const lacksBoth = !exists(small, smallShaft) && !exists(large, largeShaft);
          const rank = [isLastResort, strands, candidate.warnings, !inStock, lacksBoth, small].map(Number);
          drives.push({ name: `${chain.id}-${strands} ${small}/${large}`, strands, inStock, rank });
          break;
        }
      }
    }
    return drives.sort((a, b) => a.rank.map((place, index) => place - b.rank[index]).find(Boolean) ?? 0);
  }

  it('makes the same pick, and calls a drive in stock exactly when both sprockets have an article', async () => {
    const seen = new Set();
    for (const [index, listed] of fc.sample(articles, { seed: 23, numRuns: 4 }).entries()) {
      const rulebook = compiled(await draft(listing(listed)));
      for (const request of fc.sample(requests, { seed: index, numRuns: 8 })) {
        const plain = acceptedDrives(rulebook, request);
        const { recommended, rejected } = await selectDrive(request, { rulebook });
        expect(nameOf(recommended), JSON.stringify(request)).to.equal(plain[0]?.name ?? null);
        expect(rejected.filter(({ strands }) => plain.some((drive) => drive.strands === strands))).to.deep.equal([]);
        seen.add(plain[0]?.inStock);
      }
    }
    expect([...seen]).to.have.members([true, false, undefined]);
  });
});
