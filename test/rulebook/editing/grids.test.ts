import { expect } from 'chai';
import { listOf, numberIn, SOURCE, TEXT } from '../../../src/rulebook/editing/codecs.js';
import { cellOfPlace, cellText, pairRows, withText } from '../../../src/rulebook/editing/grid.js';
import { valueAt } from '../../../src/rulebook/editing/paths.js';
import { withSpeeds } from '../../../src/rulebook/editing/rating-grid.js';
import { withConditions } from '../../../src/rulebook/editing/table-grid.js';
import { loadRulebook } from '../../../src/rulebook/load-rulebook.js';
import { readBlock, writeBlock } from '../../../src/web/rules/grid/block.js';
import { tablesOf } from '../../../src/authoring/workbook/tables.js';

describe('tables as grids of text', () => {
  let grids;
  before(async () => (grids = tablesOf(await loadRulebook())));
  const gridOf = (id) => grids.find((grid) => grid.id === id);
  const typed = (id, column, text) => {
    const grid = gridOf(id);
    return valueAt(withText(grid, grid.newRow(), grid.columns[column], text), grid.columns[column].steps);
  };

  it('reads every cell of the shipped rulebook back as a value that shows the same, with no fault', () => {
    for (const { id, rows, columns } of grids) {
      for (const column of columns) {
        for (const row of rows) {
          const value = column.codec.read(cellText(row, column));
          expect([column.codec.show(value), column.codec.fault?.(value)], id).to.deep.equal([
            cellText(row, column),
            undefined,
          ]);
        }
      }
    }
  });

  it('has a column for every member of every chain and coupling', () => {
    for (const grid of [gridOf('catalog/chains.json/chains'), gridOf('catalog/couplings.json/couplings')]) {
      for (const row of grid.rows) {
        const retyped = grid.columns.reduce(
          (next, column) => withText(grid, next, column, cellText(row, column)),
          grid.newRow(),
        );
        expect({ aliases: [], ...retyped }).to.deep.equal({ aliases: [], ...row });
      }
    }
  });

  it('reads conditions and results by the type of their fact', () => {
    const speeds = ['≤15,5', '> lowSpeedLimit', '20 m/min', '1, 2', 'known', ''];
    expect(speeds.map((text) => typed('drive/speedFactor', 0, text))).to.deep.equal([
      '<= 15.5',
      '> lowSpeedLimit',
      20,
      [1, 2],
      'known',
      '',
    ]);
    expect(['1,25', '= 1 / 3', 'No figure'].map((text) => typed('drive/speedFactor', 1, text))).to.deep.equal([
      1.25,
      '= 1 / 3',
      null,
    ]);
    expect(typed('drive/serviceFactor', 1, 'motor,turbine')).to.deep.equal(['motor', 'turbine']);
    expect(typed('drive/offsetLinkFactor', 0, 'TRUE')).to.equal(true);
  });

  it('does not guess at an ambiguous number', () => {
    const { read, fault } = numberIn('kN');
    expect(['14,7', '0,125', '−3', '14.7 kN'].map(read)).to.deep.equal([14.7, 0.125, -3, 14.7]);
    expect(['1,450', '1.450,5', '147 N', '1 450', 'l4.7'].map(read)).to.deep.equal([
      '1,450',
      '1.450,5',
      '147 N',
      '1 450',
      'l4.7',
    ]);
    expect(fault!('1,450')).to.equal('“1,450” could mean 1.45 or 1450. Write the one that you mean.');
    expect(listOf(numberIn()).read('17,19, 21')).to.deep.equal(['17,19', 21]);
  });

  it('keeps the commas within a list of words, and the parts of a source', () => {
    const list = listOf(TEXT);
    expect(list.read(list.show(['press, hydraulic']))).to.deep.equal(['press, hydraulic']);
    expect(SOURCE.read('did | printed | Table 2 | note 1')).to.deep.equal({
      ref: 'did',
      standing: 'printed',
      note: 'Table 2 | note 1',
    });
  });

  it('recognises a row after a move, and after an edit of its key', () => {
    const before = [
      ['a', '1'],
      ['b', '2'],
      ['c', '3'],
    ];
    expect(
      pairRows(
        [
          ['c', '3'],
          ['x', '9'],
          ['a2', '1'],
        ],
        before,
        1,
      ),
    ).to.deep.equal([2, undefined, 0]);
  });

  it('finds the cell of a place, or its row', () => {
    const grid = gridOf('catalog/ratings/CHE40.json');
    expect(cellOfPlace(grid, [grid.id, 'rows', 4, 'kw', 7])).to.deep.equal({ row: 4, column: 8 });
    expect(cellOfPlace(grid, [grid.id, 'rows', 4])).to.deep.equal({ row: 4 });
    expect(cellOfPlace(grid, [grid.id, 'source'])).to.equal(undefined);
  });

  it('moves the cells with their columns', () => {
    const ratings = { r: { speedsRpm: [10, 50], rows: [{ kw: [1, 5] }, { kw: [2] }] } };
    const speeds = [
      { speed: 10, from: 0 },
      { speed: 25, from: -1 },
      { speed: 50, from: 1 },
    ];
    expect(withSpeeds(ratings, 'r', speeds).r).to.deep.equal({
      speedsRpm: [10, 25, 50],
      rows: [{ kw: [1, null, 5] }, { kw: [2] }],
    });
    const table = { t: { columns: ['a', 'b'], rows: [[1, 2, 9, 'did']] } };
    expect(
      withConditions(
        table,
        ['t'],
        [
          { fact: 'b', from: 1 },
          { fact: 'c', from: -1 },
        ],
      ).t,
    ).to.deep.equal({ columns: ['b', 'c'], rows: [[2, '', 9, 'did']] });
  });
});

describe('a block on the clipboard', () => {
  it('is read as spreadsheets write it', () => {
    expect(readBlock('1\t\t3\r\n"two\r\nlines"\t5/8"\t"a ""b"""\r\n')).to.deep.equal([
      ['1', '', '3'],
      ['two\nlines', '5/8"', 'a "b"'],
    ]);
    expect(readBlock('1\n\n3\t')).to.deep.equal([['1'], [''], ['3', '']]);
  });

  it('is written so that no cell runs as a formula', () => {
    expect(
      writeBlock([
        ['= a * 2', '-5', '@x'],
        ['a\tb', '<= 5', ''],
      ]),
    ).to.equal(' = a * 2\t-5\t @x\n"a\tb"\t<= 5\t');
  });
});
