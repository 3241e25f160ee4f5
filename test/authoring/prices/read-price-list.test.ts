import { expect } from 'chai';
import { MAX_PRICES, readPriceSheet } from '../../../src/authoring/prices/read-price-list.js';
import { writeSheet } from '../../../src/common/sheets/write-sheet.js';
import { describeError } from '../../../src/common/refusal.js';
import { readPriceList, type PriceFileOptions } from '../../../src/index.js';

const HEADER = 'partNumber,price,currency,per,available\n';
const read = (text: string, options?: PriceFileOptions) => readPriceList(Buffer.from(text), options);
const refusalOf = (text: string, options?: PriceFileOptions) =>
  read(text, options).then(
    () => expect.fail('The file was read.'),
    (error) => `${describeError(error)} ${JSON.stringify(error.extra)}`,
  );

describe('reading a price list', () => {
  const amounts = {
    '12.50': '12.5',
    '12,50': '12.5',
    '1.234,50': '1234.5',
    '1,234.50': '1234.5',
    '€ 12.50': '12.5',
    '12,- €': '12',
    '0.30000000000000004': '0.3',
    '': undefined,
    '-': undefined,
    POA: undefined,
    'on request': undefined,
  };
  for (const [typed, price] of Object.entries(amounts)) {
    it(`reads "${typed}" as ${price ?? 'no price'}`, async () => {
      const { prices } = await read(`${HEADER}A,"${typed}",EUR,each,yes`);
      expect(prices.get('A')).to.deep.equal({ partNumber: 'A', ...(price && { price }), per: 'each', available: true });
    });
  }

  const faults = {
    'A,"1,250",EUR,each': 'row 2, column B: "1,250" could mean 1.25 or 1250',
    'A,1.250,EUR,each\nB,"12,50",EUR,each': 'row 2, column B: "1.250" could mean 1.25 or 1250',
    'A,980,JPY,each\nB,12.500,JPY,each': 'row 3, column B: The point of "12.500" may mark thousands',
    'A,-3,EUR,each': 'row 2, column B: A price cannot be negative',
    'A,cheap,EUR,each': 'row 2, column B: "cheap" is not an amount',
    ',3,EUR,each': 'row 2, column A: It has a price, but no part number',
    'A,3,EUR,foot': 'row 2, column D: "foot" is none of each, link and m',
    'A,3,EUR,each,soon': 'row 2, column E: "soon" is neither yes nor no',
    'A,3,EUR,each\na,4,EUR,each': 'row 3, column A: Row 2 has "a" too',
    'A,3,EUR,each\nB,4,USD,each': 'row 3, column C: It is in "USD", but row 2 is in "EUR"',
    'A,€3,USD,each': 'A list has one currency',
    'A,$3,,each': 'Several currencies have its sign',
    'A,3,,each': 'It names no currency',
    '': 'The file has no prices',
  };
  for (const [rows, message] of Object.entries(faults)) {
    it(`refuses ${JSON.stringify(rows)}`, async () => expect(await refusalOf(HEADER + rows)).to.include(message));
  }

  it('gives one version to the same prices, however they are saved', async () => {
    const { version } = await read(`${HEADER}A-1,0.3,EUR,m,yes\nB-2,1250,EUR,each,no`);
    const german =
      'Preisliste\n\nArtikel-Nr;Einheit;Preis (€);Bestand\nKettenräder;;;\nb-2;Stk;1.250,00;0\nA-1;Meter;0,30;14\nA-1;m;0,3;ja';
    const rows = [
      ['SKU', 'Price', 'Currency', 'UOM', 'Available'],
      ['A-1', 0.1 + 0.2, 'eur', 'per m', true],
      ['B-2', 1250, 'EUR', 'pcs', false],
    ];
    expect((await read(german)).version).to.equal(version);
    expect((await readPriceList(await writeSheet(rows, 'xlsx'))).version).to.equal(version);
    expect((await read(`${HEADER}A-1,0.3,EUR,m,yes\nB-2,1250,EUR,each,yes`)).version).not.to.equal(version);
  });

  it('says where it takes a point for a decimal point, and which rows it leaves out', async () => {
    const notesOn = async (rows: string) => (await readPriceSheet(Buffer.from(HEADER + rows), {})).notes.join();
    expect(await notesOn('A,1.234,KWD,each')).to.include(
      '"1.234" in row 2, and of any such figure, is read as a decimal',
    );
    expect(await notesOn('A,1.234,KWD,each\nB,0.5,KWD,each')).not.to.include('decimal');
    expect(await notesOn('A;3;EUR;each\nB,3,EUR,each\nC,3,EUR,each')).to.include('Rows without a price, left out: 2.');
    expect((await read(`${HEADER}A,12.500,JPY,each`, { decimalMark: ',' })).prices.get('A')?.price).to.equal('12500');
  });

  it('reads quantities in stock as a stock system writes them', async () => {
    const stocks = { '1,200': true, '>100': true, '50+': true, '0.5': true, '0.00': false, '-3': false };
    const { prices } = await read(
      HEADER +
        Object.keys(stocks)
          .map((stock, row) => `P${row},1,EUR,set,"${stock}"`)
          .join('\n'),
    );
    expect(Array.from(prices.values(), ({ available }) => available)).to.deep.equal(Object.values(stocks));
  });

  it('takes answers to its questions as options', async () => {
    const mapping = { 'Net price': 'ignore', 'every row': 'currency:CAD' };
    const file = 'Part,List price,Net price\nA,"$1,250",3';
    expect(await refusalOf(file)).to.include('Column B gives price too');
    const { currency, prices } = await read(file, { mapping, decimalMark: '.' });
    expect([currency, prices.get('A')?.price]).to.deep.equal(['CAD', '1250']);
  });

  for (const heading of ['Cost price', 'Purchase price', 'Einkaufspreis', 'cost']) {
    it(`never takes "${heading}" for the price, even by a mapping`, async () => {
      const file = `partNumber,${heading},currency\nA,7.77,EUR`;
      expect(await refusalOf(file)).to.include('No column gives price');
      expect(await refusalOf(file, { mapping: { B: 'price' } })).to.include('marks it as private');
    });
  }

  it('quotes no cost from a file without headings, a row that has shifted, or a damaged line', async () => {
    expect(await refusalOf('A,3,EUR,each,yes,7.77\nB,3,EUR,each,yes,7.77')).not.to.include('7.77');
    expect(await refusalOf('partNumber,price,currency,per,cost\nA,3,EUR,7.77')).not.to.include('7.77');
    expect(await refusalOf('partNumber,price,currency,cost\n"A,3,EUR,7.77\nB",3,EUR,7.77'))
      .to.include('several lines')
      .and.not.to.include('7.77');
    expect(await refusalOf('partNumber,price,currency,cost\nA,3,EUR,7.77\0\n'))
      .to.include('zero byte')
      .and.not.to.include('7.77');
  });

  it('refuses more rows than its limit, and does not advise splitting the list', async () => {
    const refusal = await refusalOf(`partNumber,price\n${'A,1\n'.repeat(MAX_PRICES + 1)}`);
    expect(refusal).to.include('at most 50,000 rows').and.not.to.include('Split');
  });
});
