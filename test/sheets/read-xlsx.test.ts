import { expect } from 'chai';
import writeExcelFile from 'write-excel-file/node';
import type { Cell } from '../../src/sheets/sheet.js';
import { cellsOf, headerScore, number, read, row, text, workbook, workbookParts, zip } from './files.js';

async function readCell(cell: string, parts: Record<string, string> = {}): Promise<Cell | undefined> {
  return cellsOf(await read(workbook(row(text('a'), text('b')) + row(text('x'), cell), parts)))[0]?.[1];
}

function styles(format: number | string): Record<string, string> {
  const custom = typeof format === 'string' ? `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>` : '';
  const cellFormats = `<cellXfs><xf numFmtId="0"/><xf numFmtId="${custom ? 164 : format}"/></cellXfs>`;
  return { 'xl/styles.xml': `<styleSheet>${custom}<cellStyleXfs><xf/></cellStyleXfs>${cellFormats}</styleSheet>` };
}

describe('reading a workbook', () => {
  it('reads what another program wrote, with rows and columns where the user sees them', async () => {
    const date = { value: new Date('2024-03-08T00:00Z'), format: 'dd/mm/yyyy' };
    const rows = [['Duties'], [], [null, 'Power', 'Speed', 'Due'], [], [null, 3.7, 'R&D <1>', date], [null, true]];
    const sheet = await read(await writeExcelFile(rows).toBuffer(), { headerScore });
    expect(sheet).to.deep.include({ header: ['Power', 'Speed', 'Due'], headerRow: 3, firstColumn: 1 });
    expect(sheet.rows).to.eql([
      { number: 5, cells: [3.7, 'R&D <1>', '2024-03-08'] },
      { number: 6, cells: [true, null, null] },
    ]);
  });

  for (const [format, stored, expected] of [
    [0, '3.7000000000000006', 3.7],
    [9, 0.07, '7%'],
    ['0.000%', 0.01125, '1.1250%'],
    ['0"%"', 3, 3],
    ['0\\%', 3, 3],
    ['[Red]0.0 "days"', 3, 3],
    ['0.0 mm', 3, 3],
    ['General" h"', 3, 3],
    [14, 45359, '2024-03-08'],
    [14, 1, '1900-01-01'],
    ['[$-409]d\\-mmm;@', 45359.5, '2024-03-08T12:00:00'],
    ['mm:ss.0', 45359, '2024-03-08'],
    [14, 1e20, '#NUM!'],
  ] as const) {
    it(`reads ${stored} in format ${format} as ${JSON.stringify(expected)}`, async () => {
      expect(await readCell(number(stored, 1), styles(format))).to.equal(expected);
    });
  }

  it('reads a download that ends in a stray line break', async () => {
    const file = Buffer.concat([workbook(row(text('a')) + row(number(1))), Buffer.from('\r\n')]);
    expect(cellsOf(await read(file))).to.eql([[1]]);
  });

  it('counts dates from 1904 where the workbook does', async () => {
    const parts = workbookParts({ Duties: row(text('a')) + row(number(1, 1)) }, '<workbookPr date1904="1"/>');
    expect(cellsOf(await read(zip({ ...parts, ...styles(14) })))).to.eql([['1904-01-02']]);
  });

  for (const [name, cell, expected] of [
    ['an error', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
    ['the result of a formula', '<c><f>2*2</f><v>4</v></c>', 4],
    ['a formula that was never calculated', '<c><f>2*2</f><v></v></c>', '#UNCALCULATED!'],
    ['a formula that gives empty text', '<c t="str"><f>""</f><v></v></c>', null],
    ['prefixed tags', '<x:c r="B2"><x:v>4</x:v></x:c>', 4],
    ['CDATA and entities', text('<![CDATA[a<b]]>&#176;&#x1F517;_x000D_'), 'a<b°🔗\r'],
  ] as const) {
    it(`reads ${name} as ${JSON.stringify(expected)}`, async () => {
      expect(await readCell(cell)).to.equal(expected);
    });
  }

  it('joins the runs of a shared string and leaves out its Japanese reading', async () => {
    const strings = '<sst><si/><si><r><t>動</t></r><r><rPr><b/></rPr><t>力</t></r><rPh><t>ドウ</t></rPh></si></sst>';
    expect(await readCell('<c t="s"><v>1</v></c>', { 'xl/sharedStrings.xml': strings })).to.equal('動力');
  });

  it('reads the visible sheet with the best header, and says which', async () => {
    const table = (power: number): string => row(text('Power'), text('Speed')) + row(number(power), number(1000));
    const file = zip(workbookParts({ '.Old': table(1), Empty: '', Help: row(text('Power')), 'R&amp;D': table(2) }));
    const sheet = await read(file, { headerScore });
    expect(cellsOf(sheet)).to.eql([[2, 1000]]);
    expect(sheet.notes).to.eql([`Of the workbook's 3 sheets, only "R&D" was read.`]);
  });

  it('reads a hidden row at the foot of the sheet, and says so', async () => {
    const sheet = await read(
      workbook(`${row(text('a'))}<row r="1048576" hidden="1">${number(1)}<c r="XFD1048576"/></row>`),
    );
    expect(sheet.rows).to.eql([{ number: 1048576, cells: [1] }]);
    expect(sheet.notes.join()).to.contain('Hidden or filtered rows');
  });
});
