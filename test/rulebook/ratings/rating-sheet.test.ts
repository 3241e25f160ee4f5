import { expect } from 'chai';
import { Refusal } from '../../../src/common/refusal.js';
import { writeGrid } from '../../../src/rulebook/ratings/rating-sheet.js';
import type { RatingGrid } from '../../../src/rulebook/ratings/grid.js';
import { findSuspects } from '../../../src/rulebook/ratings/find-suspects.js';
import { writeSheet } from '../../../src/common/sheets/write-sheet.js';
import { book, saved, shown } from '../../decisions/batches/books.js';
import { settings, shipped, TABLE_NAMES, readGrid } from './tables.js';

const read = (...lines: string[]): Promise<RatingGrid> => readGrid(Buffer.from(lines.join('\n')));

async function refusalOf(reading: Promise<RatingGrid>): Promise<Refusal> {
  const outcome = await reading.catch((error: unknown) => error);
  expect(outcome).to.be.instanceOf(Refusal);
  return outcome as Refusal;
}

describe('rating tables in spreadsheets', () => {
  for (const format of ['csv', 'xlsx'] as const) {
    it(`reads back every shipped table from ${format}`, async () => {
      for (const grid of TABLE_NAMES.map(shipped)) {
        expect(await readGrid(await writeGrid(grid, format))).to.deep.equal(grid);
      }
    });
  }

  it('tells what the rows are from the first heading', async () => {
    for (const heading of ['TEETH', 'No. of teeth', 'Z1', 'Small sprocket teeth \\ r/min', '歯数', 'Zähnezahl']) {
      expect((await read(`${heading},100,200`, '19,1,2')).rowsBy, heading).to.equal('teeth');
    }
    for (const heading of ['Coupling', 'coupling no.', 'Size']) {
      expect((await read(`${heading},100,200`, '4012,1,2')).rowsBy, heading).to.equal('coupling');
    }
  });

  it('reads a table as a catalog prints it', async () => {
    const lines = ['Ratings by teeth;;;', '', 'Teeth;500 rpm;;1.000', '19T;2,47;;4,6', '20 teeth;2,61;;–'];
    expect(await read(...lines)).to.deep.equal({
      rowsBy: 'teeth',
      speedsRpm: [500, 1000],
      rows: [
        { label: '19', kw: [2.47, 4.6] },
        { label: '20', kw: [2.61] },
      ],
    });
  });

  it('ends a row at dashes, blanks or a zero, and keeps those within it', async () => {
    const { rows } = await read('teeth,1,2,3,4', '9,1,-,3,-', '10,1,0,3,', '11,1,2,0,');
    expect(rows.map(({ kw }) => kw)).to.deep.equal([
      [1, null, 3],
      [1, 0, 3],
      [1, 2],
    ]);
  });

  it('keeps a row that is longer than the header', async () => {
    for (const header of ['teeth,100,200', 'teeth,100,200,']) {
      const grid = await read(header, '9,1,2,3', '10,1.1,2.2,');
      expect(findSuspects(grid, settings)[0]?.message).to.contain('3 values for 2 speeds');
    }
  });

  it('converts the unit of the first heading, or of a cell', async () => {
    const units = { 'teeth (hp)': 7.457, Teeth_HP: 7.457, 'teeth / H.P.': 7.457, 'teeth [PS]': 7.355, 'z (W)': 0.01 };
    for (const [heading, kw] of Object.entries(units)) {
      expect((await read(`${heading},100`, '19,10')).rows[0]?.kw, heading).to.deep.equal([kw]);
    }
    expect((await read('teeth,100', '19,10 hp')).rows[0]?.kw).to.deep.equal([7.457]);
  });

  it('finds no suspects in a correct table that was printed in hp', async () => {
    const { speedsRpm, rows } = shipped('CHE40');
    const inHp = rows.map(({ label, kw }) => [label, ...kw.map((value) => (Number(value) / 0.7457).toFixed(2))].join());
    expect(findSuspects(await read(`teeth (hp),${speedsRpm.join()}`, ...inHp), settings)).to.deep.equal([]);
  });

  for (const format of ['csv', 'xlsx'] as const) {
    it(`refuses ${format} whose title alone says horsepower`, async () => {
      const bytes = await writeSheet([['Horsepower ratings'], ['teeth', 100, 200], [19, 1, 2]], format);
      expect((await refusalOf(readGrid(bytes))).message).to.contain('"Horsepower ratings", so its ratings may not be');
    });
  }

  it('converts ratings whose number format shows hp, unless only some of them do', async () => {
    const table = (second) =>
      book({
        S: [
          ['teeth', 100, 200],
          [19, shown(10, '0.0" hp"'), second],
        ],
      });
    expect((await readGrid(table(shown(20, '0\\ \\h\\p')))).rows[0]?.kw).to.deep.equal([7.457, 14.914]);
    expect((await refusalOf(readGrid(table(20)))).message).to.contain('"10 hp", so its ratings may not be in kW');
  });

  it('never takes horsepower for kW, in whatever language, code page or place it is named', async () => {
    const lines = ['teeth|100', '19|10'];
    for (const [title, encoding] of [
      ['หน่วยแรงม้า', 'windows-874'],
      ['單位:馬力', 'big5'],
      ['单位:马力', 'gbk'],
      ['伝動能力(馬力)', 'shift_jis'],
      ['Angaben in Pferdestärken', 'windows-1252'],
    ] as const) {
      for (const as of [encoding, 'utf-8']) await refusalOf(readGrid(saved([title, ...lines], ',', as)));
    }
    await refusalOf(
      readGrid(
        book({
          'Ratings, hp': [
            ['teeth', 100],
            [19, 10],
          ],
        }),
      ),
    );
    expect((await refusalOf(read('teeth (hv),100', '19,10'))).message).to.contain('"hv" is not a known unit');
    expect((await read('จำนวนฟัน (แรงม้า),100', '19,10')).rows[0]?.kw).to.deep.equal([7.457]);
  });

  it('names the encoding option in a question about a heading, unless the file is Unicode', async () => {
    const lines = ['Größe für Kettenräder|100', '19|10'];
    const questionIn = async (encoding: string): Promise<string> =>
      (await refusalOf(readGrid(saved(lines, ',', encoding)))).message;
    expect(await questionIn('windows-1252'))
      .to.contain('is the first heading')
      .and.contain('encoding');
    expect(await questionIn('utf-8'))
      .to.contain('is the first heading')
      .and.not.contain('encoding');
  });

  it('refuses two units, a unit among the speeds, and torques', async () => {
    expect((await refusalOf(read('teeth kW (hp),100', '19,1'))).message).to.contain('both kW and hp');
    await refusalOf(read('teeth,100 rpm (hp),200 rpm (hp)', '19,1,2'));
    await refusalOf(read('coupling (N·m),100,200', '4012,1,2'));
  });

  it('lists every unreadable cell by row and column', async () => {
    const refusal = await refusalOf(read('teeth,100,2OO', '9,l.5,2', '', 'ten,1,#REF!'));
    expect(refusal.message).to.equal('4 cells of the rating table cannot be read.');
    expect(refusal.errors.map(({ field }) => field)).to.deep.equal([
      'row 1, column C',
      'row 2, column B',
      'row 4, column A',
      'row 4, column C',
    ]);
  });

  it('takes neither a row of totals nor an unnamed row for a coupling', async () => {
    const { errors } = await refusalOf(read('coupling,100,200', '4012,1,2', ',2,4', 'Total,3,6'));
    expect(errors.map(({ field }) => field)).to.deep.equal(['row 3, column A', 'row 4, column A']);
  });

  it('refuses a sheet that is no rating table', async () => {
    expect((await refusalOf(read('power,speed', '1,2'))).message).to.contain('must be "teeth" or "coupling"');
    expect((await refusalOf(read('teeth,100,200'))).message).to.contain('rows of ratings');
  });

  it('takes the decimal mark where the file does not show it', async () => {
    const bytes = Buffer.from('teeth;100\n19;1,125');
    await refusalOf(readGrid(bytes));
    expect((await readGrid(bytes, { decimalMark: ',' })).rows[0]?.kw).to.deep.equal([1.125]);
  });
});
