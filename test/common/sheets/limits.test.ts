import { expect } from 'chai';
import { SHEET_LIMITS } from '../../../src/common/sheets/sheet.js';
import { expectRefusal, number, read, row, text, workbook, workbookParts, zip } from './files.js';

const latin1 = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');
const small = row(text('a')) + row(number(1234));

/** The last part of the workbook is its sheet. */
function statingSize(file: Buffer, size: number): Buffer {
  file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24);
  return file;
}

describe('files that are not read', () => {
  for (const [kind, words, file] of [
    ['unsupported', '.xls', latin1('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')],
    ['unsupported', '.ods', zip({ 'content.xml': '' })],
    ['unsupported', '.xlsb', zip({ 'xl/workbook.bin': '' })],
    ['unsupported', 'zip archive', zip({ 'duties.csv': 'a,b' })],
    ['unsupported', 'PDF', '%PDF-1.7'],
    ['unsupported', 'web page', '<html><table>'],
    ['unsupported', 'JSON', '[{"power": 3.7}]'],
    ['unsupported', 'binary', latin1('\x7fELF\x02\x01\0\0\0\0')],
    ['malformed', 'zero byte, which is not text, after "a,b Kiln"', 'a,b\nKiln\0,1'],
    ['malformed', 'empty', ''],
    ['malformed', 'is empty', '\ufeff \r\n,,\r\n'],
    ['malformed', 'file is empty', workbook('')],
    ['malformed', 'incomplete', workbook(small).subarray(0, 200)],
  ] as const) {
    it(`says "${words}" of such a file`, () => expectRefusal(read(file), kind, words));
  }

  it('refuses markup that is not well formed, or nested without end', async () => {
    await expectRefusal(read(workbook(`${small}<row>`)), 'malformed', 'damaged');
    await expectRefusal(read(workbook(small + '<a>'.repeat(200) + '</a>'.repeat(200))), 'malformed', 'damaged');
  });

  it('never expands an entity that a workbook declares', async () => {
    const strings = { 'xl/sharedStrings.xml': '<!DOCTYPE sst [<!ENTITY a "b">]><sst><si><t>&a;</t></si></sst>' };
    await expectRefusal(read(workbook(small, strings)), 'malformed', 'damaged');
  });

  it('notices a digit that changed inside a workbook', async () => {
    const file = zip(workbookParts({ Duties: small }), 0);
    file.write('9', file.indexOf('1234'));
    await expectRefusal(read(file), 'malformed', 'damaged');
  });
});

describe('the limits of a sheet', () => {
  const { rows, columns, bytes, inflatedBytes, cellLength, blankRows } = SHEET_LIMITS;

  it('takes the most rows, letting other work run meanwhile, and refuses one more', async () => {
    const csv = (count: number): string => `a,b\n${'1,2\n'.repeat(count)}`;
    const xlsx = (count: number): Buffer => workbook(row(text('a')) + row(number(1)).repeat(count));
    const uncompressed = (count: number): Buffer =>
      zip(workbookParts({ Duties: row(text('a')) + row(text('x'.repeat(200))).repeat(count) }), 0);
    for (const file of [csv, xlsx, uncompressed]) {
      let turns = 0;
      const count = (): void => {
        turns++;
        next = setImmediate(count);
      };
      let next = setImmediate(count);
      const sheet = await read(file(rows)).finally(() => clearImmediate(next));
      expect(sheet.rows).to.have.length(rows);
      expect(turns).to.be.above(50);
      await expectRefusal(read(file(rows + 1)), 'too-large', 'more than 20,000 rows');
    }
  });

  it('takes the most columns and refuses one more', async () => {
    expect((await read('a,'.repeat(columns))).header).to.have.length(columns);
    await expectRefusal(read('a,'.repeat(columns + 1)), 'too-large', 'Row 1 goes past column IV');
    await expectRefusal(read(workbook(row('<c r="XFD1"><v>1</v></c>'))), 'too-large', 'past column IV');
  });

  it('refuses too many bytes, cells or characters in a cell', async () => {
    await expectRefusal(read(Buffer.alloc(bytes + 1)), 'too-large', 'larger than 10 MB');
    const wide = row(text('a').repeat(200)) + row(number(1)).repeat(10_001);
    await expectRefusal(read(workbook(wide)), 'too-large', '2,000,000 cells');
    await expectRefusal(read(`a,b\n1,${'x'.repeat(cellLength + 1)}`), 'too-large', 'Cell B2 holds more');
    await expectRefusal(read(`a,b\n1, "${'x'.repeat(1e7)}`), 'too-large', 'Cell B2 holds more');
  });

  it('ignores any number of empty rows at the end, but not in between', async () => {
    const empty = ',\n'.repeat(blankRows + 1);
    expect((await read(`a,b\n1,2\n${empty}`)).rows).to.have.length(1);
    await expectRefusal(read(`a,b\n${empty}1,2`), 'too-large', 'rows of empty cells');
  });

  it('refuses a workbook that states too large a size, or unpacks to more than it states', async () => {
    await expectRefusal(read(statingSize(workbook(small), inflatedBytes + 1)), 'too-large', 'more than 50 MB');
    await expectRefusal(read(statingSize(workbook(small + ' '.repeat(1e6)), 1000)), 'malformed', 'damaged');
  });

  it('refuses a row of megabytes before its end', () =>
    expectRefusal(read(workbook(row(text('x'.repeat(3e6))))), 'too-large', 'A cell of the workbook holds more'));

  it('counts a shared string each time it is used', async () => {
    const strings = { 'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(30_000)}</t></si></sst>` };
    await expectRefusal(read(workbook(row('<c t="s"><v>0</v></c>').repeat(2000), strings)), 'too-large', '50 MB');
  });
});
