import { expect } from 'chai';
import { describeError } from '../../../src/common/refusal.js';
import { readRecords } from '../../../src/rulebook/records/read-records.js';
import { number, row, text, workbook } from '../../common/sheets/files.js';

const measured = (unit, ...names) => names.map((name) => ({ name, type: 'number', unit }));
const PART_NUMBER = { name: 'partNumber', type: 'code', required: true };
const WANTED = {
  prices: [PART_NUMBER, { name: 'price', type: 'decimal', required: true }],
  chains: [
    { name: 'chain', type: 'code' },
    ...measured('mm', 'pitchMm'),
    ...measured('kN', 'minTensileKn', 'allowableTensionKn'),
  ],
  sprockets: [PART_NUMBER, { name: 'teeth', type: 'integer' }, ...measured('mm', 'minBoreMm', 'maxBoreMm', 'lengthMm')],
  couplings: [{ name: 'coupling', type: 'code' }, ...measured('kgf·m', 'allowableTorqueKgfM')],
};

const read = (table, file, mapping?) => readRecords(Buffer.from(file), WANTED[table], { table, mapping });
const values = async (table, file, mapping?) => (await read(table, file, mapping)).records.map((each) => each.values);
const refusal = (table, file, mapping?) =>
  read(table, file, mapping).then(() => expect.fail('It was read.'), describeError);

/** Style 1 has the format. */
const withFormat = (code) => ({
  'xl/_rels/workbook.xml.rels':
    '<Relationships><Relationship Id="s0" Type="x/worksheet" Target="/xl/0.xml"/><Relationship Id="t" Type="x/styles" Target="/xl/styles.xml"/></Relationships>',
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
});

describe('reading a table of records', () => {
  for (const [layout, file] of Object.entries({
    'plain headings': 'Part no,Teeth,Pilot bore (mm),Max bore (mm)\nA,19,12.7,31.75',
    'the names of the members': 'part_number,teeth,min_bore_mm,max_bore_mm\nA,19,12.7,31.75',
    'titles, semicolons and a footnote':
      'Sprockets\n\nARTIKEL-NR;Z;BOHRUNG MIN mm;BOHRUNG MAX mm\n\nA;19;12,7;31,75\n* Other bores on request',
    'a row of units': 'Part no,Teeth,Pilot bore,Max bore\n,,in,in\nA,19T,1/2,1 1/4',
    'a group of headings': 'Part no,Teeth,Bore (inch),\n,,min,max\nA,19,0.5,1.25',
    'a group above the headings': ',,Bore,\nPart no,Teeth,min (mm),max (mm)\nA,19,12.7,31.75',
    'a unit in its title': 'Dimensions in inches\nPart no,Teeth,Pilot bore,Max bore\nA,19,0.5,1.25',
    'units in its cells': 'Part no,Teeth,Pilot bore,Max bore\nA,19,12.7 mm,1.25 in',
    'a figure in two units': 'Part no,Teeth,Pilot bore d (mm),Max bore (in),Max bore (mm)\nA,19,12.7,1.2,31.75',
    'Chinese headings': '料號,齒數,最小孔徑 (mm),最大孔徑 (mm)\nA,19,12.7,31.75',
  }))
    it(`reads a table with ${layout}`, async () => {
      expect(await values('sprockets', file)).to.eql([
        { partNumber: 'A', teeth: 19, minBoreMm: 12.7, maxBoreMm: 31.75 },
      ]);
    });

  it('converts loads by the definitions of their units', async () => {
    for (const [unit, kN] of Object.entries({ kgf: 9.80665, lbf: 4.44822161526, N: 1, daN: 10 })) {
      const [chain] = await values('chains', `Chain,Max. allowable load (${unit})\n50,1000`);
      expect(chain.allowableTensionKn, unit).to.equal(kN);
    }
    const [coupling] = await values('couplings', 'Size,Allowable torque (N·m)\n4012,980.665');
    expect(coupling.allowableTorqueKgfM).to.equal(100);
  });

  for (const [table, file, asked] of [
    ['chains', 'Chain,Allowable tension\n50,650', 'It names no unit'],
    ['chains', 'Chain,Min tensile (kN),Allowable tension\n50,21,650', 'It names no unit'],
    ['chains', 'Chain,Ultimate tensile strength (kN)\n50,31', 'B=minTensileKn or B=ignore'],
    ['chains', 'Chain,Allowable load x 1000 (N)\n50,6', 'B=allowableTensionKn or B=ignore'],
    ['chains', 'Chain,Allowable load (kN),Allowable tension (kN)\n50,6,9', 'Column B gives allowableTensionKn too'],
    ['sprockets', 'Part no,Bore (mm)\nA,12', 'B=minBoreMm or B=maxBoreMm'],
    ['sprockets', 'Part no,Max bore\nA,1.25', 'It names no unit'],
    ['sprockets', 'Part no,Max bore (mm)\nA,31,75', 'Row 2 has a figure beyond the last heading'],
    ['couplings', 'Size,Max torque (Nm)\n4012,500', 'not a peak or breaking torque'],
    ['prices', 'Part no;Price\nA;1.250', 'could mean 1.25 or 1250'],
    ['prices', 'Part no,Price\nA,1.250\nB,"12,50"\nC,2.5', 'could mean 1.25 or 1250'],
    ['prices', 'Part no,Price\n1.2E+5,1', 'row 2, column A: The spreadsheet has made a rounded number'],
    ['prices', 'Part no,Price\nA,1\n02-Mar,1', 'row 3, column A: The spreadsheet has made a date'],
  ])
    it(`asks about ${JSON.stringify(file)}`, async () => expect(await refusal(table, file)).to.include(asked));

  it('leaves an average or a duplex strength unused, and says so', async () => {
    const { records, notes } = await read(
      'chains',
      ',,,Simplex,Duplex\nChain,Pitch (mm),Average tensile strength (kN),Allowable load (kN),Allowable load (kN)\n50,15.9,31,6,10',
    );
    expect(records[0].values).to.eql({ chain: '50', pitchMm: 15.9, allowableTensionKn: 6 });
    expect(notes).to.include('Column C, "Average tensile strength (kN)", is not used.');
  });

  for (const [table, heading, name] of [
    ['chains', 'Average tensile strength (kN)', 'allowableTensionKn'],
    ['chains', 'Min tensile (kN)', 'allowableTensionKn'],
    ['sprockets', 'Pilot bore (mm)', 'maxBoreMm'],
    ['sprockets', 'Cost', 'lengthMm:mm'],
  ])
    it(`refuses to map "${heading}" to ${name}`, async () => {
      expect(await refusal(table, `Part no,${heading}\nA,30`, { B: name })).to.include('By its heading it is not');
    });

  it('takes a mapping by letter, by heading, for rows and for all columns', async () => {
    const mapping = {
      A: 'teeth',
      'd max': 'maxBoreMm:in',
      Bore: 'ignore',
      'row 3': 'ignore',
      'every column': 'cm',
      'every row': 'partNumber:K50-{teeth}',
    };
    expect(await values('sprockets', 'Q,D max,Bore,Length\n19,2,x,3\nsee below,,,', mapping)).to.eql([
      { teeth: 19, maxBoreMm: 50.8, lengthMm: 30, partNumber: 'K50-19' },
    ]);
    expect(await refusal('sprockets', 'Part no,Teeth\nA,19', { Z: 'teeth' })).to.include('no such column');
  });

  it("keeps the unit of a mapped column's heading", async () => {
    const [chain] = await values('chains', 'Chain,F zul. (kgf)\n50,1000', { B: 'allowableTensionKn' });
    expect(chain.allowableTensionKn).to.equal(9.80665);
  });

  it('gives amounts as exact text, and part numbers as they are typed', async () => {
    const { records } = await read('prices', 'Part no;Price (EUR)\n007;1.234,50\n40-2-19;€ 0,1');
    expect(records).to.eql([
      { row: 2, values: { partNumber: '007', price: '1234.50' }, currency: 'EUR' },
      { row: 3, values: { partNumber: '40-2-19', price: '0.1' }, currency: '€' },
    ]);
  });

  it('takes leading zeros and units from number formats, and asks where a heading disagrees', async () => {
    const file = (heading, cell, format) =>
      workbook(row(text('Chain'), text(heading)) + row(...cell), withFormat(format));
    expect(await values('chains', file('Pitch (mm)', [number(50, 1), number(8)], '0000'))).to.eql([
      { chain: '0050', pitchMm: 8 },
    ]);
    const inKgf = (heading) => file(heading, [number(50), number(1000, 1)], '0" kgf"');
    expect((await values('chains', inKgf('Allowable tension')))[0].allowableTensionKn).to.equal(9.80665);
    expect(await refusal('chains', inKgf('Allowable tension (kN)'))).to.include('number format shows "kgf"');
  });
});
