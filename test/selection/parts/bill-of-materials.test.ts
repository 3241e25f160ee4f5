import { parse } from 'csv-parse/sync';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  chainPath,
  checkDrive,
  drawLayout,
  driveAsPath,
  exportParts,
  listParts,
  loadRulebook,
  selectCoupling,
  selectDrive,
  selectStages,
} from '../../../src/index.js';
import { withPrices } from '../../../src/rulebook/rulebook.js';
import { englishIn } from '../../support/messages.js';
import { COMPRESSOR, edited, RELEASED_FOLDER, tableIn } from '../../support/rulebooks.js';
import { addPartNumbers, DRIVE, pricesWith } from './support.js';

const partsOf = async (change = {}, options?) =>
  listParts(await checkDrive({ ...DRIVE, ...change }, options), {}, options);
const column = ({ lines }, member) => lines.map((line) => line[member]);
const rowsOf = (bytes) => parse(Buffer.from(bytes), { bom: true, columns: true });
const refusalOf = (work) => work.then(expect.fail, ({ message }) => message);

describe('a bill of materials', () => {
  let numbered;
  before(async () => void (numbered = await edited(addPartNumbers)));
  const priced = (prices?, change?, currency?) =>
    partsOf(change, { rulebook: withPrices(numbered, pricesWith(prices, currency)) });

  describe('of the shipped catalog', () => {
    it('describes each part well enough to order it, and has no numbers or prices', async () => {
      const list = await partsOf({ driverShaft: 28, links: 101, allowOffsetLink: true });
      expect(
        list.lines.map(({ kind, quantity, unit, description }) => [kind, quantity, unit, description]),
      ).to.deep.equal([
        [
          'chain',
          101,
          'link',
          'Standard steel roller chain: CHE50, 15.875 mm pitch, single strand, 101 links including the joining links',
        ],
        ['connecting-link', 1, 'each', 'Connecting link for chain CHE50, single strand'],
        ['offset-link', 1, 'each', 'Offset link for chain CHE50, single strand'],
        [
          'driver-sprocket',
          1,
          'each',
          'Sprocket of 19 teeth for chain CHE50, single strand; bore 28 mm, keyway 8 × 7 mm',
        ],
        ['driven-sprocket', 1, 'each', 'Sprocket of 38 teeth for chain CHE50, single strand'],
      ]);
      expect(list).to.include({ total: null, currency: null, priceList: null });
      for (const line of list.lines)
        expect(line).to.include({ partNumber: null, unitPrice: null, price: null, available: null });
      expect(list.lines[4]).to.include({ boreMm: null, keyway: null, whyNoPrice: 'no-price-list' });
    });

    it('puts the large sprocket on the driver shaft of a speed-up drive', async () => {
      const { lines } = await partsOf({ drivenSpeed: 1000, driverShaft: 45, drivenShaft: 25 });
      expect(lines.slice(2).map(({ kind, description }) => `${kind}: ${description}`)).to.deep.equal([
        'driver-sprocket: Sprocket of 38 teeth for chain CHE50, single strand; bore 45 mm, keyway 14 × 9 mm',
        'driven-sprocket: Sprocket of 19 teeth for chain CHE50, single strand; bore 25 mm, keyway 8 × 7 mm',
      ]);
    });

    it('gives a coupling both its bores, and says where a shaft is thinner than its pilot bore', async () => {
      const duty = { power: 1, speed: 500, driverShaft: 30, drivenShaft: '1 in', coupling: '5018' };
      const [line] = (await listParts(await selectCoupling(duty))).lines;
      expect(line).to.include({ kind: 'coupling', boreMm: 30, drivenBoreMm: 25.4, madeToOrder: false });
      expect([line.keyway.size, line.drivenKeyway.size]).to.deep.equal(['8 × 7', '1/4 × 1/4 in']);
      const [thin] = (await listParts(await selectCoupling({ ...duty, drivenShaft: 12 }))).lines;
      expect([thin.madeToOrder, thin.noteMessages[0].code]).to.deep.equal([true, 'bill.made.coupling-hub']);
    });

    const madeToOrder = [
      ['stock sprockets', {}, [[], []]],
      ['a count that is not stocked', { largeTeeth: 61, links: 120 }, [[], ['bill.made.teeth']]],
      ['a thick shaft', { driverShaft: 48 }, [['sprocket.hub-made-to-order'], []]],
      ['four strands', { strands: 4, largeTeeth: 61, links: 120 }, [['bill.made.strands'], ['bill.made.teeth']]],
    ] as const;
    for (const [name, change, codes] of madeToOrder) {
      it(`says which sprocket is made to order, and why, for ${name}`, async () => {
        const sprockets = (await partsOf(change)).lines.slice(2);
        expect(sprockets.map(({ noteMessages }) => noteMessages.map(({ code }) => code))).to.deep.equal(codes);
        expect(sprockets.map((line) => line.madeToOrder)).to.deep.equal(codes.map(({ length }) => length > 0));
      });
    }

    it("follows a firm's own rule for what is in stock", async () => {
      const reasons = async (strandsInStock, change) => {
        const rulebook = await edited((files) => (tableIn(files, 'inStock').rows[0][1] = strandsInStock));
        const { lines } = await partsOf(change, { rulebook });
        return lines.slice(2).map(({ noteMessages }) => noteMessages[0].code);
      };
      const duplex = { strands: 2, largeTeeth: 61, links: 120 };
      expect(await reasons('<= 1', duplex)).to.deep.equal(['bill.made.strands', 'bill.made.teeth']);
      expect(await reasons('>= 2', { strands: 1 })).to.deep.equal(Array(2).fill('bill.made.by-rules'));
    });
  });

  it("agrees with the answer's inStock, and can always give the catalog's reason", async () => {
    const drives = fc.record({
      smallTeeth: fc.constantFrom(19, 19, 11, 25),
      largeTeeth: fc.constantFrom(38, 38, 61, 72),
      strands: fc.constantFrom(1, 1, 3, 4),
      driverShaft: fc.integer({ min: 12, max: 50 }),
      drivenShaft: fc.integer({ min: 12, max: 70 }),
    });
    const agrees = async (change, rulebook) => {
      const answer = await checkDrive({ ...DRIVE, links: 140, ...change }, { rulebook });
      const { lines } = await listParts(answer, {}, { rulebook });
      expect(lines.every(({ madeToOrder }) => !madeToOrder)).to.equal(answer.drive.facts.inStock);
      expect(JSON.stringify(lines)).not.to.include('bill.made.by-rules');
    };
    const rulebooks = fc.boolean().map((hasArticles) => (hasArticles ? numbered : undefined));
    await fc.assert(fc.asyncProperty(drives, rulebooks, agrees), { seed: 23, numRuns: 80 });
  });

  describe('with prices', () => {
    it('rounds each line half up, and sums the rounded lines', async () => {
      const list = await priced();
      expect(column(list, 'partNumber')).to.deep.equal(['K50-1', 'K50-1-CL', '00519', '=38']);
      expect(column(list, 'unitPrice')).to.deep.equal([12.34, 0.105, 20.1, 40.2]);
      expect(column(list, 'per')).to.deep.equal(['m', 'each', 'each', 'each']);
      // 1.5875 m × 12.34 = 19.58975.
      expect(column(list, 'price')).to.deep.equal([19.59, 0.11, 20.1, 40.2]);
      expect(list).to.include({ total: 80, currency: 'EUR' });
      expect(list.lines[2].description).to.equal(
        'Sprocket of 19 teeth for chain Example CHE50, single strand; hub type B',
      );
    });

    it('rounds to whole yen', async () => {
      expect(column(await priced({}, {}, 'JPY'), 'price')).to.deep.equal([20, 0, 20, 40]);
    });

    it('orders one of a part number that is cut to length', async () => {
      const rulebook = await edited((files) => (files['catalog/chains.json'].series[0].partNumber = 'K{size}x{links}'));
      const prices = pricesWith({ K50x100: { price: '21', per: 'each' } });
      const [chain] = (await partsOf({}, { rulebook: withPrices(rulebook, prices) })).lines;
      expect(chain).to.include({ partNumber: 'K50x100', quantity: 1, unit: 'each', price: 21 });
    });

    const open = [
      ['not-listed', { 'K50-1-CL': undefined }, {}, 1],
      ['not-listed', { 'K50-1-CL': { per: 'each', available: true } }, {}, 1],
      ['wrong-unit', { 'K50-1': { price: '3', per: 'each' } }, {}, 0],
      ['wrong-unit', { '00519': { price: '3', per: 'm' } }, {}, 2],
      ['no-part-number', {}, { driverShaft: 42 }, 2],
    ] as const;
    for (const [why, prices, change, index] of open) {
      it(`leaves the total open for line ${index + 1}, as ${why}`, async () => {
        const list = await priced(prices, change);
        expect(column(list, 'whyNoPrice')).to.deep.equal([null, null, null, null].with(index, why));
        expect([list.lines[index].price, list.total, list.currency]).to.deep.equal([null, null, 'EUR']);
        expect(list.notes.at(-1)).to.equal('The total is open, as one line has no price.');
      });
    }

    it('marks a part that is unavailable, and still prices it', async () => {
      const { lines, total } = await priced({ '00519': { price: '20.10', per: 'each', available: false } });
      expect([lines[2].available, lines[2].notes, total]).to.deep.equal([
        false,
        ['The price list marks it as unavailable.'],
        80,
      ]);
    });
  });

  describe('of another candidate', () => {
    it('is that of each alternative', async () => {
      const answer = await selectDrive(COMPRESSOR);
      expect(answer.alternatives).not.to.have.length(0);
      for (const { chain, strands, smallTeeth, largeTeeth, facts } of answer.alternatives) {
        const list = await listParts(answer, { chain, strands, smallTeeth, largeTeeth });
        expect([list.candidate, list.lines[0].quantity]).to.deep.equal([
          { chain, strands, smallTeeth, largeTeeth },
          facts.links,
        ]);
        expect(list.noteMessages.at(-1).code).to.equal('other-candidate.of-trial');
      }
    });

    it('is refused where nothing fits and none is named, and for the rulebook of another answer', async () => {
      const answer = await selectDrive({ ...COMPRESSOR, ratio: 20 });
      expect(await refusalOf(listParts(answer))).to.equal('Nothing fits this duty, so there are no parts to list.');
      expect((await listParts(answer, { chain: '40' })).verdict).to.equal('rejected');
      expect(await refusalOf(listParts(answer, {}, { rulebook: numbered }))).to.match(/^Another revision/);
    });
  });

  it('keeps the inch keyway of a shaft through stages, and through a path', async () => {
    const { stages } = await selectStages({
      power: 1.5,
      driverSpeed: 1450,
      ratio: 16,
      driverShaft: '1 in',
      drivenShaft: 50.8,
    });
    const keyways = await Promise.all(stages.map(async (stage) => column(await listParts(stage), 'keyway').slice(-2)));
    expect(keyways.flat().map((keyway) => keyway?.size)).to.deep.equal([
      '1/4 × 1/4 in',
      undefined,
      undefined,
      '16 × 10',
    ]);

    const path = driveAsPath(await checkDrive({ ...DRIVE, driverShaft: '1 in', drivenShaft: 25.4 }));
    const sprockets = path.sprockets.toSpliced(1, 0, { x: 200, y: -200, teeth: 19, bore: '3/4"' });
    expect((await chainPath({ ...path, sprockets: path.sprockets })).verdict).to.equal('accepted');
    const rows = rowsOf((await drawLayout({ chain: 'CHE50', sprockets }, 'csv')).text);
    expect(rows.slice(2).map(({ Keyway }) => Keyway)).to.deep.equal(['1/4 × 1/4 in', '3/16 × 3/16 in', '8 × 7 mm']);
  });

  describe('as a file', () => {
    const fileOf = async (change, options) =>
      exportParts(await checkDrive({ ...DRIVE, ...change }, { rulebook: options.rulebook }), {}, options);

    it('has a row for each part, in which part numbers stay text', async () => {
      const { name, bytes } = await fileOf({ driverShaft: 28 }, { rulebook: withPrices(numbered, pricesWith()) });
      const rows = rowsOf(bytes);
      expect(name).to.equal('CHE50-19-38-bom.csv');
      expect(rows.map((row) => row['Part number'])).to.deep.equal(['K50-1', 'K50-1-CL', '00519', "'=38"]);
      expect(rows[0]).to.include({ Quantity: '100', Unit: 'link', 'Unit price': '12.34', Per: 'm', Price: '19.59' });
      expect(rows[2]).to.include({
        Part: 'Driver sprocket',
        'Bore (mm)': '28',
        Keyway: '8 × 7 mm',
        'Made to order': 'no',
      });
      expect(rows[3]).to.include({ 'Total of all parts': '80', Currency: 'EUR' });
    });

    it('says "open" for a total that lacks a price', async () => {
      const { bytes } = await fileOf({}, { rulebook: withPrices(numbered, pricesWith({ '=38': undefined })) });
      expect(rowsOf(bytes)[3]).to.include({ Price: '', 'Total of all parts': 'open' });
    });

    it('says in its name and in every row that the drive is rejected', async () => {
      const { name, bytes } = await fileOf({ power: 30 }, {});
      const remarks = rowsOf(bytes).map(({ Remark }) => Remark);
      expect(name).to.equal('CHE50-19-38-REJECTED-bom.csv');
      for (const remark of remarks) expect(remark).to.match(/^This drive is REJECTED\./);
      expect(remarks[0]).to.include('The chain is rated');
    });

    it("is in the reader's language and units", async () => {
      const change = { power: 30, driverShaft: 48 };
      for (const lang of ['zh-Hant', 'zh-Hans', 'th']) {
        const cells = parse(Buffer.from((await fileOf(change, { lang })).bytes), { bom: true }).flat();
        expect(englishIn(cells)).to.deep.equal([]);
      }
      // 48 mm / 25.4 = 1.88976 in. The key is still a metric one.
      const [chain, , sprocket] = rowsOf((await fileOf(change, { units: 'inch' })).bytes);
      expect(chain.Description).to.include('0.625 in pitch');
      expect(sprocket.Description).to.include('bore 1.8898 in, keyway 14 × 9 mm');
    });

    it("follows the layout's own columns, which are all that an old revision has", async () => {
      const csvOf = async (rulebook) =>
        rowsOf((await drawLayout(await checkDrive(DRIVE, { rulebook }), 'csv', { rulebook })).text);
      const [old] = await csvOf(await loadRulebook(RELEASED_FOLDER));
      const [chain] = await csvOf(withPrices(numbered, pricesWith()));
      expect(Object.keys(old)).to.have.length(18);
      expect(Object.keys(chain).slice(0, 20)).to.deep.equal([...Object.keys(old), 'Stock bore (mm)', 'Part number']);
      expect(chain).to.include({ Quantity: '1', Links: '100', 'Part number': 'K50-1', Price: '19.59' });
    });
  });
});
