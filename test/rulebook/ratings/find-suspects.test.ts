import { Value } from '@sinclair/typebox/value';
import { expect } from 'chai';
import type { RatingGrid } from '../../../src/rulebook/ratings/grid.js';
import { RatingCheckSettings } from '../../../src/rulebook/ratings/settings.js';
import { findSuspects, type Suspect } from '../../../src/rulebook/ratings/find-suspects.js';
import { formulaTable, settings, shipped, TABLE_NAMES, withCell, withLabel, withSpeed } from './tables.js';

const che40 = shipped('CHE40');
const couplings = shipped('couplings');

function only(grid: RatingGrid): Suspect {
  const suspects = findSuspects(grid, settings);
  expect(suspects, JSON.stringify(suspects)).to.have.length(1);
  return suspects[0] as Suspect;
}

describe('findSuspects', () => {
  it('ships settings that fit their schema', () => {
    expect(Value.Check(RatingCheckSettings, settings)).to.equal(true);
  });

  for (const name of TABLE_NAMES) {
    it(`passes the shipped ${name} table`, () => {
      expect(findSuspects(shipped(name), settings)).to.deep.equal([]);
    });
  }

  describe('on single ratings', () => {
    it('finds the misprints of 5 % or more in the scanned CHE40 table, and blames no neighbour', () => {
      const misprints = [
        ['19', 300, 1.66],
        ['22', 2400, 5.39],
        ['30', 900, 6.66],
        ['14', 3500, 1.87],
        ['16', 4000, 1.87],
        ['20', 5000, 1.87],
      ] as const;
      const cells = misprints.reduce((grid, [row, speed, kw]) => withCell(grid, row, speed, kw), che40);
      const scanned = withSpeed(cells, 6000, 6500);
      const before = structuredClone(scanned);
      const [column, high, low, ...others] = findSuspects(scanned, settings);
      expect(column).to.include({ kind: 'column', speedRpm: 6500, likely: 6000 });
      expect(high).to.include({ kind: 'cell', row: '19', speedRpm: 300, value: 1.66 });
      expect(high?.likely).to.be.closeTo(1.56, 0.011);
      expect(low).to.include({ kind: 'cell', row: '22', speedRpm: 2400, value: 5.39 });
      expect(low?.likely).to.be.closeTo(6.39, 0.021);
      expect(others).to.deep.equal([]);
      expect(scanned).to.deep.equal(before);
    });

    it('finds the digit that coupling 4012 lost at 4800 r/min', () => {
      const suspect = only(withCell(couplings, '4012', 4800, 0.8));
      expect(suspect).to.include({ row: '4012', speedRpm: 4800, value: 0.8 });
      expect(suspect.likely).to.be.closeTo(30.8, 0.21);
    });

    it('says that an overstated rating could approve an overload', () => {
      expect(only(withCell(che40, '19', 300, 15.6)).message).to.equal(
        'The rating for 19 teeth at 300 r/min is 15.6 kW, but its neighbours imply about 1.56 kW. ' +
          'As it stands, it could approve an overload.',
      );
    });

    it('names any rating of a chain that is overstated by half, and nothing else', () => {
      for (const { label, kw } of che40.rows) {
        kw.forEach((value, column) => {
          const speedRpm = che40.speedsRpm[column] as number;
          expect(only(withCell(che40, label, speedRpm, 1.5 * Number(value)))).to.include({ row: label, speedRpm });
        });
      }
    });

    it('judges a rating that is alone in its column by its row', () => {
      const suspect = only(withCell(shipped('CHEM40'), '9', 1200, 5.59));
      expect(suspect).to.include({ kind: 'cell', row: '9', speedRpm: 1200 });
      expect(suspect.likely).to.be.closeTo(3.59, 0.15);
    });

    it('tells apart two misprints side by side', () => {
      const suspects = findSuspects(withCell(withCell(che40, '19', 300, 1.86), '19', 400, 2.92), settings);
      expect(suspects.map(({ row, speedRpm }) => `${row}/${speedRpm}`)).to.deep.equal(['19/300', '19/400']);
    });

    for (const value of [null, 0, -1.56]) {
      it(`reports ${value} within a row, with the likely rating`, () => {
        const suspect = only(withCell(che40, '19', 300, value));
        expect(suspect).to.include({ kind: 'cell', row: '19', speedRpm: 300, likely: 1.56 });
        expect(suspect.message).to.contain(value === null ? 'is missing' : 'must be above zero');
      });
    }

    it('follows the tolerance in the settings', () => {
      expect(findSuspects(withCell(che40, '19', 300, 1.66), { ...settings, tolerancePercent: 10 })).to.deep.equal([]);
    });
  });

  describe('on whole columns and rows', () => {
    for (const [right, wrong] of [
      [6000, 600],
      [6000, 60000],
      [6000, 7000],
      [6000, 5000],
      [500, 600],
      [500, 0],
      [8000, 9000],
    ] as const) {
      it(`reports the ${right} r/min column once when it is headed ${wrong}`, () => {
        const suspect = only(withSpeed(che40, right, wrong));
        expect(suspect).to.include({ kind: 'column', speedRpm: wrong });
        expect(suspect.likely).to.be.closeTo(right, right * 0.02);
      });
    }

    for (const [right, wrong] of [
      ['19', '91'],
      ['19', '18'],
      ['19', '20'],
      ['19', 'l9'],
      ['40', '37'],
      ['35', '38'],
    ] as const) {
      it(`reports the row of ${right} teeth once when it is labelled ${wrong}`, () => {
        expect(only(withLabel(che40, right, wrong))).to.include({ kind: 'row', row: wrong, likely: Number(right) });
      });
    }

    it('offers no other speed for a column that is ten times too high', () => {
      const rows = che40.rows.map(({ label, kw }) => ({ label, kw: kw.with(7, 10 * Number(kw[7])) }));
      expect(only({ ...che40, rows })).to.deep.equal({
        kind: 'column',
        speedRpm: 500,
        value: 500,
        message: 'The column headed 500 r/min does not fit the columns beside it.',
      });
    });

    it('reports a row longer than the header once, not each shifted rating', () => {
      const rows = che40.rows.map((row) => (row.label === '12' ? { ...row, kw: row.kw.toSpliced(4, 0, 0.66) } : row));
      expect(only({ ...che40, rows }).message).to.contain('The row for 12 teeth has 26 values for 25 speeds.');
    });

    it('reports a coupling listed twice', () => {
      expect(only(withLabel(couplings, '4016', '4012')).message).to.contain('coupling 4012 appears twice');
    });

    it('reports an empty row and an empty table', () => {
      expect(only({ ...che40, rows: [...che40.rows, { label: '50', kw: [] }] }).message).to.contain('no ratings');
      expect(only({ ...che40, rows: [] }).message).to.contain('no rows');
    });
  });

  describe('on the small table of a new series', () => {
    it('passes distant rows that peak at different speeds', () => {
      expect(findSuspects(formulaTable(0.75, [11, 45], [100, 1000, 1500]), settings)).to.deep.equal([]);
      expect(findSuspects(formulaTable(0.5, [9, 17, 40], [50, 500, 2000, 5000]), settings)).to.deep.equal([]);
    });

    it('blames the right one of two rows', () => {
      const grid = formulaTable(0.75, [17, 19], [50, 100, 200, 400]);
      for (const row of ['17', '19']) {
        expect(only(withCell(grid, row, 200, 5))).to.include({ row, speedRpm: 200 });
      }
    });

    it('allows for a table printed to one decimal', () => {
      const rows = che40.rows.map(({ label, kw }) => ({
        label,
        kw: kw.slice(2).map((value) => Number(value?.toFixed(1))),
      }));
      expect(findSuspects({ ...che40, speedsRpm: che40.speedsRpm.slice(2), rows }, settings)).to.deep.equal([]);
    });
  });
});
