import { expect } from 'chai';
import { cellsOf, expectRefusal, headerScore, read } from './files.js';

describe('reading a text file', () => {
  for (const [name, file] of Object.entries({
    commas: 'Power,Speed\n3.7,1000\n',
    'tabs and CR': 'Power\tSpeed\r3.7\t1000',
    'semicolons and mixed line ends': 'Power;Speed\r\n3.7;1000\n',
    'a sep= line, which is not a row': '\ufeffsep=:\r\nPower:Speed\r\n3.7:1000',
    'quotes after spaces': '"Power", "Speed"\n"3.7", "1000"',
    'trailing separators and Ctrl-Z': 'Power,Speed,,\n3.7,1000,,\n,,,\n\x1a',
  })) {
    it(`reads ${name}`, async () => {
      for (const options of [{}, { headerScore }]) {
        const sheet = await read(file, options);
        expect(sheet.header).to.eql(['Power', 'Speed']);
        expect(sheet.rows).to.eql([{ number: 2, cells: ['3.7', '1000'] }]);
      }
    });
  }

  it('numbers rows and columns as a spreadsheet does', async () => {
    const file = '\nDuties, line 4\n;;\n;Power;Note\n;3,7;"two\nlines"\n\n \n;5,5\n';
    const sheet = await read(file, { headerScore });
    expect(sheet).to.deep.include({ header: ['Power', 'Note'], headerRow: 4, firstColumn: 1 });
    expect(sheet.rows).to.eql([
      { number: 5, cells: ['3,7', 'two\nlines'] },
      { number: 8, cells: ['5,5', null] },
    ]);
    expect(sheet.notes).to.eql(['Row 4 was taken as the header, and the row above it was left out.']);
  });

  it('passes over a title without a score, and keeps a row that is longer than the header', async () => {
    const sheet = await read('Ratings\nteeth,10,25\n11,1,2,3\n12,4,5');
    expect(sheet.header).to.eql(['teeth', '10', '25']);
    expect(cellsOf(sheet)[0]).to.eql(['11', '1', '2', '3']);
  });

  it('finds semicolons under titles with commas, and beside decimal commas', async () => {
    for (const title of ['Plant 2, hall 4\n', 'A note\n'.repeat(12)]) {
      const sheet = await read(`${title}Power, kW;Speed;Ratio;Tag\n3,7;900;2,5;a\n4;900;2,5;b\n`, { headerScore });
      expect(sheet.header).to.eql(['Power, kW', 'Speed', 'Ratio', 'Tag']);
    }
  });

  it('does not split one column at its decimal commas', async () => {
    expect(cellsOf(await read('Power\n3,7\n5,5', { headerScore }))).to.eql([['3,7'], ['5,5']]);
  });

  it('keeps cells as written, inch marks included', async () => {
    expect(cellsOf(await read('a,b,c\n 007 ,15","say ""hi"""'))).to.eql([[' 007 ', '15"', 'say "hi"']]);
  });

  it('names the row of a quote that is not closed, even where an inch mark follows', async () => {
    await expectRefusal(read('a,b\n\n1,2\n"3,4\n5,6'), 'malformed', 'Row 4 opens a quotation mark');
    await expectRefusal(read('a,b\n1,"2\n3,4'), 'malformed', 'Row 2 opens a quotation mark');
    await expectRefusal(read('a,b\n"1,2\n3,4" pipe\n5,6'), 'malformed', 'Row 2 opens a quotation mark');
  });

  it('points out a quoted cell that seems to hold rows', async () => {
    expect((await read('a,b\n"1,2\n3,4"\n5,6')).notes.join()).to.contain('row 2 seems to hold further rows');
  });

  it('says how to name another encoding when it guesses a code page', async () => {
    const file = Buffer.from('a,b\n\xa4\xa4,1', 'latin1');
    expect((await read(file)).notes.join()).to.contain('set the encoding option');
    expect(await read(file, { encoding: 'big5' })).to.deep.include({
      notes: [],
      rows: [{ number: 2, cells: ['中', '1'] }],
    });
  });
});

describe('the decimal mark of a file', () => {
  for (const [why, file, mark] of [
    ['decimal commas among semicolons', 'Power;Speed\n3,7 kW;1.450', ','],
    ['decimal points among commas', 'Power,Speed\n3.7,"1,450"', '.'],
    ['a leading zero', 'Power\tSpeed\n0,750\t1450', ','],
    ['grouped digits', 'Power;Speed\n4;1.450,5', ','],
    ['points in two columns among semicolons', 'Power;Ratio\n3.7;2.5', '.'],
    ['only the columns that are read', 'Item;Power;Speed\n1.1;3,7;1450', ','],
    ['semicolons alone', 'Power;Speed\n4;1.450', undefined],
    ['both marks', 'Power;Speed\n3,7;1450\n5.5;1450', undefined],
    ['what may be item numbers', 'Item;Speed\n1.1;1.450', undefined],
    ['what may be a list', 'Lines,Speed\n"1,2","1,450"', undefined],
    ['dates', 'Date,Speed\n01.02.2024,1450', undefined],
  ] as const) {
    it(`is ${mark ? `"${mark}"` : 'unknown'} from ${why}`, async () => {
      expect((await read(file, { headerScore })).decimalMark).to.equal(mark);
    });
  }

  it('names a value that depends on an unknown mark', async () => {
    expect((await read('Power;Speed\n4;1,450')).notes.join()).to.contain('"1,450" in cell B2 depends on it');
  });

  it('is the one given, whatever the file shows', async () => {
    expect((await read('Power,Speed\n3.7,1', { decimalMark: ',' })).decimalMark).to.equal(',');
  });
});
