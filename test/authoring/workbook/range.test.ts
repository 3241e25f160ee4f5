import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { planFolderImport } from '../../../src/authoring/workbook/folder-import.js';
import { writeRangeWorkbook } from '../../../src/authoring/workbook/range/write-range.js';
import { readWorkbook } from '../../../src/common/sheets/xlsx/read-xlsx.js';
import { checkDrive, checkRulebook } from '../../../src/index.js';
import { withoutProducts } from '../../../src/rulebook/catalog/products.js';
import { figuresIn } from '../../../src/rulebook/sources/attest.js';
import { requireValidRulebook } from '../../../src/rulebook/validation/validate.js';
import { EXAMPLE_WORKBOOK, exampleRange } from '../../support/example-range.js';
import { chainIn, draft, errorsOf, rejectingRules } from '../../support/rulebooks.js';
import { enter, filled, imported, rename } from './range-support.js';

/** The rows of AC40's table on the sheet Ratings. */
const ratingsOfAC40 = (book) => book.Ratings.slice(5, 15);

function scale(rows, factor) {
  for (const row of rows) row.splice(1, Infinity, ...row.slice(1).map((kw) => Number((kw * factor).toPrecision(4))));
}

describe('the workbook of an own range', () => {
  it('is in the examples as its CSV sheets have it', async () => {
    const cellsIn = async (bytes) => (await readWorkbook(bytes)).map(({ rows }) => rows.map(({ cells }) => cells));
    expect(await cellsIn(readFileSync(EXAMPLE_WORKBOOK))).to.deep.equal(await cellsIn(await filled()));
  });

  it('changes nothing while it is blank, or when it is imported again', async () => {
    const empty = withoutProducts(await draft());
    expect((await planFolderImport(empty, await writeRangeWorkbook(empty))).writes).to.deep.equal([]);
    expect(await imported(undefined, await exampleRange())).to.deep.include({ writes: [], questions: [] });
  });

  it("takes the shipped products' place, and inherits none of their figures or sources", async () => {
    const { files, questions } = await imported(
      (book) => {
        book.Catalogs = [...book.Catalogs.slice(0, 4), ['tsubaki', 'My copy of a catalog', 'Printed']];
        for (const [id] of book.Series.slice(4)) enter(book.Series, id, { Catalog: null });
        for (const [id] of book.Couplings.slice(4)) enter(book.Couplings, id, { Catalog: null });
        enter(book.Chains, 'BI50', { Chain: 'CHE50' });
        book.Sprockets = book.Sprockets.filter(([, chain]) => chain !== 'BI50');
      },
      await draft(),
    );
    expect(files['rules/rulebook.json'].catalog).to.equal('own');
    expect(questions.filter((question) => !question.includes('would be removed'))).to.deep.equal([]);
    expect(chainIn(files, 'CHE50')).to.include({ allowableTensionKn: 3.5 }).and.not.have.property('minDynamicKn');
    const ofProducts = figuresIn(files).filter(({ at }) => /chains|couplings|ratings/.test(at.file));
    expect([...new Set(ofProducts.map(({ source }) => `${source.ref} ${source.standing}`))]).to.have.members([
      'own-tsubaki printed',
      'ansi-b29-1 assumed',
    ]);
  });

  it('leaves the maintainer no warning', async () => {
    expect((await checkRulebook((await imported()).files)).warnings).to.deep.equal([]);
  });

  it('converts the units that its headings and cells name', async () => {
    const { files, questions } = await imported((book) => {
      for (const [id, kgf] of Object.entries({
        AC40: 250,
        AC50: '3800 N',
        AC60: 550,
        AC80: 970,
        BI50: 350,
        BI50SS: 60,
      }))
        enter(book.Chains, id, { 'Allowable tension': kgf });
      rename(book.Chains, 'Allowable tension', 'allowable tension (kgf)');
      enter(book.Chains, 'AC50', { Pitch: '5/8"', Mass: '1,05' });
      book.Ratings[3][1] = 'HP';
    });
    // 1 kgf is 9.80665 N, and 1 hp is 0.7457 kW.
    expect(chainIn(files, 'AC40').allowableTensionKn).to.be.closeTo(2.45166, 1e-5);
    expect(chainIn(files, 'AC50')).to.include({ allowableTensionKn: 3.8, pitchMm: 15.875, massKgPerM: 1.05 });
    expect(files['catalog/ratings/AC40.json'].rows[0].kw[4]).to.be.closeTo(0.7457, 1e-4);
    expect(files['catalog/couplings.json'].couplings[0].allowableTorqueKgfM).to.be.closeTo(300 / 9.80665, 1e-3);
    expect(questions).to.deep.equal([]);
  });

  it("takes a maker's table pasted over a sheet, and ratings that are kept one to a row", async () => {
    const { files, questions } = await imported((book) => {
      book.Sprockets.splice(
        2,
        Infinity,
        ['Article no.', 'No. of teeth', 'Chain no.', 'Hub type', 'Max. bore [in]'],
        ['S-4017', 17, 'AC40-1', 'Type B', 1.25],
        ['D-4017', 17, 'AC40-2', 'c', 1.25],
      );
      const [[, ...speeds], ...rows] = book.Ratings.slice(4, 15);
      const list = rows.flatMap(([teeth, ...kw]) => kw.map((power, at) => ['AC40', teeth, speeds[at], power]));
      book.Ratings.splice(2, Infinity, ['Chain', 'Teeth', 'Speed (rpm)', 'Power (kW)'], ...list.toReversed());
    });
    expect(files['catalog/sprockets.json'].articles).to.deep.equal(
      [
        { partNumber: 'S-4017', strands: 1, hub: 'B' },
        { partNumber: 'D-4017', strands: 2, hub: 'C' },
      ].map((article) => ({ ...article, chain: 'AC40', teeth: 17, maxBoreMm: 31.75, source: 'own-acorn' })),
    );
    expect(files['catalog/ratings/AC40.json']).to.deep.equal((await exampleRange())['catalog/ratings/AC40.json']);
    expect(questions.join()).not.to.include('AC40');
  });

  it('names every cell that it cannot read, on all sheets at once', async () => {
    const errors = await errorsOf(
      imported((book) => {
        book.Catalogs.push(['my catalog', 'A title']);
        enter(book.Series, 'birch-steel', { Kind: 'stell', Catalog: null });
        enter(book.Chains, 'AC60', { Series: 'acorn-stel', Size: 'sixty', Pitch: null });
        enter(book.Chains, 'AC80', { Pitch: 1 });
        [book.Ratings[3][1], book.Ratings[16][1]] = [null, 'AC55'];
        enter(book.Sprockets, 'AC40-1B15', { Chain: 'AC45' });
        enter(book.Sprockets, 'AC40-1B17', { Hub: 'D' });
        enter(book.Couplings, 'AK5018', { Catalog: 'birch' });
        book['Coupling ratings'][4][2] = 'n.a.';
      }),
    );
    const expected = {
      'Catalogs!A7': 'no spaces',
      'Series!D6': 'Did you mean "steel"?',
      'Series!E6': 'Which catalog',
      'Chains!B7': 'Did you mean "acorn-steel"?',
      'Chains!C7': 'not a number',
      'Chains!E7': 'required',
      'Chains!E8': 'looks like inches',
      'Ratings!B4': 'kW or hp',
      'Ratings!B17': 'no chain "AC55"',
      'Sprockets!B5': 'no chain "AC45"',
      'Sprockets!G6': 'none of A, B, C',
      'Couplings!R6': 'an earlier one differs',
      "'Coupling ratings'!C5": 'cannot be read as a power',
    };
    expect(errors).to.have.all.keys(Object.keys(expected));
    for (const [cell, text] of Object.entries(expected)) expect(errors[cell], cell).to.include(text);
  });

  it('refuses a misplaced decimal point in a table, and takes a cell that the maker confirms', async () => {
    const withRating = (value) => imported((book) => (book.Ratings[8][4] = value));
    expect((await errorsOf(withRating(8.63)))['Ratings!E9']).to.include('neighbours imply about 0.86');
    const { files } = await withRating('0.7!');
    expect(files['catalog/ratings/AC40.json'].confirmed).to.deep.equal([{ row: '17', speedRpm: 200, value: 0.7 }]);
  });

  it('refuses tensions in kgf', async () => {
    const slip = (book) => enter(book.Chains, 'AC50', { 'Allowable tension': 390, 'Min tensile': 2200 });
    expect((await errorsOf(imported(slip)))['Chains!H6']).to.include('must be at most');
  });

  it('asks about each slip that only the shipped products show', async () => {
    const { questions } = await imported((book) => {
      scale(ratingsOfAC40(book), 1 / 0.7457);
      enter(book.Chains, 'AC60', { 'Allowable tension': 5400, 'Min tensile': null });
      enter(book.Chains, 'AC80', { 'Impact constant': 150 });
      enter(book.Chains, 'BI50', { 'Allowable tension': 0.7 });
      enter(book.Series, 'birch-stainless', { Kind: 'steel' });
      enter(book.Couplings, 'AK4016', { 'Max bore': 22, 'Min bore': 11 });
      scale([book['Coupling ratings'][5]], 10);
    });
    const expected = [
      /^Ratings!\w+: AC40 is new, and its rating .* 2\d % more than .* the shipped CHE40/,
      /^Chains!G7: AC60 .* 612 times as much as the 8.83 kN of the shipped CHE60/,
      /^Chains!Q8: AC80 is new, and its rating .* the shipped CHE80/,
      /^Chains!G9: BI50 .* more like that of stainless chain/,
      /^Series!D7: .* sounds like stainless chain/,
      // The weaker of the two shipped couplings of this pitch has these bores.
      /^Couplings!F5: Coupling AK4016 .* the shipped coupling 4012/,
      /^'Coupling ratings'!\w6: Coupling AK5018 .* the shipped coupling 5018/,
    ];
    for (const pattern of expected) expect(questions.join('\n')).to.match(new RegExp(pattern, 'm'));
  });

  it('asks about a table on the wrong chain, and compares a No. 41 with a No. 41', async () => {
    const swapped = await imported((book) => ([book.Ratings[2][1], book.Ratings[16][1]] = ['AC50', 'AC40']));
    expect(swapped.questions.join()).to.match(/AC40 is new, and its rating .* times as much as .* CHE40/);
    const light = await imported((book) => enter(book.Chains, 'AC40', { Size: 41, Aliases: null }));
    expect(light.questions.join()).to.match(/AC40 is new, and its rating .* the shipped ANSI41/);
  });

  it('asks about a chain of a new kind in a range that has others already', async () => {
    const before = await exampleRange((files) => {
      const [chains, sprockets] = [files['catalog/chains.json'], files['catalog/sprockets.json']];
      chains.chains = chains.chains.filter(({ id }) => id !== 'BI50SS');
      sprockets.articles = sprockets.articles.filter(({ chain }) => chain !== 'BI50SS');
    });
    // This is still less than the range's own steel chain allows.
    const { questions } = await imported((book) => enter(book.Chains, 'BI50SS', { 'Allowable tension': 1.5 }), before);
    expect(questions.join()).to.include('2.2 times as much as the 0.69 kN of the shipped CHES50');
  });

  it('says what each blank rules out, and the rules then reject those duties', async () => {
    const { summary, questions, files } = await imported((book) => {
      enter(book.Chains, 'AC60', { 'Allowable tension': null, 'Transverse pitch': null });
      enter(book.Chains, 'AC80', { 'Fatigue constant': null, 'Impact constant': null, 'Drip up to': null });
    });
    expect(summary.slice(1)).to.deep.equal([
      'Chains!A7: AC60 has no allowable tension, which rules a chain out when judged at low speed and when judged at a start.',
      'Chains!A7: AC60 has no chain width for several strands, which rules a chain out where a request gives “Greatest width”.',
      'Chains!A8: AC80 has no top speed for drip feed, which rules a chain out even for ordinary duties.',
      'Chains!A8: AC80 has no rating, which rules a chain out when judged by its power rating.',
    ]);
    expect(questions.join()).to.include('Only its power rating would limit it at speed');
    const rulebook = await requireValidRulebook(files);
    const rejecting = async (chain, driverSpeed) => {
      const duty = { power: 0.1, driverSpeed, serviceFactor: 1, chain, smallTeeth: 19, largeTeeth: 38 };
      return rejectingRules((await checkDrive(duty, { rulebook })).drive);
    };
    expect(await rejecting('AC60', 20)).to.include('working-tension');
    expect(await rejecting('AC60', 500)).to.deep.equal([]);
    expect(await rejecting('AC80', 500)).to.include.members(['power-rating', 'hot-lubricant']);
  });

  it('takes the usual limits of lubrication where a cell asks for them, under their own source', async () => {
    const { files } = await imported((book) =>
      enter(book.Chains, 'AC60', { 'Drip up to': 'Usual', 'Bath up to': 'usual' }),
    );
    const { dripUpToMPerMin, bathUpToMPerMin } = chainIn(await draft(), 'CHE60');
    const sources = { lubrication: 'distributor-lubrication' };
    expect(chainIn(files, 'AC60')).to.deep.include({ dripUpToMPerMin, bathUpToMPerMin, sources });
  });

  it('leaves a part whose sheet is deleted, and asks before an emptied sheet removes one', async () => {
    const before = await exampleRange();
    const deleted = await imported((book) => delete book.Sprockets && delete book.Ratings, before);
    expect(deleted).to.deep.include({ writes: [], questions: [] });
    const emptied = await imported((book) => {
      book.Couplings.length = 4;
      book['Coupling ratings'].length = 2;
    }, before);
    expect(emptied.questions.join()).to.include('lacks 3 couplings of the folder');
    expect(emptied.files).not.to.have.property('catalog/ratings/couplings.json');
  });
});
