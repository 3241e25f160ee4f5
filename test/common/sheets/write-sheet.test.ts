import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet as readElsewhere } from 'read-excel-file/node';
import { csvLines, writeSheet } from '../../../src/common/sheets/write-sheet.js';

describe('writing a sheet', () => {
  const rows = [
    ['Note', 'Power', 'Stock'],
    ['say "hi", twice', 3.7, true],
    ['two\nlines', -20, null],
  ];

  it('writes CSV with a byte-order mark and CRLF', async () => {
    expect((await writeSheet(rows, 'csv')).toString()).to.equal(
      '\ufeffNote,Power,Stock\r\n"say ""hi"", twice",3.7,TRUE\r\n"two\nlines",-20,\r\n',
    );
  });

  it('writes decimal commas between semicolons, and leaves text alone', () => {
    expect(csvLines([[3.7, 'No. 40', 'a;b', NaN]], { decimalMark: ',' })).to.equal('3,7;No. 40;"a;b";\r\n');
  });

  for (const cell of ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1', '＝1', '-20 °C']) {
    it(`keeps ${cell} from becoming a formula`, () => expect(csvLines([[cell]])).to.equal(`'${cell}\r\n`));
  }

  it('leaves signed numbers as they are', () => {
    expect(csvLines([['-20', '+5', '-3,5', '-1e-3']], { decimalMark: ',' })).to.equal('-20;+5;-3,5;-1e-3\r\n');
  });

  it('quotes text that another separator would split into a formula', () => {
    expect(csvLines([['a;=1', 'a\t=1']])).to.equal('"a;=1","a\t=1"\r\n');
    expect(csvLines([['a,=1']], { decimalMark: ',' })).to.equal('"a,=1"\r\n');
  });

  it('gives each part of a workbook the same flags in its local and its central header', async () => {
    const file = Buffer.from(await writeSheet(rows, 'xlsx'));
    const end = file.lastIndexOf('PK\x05\x06');
    const parts = file.readUInt16LE(end + 10);
    expect(parts).to.equal(6);
    // The offsets are those of the ZIP specification. Bit 3 says that the sizes follow the data.
    for (let part = 0, central = file.readUInt32LE(end + 16); part < parts; part++) {
      const local = file.readUInt32LE(central + 42);
      expect([file.readUInt16LE(local + 6), file.readUInt16LE(central + 8)]).to.eql([0b1000, 0b1000]);
      central = file.indexOf('PK\x01\x02', central + 46);
    }
  });

  it('writes a workbook that another program reads, with text as text', async () => {
    const all = [...rows, ['=1+1', '<&>\x01', '_x0041_']];
    const file = await writeSheet(all, 'xlsx');
    expect(await readElsewhere(file)).to.eql(all);
    expect(strFromU8(unzipSync(file)['xl/worksheets/sheet1.xml'] ?? new Uint8Array())).not.to.contain('<f');
  });
});
