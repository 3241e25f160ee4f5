import { expect } from 'chai';
import { describeError } from '../../../src/common/refusal.js';
import { readRatingFile } from '../../../src/rulebook/ratings/rating-file.js';
import { shipped } from './tables.js';

const read = (file, mapping?) => readRatingFile(Buffer.from(file), { mapping });
const refusal = (file, mapping?) => read(file, mapping).then(() => expect.fail('It was read.'), describeError);

/** A shipped table with one rating to a row, last first. */
function asList(name, before = '') {
  const { rows, speedsRpm } = shipped(name);
  const lines = rows.flatMap(({ label, kw }) => kw.map((value, at) => `${before}${label},${speedsRpm[at]},${value}`));
  return lines.reverse().join('\n');
}
const gridOf = (name) => {
  const { rowsBy, speedsRpm, rows } = shipped(name);
  return { rowsBy, speedsRpm, rows };
};

describe('ratings kept one to a row', () => {
  it('gives a table for each chain, and leaves out rows for several strands', async () => {
    const file = `Ratings\nChain,Teeth,rpm,kW\n${asList('CHE35', '35,')}\n40-2,19,1000,7.8\n${asList('CHE40', '40-1,')}`;
    const { tables, notes } = await read(file);
    expect(tables.map(({ chain, grid }) => [chain?.name, grid])).to.eql([
      ['35', gridOf('CHE35')],
      ['40', gridOf('CHE40')],
    ]);
    expect(notes.join()).to.include('1 row for several strands went unused');
  });

  it('orders couplings from the weakest', async () => {
    const { tables } = await read(`Coupling,Speed,Power (kW)\n${asList('couplings')}`);
    expect(tables[0].grid).to.eql(gridOf('couplings'));
  });

  it('converts hp, keeps a gap, and drops the end of a row', async () => {
    const { tables } = await read('Z;n;HP\n17;100;10\n17;300;20\n19;200;10\n19;100;10\n19;100;10\n19;300;-');
    expect(tables[0].grid.rows).to.eql([
      { label: '17', kw: [7.457, null, 14.914] },
      { label: '19', kw: [7.457, 7.457] },
    ]);
  });

  for (const [file, asked] of [
    ['teeth,speed,power\n17,100,1', 'column C, "power": It names no unit'],
    ['teeth,speed,kW\n17,100,1\n17,100,2', 'row 3, column C: Row 2 gives another rating'],
    ['chain,teeth,speed,kW\n40,17,100,1\n,17,200,2', 'row 3, column A: It gives no chain'],
    ['chain,strands,teeth,speed,kW\n40,duplex,17,100,1', 'Every row is for several strands'],
    ['Duplex chain\nteeth,speed,kW\n17,100,1', 'every row=strands:1'],
  ])
    it(`asks about ${JSON.stringify(file)}`, async () => expect(await refusal(file)).to.include(asked));

  it('reads unknown headings by a mapping', async () => {
    const { tables } = await read('a,b,c\n17,100,10', { A: 'teeth', B: 'speed', C: 'power:hp' });
    expect(tables[0].grid.rows).to.eql([{ label: '17', kw: [7.457] }]);
  });
});

describe('a mapping for ratings with the speeds across', () => {
  it('names the unit and the chain, and ignores columns and rows', async () => {
    const mapping = { A: 'teeth:hp', Note: 'ignore', 'row 3': 'ignore', 'every row': 'chain:50' };
    const { tables } = await read('teeth,100,200,Note\n17,10,20,x\nLubrication,A,B,', mapping);
    expect(tables[0].grid).to.eql({
      rowsBy: 'teeth',
      speedsRpm: [100, 200],
      rows: [{ label: '17', kw: [7.457, 14.914] }],
    });
    expect(tables[0].chain?.name).to.equal('50');
  });

  it('is refused for a duplex chain', async () => {
    expect(await refusal('teeth,100,200\n17,10,20', { 'every row': 'chain:50-2' })).to.include('one strand');
  });
});
