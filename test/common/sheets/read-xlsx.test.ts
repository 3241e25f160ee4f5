import { expect } from 'chai';
import writeExcelFile from 'write-excel-file/node';
import type { Cell } from '../../../src/common/sheets/sheet.js';
import { readWorkbook } from '../../../src/common/sheets/xlsx/read-xlsx.js';
import { writeWorkbook } from '../../../src/common/sheets/xlsx/write-xlsx.js';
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
    ['h:mm', 121 / 1440, '02:01:00'],
    ['0.0,', 7500, 7500],
    ['"Yes";;"No"', 0, 'No'],
    ['0;-0;"-"', 0, 0],
  ] as const) {
    it(`reads ${stored} in format ${format} as ${JSON.stringify(expected)}`, async () => {
      expect(await readCell(number(stored, 1), styles(format))).to.equal(expected);
    });
  }

  for (const [format, stored, expected] of [
    ['0.0 "kgf·m"', 50, '50 kgf·m'],
    ['0.0\\ \\k\\g\\f\\·\\m', 50, '50 kgf·m'],
    ['[$-409]0°F', -20, '-20 °F'],
    ['0" °F";[Red]\\-0" °F"', -20, '-20 °F'],
    ['0.000\\"', 1.375, '1.3750"'],
    ['#,##0.0_) [$hp-409]', 5, '5 hp'],
    ['"hp "0', 5, '5 hp'],
    ['[&lt;1]0.00" hp";0" kW"', 0.5, '0.5 hp'],
    ['[&lt;1]0.00" hp";0" kW"', 2, '2 kW'],
    ['#,##0.0," kW"', 7500, '7.5 kW'],
    ['0":1"', 3, '3:1'],
    ['"Ø"0', 40, 40],
    ['# ?/?" in"', 1.5, '1.5 in'],
    ['# ?/8" in"', 1.5, '1.5 in'],
    ['# ??/16', 1.5, 1.5],
    ['# ??/100" in"', 1.5, '1.5 in'],
    ['G/通用格式"馬力"', 5, '5 馬力'],
    ['0.00E+00', 5, 5],
    ['#,##0_);\\(#,##0\\)', -5, -5],
  ] as const) {
    it(`shows ${stored} in format ${format} as ${JSON.stringify(expected)}`, async () => {
      const file = workbook(row(text('a')) + row(number(stored, 1)), styles(format));
      expect(cellsOf(await read(file, { withLabels: true }))).to.eql([[expected]]);
    });
  }

  it('takes a zero for a result only where the workbook was calculated', async () => {
    const zeroIn = async (settings: string) => {
      const parts = workbookParts({ Duties: row(text('a')) + row('<c><f>B9</f><v>0</v></c>') }, settings);
      return cellsOf(await read(zip(parts)))[0]?.[0];
    };
    expect(await zeroIn('<calcPr calcId="191029"/>')).to.equal(0);
    expect(await zeroIn('<calcPr calcId="124519" fullCalcOnLoad="1"/>')).to.equal('#UNCALCULATED!');
    expect(await zeroIn('')).to.equal('#UNCALCULATED!');
  });

  it('writes and reads a workbook of several sheets', async () => {
    const sheets = [
      { name: 'R&D "1"', headerRow: 2, rows: [['Title'], ['a', 'b'], ['<= 50', 1.5]] },
      { name: 'Keys', hidden: true, rows: [] },
    ];
    const [first, second] = await readWorkbook(await writeWorkbook(sheets));
    expect(first).to.deep.include({ name: 'R&D "1"', hidden: false });
    expect(first?.rows.map(({ cells }) => cells)).to.eql(sheets[0]?.rows);
    expect(second).to.eql({ name: 'Keys', hidden: true, rows: [] });
  });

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
    ['a text formula with no result', '<c t="str"><f>"a"</f></c>', '#UNCALCULATED!'],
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
